"""Work that an all-pairs search can skip."""

import numpy as np
from scipy.sparse import csr_array

from ..aliases import Array, Sparse
from ..network import tails

DETOURS = 6  # of a node's shortest edges tried as first legs: edges dropped against look-ups


def without_slack_edges(adjacency: Sparse) -> Sparse:
    """Drop edges that a detour of two edges beats. No shortest path uses them."""
    n, lengths = adjacency.shape[0], adjacency.data
    tail, head = tails(adjacency).astype(np.int64), adjacency.indices.astype(np.int64)
    keys = tail * n + head
    by_length = np.lexsort((lengths, tail))
    slack = np.zeros(len(keys), bool)
    for choice in range(DETOURS):
        arcs = np.flatnonzero(~slack)
        first = by_length[np.minimum(adjacency.indptr[:-1] + choice, adjacency.indptr[1:] - 1)]
        first = first[tail[arcs]]
        wanted = head[first] * n + head[arcs]
        second = np.minimum(keys.searchsorted(wanted), len(keys) - 1)
        slack[arcs] = (keys[second] == wanted) & (lengths[first] + lengths[second] < lengths[arcs])
    kept = ~(slack | slack[np.argsort(head, kind="stable")])
    indptr = np.concatenate([[0], np.cumsum(kept)])[adjacency.indptr].astype(np.int32)
    return csr_array((lengths[kept], adjacency.indices[kept], indptr), shape=adjacency.shape)


def independent_nodes(adjacency: Sparse) -> Array:
    """Return a mask of many nodes, no two adjacent, picked greedily from the lowest degree up."""
    chosen, blocked = np.zeros((2, adjacency.shape[0]), bool)
    starts = adjacency.indptr.tolist()
    for node in np.argsort(np.diff(starts), kind="stable").tolist():
        if not blocked[node]:
            chosen[node] = True
            blocked[adjacency.indices[starts[node] : starts[node + 1]]] = True
    return np.asarray(chosen)


def derive_rows(adjacency: Sparse, nodes: Array, matrix: Array) -> None:
    """Fill the rows of nodes from those of their neighbours, through which every path leaves."""
    for node in nodes.tolist():
        arcs = slice(adjacency.indptr[node], adjacency.indptr[node + 1])
        routes = matrix[adjacency.indices[arcs]]
        routes += adjacency.data[arcs, None].astype(matrix.dtype)
        routes.min(axis=0, out=matrix[node])
        matrix[node, node] = 0
