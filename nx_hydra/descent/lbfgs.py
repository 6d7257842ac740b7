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
from .chart import Chart, limit_steps

Objective = Callable[[Array], tuple[float, Array]]

# Progress is averaged over this many iterations before the descent may stop.
PATIENCE = 5
# The most iterations where the user sets none. `threshold` nearly always ends a run first.
MAX_ITERATIONS = 1000
# A slope along a step is trusted up to this multiple of the loss; a Newton step has at most 2. Far
# out, two points at nearly one angle give slopes of a million times the loss, but only very nearby.
MAX_SLOPE = 10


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
    history: deque[tuple[Array, Array, float]] = deque(maxlen=8)
    losses = deque([here.loss], maxlen=PATIENCE + 1)
    for _ in range(MAX_ITERATIONS if iterations is None else iterations):
        step = limit_steps(-_quasi_newton_step(here.gradient, history, here.chart, mobility))
        if (found := _line_search(evaluate, here, step)) is None:
            if not history:
                break
            history.clear()  # it may have misled, so try the plain gradient once
            continue
        there, step, slope = found
        change = there.gradient - here.gradient
        curvature = float(np.vdot(step, change))
        if curvature > -1e-3 * slope and slope > -MAX_SLOPE * here.loss:  # The model stays convex.
            history.append((step, change, curvature))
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
    for _ in range(8 if slope < -1e-12 * here.loss else 0):
        there = evaluate(here.chart.vectors + step)
        trusted = max(slope, -MAX_SLOPE * here.loss)
        if there.loss < here.loss + 1e-4 * trusted:  # the Armijo condition
            return there, step, slope
        shrink = 0.1
        if trusted == slope:
            # To the lowest point of the parabola through both losses and the slope, or to halfway.
            shrink = max(shrink, slope / (2 * min(here.loss - there.loss + slope, slope)))
        step, slope = shrink * step, shrink * slope
    return None


def _quasi_newton_step(
    gradient: Array, history: deque[tuple[Array, Array, float]], chart: Chart, mobility: Array
) -> Array:
    """Apply the inverse Hessian that the history implies: the two-loop recursion."""
    result, weights = gradient.copy(), []
    for step, change, curvature in reversed(history):
        weights.append(np.vdot(step, result) / curvature)
        result -= weights[-1] * change
    size = 0.5  # the Hessian of a square is 2
    if history:
        _, change, curvature = history[-1]
        size = curvature / float(np.vdot(change, mobility * chart.precondition(change)))
    result = (size * mobility) * chart.precondition(result)
    for step, change, curvature in history:
        result += (weights.pop() - np.vdot(change, result) / curvature) * step
    return result
