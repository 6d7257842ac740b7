"""Time and memory on graphs of many shapes, against a scale-free one, and at ten times the size."""

import argparse
from functools import partial

import networkx as nx
import numpy as np
from harness import header, isolated, row, seconds

import nx_hydra

CALLS = {
    "hydra": nx_hydra.hyperbolic_layout,
    "hydra+": nx_hydra.hydra_plus_layout,
    "routes": partial(nx_hydra.embed, method="routes"),
}


def scale_free(n, seed=0):
    return nx.barabasi_albert_graph(n, 2, seed=seed)


def with_leaves(G):
    n = len(G)
    G.add_edges_from((node, n + node) for node in range(n))
    return G


def with_lengths(G):
    lengths = np.random.default_rng(0).lognormal(0, 1, G.size()).tolist()
    nx.set_edge_attributes(G, dict(zip(G.edges, lengths, strict=True)), "weight")
    return G


def grid(n):
    return nx.convert_node_labels_to_integers(nx.grid_2d_graph(*[round(n**0.5)] * 2))


def line_with_a_depot(n):
    G = nx.path_graph(n)
    G.add_weighted_edges_from((n, stop, n / 10) for stop in range(n))
    return G


def components(size, n):
    return nx.disjoint_union_all(scale_free(size + k % 8, k) for k in range(n // size))


SHAPES = {
    "scale-free": scale_free,
    "weighted scale-free": lambda n: with_lengths(scale_free(n)),
    "path": nx.path_graph,
    "comb": lambda n: with_leaves(nx.path_graph(n // 2)),
    "spider": lambda n: with_leaves(nx.star_graph(n // 2)),
    "random tree": lambda n: nx.from_prufer_sequence(
        np.random.default_rng(0).integers(n, size=n - 2).tolist()
    ),
    "grid": grid,
    "weighted grid": lambda n: with_lengths(grid(n)),
    "clique with a tail": lambda n: nx.lollipop_graph(round(3 * n**0.5), n),
    "ring of cliques": lambda n: nx.ring_of_cliques(n // 10, 10),
    "line with a far depot": line_with_a_depot,
    "components of 70 nodes": partial(components, 66),
    "components of 200 nodes": partial(components, 200),
}


def call(name, G):
    CALLS[name](G)


def measure(G):
    """Return the seconds and the megabytes of each call, for each node and edge."""
    times = [seconds(call, name, G) for name in CALLS]
    peaks = [isolated(call, name, G)[1] for name in CALLS]
    return np.array([times, peaks]) / (len(G) + G.size())


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("nodes", nargs="?", type=int, default=18_000)
    n, usual = parser.parse_args().nodes, None
    header("shape", "time", "growth of time", "growth of memory")
    for name, make in SHAPES.items():
        small, large = measure(make(n)), measure(make(10 * n))
        usual = small if usual is None else usual
        cells = small[0] / usual[0], *(large / small)
        row(name, *(" / ".join(f"{ratio:.1f}" for ratio in cell) for cell in cells))


if __name__ == "__main__":
    main()
