"""Relative error of both methods, and of classical scaling, as the dimension grows."""

import networkx as nx
import numpy as np
from harness import arguments, header, networks, relative_error, row
from scipy.sparse.csgraph import dijkstra

import nx_hydra

DIMS = 2, 3, 5, 10, 20


def euclidean_distance(p, q):
    return np.linalg.norm(p - q, axis=-1)


def main():
    header("network", "method", *(f"dim {dim}" for dim in DIMS))
    for name, G in networks(arguments(__doc__).parse_args()):
        A = nx.to_scipy_sparse_array(G)
        for method in "hydra", "hydra+":
            layouts = (nx_hydra.embed(G, method=method, dim=dim).poincare for dim in DIMS)
            row(name, method, *(relative_error(A, points) for points in layouts))
        flat = nx_hydra.classical_mds(dijkstra(A), max(DIMS))
        errors = (relative_error(A, flat[:, :dim], distance=euclidean_distance) for dim in DIMS)
        row(name, "classical_mds", *errors)


if __name__ == "__main__":
    main()
