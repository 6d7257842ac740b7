"""Work that an all-pairs search can skip."""

import numpy as np
from scipy.sparse import csr_array

from ..aliases import Array, Sparse
from ..network import arcs_of, with_lengths


def without_slack_edges(adjacency: Sparse) -> Sparse:
    """Drop edges that a detour of two edges beats. No shortest path uses them."""
    n, lengths, starts = adjacency.shape[0], adjacency.data, adjacency.indptr
    tail, head = arcs_of(adjacency)
    keys, by_length = tail * n + head, (2 * tail + lengths).argsort()  # no length is above 1
    reverse = with_lengths(adjacency, np.arange(len(keys))).T.tocsr().data
    last_legs = lengths[by_length[starts[:-1]]][head]
    kept, arcs = np.ones(len(keys), bool), np.arange(len(keys))
    for choice in range(6):  # A detour starts with one of the node's shortest edges.
        first = by_length[np.minimum(starts[:-1] + choice, starts[1:] - 1)][tail[arcs]]
        # First legs only get longer, so an arc that this one cannot beat needs no further test.
        open_arcs = kept[arcs] & (lengths[first] + last_legs[arcs] < lengths[arcs])
        arcs, first = arcs[open_arcs], first[open_arcs]
        wanted = head[first] * n + head[arcs]
        second = np.minimum(keys.searchsorted(wanted), len(keys) - 1)
        slack = arcs[(keys[second] == wanted) & (lengths[first] + lengths[second] < lengths[arcs])]
        kept[slack] = kept[reverse[slack]] = False
    indptr = np.concatenate([[0], np.cumsum(kept)])[starts].astype(np.int32)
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
