"""Rectangles at any angle, as arrays. Points are complex numbers."""

from dataclasses import dataclass

import numpy as np

from ..aliases import Array


@dataclass(frozen=True)
class Boxes:
    """Rectangles by their centres, the unit vectors of their length, and half their two sides."""

    centres: Array
    axes: Array
    halves: Array  # half the length is the real part, and half the height the imaginary

    def __getitem__(self, places: Array | slice) -> "Boxes":
        return Boxes(self.centres[places], self.axes[places], self.halves[places])

    def __add__(self, other: "Boxes") -> "Boxes":
        return Boxes(
            np.append(self.centres, other.centres),
            np.append(self.axes, other.axes),
            np.append(self.halves, other.halves),
        )

    def distances(self, points: Array) -> Array:
        """Return a row for each box, with its distance from each point: 0 for those inside."""
        local = (points - self.centres[:, None]) * self.axes.conj()[:, None]
        beyond = _folded(local) - self.halves[:, None]
        return np.asarray(np.hypot(beyond.real.clip(0), beyond.imag.clip(0)))

    def within(self, across: float, up: float) -> Array:
        """Tell which boxes keep within so far of the origin."""
        reach = _folded(self.centres) + _spans(self.halves, self.axes)
        return np.asarray((reach.real <= across) & (reach.imag <= up))

    def meet(self, others: "Boxes") -> Array:
        """Tell which boxes overlap any of the others. Two are apart if a side parts them."""
        return np.asarray((self._in_line(others) & others._in_line(self).T).any(axis=1))

    def _in_line(self, others: "Boxes") -> Array:
        """Tell for each pair whether they overlap along both sides of the first."""
        back = self.axes.conj()[:, None]
        apart = _folded((others.centres - self.centres[:, None]) * back)
        reach = self.halves[:, None] + _spans(others.halves, others.axes * back)
        return np.asarray((apart.real < reach.real) & (apart.imag < reach.imag))


def _folded(points: Array) -> Array:
    """Mirror points into the first quadrant."""
    return np.asarray(abs(points.real) + 1j * abs(points.imag))


def _spans(halves: Array, axes: Array) -> Array:
    """Return how far turned rectangles reach from their centres, across and up."""
    return np.asarray(halves.real * _folded(axes) + halves.imag * _folded(1j * axes))
