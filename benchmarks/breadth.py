"""Time each public function, with each argument that changes its work, and print the worst first.

A call has a cliff where a smaller graph takes longer than a larger one of its shape. The sizes lie
on both sides of those at which an algorithm changes.
"""

import argparse
import pickle

import matplotlib.pyplot as plt
import networkx as nx
from harness import header, road_map, row, timed

import nx_hydra as nh

SIZES = 190, 210, 950, 1050, 4900, 5100, 8000, 8400, 19_000, 21_000
# Calls that take a table of all distances, or search one for the best curvature, stop at this size.
MAX_QUADRATIC_SIZE = 1050
SHAPES = {
    "hubs": lambda n: nx.barabasi_albert_graph(n, 2, seed=1),
    "tree": lambda n: nx.random_labeled_tree(n, seed=1),
    "broom": lambda n: nx.compose(nx.path_graph(n // 2), nx.star_graph([0, *range(n // 2, n)])),
    "roads": lambda n: nx.convert_node_labels_to_integers(road_map(n)),
    "components": lambda n: nx.disjoint_union_all(
        nx.barabasi_albert_graph(95, 2, seed=k) for k in range(n // 95)
    ),
}
LAYOUT_OPTIONS = (
    *({}, {"dim": 3}, {"root": 0}, {"groups": "group"}, {"spread": False}, {"weight": "length"}),
    *({"edge_lengths": "ra1"}, {"edge_lengths": "ebc"}),
)
EMBED_OPTIONS = (
    *({"dim": 64}, {"dim": 512}, {"curvature": 1e-6}, {"landmarks": 100}),
    *({"method": "hydra+", "dim": 64}, {"method": "hydra+", "dim": 10, "locality": 2}),
    *({"method": "routes"}, {"method": "links"}),
    *({"method": "links", "dim": 16}, {"method": "links", "dim": 128}),
)


def figure(G, pos, **options):
    nh.draw(G, pos, **options).figure.canvas.draw()
    plt.close()


def calls(G):
    """Yield each call's function, its arguments, and the keywords that name it."""
    pos, ball, result = nh.hyperbolic_layout(G), nh.hyperbolic_layout(G, dim=3), nh.embed(G)
    old = dict(list(pos.items())[:-10])
    for layout in nh.hyperbolic_layout, nh.hydra_plus_layout:
        starts = {"pos": old}, {"pos": old, "fixed": old}
        yield from ((layout, (G,), options) for options in (*LAYOUT_OPTIONS, *starts))
    yield from ((nh.embed, (G,), options) for options in EMBED_OPTIONS)
    yield from (
        (function, (G, pos), {}) for function in (nh.stress, nh.quality, nh.explore, figure)
    )
    yield figure, (G, pos), {"with_labels": "auto"}
    yield figure, (G, ball), {"model": "poincare"}
    yield nh.coalescent_layout, (G,), {}
    yield from ((f, (pos,), {}) for f in (nh.to_polar, nh.to_klein, nh.to_lorentz, nh.to_native))
    yield from (
        (nh.recenter, (pos, 0), {}),
        (nh.align, (pos, old), {}),
        (pickle.dumps, (result,), {}),
    )
    if len(G) <= MAX_QUADRATIC_SIZE and nx.is_connected(G):
        D = nx.floyd_warshall_numpy(G)
        yield from (
            (function, (D,), {}) for function in (nh.hydra, nh.hydra_plus, nh.classical_mds)
        )
        yield nh.hyperbolic_layout, (G,), {"dist": D}
        yield from (
            (nh.embed, (G,), {"method": m, "curvature": "best"}) for m in ("hydra", "hydra+")
        )


def name_of(function, options):
    words = (f"{k}={v!r}" if isinstance(v, str | int | float) else k for k, v in options.items())
    return f"{function.__name__}({', '.join(words)})"


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--sizes", type=int, nargs="+", default=SIZES)
    parser.add_argument("--shapes", nargs="+", choices=SHAPES, default=SHAPES)
    args, times = parser.parse_args(), {}
    plt.switch_backend("Agg")
    for shape in args.shapes:
        for n in sorted(args.sizes):
            G = SHAPES[shape](n)
            nx.set_node_attributes(G, {node: node % 7 for node in G}, "group")
            nx.set_edge_attributes(G, {(u, v): 1 + (u + v) % 5 for u, v in G.edges}, "length")
            for function, arguments, options in calls(G):
                elapsed = timed(function, *arguments, **options)[0]
                times.setdefault((name_of(function, options), shape), {})[n] = elapsed

    cliffs = []
    for call, found in times.items():
        pairs = [(found[a] - found[b], a, b) for a in found for b in found if a <= b]
        excess, small, large = max(pairs)
        cliffs.append((excess, *call, small, found[small], large, found[large]))
    header("cliff", "shape", "nodes", "seconds", "more nodes", "seconds")
    for _, *cells in sorted(cliffs, reverse=True)[:15]:
        row(*cells)
    header("slowest", "shape", "nodes", "seconds")
    slowest = [
        (max(found.values()), *call, max(found, key=found.get)) for call, found in times.items()
    ]
    for elapsed, *cells in sorted(slowest, reverse=True)[:15]:
        row(*cells, elapsed)


if __name__ == "__main__":
    main()
