"""Open up piles of points along one polar coordinate at a time, keeping their order.

A pile cannot be opened by pushing near pairs apart: its inside is in balance. Sorting can.
Each row of the arrays is one component.
"""

import numpy as np

from ..adjustment.angles import wrapped
from ..aliases import Array

GOLDEN = (5**0.5 - 1) / 2


def _apart(values: Array, widths: Array) -> Array:
    """Move values as little as possible, until they rise and each has its width to itself."""
    taken = widths.cumsum(axis=-1) - widths / 2
    slack = values - taken
    pushed_up = np.maximum.accumulate(slack, axis=-1)
    pushed_down = np.minimum.accumulate(slack[..., ::-1], axis=-1)[..., ::-1]
    return np.asarray(taken + (pushed_up + pushed_down) / 2)


def spaced_angles(angles: Array, widths: Array) -> Array:
    """Give each node its width of the circle, or its share of it if there is not enough."""
    rows, n = np.arange(len(angles))[:, None], angles.shape[-1]
    order = angles.argsort(axis=-1, kind="stable")
    angles, widths = angles[rows, order], widths[rows, order]
    widths *= 2 * np.pi / np.maximum(widths.sum(axis=-1, keepdims=True), 2 * np.pi)
    laps = np.hstack([angles - 2 * np.pi, angles, angles + 2 * np.pi])
    angles[rows, order] = _apart(laps, np.hstack([widths] * 3))[:, n : 2 * n]
    return angles


def spaced_radii(radii: Array, angles: Array, gaps: Array, outer: float) -> Array:
    """Within narrow sectors, give each node the area that its gap asks for, inside `outer`.

    Nodes of one radius, such as the leaves of a hub, are interleaved like the seeds of a sunflower.
    """
    shape, n = radii.shape, radii.shape[-1]
    count = max(1, int(np.pi * outer / max(gaps.max(), 1 / n)))  # sectors two gaps wide
    turns = angles / (2 * np.pi) % 1
    sectors = (
        np.minimum(turns * count, count - 1).astype(int) + count * np.arange(len(radii))[:, None]
    )
    shuffle = np.empty(shape)
    np.put_along_axis(shuffle, turns.argsort(axis=-1), np.arange(n) * GOLDEN % 1, axis=-1)
    keys = (sectors + (radii + shuffle * gaps / 2) / 4).ravel()
    order = keys.argsort()
    sectors = sectors.ravel()[order]
    # In squared radii, equal steps within a sector are equal areas.
    widths = (gaps.ravel()[order] ** 2) * (count / np.pi) * 0.87
    totals = np.bincount(sectors, widths)
    widths *= (outer**2 / np.maximum(totals, outer**2))[sectors]
    totals = np.bincount(sectors, widths)
    below = widths.cumsum() - widths / 2 - (totals.cumsum() - totals)[sectors]
    areas = _apart(radii.ravel()[order] ** 2 + 4 * sectors, widths) - 4 * sectors
    areas = np.minimum(areas, outer**2 - totals[sectors] + below)
    result = np.empty(radii.size)
    result[order] = np.sqrt(np.maximum(areas, below - widths / 2).clip(0))
    return result.reshape(shape)


def made_to_rise(angles: Array, groups: Array) -> Array:
    """Deal out each group's angles afresh, so that they run once around the circle, in order."""
    counts, starts = np.bincount(groups)[groups], np.asarray(groups.searchsorted(groups))
    places: Array = np.arange(len(angles)) - starts
    # One stray angle would shift all that follow it, and so take one across every gap.
    window = angles[starts + (places + np.arange(-2, 3)[:, None]) % counts]
    medians = np.sort(wrapped(window - angles), axis=0)[2]
    angles = wrapped(angles + medians * (counts > 2 * len(window)))
    rising = np.lexsort((angles, groups))
    # Both orders are circular, so turn the new one to lie nearest the old.
    drift = np.zeros(groups[-1] + 1, complex)
    np.add.at(drift, groups, np.exp(2j * np.pi * (starts + places - rising) / counts))
    shifts: Array = np.rint(np.angle(drift)[groups] * counts / (2 * np.pi)).astype(int)
    return np.asarray((angles[rising] + 1e-12 * places)[starts + (places + shifts) % counts])
