"""Directions and rotations in three dimensions, as the golden angle gives them in the plane."""

from functools import lru_cache

import numpy as np

from ..aliases import Array
from ..geometry import GOLDEN_ANGLE


@lru_cache(maxsize=256)
def rotation(step: int) -> Array:
    """Return an orthogonal matrix that is unrelated to that of any other step."""
    return np.asarray(np.linalg.qr(np.random.default_rng(step).normal(size=(3, 3)))[0])


def even_directions(count: int) -> Array:
    """Return unit vectors that cover the sphere evenly: a Fibonacci lattice, as `page_points`."""
    numbers = np.arange(count)
    heights, angles = 1 - (2 * numbers + 1) / count, GOLDEN_ANGLE * numbers
    widths = np.sqrt(1 - heights**2)
    return np.array([widths * np.cos(angles), widths * np.sin(angles), heights])
