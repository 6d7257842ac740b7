"""Scale a picture so that the bulk of its nodes fills the disc, and the rest stays inside.

Scaling every hyperbolic radius alike is a change of curvature, which keeps the angles and the order
of the radii. But a few remote nodes would then make a dot of the others. So the bulk is scaled for
its own sake, and the remote nodes are fitted between it and the rim.

Points are complex numbers, with a row for each component.
"""

import numpy as np

from .. import geometry
from ..aliases import Array
from ..distances.sampled_pairs import SampledPairs
from .layout_graph import LayoutGraph

# Every hyperbolic radius shrinks by this factor, since a flatter picture has more space for nodes.
FLATTENING = 0.7
# The bulk is this share of the nodes, and it extends to at least this share of the radius.
BULK_SHARE, BULK_RADIUS = 0.9, 0.8
# A local fit is tried in so many sizes, up to this radius. Larger bends geodesics more.
FIT_SIZES, MAX_FIT_RADIUS = 5, 0.85


def centre_and_scale(graph: LayoutGraph, points: Array, is_middle: Array) -> Array:
    """Bring the mean of the masked nodes, if any, to the origin. Then scale, where that is free."""
    counts = np.maximum(is_middle.sum(axis=1, keepdims=True), 1)
    middle = (points * is_middle).sum(axis=1, keepdims=True) / counts
    points = (points - middle) / (1 - middle.conj() * points)  # an isometry
    return rescale_radii(points, graph.max_radius) if graph.may_scale else points


def rescale_radii(points: Array, widest: float) -> Array:
    """Return the points with other radii, in the same order, and none above `widest`."""
    radii = np.minimum(abs(points), geometry.RIM)
    bulk, top = np.quantile(radii, [BULK_SHARE, 1], axis=1, keepdims=True)
    least = np.clip(bulk, BULK_RADIUS * top, BULK_RADIUS)  # the radius that the bulk must keep
    half_rho, bulk, top, least = (np.arctanh(r) for r in (radii, bulk, top, least))

    factor = np.maximum(FLATTENING, least / (bulk + 1e-100))
    new_top = np.minimum(factor * top, np.arctanh(widest))
    new_bulk = np.minimum(factor * bulk, new_top)

    # Linear from the middle to the edge of the bulk, and again from there to the top.
    inner = np.minimum(half_rho, bulk) / (bulk + 1e-100)
    outer = np.maximum(half_rho - bulk, 0) / (top - bulk + 1e-100)
    half_rho = inner * new_bulk + outer * (new_top - new_bulk)
    return np.asarray(np.tanh(half_rho) * np.exp(1j * np.angle(points)))


def enlarge(points: Array, sample: SampledPairs, max_added_error: float) -> Array:
    """Scale one picture up on the page, which changes no crossing.

    It takes the largest size whose relative error is within `max_added_error` of the least.
    """
    sizes = np.linspace(max(1, MAX_FIT_RADIUS / abs(points).max()), 1, FIT_SIZES)[:, None]
    nodes, sample = sample.compact()
    errors = np.sqrt(abs(sample.squared_error(geometry.as_rows(sizes * points[nodes]))))
    return np.asarray(sizes[(errors <= errors.min() + max_added_error).argmax()] * points)
