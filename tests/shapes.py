"""Planar graphs of many shapes: a backbone, on whose nodes small parts hang."""

import networkx as nx
import numpy as np


def braid(n, rng):
    """A line, beside which short detours run without overlapping."""
    G, first = nx.path_graph(trunk := 2 * n // 3), 0
    while (last := first + int(rng.integers(2, 6))) < trunk:
        nx.add_path(G, [first, *range(len(G), len(G) + int(rng.integers(1, 4))), last])
        first = last
    return G


BACKBONES = {
    "ring": lambda n, rng: nx.cycle_graph(n),
    "strip": lambda n, rng: nx.grid_2d_graph(3, n // 3),
    "triangles": lambda n, rng: nx.triangular_lattice_graph(k := int(n**0.5) - 1, 2 * k),
    "hexagons": lambda n, rng: nx.hexagonal_lattice_graph(k := int((n / 2) ** 0.5) - 1, k),
    "braid": braid,
}
PARTS = {"nothing": nx.empty_graph(1), "a leaf": nx.path_graph(2), "a tail": nx.path_graph(4)}


def planar_graph(backbone, part, n, seed):
    rng, part = np.random.default_rng(seed), PARTS[part]
    G = nx.convert_node_labels_to_integers(BACKBONES[backbone](3 * n // (2 + len(part)), rng))
    for host in np.flatnonzero(rng.random(len(G)) < 1 / 3).tolist():
        names = [host, *range(len(G), len(G) + len(part) - 1)]
        G.add_edges_from((names[u], names[v]) for u, v in part.edges)
    return G
