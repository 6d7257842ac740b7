"""L-hydra+: stochastic descent, against another group of landmarks at each step.

Every node, the landmarks too, moves against landmarks that are held still. That estimates the
gradient of the stress over all pairs without bias, which a sum over landmarks alone would not.
"""

from collections.abc import Callable

import numpy as np

from .. import geometry
from ..aliases import Array
from ..options import Options
from .chart import Chart, capped

STEPS = 64  # where the user sets none: stress against time
FIRST_RATE, LAST_RATE = 0.8, 0.02  # fractions of a Newton step: escape from minima against noise
MOMENTUM = 0.65
TURNS = (0.5, 0.7, 0.85, 1.0)  # fractions of the way at which nodes turn toward their neighbours


def stochastic_descent(
    gradient: Callable[[int, Array], Array],
    turn: Callable[[Array], Array],
    points: Array,
    mobility: Array,
    options: Options,
) -> Array:
    """Follow ``gradient(step, points)`` downhill; `mobility` is as for L-BFGS."""
    vectors, velocity = geometry.log_origin(points), np.zeros_like(points)
    steps = options.iterations or STEPS
    turns = {round(part * steps) - 1 for part in TURNS}
    for step, rate in enumerate(np.linspace(FIRST_RATE**0.5, LAST_RATE**0.5, steps) ** 2):
        chart = Chart(vectors, options.locality)
        newton = chart.precondition(chart.pull_back(gradient(step, chart.points)))
        velocity = capped(MOMENTUM * velocity - (rate / 2 * mobility[:, None]) * newton)
        vectors = chart.vectors + velocity
        if step in turns:
            vectors = geometry.log_origin(turn(geometry.exp_origin(vectors)))
    return geometry.exp_origin(vectors)
