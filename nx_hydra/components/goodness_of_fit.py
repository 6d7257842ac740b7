"""How well points fit the distances in each component, and at what scale."""

import numpy as np

from .. import geometry
from ..aliases import Array
from ..distances.residuals import Residuals
from ..runtime.parallel import Threads, threads
from .distance_blocks import Rows, visit_rows
from .split import Components


def drawn_rows(rows: Rows, points: Array) -> Array:
    """Return the hyperbolic distances of a block's pairs."""
    members = points.take(rows.members, axis=0)
    return geometry.cross_distances(members[:, rows.sources], members)


def total_residuals(
    components: Components, points: Array, scales: Array | None = None, seed: int = 0
) -> Residuals:
    """Measure all joined pairs. With `scales`, divide each component's distances by its own."""

    def measure(rows: Rows) -> Residuals:
        drawn = drawn_rows(rows, points)
        if scales is not None:
            drawn /= scales[components.labels[rows.members[:, :1, None]]]
        return Residuals.of(drawn, rows.distances, rows.weight)

    with threads(None) as pool:
        return sum(visit_rows(components, measure, pool, seed), Residuals())


def fitted_scales(
    components: Components, points: Array, threads: Threads, seed: int, most: int
) -> Array:
    """Return the scale at which each component's points fit its distances best."""

    def measure(rows: Rows) -> tuple[Array, Array]:
        drawn = drawn_rows(rows, points)
        sums = [np.einsum("cij,cij->c", drawn, other) for other in (drawn, rows.distances)]
        return components.labels[rows.members[:, 0]], np.array(sums)

    totals = np.zeros((2, len(components)))
    for labels, sums in visit_rows(components, measure, threads, seed, most=most):
        totals[:, labels] += sums
    return np.asarray(
        np.divide(totals[0], totals[1], where=totals[1] > 0, out=np.ones(len(components)))
    )
