"""Tell how symmetric a drawing is, and turn it so that this shows. Points are complex numbers."""

import numpy as np

from ..aliases import Array
from ..geometry import as_rows

# Two nodes lie alike if they differ by less than this many edges. Larger finds symmetry by chance.
TOLERANCE = 0.02
# The highest order of the moments that find an axis. Higher finds those of rounder shapes.
MAX_ORDER = 12
# The nodes from which they are computed. More find the axis of a large drawing more exactly.
MAX_SAMPLE = 1000
# The cost of a drawing's height beside its asymmetry. It only has to choose between mirror axes.
HEIGHT_COST = 0.1
# A drawing with less height than this, over its width, is laid along the diagonal. NetworkX
# stretches each axis to fill the figure, which would distort a flat drawing.
MIN_ASPECT = 0.45
# The radius of a regular polygon. Any value gives the same shape.
POLYGON_RADIUS = 0.75


def symmetric_share(points: Array, edges: Array) -> Array:
    """Return for each row of points the share of nodes that have a mirrored or rotated partner.

    Partners are as far from the middle, and their edges are as long in total.
    """
    n = points.shape[1]
    incidence = np.zeros((edges.shape[1], n), np.float32)
    incidence[np.arange(edges.shape[1]), edges] = 1
    lengths = abs(points[:, edges[0]] - points[:, edges[1]])
    marks = abs(points - points.mean(axis=1, keepdims=True)) + 1j * (lengths @ incidence)
    is_alike = abs(marks[:, :, None] - marks[:, None, :]) < TOLERANCE
    return np.asarray((np.count_nonzero(is_alike, axis=2) > 1).mean(axis=1))


def turn_upright(points: Array) -> Array:
    """Rotate a drawing so that a mirror axis is vertical or horizontal, and it is wide.

    The real axis is a mirror just when the sums of all powers of the points are real.
    """
    angles, orders = np.radians(np.arange(0, 180, 0.5)), np.arange(2, MAX_ORDER + 1)[:, None]
    sample = points[:: 1 + len(points) // MAX_SAMPLE]
    sample = sample - sample.mean()
    sample /= abs(sample).max() or 1
    moments = (sample**orders).mean(axis=1, keepdims=True)
    asymmetry = abs((moments * np.exp(1j * orders * angles)).imag).sum(axis=0)
    asymmetry = np.minimum(asymmetry, np.roll(asymmetry, len(angles) // 2))
    heights = np.ptp(as_rows(sample) @ [np.sin(angles), np.cos(angles)], axis=0)
    best = (asymmetry + HEIGHT_COST * heights).argmin()
    is_flat = heights[best] < MIN_ASPECT * heights[best - len(angles) // 2]
    return np.asarray(points * np.exp(1j * (angles[best] + is_flat * np.pi / 4)))


def regular_polygon(n: int) -> Array:
    """Return the corners of a regular polygon that stands on one of its sides."""
    return np.asarray(-1j * POLYGON_RADIUS * np.exp(2j * np.pi * (np.arange(n) + 0.5) / n))
