"""Scale a picture so that the bulk of its nodes fills the disc, and the rest stays inside.

Scaling every hyperbolic radius alike is a change of curvature, which keeps the angles and the order
of the radii. But a few remote nodes would then make a dot of the others. So the bulk is scaled for
its own sake, and the remote nodes are fitted between it and the rim.

Points are `page_points`, with a row for each component.
"""

import numpy as np

from .. import geometry
from ..aliases import Array
from ..page_points import as_rows, from_rows, norms, with_radii
from .layout_graph import Batch, Kept, LayoutGraph

# Every hyperbolic radius shrinks by this factor. At 1, a phylogeny's error is 0.31, and not 0.26.
FLATTENING = 0.7
# The *bulk* is this innermost share of the nodes. Its radius is at least the second share of that
# of the outermost node. If the bulk were all nodes, networks of hubs would lose 5% of their
# precision.
BULK_SHARE, BULK_RADIUS = 0.9, 0.8
# In a graph of at least this many nodes, the bulk reaches at least this radius, and in a smaller
# one a part of it. Without that, rings reach only 0.55, with a relative error that is 0.05 lower.
REACHING_SIZE, REACHED_RADIUS = 50, 0.74


def centre_and_scale(batch: Batch, points: Array, is_middle: Array) -> Array:
    """Bring the mean of the masked nodes, if any, to the origin. Then scale, where that is free."""
    counts = np.maximum(is_middle.sum(axis=-1, keepdims=True), 1)
    middle = (points * is_middle).sum(axis=-1, keepdims=True) / counts
    points = from_rows(geometry.translate(as_rows(points), -as_rows(middle)))
    return points if batch.kept is Kept.RADII else rescale_radii(points, batch.max_radius)


def rescale_radii(points: Array, widest: float) -> Array:
    """Return the points with other radii, in the same order, and none above `widest`."""
    radii = np.minimum(norms(points), geometry.RIM)
    bulk, top = np.quantile(radii, [BULK_SHARE, 1], axis=1, keepdims=True)
    least = np.clip(bulk, BULK_RADIUS * top, BULK_RADIUS)  # the radius that the bulk must keep
    least = np.maximum(least, reached_radius(points.shape[-1]))
    half_rho, bulk, top, least = (np.arctanh(r) for r in (radii, bulk, top, least))

    factor = np.maximum(FLATTENING, least / (bulk + 1e-100))
    new_top = np.minimum(factor * top, np.arctanh(widest))
    new_bulk = np.minimum(factor * bulk, new_top)

    # Linear from the middle to the edge of the bulk, and again from there to the top.
    inner = np.minimum(half_rho, bulk) / (bulk + 1e-100)
    outer = np.maximum(half_rho - bulk, 0) / (top - bulk + 1e-100)
    half_rho = inner * new_bulk + outer * (new_top - new_bulk)
    return with_radii(points, np.tanh(half_rho))


def flattened(points: Array) -> Array:
    """Return points that lie as far out as half their hyperbolic radius."""
    return with_radii(points, np.arctanh(np.minimum(norms(points), geometry.RIM)))


def reached_radius(n: int) -> float:
    """Return the radius that the bulk of so many nodes is to reach."""
    return REACHED_RADIUS * min(n / REACHING_SIZE, 1)


def widen(graph: LayoutGraph, points: Array) -> Array:
    """Scale one picture up until its bulk reaches its radius, and draw in what then lies outside.

    The map of the radii is ``1 / new**2 = a / old**2 + b``, which is linear unless it must bend.
    """
    if graph.kept is Kept.RADII:
        return points
    bulk, top = np.quantile(norms(points), [BULK_SHARE, 1])
    wanted = max(reached_radius(graph.size), bulk * min(1, graph.max_radius / top))
    if wanted * top <= graph.max_radius * bulk or wanted >= graph.max_radius:
        return np.asarray(points * min(wanted / bulk, graph.max_radius / top))
    a = (wanted**-2 - graph.max_radius**-2) / (bulk**-2 - top**-2)
    return np.asarray(points / np.sqrt(a + (wanted**-2 - a / bulk**2) * norms(points) ** 2))


def fit_size(graph: LayoutGraph, points: Array) -> Array:
    """Bring a picture of any size to the least at which its bulk reaches its radius."""
    # From any side, most nodes of a ball seem nearer the middle than they are.
    return widen(graph, points * ((0.6 if graph.dim == 2 else 0.8) / norms(points).max()))
