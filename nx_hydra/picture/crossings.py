"""Count the pairs of straight edges that cross.

Two edges cross if each has its ends on opposite sides of the other's line. Points are complex
numbers, and edges are two rows of node numbers.
"""

import numpy as np

from ..aliases import Array
from ..runtime.parallel import spans

# An estimate tests at most this many edges, and this many pairs of them. It is then right to about
# 1% if most pairs cross, and to about 10% if one in a hundred does.
SAMPLED_EDGES, SAMPLED_PAIRS = 2**13, 2**14
# A search for all crossings is given up if it would test more pairs than the first number, and also
# more than the second for each edge.
MAX_PAIRS, MAX_PAIRS_PER_EDGE = 2**18, 200


def is_left(starts: Array, ends: Array, points: Array) -> Array:
    """Tell for each line, along the last axis but one, whether each point lies to its left."""
    normals = 1j * (ends - starts)
    offsets = (normals.conj() * starts).real
    lines = np.stack([normals.real, normals.imag, -offsets], axis=-1)
    columns = np.stack([points.real, points.imag, np.ones_like(points.real)], axis=-2)
    return np.asarray(lines @ columns > 0)


def crossing_matrix(points: Array, edges: Array) -> Array:
    """Tell for every two edges whether they cross. The points may have leading axes."""
    first, second = edges
    left = is_left(points[..., first], points[..., second], points)
    separates = left.take(first, axis=-1) != left.take(second, axis=-1)
    separates &= ~share_an_end(edges[:, :, None], edges)
    return np.asarray(separates & separates.swapaxes(-1, -2))


def share_an_end(edges: Array, others: Array) -> Array:
    """Tell whether edges have a node in common with others. All axes but the first broadcast."""
    (a, b), (c, d) = edges, others
    return np.asarray((a == c) | (a == d) | (b == c) | (b == d))


def crossings_at(
    places: Array, nodes: Array, arcs: tuple[Array, ...], points: Array, edges: Array
) -> Array:
    """Count the `edges` that each node's own would cross, were it at each place in its row.

    `arcs` lists the nodes' own edges by their rows, in order, and by their other ends.
    """
    (rows, neighbours), (starts, ends) = arcs, points[edges]
    # The next arrays have an axis for all edges, for the nodes' own edges, and for their places.
    left = np.moveaxis(is_left(places[rows], points[neighbours, None], points), -1, 0).copy()
    crosses = left[edges[0]] != left[edges[1]]
    place_sides = is_left(starts, ends, places.ravel()).reshape(len(starts), *places.shape)
    neighbour_sides = is_left(starts, ends, points[neighbours])
    crosses &= place_sides.take(rows, axis=1) != neighbour_sides[..., None]
    crosses[share_an_end(edges[..., None], np.stack([nodes[rows], neighbours]))] = False
    counts = crosses.view(np.uint8).sum(axis=0, dtype=np.int32)
    return np.asarray(np.add.reduceat(counts, rows.searchsorted(np.arange(len(nodes)))))


def estimate_crossings(points: Array, edges: Array, rng: np.random.Generator) -> float:
    """Return the number of crossings, from a sample of the pairs if there are many."""
    share = min(1, SAMPLED_EDGES / edges.shape[1])
    if share < 1:
        edges = edges[:, rng.choice(edges.shape[1], SAMPLED_EDGES, replace=False)]
    order, totals = _sweep(points.real[edges])
    count = min(totals[-1], SAMPLED_PAIRS)
    if not count:
        return 0.0
    stride = totals[-1] / count
    pairs = (np.arange(count) * stride + rng.integers(int(stride), size=count)).astype(np.int64)
    return float(stride * _crossing_pairs(points, edges, order, totals, pairs).shape[1] / share**2)


def find_crossings(points: Array, edges: Array, effort: int = MAX_PAIRS_PER_EDGE) -> Array | None:
    """Return two rows with the numbers of the edges that cross; or None if that would be slow.

    A large picture may have `effort` pairs to test for each edge.
    """
    order, totals = _sweep(points.real[edges])
    if totals[-1] > max(effort * edges.shape[1], MAX_PAIRS):
        return None
    blocks = (np.r_[span] for span in spans(totals[-1], SAMPLED_PAIRS))
    found = (_crossing_pairs(points, edges, order, totals, block) for block in blocks)
    return np.sort(np.hstack([np.zeros((2, 0), np.intp), *found]), axis=0)


def _sweep(x: Array) -> tuple[Array, Array]:
    """Sort edges by the x of their ends, and number the pairs that overlap in that direction.

    Each edge pairs with those that follow it and begin before it ends. The second result is the
    running total of these pairs.
    """
    lefts = np.minimum(*x)
    order = lefts.argsort()
    lefts, rights = lefts[order], np.maximum(*x)[order]
    followers = lefts.searchsorted(rights, "right") - np.arange(1, len(order) + 1)
    return order, followers.cumsum(dtype=np.int64)


def _crossing_pairs(
    points: Array, edges: Array, order: Array, totals: Array, numbers: Array
) -> Array:
    """Return those of the pairs with these numbers in the sweep that cross."""
    first = totals.searchsorted(numbers, "right")
    pairs = order.take(np.stack([first, first + (totals[first] - numbers).astype(np.intp)]))
    starts, ends = (points.take(nodes).take(pairs) for nodes in edges)
    along = ends - starts
    # At a shared end this product is exactly zero, so that the two edges do not count.
    ways = starts[::-1] - starts, ends[::-1] - starts
    sides = [along.real * way.imag - along.imag * way.real for way in ways]
    return np.asarray(pairs[:, (sides[0] * sides[1] < 0).all(axis=0)])
