"""Pictures in the ball: their gap beside igraph's, and their time and memory beside the plane's."""

import tracemalloc

import igraph
import networkx as nx
import numpy as np
from harness import arguments, figure, header, networks, row, seconds
from scipy.spatial import KDTree

from nx_hydra import hyperbolic_layout


def gap(points):
    """Return the distance that nine nodes in ten have from all others, in even spacings."""
    points = np.array(list(points))
    nearest = KDTree(points).query(points, [2])[0]
    return np.quantile(nearest, 0.1) * len(points) ** (1 / 3) / np.ptp(points, axis=0).max()


def peak_bytes(G, dim):
    tracemalloc.start()
    hyperbolic_layout(G, dim=dim)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak


def main():
    graphs = list(networks(arguments(__doc__).parse_args()))
    graphs += [(f"scale-free, {n:,}", nx.barabasi_albert_graph(n, 2, 1)) for n in (20_000, 200_000)]
    header("network", "gap", "igraph's", "time over the plane's", "bytes a node", "in the plane")
    for name, G in graphs:
        ours, theirs = f"{gap(hyperbolic_layout(G, dim=3).values()):.2f}", ""
        if len(G) < 10_000:  # In three dimensions, igraph's time grows with the square.
            theirs = f"{gap(igraph.Graph(list(G.edges)).layout('fr', dim=3)):.2f}"
        ratio = seconds(hyperbolic_layout, G, dim=3) / seconds(hyperbolic_layout, G)
        row(name, ours, theirs, figure(ratio), *(f"{peak_bytes(G, d) // len(G):,}" for d in (3, 2)))


if __name__ == "__main__":
    main()
