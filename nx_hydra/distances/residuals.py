"""Stress as a function of the scale, from sums that can be gathered block by block."""

from dataclasses import dataclass

from ..aliases import Array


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
