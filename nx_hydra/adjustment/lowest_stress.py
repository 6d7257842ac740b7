"""``curvature="best"``: search for the scale of lowest stress.

Each attempt is a whole embedding, and the choice of angles makes stress bumpy in the scale. So the
search first walks along scales in a fixed ratio, and then halves its step around the best one. The
components of a batch are searched side by side.
"""

from collections.abc import Callable

import numpy as np

from .. import geometry
from ..aliases import Array, Scale
from ..network import as_scale
from ..spectral.strain import FLAT_SPAN


def lowest_stress_scale(stress_at: Callable[[Scale], Array], start: Scale, longest: Scale) -> Scale:
    """Return the scale of lowest ``stress_at(scale)``, searching from `start`.

    `longest` is the diameter. The stress of an attempt that floats cannot hold is infinite.
    """
    shape = np.shape(longest)
    best = start = np.full(shape, start)
    lowest = stress_at(as_scale(start)).reshape(shape)

    def attempt(scale: Scale) -> Array:
        """Keep the scale where it is better, and tell where it is clearly so."""
        nonlocal best, lowest
        span = scale * longest  # Above the upper limit, no attempt could lie within floats' range.
        is_allowed: Array = (span > FLAT_SPAN) & (span < 4 * geometry.MAX_HYPERBOLIC_RADIUS)
        if not is_allowed.any():
            return is_allowed
        found = stress_at(as_scale(np.asarray(np.where(is_allowed, scale, start)))).reshape(shape)
        found = np.where(is_allowed, found, np.inf)
        has_gained = found < 0.999 * lowest
        best, lowest = np.where(found < lowest, scale, best), np.minimum(found, lowest)
        return np.asarray(has_gained)

    for ratio in 1.4, 1 / 1.4:
        scale, misses = start, 0
        while misses < 2:  # One bump does not end the walk.
            scale = scale * ratio
            misses = 0 if attempt(scale).any() else misses + 1
        if np.all(best > start):
            break
    for halvings in 1, 2, 3:
        centre, ratio = best, 1.4 ** (0.5**halvings)
        if not attempt(centre * ratio).all():
            attempt(centre / ratio)
    return as_scale(best)
