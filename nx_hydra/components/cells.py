"""Share out the visible disc among components, as round cells whose areas follow their sizes.

Cells are packed on the page, since hyperbolic discs of one size look ever smaller toward the rim.
A Euclidean disc inside the ball is a hyperbolic disc too, only with another centre.
"""

import numpy as np

from .. import geometry
from ..aliases import Array
from . import rings

SHARED_RADIUS = 0.97  # of the Euclidean disc that components of like size share
# A component fills at most this much of its cell's radius, and a small one leaves this over its
# size: a node is then nearer to its own component than to the next.
FILL, SMALL_MARGIN = 0.9, 1.25
SMALL_CELL = 0.025  # the largest Euclidean radius of a lone node's cell beside a giant
BEARINGS = 512  # directions in which the outline of a giant is measured
CLEAR_SHARES = (0.25, 0.5, 0.75, 1)  # of the bearings, on which a ring is tried: depth against arc
RING_DEPTH = 0.9  # of the way from the outline to the rim
DENSITY = 0.7  # of discs packed on rings, as a first guess
HALF = 0.499  # of a ring's depth, which is the largest radius that surely fits
SHRINK, TRIES = 0.92, 100  # cells that do not fit shrink at least so far, at most so often


def share_out(sizes: Array, obstacles: Array) -> tuple[Array, Array, Array]:
    """Return the reach, the angle and the hyperbolic radius of each component's disc."""
    radii = np.sqrt(sizes)
    if len(obstacles):
        distances, angles, cells = _beside(radii, obstacles)
    else:
        packed = rings.together(radii, dim=obstacles.shape[1], hyperbolic=False)
        factor = SHARED_RADIUS / packed.outer
        distances, angles, cells = factor * packed.distances, packed.angles, factor * radii
    radii = cells * np.minimum(1 - SMALL_MARGIN / sizes, FILL)
    near, far = (2 * np.arctanh(np.minimum(distances + r, geometry.RIM)) for r in (-radii, radii))
    return (far + near) / 2, angles, np.maximum(far - near, 1e-12) / 2


def _beside(radii: Array, obstacles: Array) -> tuple[Array, Array, Array]:
    """Pack discs between the obstacles' convex hull and the rim, where there is most room.

    Returns their Euclidean distances and angles, and their radii as scaled to fit.
    """
    dim = obstacles.shape[1]
    outline = _outline(obstacles) if dim > 1 else np.full(BEARINGS, np.abs(obstacles).max())
    tries = []
    for inner in np.unique(np.quantile(outline, CLEAR_SHARES, method="higher")):
        clear = np.flatnonzero(outline <= inner)
        arc = len(clear) / BEARINGS
        packed, cells = _on_a_ring(radii, inner, arc, dim)
        # The angles were laid out as if the clear bearings adjoined.
        step, part = np.divmod(packed.angles * (BEARINGS / (2 * np.pi)), 1)
        angles = (clear[step.astype(int) % len(clear)] + part) * (2 * np.pi / BEARINGS)
        tries.append((cells.sum() * np.sqrt(arc), packed.distances, angles, cells))
    return max(tries, key=lambda found: found[0])[1:]


def _on_a_ring(radii: Array, inner: float, arc: float, dim: int) -> tuple[rings.Rings, Array]:
    """Scale discs of falling radius to fit the fraction `arc` of the ring outside `inner`."""
    outer = inner + RING_DEPTH * (1 - inner)
    widest = HALF * (outer - inner)
    by_area = np.sqrt(DENSITY * arc * (outer**2 - inner**2) / (radii @ radii))
    # The largest may lose half its size, rather than hold all the others back.
    factor = min(by_area, 2 * widest / radii[0], max(SMALL_CELL, widest / radii[0] / 2))
    for _ in range(TRIES):
        cells = np.minimum(factor * radii, widest)
        packed = rings.around(cells, inner, dim=dim, hyperbolic=False, arc=arc)
        if packed.outer <= outer:
            break
        factor *= min(SHRINK, np.sqrt((outer - inner) / (packed.outer - inner)))
    return packed, cells


def _outline(points: Array) -> Array:
    """Bound, for each bearing, how far any point lies in that direction."""
    step = 2 * np.pi / BEARINGS
    bearings = np.floor(geometry.angles_of(points) / step).astype(int) % BEARINGS
    furthest = np.zeros(BEARINGS)
    np.maximum.at(furthest, bearings, geometry.norm(points[:, :2]))
    apart = np.arange(BEARINGS)
    nearness = np.cos(step * np.maximum(np.minimum(apart, BEARINGS - apart) - 1, 0))
    return np.asarray((furthest * nearness[apart[:, None] - apart]).max(axis=1))
