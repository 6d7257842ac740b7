"""Move apart points that coincide, as nodes with the same neighbours do."""

import numpy as np

from .. import geometry
from ..aliases import Array

COINCIDENT = 1e-4  # fraction of its room within which a point hides another; above float32 noise
# The radius of a spread cluster, as a fraction of the room: one that shows in a picture, one
# that leaves the stress as it was, and one that leaves the paper's points as they were.
VISIBLE, HAIRLINE, LEAST = 0.5, 0.002, 0.0002
LEAST_ROOM = 0.1  # times the diameter over the number of nodes: keeps the shortest edges in sight
GOLDEN_ANGLE = np.pi * (3 - np.sqrt(5))


def room_around(nearest: Array, longest: Array | float) -> Array:
    """Return the room of each node, given a column of distances to the nearest other."""
    span = np.where(longest > 0, longest, 1.0)
    return np.asarray(np.maximum(nearest, LEAST_ROOM * span / nearest.shape[-2]))


def separate(points: Array, room: Array, amount: float, fixed: Array | None = None) -> Array:
    """Spread each cluster of coincident points over a small disc around its place.

    Parameters
    ----------
    points
        Points of the ball, for a component or a batch of them.
    room
        The hyperbolic distance at which each point's nearest neighbour is wanted.
    amount
        The radius of a cluster, as a fraction of that room.
    fixed
        A mask of points that stay.
    """
    shape = points.shape
    size, dim = shape[-2:]
    points, room = points.reshape(-1, dim), room.ravel()
    n = len(points)
    # Coincident points are neighbours along any line; a skew one seldom puts others between them.
    along = points @ np.cos(np.arange(1, dim + 1))
    order = (along.reshape(-1, size).argsort(axis=1) + np.arange(0, n, size)[:, None]).ravel()
    ordered = points[order]
    limit = min(COINCIDENT, 0.5 / size) * room[order]
    hidden = geometry.distance(ordered[1:], ordered[:-1]) <= np.minimum(limit[1:], limit[:-1])
    hidden[size - 1 :: size] = False
    if not hidden.any():
        return points.reshape(shape)

    cluster = np.concatenate([[0], np.cumsum(~hidden)])
    counts = np.bincount(cluster)
    crowded = counts[cluster] > 1
    cluster, nodes = cluster[crowded], order[crowded]
    nodes = nodes[np.lexsort((nodes, cluster))]
    rank = np.arange(len(nodes)) - cluster.searchsorted(cluster)
    offsets = _spread(rank, counts[cluster], dim) * (amount * room[nodes])[:, None]
    result = points.copy()
    result[nodes] = geometry.translate(geometry.exp_origin(offsets), points[nodes])
    if fixed is not None:
        result[fixed.ravel()] = points[fixed.ravel()]
    return result.reshape(shape)


def _spread(rank: Array, count: Array, dim: int) -> Array:
    """Fill the unit ball evenly: along the line, or as a sunflower on the first two axes."""
    share = (rank + 0.5) / count
    if dim == 1:
        return np.asarray(2 * share - 1)[:, None]
    offsets = np.zeros((len(rank), dim))
    offsets[:, :2] = geometry.polar_points(np.sqrt(share), 1 + GOLDEN_ANGLE * rank)
    return offsets
