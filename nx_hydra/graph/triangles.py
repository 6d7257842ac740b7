"""Count the triangles on each edge."""

import numpy as np
from scipy.sparse import csr_array

from ..aliases import Array, Sparse
from ..network import tails, with_lengths
from ..runtime.parallel import checkpoint, spans

# The places in the hash table for each arc, before it is cut to a power of two.
TABLE_SLACK = 16


def with_reverse(adjacency: Sparse, values: Array) -> Array:
    """Add to each arc's value that of the opposite arc."""
    return np.asarray(values + with_lengths(adjacency, values).tocsc().data)


def common_neighbours(adjacency: Sparse) -> Array:
    """Count the triangles on each arc.

    Following edges only toward the higher degree finds each triangle once, and spares the square
    of a hub's degree that a product of the matrix with itself would cost.
    """
    tail, head = tails(adjacency), adjacency.indices
    rank = np.diff(adjacency.indptr).argsort(kind="stable").argsort()
    arcs = np.flatnonzero(rank[tail] < rank[head])
    numbers = csr_array((arcs + 1, (tail[arcs], head[arcs])), shape=adjacency.shape)
    counts = np.zeros(adjacency.nnz)
    for span in spans(len(arcs), 2**22 // int(np.diff(numbers.indptr).max(initial=1))):
        checkpoint()
        low, high = numbers[tail[arcs[span]]], numbers[head[arcs[span]]]
        for one, other in (low, high), (high, low):
            closing = one.multiply(other > 0)
            np.add.at(counts, closing.data - 1, 1.0)
        counts[arcs[span]] += np.diff(closing.indptr)
    return with_reverse(adjacency, counts)


def estimated_common_neighbours(adjacency: Sparse, most: int, rng: np.random.Generator) -> Array:
    """Estimate the triangles on each arc, in a time linear in the edges.

    Up to `most` neighbours of the end of lower degree, evenly spaced, are looked up among
    those of the other end. A hash table holds a mark of each arc's tail. Where two arcs share a
    place in it, one is missed.
    """
    if not adjacency.nnz:
        return np.zeros(0)
    tail, head, degrees = tails(adjacency), adjacency.indices, np.diff(adjacency.indptr)
    table = np.zeros(2 ** int(np.log2(TABLE_SLACK * adjacency.nnz)), np.uint8)
    as_tail, as_head = rng.integers(len(table), size=(2, len(degrees)), dtype=np.intp)
    marks = rng.integers(1, 256, len(degrees), np.uint8)
    table[as_tail.take(tail) ^ as_head.take(head)] = marks.take(tail)

    rank = degrees.argsort(kind="stable").argsort()
    arcs = np.flatnonzero(rank.take(tail) < rank.take(head))
    # Those with the most probes first, so that each probe is for the first so many.
    probes = degrees.clip(1, most).astype(np.int8)
    arcs = arcs[(-probes).take(tail.take(arcs)).argsort(kind="stable")]
    low, high = tail.take(arcs).astype(np.intp), head.take(arcs)
    high_hashes, high_marks = as_tail.take(high), marks.take(high)
    found, wanted = np.zeros(len(arcs), np.int8), probes.take(low)
    for probe in range(wanted[0]):
        some = slice(np.count_nonzero(wanted > probe))
        thirds = head.take(adjacency.indptr[:-1] + probe * degrees // probes, mode="clip")
        places = high_hashes[some] ^ as_head.take(thirds).take(low[some])
        found[some] += table.take(places) == high_marks[some]
    counts = np.zeros(adjacency.nnz, np.float32)
    counts[arcs] = found * (degrees / probes).take(low)
    return with_reverse(adjacency, counts)


def clustering(edges: Array, n: int) -> Array:
    """Return the share of each node's pairs of neighbours that are joined; 1 for a leaf.

    The graph is small, and `edges` holds their two ends as two rows.
    """
    adjacent = np.zeros((n, n), np.float32)
    adjacent[edges, edges[::-1]] = 1
    degrees = adjacent.sum(axis=1)
    joined, pairs = (adjacent @ adjacent * adjacent).sum(axis=1), degrees * (degrees - 1)
    return np.asarray(np.divide(joined, pairs, out=np.ones_like(pairs), where=pairs > 0))
