"""Neighbour lists as a few dense blocks, for searches that run from many sources at once.

NumPy reduces along the first axis of a dense block at the speed of memory, and several times
faster than ``reduceat`` walks ragged rows. So nodes are renumbered by degree, and nodes of like
degree share a block, their lists padded by repeating the last neighbour.
"""

from dataclasses import dataclass

import numpy as np

from ..aliases import Array, Sparse


@dataclass(frozen=True)
class Block:
    """Consecutive nodes, with one column of neighbours and of edge lengths for each."""

    nodes: slice
    neighbours: Array
    lengths: Array | None


@dataclass(frozen=True)
class NeighbourBlocks:
    """A graph in blocks of rising degree; node ``i`` has the number ``rank[i]`` in them."""

    rank: Array
    blocks: list[Block]


def neighbour_blocks(adjacency: Sparse, entries: int, *, weighted: bool) -> NeighbourBlocks:
    """Cut a graph without isolated nodes into blocks of about `entries` neighbours at most."""
    degrees = np.diff(adjacency.indptr)
    order = np.argsort(degrees, kind="stable")
    degrees = degrees[order].astype(np.intp)
    rank = np.empty(len(order), np.intp)
    rank[order] = np.arange(len(order))
    blocks = []
    start = 0
    while start < len(order):
        widest = int(degrees[start] * 1.3)  # so at most 30% of a block is padding
        stop = min(int(degrees.searchsorted(widest, "right")), start + max(1, entries // widest))
        slots = np.minimum(np.arange(degrees[stop - 1])[:, None], degrees[start:stop] - 1)
        slots += adjacency.indptr[order[start:stop]]
        lengths = adjacency.data[slots].astype(np.float32) if weighted else None
        blocks.append(Block(slice(start, stop), rank[adjacency.indices[slots]], lengths))
        start = stop
    return NeighbourBlocks(rank, blocks)
