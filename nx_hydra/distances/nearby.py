"""The distances from each node to the few nodes around it, in a time linear in their number."""

import numpy as np
from scipy.sparse import csr_array

from ..aliases import Array, Sparse
from ..network import tails


def nearby_distances(adjacency: Sparse, count: int, rng: np.random.Generator) -> Sparse:
    """Search from all nodes at once, each until it has found `count` others or more.

    A search takes whole layers of hops, so that it is even in all directions, but it keeps at most
    ``2 * count`` nodes. Lengths are those of the shortest paths among the hops that were taken.
    """
    n = adjacency.shape[0]
    # With all their edges, hubs would take quadratic time.
    adjacency = _shortest_in_each_row(adjacency, 2 * count, rng)
    # A pair is the number ``source * n + node``. The pairs found so far are kept sorted.
    pairs, lengths = np.arange(n, dtype=np.int64) * (n + 1), np.zeros(n)
    is_new, finished = np.ones(n, bool), []
    while len(pairs):
        sources = (pairs // n).astype(np.intp)
        is_open = (np.bincount(sources) <= count) & (np.bincount(sources, is_new) > 0)
        # The pairs of a search that has ended are set aside, and not sorted again with the others.
        goes_on = is_open[sources]
        finished.append((pairs[~goes_on], lengths[~goes_on]))
        pairs, lengths, sources = pairs[goes_on], lengths[goes_on], sources[goes_on]
        frontier = np.flatnonzero(is_new[goes_on])
        rows = adjacency[pairs[frontier] % n]
        origins = frontier[tails(rows)]
        pairs, lengths, is_new = _merge(
            pairs,
            lengths,
            sources[origins].astype(np.int64) * n + rows.indices,
            lengths[origins] + rows.data,
        )
    pairs, lengths = map(np.concatenate, zip(*finished, strict=True))
    order = pairs.argsort(kind="stable")
    pairs, lengths = pairs[order], lengths[order]
    sources = (pairs // n).astype(np.intp)
    nodes = pairs % n
    others = nodes != sources
    starts = sources[others].searchsorted(np.arange(n + 1))
    found = csr_array((lengths[others], nodes[others], starts), shape=(n, n))
    return _shortest_in_each_row(found, 2 * count, rng)


def _merge(
    pairs: Array, lengths: Array, more_pairs: Array, more_lengths: Array
) -> tuple[Array, Array, Array]:
    """Return the distinct pairs, the least length of each, and a mask of those that are new."""
    both = np.concatenate([pairs, more_pairs])
    order = both.argsort(kind="stable")
    firsts = np.flatnonzero(np.diff(both[order], prepend=-1))
    least = np.minimum.reduceat(np.concatenate([lengths, more_lengths])[order], firsts)
    return both[order[firsts]], least, order[firsts] >= len(pairs)


def _shortest_in_each_row(lengths: Sparse, most: int, rng: np.random.Generator) -> Sparse:
    """Keep so many entries of each row. Ties are broken at random."""
    sizes = np.diff(lengths.indptr)
    if sizes.max() <= most:
        return lengths
    rows = tails(lengths)
    keys = lengths.data / (2 * lengths.data.max() or 1) + 1e-6 * rng.random(lengths.nnz)
    ranks = np.arange(lengths.nnz) - lengths.indptr[rows]
    kept = (rows + keys).argsort()[ranks < most]
    starts = np.concatenate([[0], np.minimum(sizes, most).cumsum()])
    return csr_array((lengths.data[kept], lengths.indices[kept], starts), shape=lengths.shape)
