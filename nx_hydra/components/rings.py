"""Pack discs on concentric rings, in the Euclidean or the hyperbolic plane, or along a line.

A disc of radius ``r`` whose centre lies ``m`` from the middle takes the angle ``2 arcsin(r / m)``,
or in the hyperbolic plane the same with the sinh of both. The largest disc that is left sets the
depth of the next ring, which takes as many as fit. So discs never overlap, and the cost is linear.

On the page, each component gets a round *cell* whose area follows its size. Cells are packed in the
Euclidean plane, since hyperbolic discs of one size look ever smaller toward the rim. A cell's
centre is a complex number.
"""

from dataclasses import dataclass

import numpy as np

from .. import geometry
from ..aliases import Array

# Two to six equal discs close a ring around holes of these sizes, in their own radii.
HOLES = (0.0, 0.16, 0.42, 0.71, 1.01)
# At this hyperbolic radius a ring holds any number of discs, and sinh is still finite.
MAX_RING_RADIUS = 100
# The directions in which the outline of the obstacles is measured. More follow it more closely.
BEARINGS = 512
# Rings are tried on these shares of the bearings, where the obstacles leave the most space.
CLEAR_SHARES = (0.125, 0.25, 0.5, 0.75, 1)
# The part of the way from the outline to the rim that cells may take. Larger crowds the rim.
RING_DEPTH = 0.9
# The largest radius of a lone node's cell beside obstacles. Larger draws small components larger.
MAX_LONE_RADIUS = 0.06
# The share of an area that discs on rings cover, as a first guess.
DENSITY = 0.7
# Cells that do not fit shrink by at least this factor, at most so often.
SHRINK, TRIES = 0.92, 100


@dataclass(frozen=True)
class Rings:
    """The polar coordinates of the discs' centres, and the radius that holds them all."""

    distances: Array
    angles: Array
    outer: float


def pack_around(
    radii: Array, inner: float, *, dim: int, hyperbolic: bool, arc: float = 1.0
) -> Rings:
    """Pack discs of falling radius outside `inner`, using the fraction `arc` of each ring."""
    if dim == 1:
        return _along_a_line(radii, inner)
    # Each disc touches the inner edge of its ring, so that small ones stay near the middle.
    length = (lambda r: np.sinh(np.minimum(r, MAX_RING_RADIUS))) if hyperbolic else np.asarray
    (distances, angles), sizes, first = np.empty((2, len(radii))), length(radii), 0
    while first < len(radii):
        most = int(min(np.pi * length(inner + radii[first]) / sizes[-1] + 1, len(radii)))
        middles = inner + radii[first : first + most]  # as many as fit, were all the smallest
        widths = 2 * np.arcsin(np.minimum(sizes[first : first + most] / length(middles), 1))
        ends = widths.cumsum()
        count = max(1, int(ends.searchsorted(2 * np.pi * arc + 1e-9)))
        ring = slice(first, first + count)
        distances[ring] = middles[:count]
        slack = (2 * np.pi * arc - ends[count - 1]) / count
        angles[ring] = (ends - widths / 2)[:count] + slack * (np.arange(count) + 0.5)
        inner, first = inner + 2 * radii[first], first + count
    return Rings(distances, angles, inner)


def _along_a_line(radii: Array, inner: float) -> Rings:
    """Put the discs to the right and to the left by turns."""
    distances, angles = np.empty((2, len(radii)))
    for side in (0, 1):
        distances[side::2] = inner + 2 * radii[side::2].cumsum() - radii[side::2]
        angles[side::2] = side * np.pi
    return Rings(distances, angles, float((distances + radii).max(initial=inner)))


