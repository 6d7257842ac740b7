"""``curvature="best"``: search for the scale of lowest stress.

Each attempt is a whole embedding, and the choice of angles makes stress bumpy in the scale. So the
search first walks along scales in a fixed ratio, its *rungs*, and then refines around the best.
"""

from collections.abc import Callable
from functools import cache
from typing import TypeVar

import numpy as np
from scipy.optimize import minimize_scalar

from .. import geometry
from ..aliases import Array
from ..spectral.strain import FLAT_SPAN

T = TypeVar("T")

RATIO = 1.4  # between two rungs: attempts against the risk of stepping over a minimum
PATIENCE = 2  # rungs without a gain that end the walk, so that one bump does not
GAIN = 0.999  # a smaller fall in stress is no reason to walk on
REFINING = {"maxiter": 8, "xatol": 0.01}  # attempts between rungs, and how near they come
# The times that a batch halves its step between rungs. More come nearer, at two attempts each.
HALVINGS = 4
# Of scale times diameter: the coordinates may span twice the ball before all attempts overflow.
LONGEST_SPAN = 4 * geometry.MAX_REACH


def lowest_stress(attempt: Callable[[float], tuple[float, T]], start: float, longest: float) -> T:
    """Return the best result of ``attempt(scale) -> (stress, result)``, searching from `start`.

    The stress of an attempt that floats cannot hold is infinite.
    """
    best: list[tuple[float, T]] = []  # results are large, so only this one is kept

    @cache
    def stress_at(rung: float) -> float:
        scale = start * RATIO**rung
        if best and not FLAT_SPAN < scale * longest < LONGEST_SPAN:
            return np.inf
        stress, result = attempt(scale)
        if not best or stress < best[0][0]:
            best[:] = [(stress, result)]
        return stress

    stress_at(0)
    centre = _walk(stress_at, step=1) or _walk(stress_at, step=-1)
    ceiling = 2 * stress_at(centre)  # SciPy's parabolas need finite values
    minimize_scalar(
        lambda rung: min(stress_at(float(rung)), ceiling),
        bounds=(centre - 1, centre + 1),
        method="bounded",
        options=REFINING,
    )
    return best[0][1]


def lowest_stress_scales(stresses: Callable[[Array], Array], start: Array, longest: Array) -> Array:
    """Search for the scales of all components of a batch side by side, and return them.

    ``stresses(scales)`` embeds the batch. All arrays have the shape of a batch's scales.
    """
    best, lowest = start, stresses(start)

    def attempt(scales: Array) -> bool:
        """Keep each scale that is better, and tell whether any was clearly so."""
        nonlocal best, lowest
        is_allowed = (scales * longest > FLAT_SPAN) & (scales * longest < LONGEST_SPAN)
        found = np.where(is_allowed, stresses(np.where(is_allowed, scales, start)), np.inf)
        has_gained = bool((found < GAIN * lowest).any())
        best, lowest = np.where(found < lowest, scales, best), np.minimum(found, lowest)
        return has_gained

    for ratio in RATIO, 1 / RATIO:
        scales, misses = start, 0
        while misses < PATIENCE:
            scales = scales * ratio
            misses = 0 if attempt(scales) else misses + 1
    for halvings in range(1, HALVINGS + 1):
        centre, ratio = best, RATIO ** (0.5**halvings)
        attempt(centre * ratio)
        attempt(centre / ratio)
    return best


def _walk(stress_at: Callable[[float], float], step: int) -> int:
    """Return the best rung on one side of 0, or 0."""
    best = rung = 0
    while abs(rung - best) < PATIENCE:
        rung += step
        if stress_at(rung) < GAIN * stress_at(best):
            best = rung
    return best
