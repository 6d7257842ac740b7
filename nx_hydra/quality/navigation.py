"""How well a layout's geometry finds neighbours and routes, for a block of rows.

Distances are not negative, so their bits sort as they do. Both measures replace the last few bits
with a tag, to sort or reduce values and tags in one pass.
"""

import numpy as np

from ..aliases import Array
from ..components.distance_blocks import Rows


def _own_places(rows: Rows) -> Array:
    """Return each source's column in `side_by_side` form, by source and component."""
    count, size = rows.members.shape
    return np.asarray(rows.sources[:, None] + size * np.arange(count))


def precision_sum(rows: Rows, drawn: Array) -> float:
    """Sum, over sources, the average precision of their neighbours among the nearest nodes."""
    size, own = rows.members.shape[1], _own_places(rows)
    # Dropping twelve bits lets distances that differ by rounding tie.
    keys = ((rows.side_by_side(drawn).view(np.int64) + 2**11) >> 12 << 1).reshape(-1, size)
    neighbours = rows.adjacency[own.ravel()]
    degrees = np.diff(neighbours.indptr)
    row = np.repeat(np.arange(len(keys)), degrees)
    keys[row, neighbours.indices % size] |= 1
    keys[np.arange(len(keys)), own.ravel() % size] = -2
    keys.sort(axis=1)

    rank = np.nonzero(keys & 1)[1]  # the source is at 0, so this counts the nodes that are as near
    found = np.arange(len(row)) - neighbours.indptr[row] + 1
    last_of_tie = np.append((np.diff(keys[row, rank]) != 0) | (np.diff(row) != 0), True)
    last = np.flatnonzero(last_of_tie)[last_of_tie.cumsum() - last_of_tie]
    return float((found[last] / rank[last] / degrees[row]).sum())


def greedy_arrivals(rows: Rows, drawn: Array) -> int:
    """Count the other nodes from which greedy routing reaches each source."""
    distances, own = rows.side_by_side(drawn), _own_places(rows)
    count, width = distances.shape
    bits = width.bit_length()
    keys = (((distances.view(np.int64) >> bits) + 1) << bits) | np.arange(width)
    block = np.arange(count)[:, None]
    keys[block, own] = own  # the target itself beats a node that shares its place
    at_neighbours = keys.take(rows.adjacency.indices, axis=1)
    step = np.minimum.reduceat(at_neighbours, rows.adjacency.indptr[:-1], axis=1) & (2**bits - 1)
    step[block, own] = own
    step = (step + block * width).ravel()

    # A route that does not arrive circles for ever, so follow 1, 2, 4, ... steps until none is new.
    is_target = np.zeros(step.size, bool)
    is_target[own + block * width] = True
    arrived = own.size
    while (more := int(is_target[step].sum())) > arrived:
        arrived, step = more, step[step]
    return arrived - own.size
