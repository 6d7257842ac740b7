"""Move values apart along a line or around a circle, keeping their order.

Subtract from each value the widths of all before it. The values are far enough apart just when the
remainders rise, so this is an isotonic regression. A running maximum makes them rise by pushing up,
and a running minimum by pushing down. The mean of the two spreads a cluster to both sides alike,
and makes the longest move as short as it can be. Each row of the arrays is spaced on its own.
"""

import numpy as np

from ..aliases import Array


def enforce_gaps(values: Array, widths: Array) -> Array:
    """Move values, until they rise and each has its width to itself."""
    taken = widths.cumsum(axis=-1) - widths / 2
    slack = values - taken
    pushed_up = np.maximum.accumulate(slack, axis=-1)
    pushed_down = np.minimum.accumulate(slack[..., ::-1], axis=-1)[..., ::-1]
    return np.asarray(taken + (pushed_up + pushed_down) / 2)


def enforce_angular_gaps(angles: Array, widths: Array, fill: float = 1.0) -> Array:
    """Give each node its width of the circle, or if that is less, its share of the part `fill`."""
    rows, n, full_angle = np.arange(len(angles))[:, None], angles.shape[-1], 2 * np.pi * fill
    order = angles.argsort(axis=-1, kind="stable")
    angles, widths = angles[rows, order], widths[rows, order]
    widths *= full_angle / np.maximum(widths.sum(axis=-1, keepdims=True), full_angle)
    # With a copy of the circle on each side, a cluster across the cut is spread like any other.
    laps = np.hstack([angles - 2 * np.pi, angles, angles + 2 * np.pi])
    angles[rows, order] = enforce_gaps(laps, np.hstack([widths] * 3))[:, n : 2 * n]
    return angles