def pack_together(radii: Array, *, dim: int, hyperbolic: bool) -> Rings:
    """Pack discs of falling radius as tightly as rings allow, with or without one in the middle."""
    rest = pack_around(radii[1:], radii[0], dim=dim, hyperbolic=hyperbolic)
    tries = [pack_around(radii, hole * radii[0], dim=dim, hyperbolic=hyperbolic) for hole in HOLES]
    tries.append(Rings(np.append(0, rest.distances), np.append(0, rest.angles), rest.outer))
    best = min(tries, key=lambda rings: rings.outer)
    return Rings(best.distances, best.angles - best.angles[0], best.outer)


def pack(radii: Array, obstacles: Array) -> tuple[Array, float]:
    """Return the centres of cells of falling radius, and the radius that holds them all.

    They lie as near to the origin as they can, outside the convex hull of the points `obstacles`.
    """
    dim = obstacles.shape[1]
    if not len(obstacles):
        packed = pack_together(radii, dim=dim, hyperbolic=False)
        return packed.distances * np.exp(1j * packed.angles), packed.outer
    outline = _outline(obstacles)
    tries = [_on_rings(radii, inner, outline, dim) for inner in _inner_radii(outline)]
    return min(tries, key=lambda found: found[1])


def fit_beside(sizes: Array, obstacles: Array) -> tuple[Array, Array]:
    """Return the centres and radii of the largest cells that fit between obstacles and the rim."""
    outline, dim = _outline(obstacles), obstacles.shape[1]
    tries = [_fit_on_rings(np.sqrt(sizes), inner, outline, dim) for inner in _inner_radii(outline)]
    return max(tries, key=lambda found: found[1].sum())


def _inner_radii(outline: Array) -> list[float]:
    return list(np.unique(np.quantile(outline, CLEAR_SHARES, method="higher")))


def _on_rings(radii: Array, inner: float, outline: Array, dim: int) -> tuple[Array, float]:
    """Pack cells outside `inner`, on the bearings where the outline is within it."""
    clear = np.flatnonzero(outline <= inner)
    packed = pack_around(radii, inner, dim=dim, hyperbolic=False, arc=len(clear) / BEARINGS)
    # The angles were laid out as if the clear bearings adjoined.
    step, part = np.divmod(packed.angles * (BEARINGS / (2 * np.pi)), 1)
    angles = (clear[step.astype(int) % len(clear)] + part) * (2 * np.pi / BEARINGS)
    return packed.distances * np.exp(1j * angles), packed.outer


def _fit_on_rings(radii: Array, inner: float, outline: Array, dim: int) -> tuple[Array, Array]:
    """Scale cells of falling radius until they fit between `inner` and the rim."""
    outer = inner + RING_DEPTH * (1 - inner)
    widest = 0.499 * (outer - inner)  # just under half, so that it fits in spite of rounding
    area = DENSITY * np.mean(outline <= inner) * (outer**2 - inner**2)
    # The largest may lose half its size, rather than hold all the others back.
    factor = min(np.sqrt(area / (radii @ radii)), 2 * widest / radii[0], MAX_LONE_RADIUS)
    for _ in range(TRIES):
        cells = np.minimum(factor * radii, widest)
        centres, taken = _on_rings(cells, inner, outline, dim)
        if taken <= outer:
            break
        factor *= min(SHRINK, np.sqrt((outer - inner) / (taken - inner)))
    return centres, cells


def _outline(points: Array) -> Array:
    """Bound, for each bearing, how far any point lies in that direction."""
    if points.shape[1] == 1:
        return np.full(BEARINGS, np.abs(points).max())
    step = 2 * np.pi / BEARINGS
    bearings = np.floor(geometry.angles_of(points) / step).astype(int) % BEARINGS
    furthest = np.zeros(BEARINGS)
    np.maximum.at(furthest, bearings, geometry.norm(points[:, :2]))
    apart = np.arange(BEARINGS)
    nearness = np.cos(step * np.maximum(np.minimum(apart, BEARINGS - apart) - 1, 0))
    return np.asarray((furthest * nearness[apart[:, None] - apart]).max(axis=1))
