"""L-BFGS over points of the ball, with a preconditioner that follows the geometry.

SciPy's L-BFGS-B takes no preconditioner.
"""

from collections import deque
from collections.abc import Callable

import numpy as np

from .. import geometry
from ..aliases import Array
from ..options import Options
from .chart import Chart, capped

Objective = Callable[[Array], tuple[float, Array]]

MEMORY = 8  # past steps kept: fewer iterations against memory
PATIENCE = 5  # iterations over which progress is averaged before stopping
MAX_ITERATIONS = 1000  # where the user sets none; `threshold` nearly always ends a run first
BACKTRACKS = 8
ROUNDING = 1e-12  # fraction of the loss below which a step promises nothing


def minimise(
    objective: Objective, points: Array, mobility: Array, options: Options
) -> tuple[float, Array]:
    """Lower a sum of squares, and return it with its points. No step ever raises it.

    `mobility` is one over the weight of each point's terms, or zero for a point that is fixed.
    The descent ends when the root of the sum falls by less than `threshold` of itself a step.
    """
    mobility, iterations, threshold = mobility[..., None], options.iterations, options.threshold

    def evaluate(vectors: Array) -> tuple[Chart, float, Array]:
        chart = Chart(vectors, options.locality)
        loss, gradient = objective(chart.points)
        return chart, loss, np.where(mobility > 0, chart.pull_back(gradient), 0)

    chart, loss, gradient = evaluate(geometry.log_origin(points))
    history: deque[tuple[Array, Array, float]] = deque(maxlen=MEMORY)
    losses = deque([loss], maxlen=PATIENCE + 1)
    for _ in range(MAX_ITERATIONS if iterations is None else iterations):
        step = capped(-_newton_step(gradient, history, chart, mobility))
        slope = float(np.vdot(step, gradient))
        for _ in range(BACKTRACKS if slope < -ROUNDING * loss else 0):
            trial, lower, new_gradient = evaluate(chart.vectors + step)
            if lower < loss + 1e-4 * slope:
                break
            shrink = max(0.1, slope / (2 * min(loss - lower + slope, slope)))  # by a parabola
            step, slope = shrink * step, shrink * slope
        else:
            if not history:
                break
            history.clear()
            continue
        change = new_gradient - gradient
        if (bend := float(np.vdot(step, change))) > -1e-3 * slope:
            history.append((step, change, bend))
        chart, loss, gradient, points = trial, lower, new_gradient, trial.points
        losses.append(loss)
        if len(losses) > PATIENCE and losses[0] - loss <= 2 * threshold * PATIENCE * loss:
            break
    return loss, points


def _newton_step(
    gradient: Array, history: deque[tuple[Array, Array, float]], chart: Chart, mobility: Array
) -> Array:
    """Apply the inverse Hessian that the history implies: the two-loop recursion."""
    result, weights = gradient.copy(), []
    for step, change, bend in reversed(history):
        weights.append(np.vdot(step, result) / bend)
        result -= weights[-1] * change
    size = 0.5
    if history:
        _, change, bend = history[-1]
        size = bend / float(np.vdot(change, mobility * chart.precondition(change)))
    result = (size * mobility) * chart.precondition(result)
    for step, change, bend in history:
        result += (weights.pop() - np.vdot(change, result) / bend) * step
    return result
