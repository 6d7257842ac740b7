"""L-BFGS over points of the ball, with a preconditioner that follows the geometry.

This is Algorithm 7.5 of Nocedal and Wright's "Numerical Optimization", with a backtracking line
search, on the tangent vectors of a `Chart`. SciPy's L-BFGS-B takes no preconditioner.
"""

from collections import deque
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from .. import geometry
from ..aliases import Array
from ..options import Options
from .chart import Chart, capped

Objective = Callable[[Array], tuple[float, Array]]

MEMORY = 8  # past steps kept: fewer iterations against memory
PATIENCE = 5  # iterations over which progress is averaged before stopping
MAX_ITERATIONS = 1000  # where the user sets none; `threshold` nearly always ends a run first
BACKTRACKS = 8  # ever shorter steps that are tried in one direction
LEAST_SHRINK = 0.1  # from one to the next, however steep the parabola through them
SUFFICIENT = 1e-4  # of the fall that the slope promises, which a step must deliver
LEAST_BEND = 1e-3  # of the slope, for a step to enter the history: keeps the model convex
ROUNDING = 1e-12  # fraction of the loss below which a step promises nothing


class _Position(NamedTuple):
    chart: Chart
    loss: float
    gradient: Array  # by the chart's vectors


def minimise(objective: Objective, points: Array, mobility: Array, options: Options) -> Array:
    """Lower a sum of squares, and return the points. No step ever raises it.

    `mobility` is one over the weight of each point's terms, or zero for a point that is fixed.
    The descent ends when the root of the sum falls by less than `threshold` of itself a step.
    """
    mobility, iterations = mobility[..., None], options.iterations

    def evaluate(vectors: Array) -> _Position:
        chart = Chart(vectors, options.locality)
        loss, gradient = objective(chart.points)
        return _Position(chart, loss, np.where(mobility > 0, chart.pull_back(gradient), 0))

    here = evaluate(geometry.log_origin(points))
    history: deque[tuple[Array, Array, float]] = deque(maxlen=MEMORY)
    losses = deque([here.loss], maxlen=PATIENCE + 1)
    for _ in range(MAX_ITERATIONS if iterations is None else iterations):
        step = capped(-_newton_step(here.gradient, history, here.chart, mobility))
        if (found := _line_search(evaluate, here, step)) is None:
            if not history:
                break
            history.clear()  # it may have misled, so try the plain gradient once
            continue
        there, step, slope = found
        change = there.gradient - here.gradient
        if (bend := float(np.vdot(step, change))) > -LEAST_BEND * slope:
            history.append((step, change, bend))
        here, points = there, there.chart.points
        losses.append(here.loss)
        # The sum falls by twice the fraction that its root does.
        least_fall = 2 * options.threshold * PATIENCE * here.loss
        if len(losses) > PATIENCE and losses[0] - here.loss <= least_fall:
            break
    return points


def _line_search(
    evaluate: Callable[[Array], _Position], here: _Position, step: Array
) -> tuple[_Position, Array, float] | None:
    """Shorten a step until the loss falls enough; return its end, itself and the slope along it."""
    slope = float(np.vdot(step, here.gradient))
    for _ in range(BACKTRACKS if slope < -ROUNDING * here.loss else 0):
        there = evaluate(here.chart.vectors + step)
        if there.loss < here.loss + SUFFICIENT * slope:
            return there, step, slope
        # To the lowest point of the parabola through both losses and the slope, or to halfway.
        shrink = max(LEAST_SHRINK, slope / (2 * min(here.loss - there.loss + slope, slope)))
        step, slope = shrink * step, shrink * slope
    return None


def _newton_step(
    gradient: Array, history: deque[tuple[Array, Array, float]], chart: Chart, mobility: Array
) -> Array:
    """Apply the inverse Hessian that the history implies: the two-loop recursion."""
    result, weights = gradient.copy(), []
    for step, change, bend in reversed(history):
        weights.append(np.vdot(step, result) / bend)
        result -= weights[-1] * change
    size = 0.5  # the Hessian of a square is 2
    if history:
        _, change, bend = history[-1]
        size = bend / float(np.vdot(change, mobility * chart.precondition(change)))
    result = (size * mobility) * chart.precondition(result)
    for step, change, bend in history:
        result += (weights.pop() - np.vdot(change, result) / bend) * step
    return result
