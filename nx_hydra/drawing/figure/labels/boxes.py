"""Rectangles at any angle, as arrays. Points are complex numbers."""

from dataclasses import dataclass

import numpy as np

from ....aliases import Array


@dataclass(frozen=True)
class Boxes:
    """Rectangles by their centres, the unit vectors of their length, and half their two sides."""

    centres: Array
    axes: Array
    halves: Array  # half the length is the real part, and half the height the imaginary

    @classmethod
    def level(cls, centres: Array, halves: Array | complex) -> "Boxes":
        """Return rectangles whose length runs from left to right."""
        return cls(centres, np.ones_like(centres), halves + np.zeros_like(centres))

    def __len__(self) -> int:
        return len(self.centres)

    def __getitem__(self, places: Array | slice) -> "Boxes":
        return Boxes(self.centres[places], self.axes[places], self.halves[places])

    def __add__(self, other: "Boxes") -> "Boxes":
        return Boxes(
            np.append(self.centres, other.centres),
            np.append(self.axes, other.axes),
            np.append(self.halves, other.halves),
        )

    def bounding_circle(self) -> tuple[complex, float]:
        """Return the centre and radius of a circle that holds all boxes."""
        centre = self.centres.mean()
        return centre, (abs(self.centres - centre) + abs(self.halves)).max()

    def distances(self, points: Array) -> Array:
        """Return a row for each box, with its distance from each point: 0 for those inside."""
        local = points - self.centres[:, None]
        if (self.axes != 1).any():
            local *= self.axes.conj()[:, None]
        across = np.maximum(abs(local.real) - self.halves.real[:, None], 0)
        up = np.maximum(abs(local.imag) - self.halves.imag[:, None], 0)
        return np.asarray(np.sqrt(across**2 + up**2))

    def spans(self) -> Array:
        """Return how far each box extends from its centre, across and up."""
        return _half_extents(self.halves, self.axes)

    def furthest_corners(self, origin: complex) -> Array:
        """Return a row for each box, with how far it extends from a point across and up."""
        corners = _absolute_parts(self.centres - origin) + self.spans()
        return np.column_stack([corners.real, corners.imag])

    def overlaps(self, others: "Boxes") -> Array:
        """Return a row for each box, which tells which of the others it overlaps.

        By the separating axis theorem, two are apart just if a side of either parts them.
        """
        if (self.axes == 1).all() and (others.axes == 1).all():  # Level boxes have the same sides.
            apart = others.centres - self.centres[:, None]
            limit = others.halves + self.halves[:, None]
            return np.asarray((abs(apart.real) < limit.real) & (abs(apart.imag) < limit.imag))
        overlaps = np.zeros((len(self), len(others)), bool)
        if len(self) and len(others):
            centre, radius = self.bounding_circle()
            near = np.flatnonzero(abs(others.centres - centre) < radius + abs(others.halves))
            if len(near):
                overlaps[:, near] = self._in_line(others[near]) & others[near]._in_line(self).T
        return overlaps

    def _in_line(self, others: "Boxes") -> Array:
        """Tell for each pair whether they overlap along both sides of the first."""
        back = self.axes.conj()[:, None]
        apart = _absolute_parts((others.centres - self.centres[:, None]) * back)
        limit = self.halves[:, None] + _half_extents(others.halves, others.axes * back)
        return np.asarray((apart.real < limit.real) & (apart.imag < limit.imag))


def _absolute_parts(points: Array) -> Array:
    """Mirror points into the first quadrant."""
    return np.asarray(abs(points.real) + 1j * abs(points.imag))


def _half_extents(halves: Array, axes: Array) -> Array:
    """Return how far turned rectangles extend from their centres, across and up."""
    return np.asarray(
        halves.real * _absolute_parts(axes) + halves.imag * _absolute_parts(1j * axes)
    )
