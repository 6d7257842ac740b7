"""Count the triangles on each edge."""

import numpy as np
from scipy.sparse import csr_array

from ..aliases import Array, Sparse
from ..network import tails
from ..runtime.parallel import checkpoint
from .table import spans

WORK = 2**22  # entries handled at a time: memory against NumPy calls


def with_reverse(adjacency: Sparse, values: Array) -> Array:
    """Add to each arc's value that of the opposite arc."""
    return np.asarray(values + values[np.argsort(adjacency.indices, kind="stable")])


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
