"""Give values room along a line or around a circle, keeping their order.

Take from each value the widths of all before it, and they have room just when what is left rises.
A running maximum makes it rise by pushing up, a running minimum by pushing down, and their mean
moves a pile to both sides alike. Each row of the arrays is spaced on its own.
"""

import numpy as np

from ..aliases import Array


def spaced(values: Array, widths: Array) -> Array:
    """Move values, until they rise and each has its width to itself."""
    taken = widths.cumsum(axis=-1) - widths / 2
    slack = values - taken
    pushed_up = np.maximum.accumulate(slack, axis=-1)
    pushed_down = np.minimum.accumulate(slack[..., ::-1], axis=-1)[..., ::-1]
    return np.asarray(taken + (pushed_up + pushed_down) / 2)


def spaced_angles(angles: Array, widths: Array, fill: float = 1.0) -> Array:
    """Give each node its width of the circle, or if that is less, its share of the part `fill`."""
    rows, n, room = np.arange(len(angles))[:, None], angles.shape[-1], 2 * np.pi * fill
    order = angles.argsort(axis=-1, kind="stable")
    angles, widths = angles[rows, order], widths[rows, order]
    widths *= room / np.maximum(widths.sum(axis=-1, keepdims=True), room)
    # With a lap before and one after, a pile that lies across the cut opens like any other.
    laps = np.hstack([angles - 2 * np.pi, angles, angles + 2 * np.pi])
    angles[rows, order] = spaced(laps, np.hstack([widths] * 3))[:, n : 2 * n]
    return angles
