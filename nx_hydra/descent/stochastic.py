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
FIRST_RATE, LAST_RATE = 1.0, 0.02  # fractions of a Newton step: escape from minima against noise
SIDEWAYS = 2.5  # times that, around the middle, where the local minima lie
LONGEST = 0.3  # of one step: a landmark that happens to be near must not throw a node far
TURNS = (0.2, 0.4, 0.55, 0.7, 0.85, 1.0)  # of the way, when nodes turn toward their neighbours


def stochastic_descent(
    gradient: Callable[[int, Array], Array],
    turn: Callable[[Array], Array],
    points: Array,
    mobility: Array,
    options: Options,
) -> Array:
    """Follow ``gradient(step, points)`` downhill; `mobility` is as for L-BFGS."""
    vectors, steps = geometry.log_origin(points), options.iterations or STEPS
    turns = {round(part * steps) - 1 for part in TURNS}
    for step, rate in enumerate(np.linspace(FIRST_RATE**0.5, LAST_RATE**0.5, steps) ** 2):
        chart = Chart(vectors, options.locality)
        newton = chart.precondition(chart.pull_back(gradient(step, chart.points)), SIDEWAYS)
        vectors = chart.vectors - capped((rate / 2 * mobility[:, None]) * newton, LONGEST)
        if step in turns:
            vectors = geometry.log_origin(turn(geometry.exp_origin(vectors)))
    return geometry.exp_origin(vectors)
