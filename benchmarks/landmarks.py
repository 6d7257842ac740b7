"""Relative error of L-hydra and L-hydra+ for different ways to pick 256 landmarks."""

import networkx as nx
import numpy as np
from harness import arguments, header, networks, relative_error, row
from scipy.sparse.csgraph import dijkstra

import nx_hydra

COUNT, SEEDS = 256, range(3)


def uniform(A, rng):
    return rng.choice(A.shape[0], COUNT, replace=False)


def by_degree(A, rng):
    degrees = np.diff(A.indptr)
    return rng.choice(A.shape[0], COUNT, replace=False, p=degrees / degrees.sum())


def hubs(A, rng):
    return np.argsort(np.diff(A.indptr) + rng.random(A.shape[0]))[-COUNT:]


def far_apart(A, rng):
    chosen, nearest = [], np.full(A.shape[0], float(A.shape[0]))
    for _ in range(COUNT):
        chosen.append((nearest + rng.random(len(nearest))).argmax())
        nearest = np.minimum(nearest, dijkstra(A, indices=chosen[-1]))
    return chosen


def main():
    rules = uniform, by_degree, hubs, far_apart
    header("network", "all pairs", "auto", *(rule.__name__.replace("_", " ") for rule in rules))
    for name, G in networks(arguments(__doc__).parse_args(), largest=100_000):
        if len(G) < 4 * COUNT:
            continue
        A = nx.to_scipy_sparse_array(G)

        def errors(choices, A=A):
            found = [
                [
                    relative_error(A, nx_hydra.embed(A, method=method, landmarks=nodes).poincare)
                    for nodes in choices
                ]
                for method in ("hydra", "hydra+")
            ]
            return " / ".join(f"{mean:.3f}" for mean in np.mean(found, axis=1))

        picks = ([rule(A, np.random.default_rng(seed)) for seed in SEEDS] for rule in rules)
        row(name, errors([None]) if len(G) <= 20_000 else "", errors(["auto"]), *map(errors, picks))


if __name__ == "__main__":
    main()
