"""A descent along noisy gradients, with steps that shrink so that the noise averages out.

Every node, the landmarks too, moves against landmarks that are held still. That estimates the
gradient of the stress over all pairs without bias, which a sum over landmarks alone would not.
"""

from collections.abc import Callable

import numpy as np

from .. import geometry
from ..aliases import Array
from .chart import Chart, capped

LAST_RATE = 0.02  # of a Newton step, which the first takes whole: progress against noise
SIDEWAYS = 2.5  # times that, around the middle, where the local minima lie
LONGEST = 0.3  # of one step: a landmark that happens to be near must not throw a node far
# Factors on a settled node's gain after a step with its trend, or against; and the share of the
# trend that a step keeps. They trade mending a poor start against keeping a good one still.
RISE, FALL, MEMORY = 1.5, 0.4, 0.7
TURNS = (0.2, 0.4, 0.55, 0.7, 0.85, 1.0)  # of the way, when nodes turn toward their neighbours


def stochastic_descent(
    gradient: Callable[[int, Array], Array],
    turn: Callable[[Array, Array], Array],
    points: Array,
    mobility: Array,
    steps: int,
    locality: float,
    *,
    settled: bool,
) -> Array:
    """Follow ``gradient(step, points)`` downhill; `mobility` is as for L-BFGS.

    ``turn(points, moves)`` is told how far each node has come since the last turn. `settled` points
    are likely to lie well already: a node's steps are then short unless they keep one direction, as
    noise does not (Jacobs, Neural Networks 1988).
    """
    vectors = geometry.log_origin(points)
    turns = {round(part * steps) - 1 for part in TURNS}
    gains, trend = np.full(len(points), LAST_RATE if settled else 1.0), np.zeros_like(points)
    rates = np.linspace(1, LAST_RATE**0.5, steps) ** 2  # most steps are short ones
    for step, rate in enumerate(rates):
        chart = Chart(vectors, locality)
        newton = chart.precondition(chart.pull_back(gradient(step, chart.points)), SIDEWAYS)
        if settled:
            factors = np.where(geometry.dot(newton, trend) > 0, RISE, FALL)
            gains = np.clip(gains * factors, LAST_RATE, 1)
            trend = MEMORY * trend + newton
        lengths = rate / 2 * gains * mobility  # the Hessian of a square is 2
        vectors = chart.vectors - capped(lengths[:, None] * newton, LONGEST)
        if step in turns:
            moved = geometry.exp_origin(vectors)
            points = turn(moved, geometry.distance(moved, points))
            vectors = geometry.log_origin(points)
    return geometry.exp_origin(vectors)
