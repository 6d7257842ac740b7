"""L-BFGS over points of the ball, with a preconditioner that follows the geometry.

The variables are tangent vectors at the origin, so any step stays inside the ball. At reach
``r`` a radial move changes a point's distance to nearly all others, but a sideways move only to
the fraction ``1 / cosh(r)`` near it. Scaling steps to match is what SciPy's L-BFGS-B, which takes
no preconditioner, cannot do.
"""

from collections import deque
from collections.abc import Callable

import numpy as np

from .. import geometry
from ..aliases import Array

Objective = Callable[[Array], tuple[float, Array]]

MEMORY = 8  # past steps kept: fewer iterations against memory
MAX_STEP = 1.0  # of one point in one iteration, in tangent units; beyond it the model is no guide
PATIENCE = 5  # iterations over which progress is averaged before stopping
MAX_ITERATIONS = 1000  # where the user sets none; `threshold` nearly always ends a run first
BACKTRACKS = 8
ROUNDING = 1e-12  # fraction of the loss below which a step promises nothing


class Chart:
    """Tangent vectors at the origin, the points they lead to, and derivatives between the two."""

    def __init__(self, vectors: Array) -> None:
        length = np.maximum(geometry.norm(vectors), 1e-100)[..., None]
        self._outward = vectors / length
        self._reach = np.minimum(length, geometry.MAX_REACH)
        self._radius = np.tanh(self._reach / 2)
        ease = np.minimum(np.cosh(self._reach), vectors.shape[-2])  # some point is always near
        self._softness = (self._reach / np.sinh(self._reach)) ** 2 * ease
        self.vectors = self._outward * self._reach
        self.points = self._outward * self._radius

    def _stretch(self, vectors: Array, radial: Array | float, sideways: Array) -> Array:
        outward = geometry.dot(vectors, self._outward)[..., None]
        return np.asarray(sideways * vectors + ((radial - sideways) * outward) * self._outward)

    def pull_back(self, gradient: Array) -> Array:
        """Turn a gradient by the points into one by the tangent vectors."""
        return self._stretch(gradient, (1 - self._radius**2) / 2, self._radius / self._reach)

    def precondition(self, gradient: Array) -> Array:
        """Apply an estimate of the inverse Hessian, for one unit of weight on each point."""
        return self._stretch(gradient, 1.0, self._softness)


def capped(step: Array) -> Array:
    """Shorten each point's step to `MAX_STEP`."""
    return np.asarray(step * (MAX_STEP / np.maximum(geometry.norm(step), MAX_STEP))[..., None])


def minimise(
    objective: Objective, points: Array, mobility: Array, iterations: int | None, threshold: float
) -> tuple[float, Array]:
    """Lower a sum of squares, and return it with its points. No step ever raises it.

    `mobility` is one over the weight of each point's terms, or zero for a point that is fixed.
    The descent ends when the root of the sum falls by less than `threshold` of itself a step.
    """
    mobility = mobility[..., None]

    def evaluate(vectors: Array) -> tuple[Chart, float, Array]:
        chart = Chart(vectors)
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
