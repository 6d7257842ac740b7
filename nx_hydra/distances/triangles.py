"""Count the triangles on each edge."""

import numpy as np
from scipy.sparse import csr_array

from ..aliases import Array, Sparse
from ..network import tails, with_lengths
from ..runtime.parallel import checkpoint
from .table import spans

WORK = 2**22  # entries handled at a time: memory against NumPy calls
# Neighbours tried for an edge, and places in the table for an arc: noise against time and memory.
PROBES, TABLE_SLACK = 16, 32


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
    for span in spans(len(arcs), max(1, WORK // int(np.diff(numbers.indptr).max(initial=1)))):
        checkpoint()
        low, high = numbers[tail[arcs[span]]], numbers[head[arcs[span]]]
        for one, other in (low, high), (high, low):
            closing = one.multiply(other > 0)
            np.add.at(counts, closing.data - 1, 1.0)
        counts[arcs[span]] += np.diff(closing.indptr)
    return with_reverse(adjacency, counts)


def estimated_common_neighbours(adjacency: Sparse, rng: np.random.Generator) -> Array:
    """Estimate the triangles on each arc of a connected graph, in a time linear in the edges.

    Evenly spaced neighbours of the end of lower degree are looked up among those of the other end.
    The table holds only hashes of the arcs, so a few that are not there seem to be.
    """
    tail, head, degrees = tails(adjacency), adjacency.indices, np.diff(adjacency.indptr)
    table = np.zeros(2 ** int(np.log2(TABLE_SLACK * adjacency.nnz)), bool)
    as_tail, as_head = rng.integers(len(table), size=(2, len(degrees)))
    table[as_tail.take(tail) ^ as_head.take(head)] = True

    rank = degrees.argsort(kind="stable").argsort()
    arcs = np.flatnonzero(rank.take(tail) < rank.take(head))
    # Those with the most probes first, so that each probe is for the first so many.
    probes = np.minimum(degrees, PROBES).astype(np.int8)
    arcs = arcs[(-probes).take(tail.take(arcs)).argsort(kind="stable")]
    low, high = tail.take(arcs).astype(np.intp), as_tail.take(head.take(arcs))
    found, wanted = np.zeros(len(arcs), np.int8), probes.take(low)
    for probe in range(wanted[0]):
        some = slice(np.count_nonzero(wanted > probe))
        thirds = head.take(adjacency.indptr[:-1] + probe * degrees // probes, mode="clip")
        found[some] += table.take(high[some] ^ as_head.take(thirds).take(low[some]))
    counts = np.zeros(adjacency.nnz)
    counts[arcs] = found * (degrees / probes).take(low)
    return with_reverse(adjacency, counts)
