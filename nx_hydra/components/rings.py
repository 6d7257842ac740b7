"""Pack discs on concentric rings, in the Euclidean or the hyperbolic plane, or along a line.

A disc of radius ``r`` whose centre lies ``m`` from the middle takes the angle ``2 arcsin(r / m)``,
or in the hyperbolic plane the same with the sinh of both. The largest disc that is left sets the
depth of the next ring, which takes as many as fit. So discs never overlap, and the cost is linear.
"""

from dataclasses import dataclass

import numpy as np

from ..aliases import Array

# Two to six equal discs close a ring around holes of these sizes, in their own radii.
HOLES = (0.0, 0.16, 0.42, 0.71, 1.01)


@dataclass(frozen=True)
class Rings:
    """The polar coordinates of the discs' centres, and the radius that holds them all."""

    distances: Array
    angles: Array
    outer: float


def pack_around(radii: Array, inner: float, *, dim: int, hyperbolic: bool) -> Rings:
    """Pack discs of falling radius outside the radius `inner`."""
    if dim == 1:
        return _along_a_line(radii, inner)
    # Each disc touches the inner edge of its ring. At a radius of 100, that holds any number.
    length = (lambda r: np.sinh(np.minimum(r, 100))) if hyperbolic else np.asarray
    (distances, angles), sizes, first = np.empty((2, len(radii))), length(radii), 0
    while first < len(radii):
        most = int(min(np.pi * length(inner + radii[first]) / sizes[-1] + 1, len(radii)))
        middles = inner + radii[first : first + most]  # as many as fit, were all the smallest
        widths = 2 * np.arcsin(np.minimum(sizes[first : first + most] / length(middles), 1))
        ends = widths.cumsum()
        count = max(1, int(ends.searchsorted(2 * np.pi + 1e-9)))
        ring = slice(first, first + count)
        distances[ring] = middles[:count]
        slack = (2 * np.pi - ends[count - 1]) / count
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
