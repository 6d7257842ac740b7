"""How well points fit the distances in each component, and at what scale."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from .. import geometry
from ..aliases import Array
from ..runtime import elementary
from ..runtime.parallel import Threads, threads
from .distance_blocks import Rows, affordable_rows, visit_rows
from .split import Components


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


def drawn_rows(rows: Rows, points: Array) -> Array:
    """Return the hyperbolic distances of a block's pairs."""
    members = points.take(rows.members, axis=0)
    return elementary.distances_from(geometry.half_sinh_squares(members[:, rows.sources], members))


def total_residuals(
    components: Components, points: Array, scales: Array | None, landmarks: Any = "auto"
) -> Residuals:
    """Measure the joined pairs. With `scales`, divide each component's distances by its own."""

    def measure(rows: Rows) -> Residuals:
        drawn = drawn_rows(rows, points)
        if scales is not None:
            drawn /= scales[components.labels[rows.members[:, :1, None]]]
        return Residuals.of(drawn, rows.distances, rows.weight)

    most = affordable_rows(components.network, landmarks, follows_edges=False)
    with threads(None) as pool:
        return sum(visit_rows(components, measure, pool, most), Residuals())


def fit_sums(
    components: Components, points: Array, threads: Threads, seed: int, most: int
) -> Array:
    """Estimate each component's sums of ``h * h`` and of ``h * d``, from up to `most` rows."""

    def measure(rows: Rows) -> tuple[Array, Array]:
        drawn = drawn_rows(rows, points)
        sums = [np.einsum("cij,cij->c", drawn, other) for other in (drawn, rows.distances)]
        return components.labels[rows.members[:, 0]], rows.weight * np.array(sums)

    totals = np.zeros((2, len(components)))
    for labels, sums in visit_rows(components, measure, threads, most, seed):
        totals[:, labels] += sums
    return totals


def fitted_scales(
    components: Components, points: Array, threads: Threads, seed: int, most: int
) -> Array:
    """Return the scale at which each component's points fit its distances best."""
    squares, moments = fit_sums(components, points, threads, seed, most)
    return np.asarray(np.divide(squares, moments, where=moments > 0, out=np.ones(len(moments))))
