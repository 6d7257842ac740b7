"""Time, memory and error of both methods on large generated graphs, given as sparse matrices."""

import argparse

import networkx as nx
import numpy as np
from harness import header, isolated, relative_error, row, seconds, timed
from scipy.sparse import coo_array, csr_array, diags, identity, kron
from scipy.sparse.csgraph import dijkstra

import nx_hydra


def scale_free(n):
    """Preferential attachment with two edges a node: each copies an end of an earlier edge."""
    rng, edges = np.random.default_rng(1), np.arange(2 * (n - 1))
    tails = edges // 2 + 1
    end = (rng.random(len(edges)) * 4 * (tails - 1)).astype(int)
    heads, copied = np.where(end % 2, -1, tails[end // 2]), end // 2
    heads[:2] = 0
    while len(unknown := np.flatnonzero(heads < 0)):
        heads[unknown] = heads[copied[unknown]]
    A = coo_array((np.ones(len(edges)), (tails.astype(np.int32), heads.astype(np.int32))), (n, n))
    return csr_array((A + A.T) > 0, dtype=float)


def weighted(n):
    A = scale_free(n)
    A.data = np.random.default_rng(1).uniform(0.1, 1, A.nnz)
    return csr_array(A + A.T)


def grid(n):
    side = round(n**0.5)
    path = diags([1.0, 1.0], [-1, 1], (side, side))
    return csr_array(kron(path, identity(side), "csr") + kron(identity(side), path, "csr"))


def points(A, method):
    return nx_hydra.embed(A, method=method).poincare


def against_networkx(n):
    G = nx.from_scipy_sparse_array(scale_free(n))
    for *_, data in G.edges(data=True):
        data.clear()
    search = timed(nx.single_source_shortest_path_length, G, 0)[0]
    for layout in nx_hydra.hyperbolic_layout, nx_hydra.hydra_plus_layout:
        ratio = timed(layout, G)[0] / search
        print(f"{layout.__name__} on {n:,} nodes in NetworkX: {ratio:.1f} of its searches")


def new_nodes(n):
    A = scale_free(n + 10)
    old = dict(enumerate(points(A[:n, :n], "hydra")))
    elapsed = timed(nx_hydra.embed, A, method="hydra+", pos=old, fixed=old)[0]
    print(f"ten new nodes beside {n:,} fixed ones: {elapsed:.1f} s")


def small_components(count=20_000):
    """Compare many trees of 2 to 11 nodes with one scale-free graph of as many nodes."""
    rng = np.random.default_rng(0)
    sizes = rng.integers(2, 12, count)
    nodes, firsts = np.arange(sizes.sum()), np.repeat(sizes.cumsum() - sizes, sizes)
    parents = firsts + (rng.random(len(nodes)) * (nodes - firsts)).astype(int)
    for lengths, whole in (
        (np.ones(len(nodes)), scale_free),
        (rng.uniform(0.1, 1, len(nodes)), weighted),
    ):
        graphs = csr_array((lengths, (nodes, parents)), (len(nodes),) * 2), whole(len(nodes))
        for method in "hydra", "hydra+":
            ratio = np.divide(*(seconds(points, A, method) for A in graphs))
            print(f"{count:,} components over one, {whole.__name__}, {method}: {ratio:.2f}")


def sampling_error(n=21_000):
    """Compare estimates of stress, under renumberings of the nodes, with the exact sum."""
    for make in scale_free, grid:
        A = make(n)
        z, n = points(A, "hydra"), A.shape[0]
        estimates = []
        for seed in range(20):
            order = np.random.default_rng(seed).permutation(n)
            estimates.append(nx_hydra.stress(A[order][:, order], z[order]))
        exact = relative_error(A, z, rows=n, absolute=True)
        errors = np.array(estimates) / exact - 1
        print(f"stress estimates, {make.__name__}: {np.sqrt(np.mean(errors**2)):.1%} rms error")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sizes", nargs="*", type=int, default=[10**4, 10**5, 10**6])
    parser.add_argument("--kinds", nargs="+", default=["scale_free", "weighted", "grid"])
    parser.add_argument("--methods", nargs="+", default=["hydra", "hydra+"])
    parser.add_argument("--extras", action="store_true", help="four further measurements")
    args = parser.parse_args()
    titles = [
        f"{method}, {unit}" for method in args.methods for unit in ("s", "searches", "MB", "error")
    ]
    header("graph", "nodes", *titles)
    for make in scale_free, weighted, grid:
        for n in args.sizes if make.__name__ in args.kinds else ():
            A, cells = make(n), []
            search = seconds(dijkstra, A, indices=0)
            for method in args.methods:
                elapsed, peak, found = isolated(points, A, method)
                cells += [elapsed, elapsed / search, peak, relative_error(A, found, rows=16)]
            row(make.__name__.replace("_", "-"), A.shape[0], *cells)
    if args.extras:
        against_networkx(max(args.sizes))
        new_nodes(max(args.sizes))
        small_components()
        sampling_error()


if __name__ == "__main__":
    main()
