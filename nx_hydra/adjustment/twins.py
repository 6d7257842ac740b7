"""Move apart points that coincide, as nodes with the same neighbours do.

Such twins have the same distances to all other nodes, so eigenvectors give them one point, and a
descent pulls them alike for ever. They are found by one sort, and set around their common point.
"""

import numpy as np

from .. import geometry
from ..aliases import Array

# The radius of a cluster of twins, as a fraction of their spacing. The first shows in a picture,
# the second leaves the stress as it was, and the third leaves the paper's points as they were.
VISIBLE_RADIUS, SMALL_RADIUS, TINY_RADIUS = 0.5, 0.002, 0.0002


def wanted_spacing(nearest: Array, longest: Array | float) -> Array:
    """Return the space that each node should have, from a column of its shortest distances."""
    span = np.where(longest > 0, longest, 1.0)
    return np.asarray(np.maximum(nearest, 0.1 * span / nearest.shape[-2]))


def separate(points: Array, spacing: Array, amount: float, fixed: Array | None = None) -> Array:
    """Spread each cluster of coincident points over a small disc around its place.

    `spacing` is the hyperbolic distance at which each point's nearest neighbour is wanted, and
    `amount` the disc's radius as a fraction of that. Points that are `fixed` stay.
    """
    shape, dim = points.shape, points.shape[-1]
    points, spacing = points.reshape(-1, dim), spacing.ravel()
    nodes, ranks, counts = _find_coincident(points, spacing, size=shape[-2])
    if not len(nodes):
        return points.reshape(shape)
    offsets = _sunflower_offsets(ranks, counts, dim) * (amount * spacing[nodes])[:, None]
    result = points.copy()
    result[nodes] = geometry.translate(geometry.exp_origin(offsets), points[nodes])
    if fixed is not None:
        result[fixed.ravel()] = points[fixed.ravel()]
    return result.reshape(shape)


def _find_coincident(points: Array, spacing: Array, size: int) -> tuple[Array, Array, Array]:
    """Return the nodes that share a place, each one's rank there, and how many share it.

    Every `size` rows are a component.
    """
    # Coincident points are neighbours along any line; a skew one seldom puts others between them.
    along = points @ np.cos(np.arange(1, points.shape[1] + 1))
    firsts = np.arange(0, len(points), size)
    order = (along.reshape(-1, size).argsort(axis=1) + firsts[:, None]).ravel()
    ordered = points[order]
    # A whole chain of points, each within this limit of the next, spans less than half its spacing.
    limit = min(1e-4, 0.5 / size) * spacing[order]
    hidden = geometry.distance(ordered[1:], ordered[:-1]) <= np.minimum(limit[1:], limit[:-1])
    hidden[size - 1 :: size] = False

    cluster = np.concatenate([[0], np.cumsum(~hidden)])
    counts = np.bincount(cluster)
    crowded = counts[cluster] > 1
    cluster, nodes = cluster[crowded], order[crowded]
    ranks = np.arange(len(nodes)) - cluster.searchsorted(cluster)
    return nodes[np.lexsort((nodes, cluster))], ranks, counts[cluster]


def _sunflower_offsets(rank: Array, count: Array, dim: int) -> Array:
    """Fill the unit ball evenly: along the line, or as a sunflower on the first two axes."""
    share = (rank + 0.5) / count
    if dim == 1:
        return np.asarray(2 * share - 1)[:, None]
    offsets = np.zeros((len(rank), dim))
    angles = 1 + geometry.GOLDEN_ANGLE * rank  # One radian is off the axes of a symmetric layout.
    offsets[:, :2] = geometry.polar_points(np.sqrt(share), angles)
    return offsets
