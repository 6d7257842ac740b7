"""Hop counts by breadth-first search, in a connected graph."""

import itertools

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import breadth_first_order

from ..aliases import Array, Sparse
from ..runtime.parallel import checkpoint, spans
from .padded_lists import NeighbourBlocks


def bit_parallel_hops(graph: NeighbourBlocks, sources: Array, out: Array) -> None:
    """Fill `out`, nodes by sources, with hop counts, which must fit its type.

    Each node holds one bit for each source, so one OR over its neighbours advances 64 searches.
    """
    column = np.arange(len(sources))
    frontier = np.zeros((len(graph.rank), -(-len(sources) // 64)), np.uint64)
    bits = (1 << column % 8).astype(np.uint8)
    np.bitwise_or.at(frontier.view(np.uint8), (graph.rank[sources], column // 8), bits)
    unseen = ~frontier
    reached = np.empty_like(frontier)
    planes = [np.zeros_like(frontier)]  # Plane b will hold bit b of every hop count.
    for level in itertools.count(1):
        checkpoint()
        for block in graph.blocks:
            neighbour_bits = frontier.take(block.neighbours, axis=0, mode="clip")
            np.bitwise_or.reduce(neighbour_bits, axis=0, out=reached[block.nodes])
        reached &= unseen
        if not reached.max():
            break
        if level.bit_length() > len(planes):
            planes.append(np.zeros_like(frontier))
        # The unseen nodes count one more hop. In a Gray code, that flips a single bit.
        planes[(level & -level).bit_length() - 1] ^= unseen
        unseen ^= reached
        frontier, reached = reached, frontier
    for higher, lower in itertools.pairwise(reversed(planes)):  # from the Gray code to binary
        lower ^= higher
    _unpack(planes, graph.rank, out)


def _unpack(planes: list[Array], rank: Array, out: Array) -> None:
    for span in spans(len(rank), 2**18 // out.shape[1]):  # as many as fit the cache
        packed = (plane.take(rank[span], axis=0).view(np.uint8) for plane in reversed(planes))
        top, *lower = (np.unpackbits(plane, bitorder="little") for plane in packed)
        top = top.astype(out.dtype, copy=False)
        for bits in lower:
            top += top
            top += bits
        out[span] = top.reshape(span.stop - span.start, -1)[:, : out.shape[1]]


def hops_from(adjacency: Sparse, source: int) -> Array:
    """Return the hop counts from one source, at a cost that does not grow with the diameter."""
    order, parents = breadth_first_order(adjacency, source)
    order, n = order.astype(np.intp), len(order)
    parents[source] = n
    # The queue holds level after level, and each ends with the last child of the one before.
    # These links from end to end make a graph too, which SciPy walks far faster than Python.
    last_child = np.bincount(parents).take(order).cumsum(dtype=np.int32)
    links = csr_array((np.ones(n), last_child, np.arange(n + 1, dtype=np.int32)), shape=(n, n))
    ends = breadth_first_order(links, 0, return_predecessors=False)
    is_first, hops = np.zeros((2, n), np.int32)
    is_first[ends[:-1].astype(np.intp) + 1] = 1
    hops[order] = is_first.cumsum(dtype=np.int32)
    return np.asarray(hops)
