"""Stress as a function of the scale, from sums that can be gathered block by block."""

from dataclasses import dataclass

import numpy as np

from ..aliases import Array

RATIO_BINS = 2**20  # the leading bits of a positive float32: 4,096 bins to the octave


@dataclass(frozen=True)
class Residuals:
    """The sum of ``(unit * h - d)**2`` over pairs drawn at ``h`` and wanted at ``d``.

    It is a parabola in `unit`, kept by its vertex so that a near-perfect fit does not cancel.
    """

    least: float = 0.0
    best_unit: float = 0.0
    drawn_squares: float = 0.0

    @classmethod
    def of(cls, drawn: Array, wanted: Array, weight: float = 1.0) -> "Residuals":
        """Measure pairs, each of which stands for `weight` of them."""
        drawn, wanted = drawn.ravel(), wanted.ravel().astype(float, copy=False)
        squares = float(drawn @ drawn)
        unit = float(drawn @ wanted) / squares if squares else 0.0
        errors = unit * drawn - wanted
        return cls(weight * float(errors @ errors), unit, weight * squares)

    def at(self, unit: float) -> float:
        """Return the sum where a drawn length of 1 stands for `unit`."""
        return self.least + self.drawn_squares * (unit - self.best_unit) ** 2

    def __add__(self, other: "Residuals") -> "Residuals":
        squares = self.drawn_squares + other.drawn_squares
        moment = self.drawn_squares * self.best_unit + other.drawn_squares * other.best_unit
        unit = moment / squares if squares else 0.0
        return Residuals(self.at(unit) + other.at(unit), unit, squares)


def binned_ratios(drawn: Array, wanted: Array, weight: float) -> tuple[Array, Array]:
    """Return the bins that the ratios ``h / d`` fall into, and their count and sum in each.

    That gives the sum of ``|unit * h / d - 1|`` for any unit, exactly but for the one bin in which
    the sign changes.
    """
    apart = wanted > 0
    ratios = drawn[apart] / wanted[apart]
    bins = np.minimum(ratios, 1e38).astype(np.float32).view(np.int32) >> 11
    first = bins.min(initial=RATIO_BINS)
    counts, sums = np.bincount(bins - first), np.bincount(bins - first, ratios)
    used = np.flatnonzero(counts)
    return used + first, weight * np.array([counts[used], sums[used]])
