"""Keep hydra+ from tangling a tree that hydra drew without crossings."""

import numpy as np

from .. import geometry
from ..aliases import Array
from ..distances.sampled_pairs import SampledPairs

PAIRS_PER_EDGE = 64  # a drawing with more edges than this sharing each one's angle is not tidy
MAX_PAIRS = 2**21  # compared at all: bounds the memory on very large trees
PRICE = 1.04  # the factor by which stress may rise to keep a tree tidy


def is_uncrossed(points: Array, tail: Array, head: Array) -> bool:
    """Tell whether no two straight edges cross. Only edges that overlap in angle are compared."""
    a, b = points[tail] @ [1, 1j], points[head] @ [1, 1j]
    sweep = np.angle(b * a.conj())
    first = (np.angle(a) + np.minimum(sweep, 0)) % (2 * np.pi)
    order = first.argsort()
    first, count = first[order], len(order)
    ends = np.concatenate([first, first + 2 * np.pi]).searchsorted(first + np.abs(sweep[order]))
    later = np.maximum(ends - np.arange(count) - 1, 0)
    if later.sum() > min(PAIRS_PER_EDGE * count, MAX_PAIRS):
        return False
    i = np.repeat(np.arange(count), later)
    j = i + 1 + np.arange(len(i)) - np.repeat(later.cumsum() - later, later)
    i, j = order[i], order[j % count]

    def straddles(i: Array, j: Array) -> Array:
        along = (b[i] - a[i]).conj()
        return np.asarray((along * (a[j] - a[i])).imag * (along * (b[j] - a[i])).imag < 0)

    apart = (
        (tail[i] != tail[j]) & (tail[i] != head[j]) & (head[i] != tail[j]) & (head[i] != head[j])
    )
    return not (apart & straddles(i, j) & straddles(j, i)).any()


def keep_uncrossed(
    before: Array, after: Array, tail: Array, head: Array, sample: SampledPairs, scale: float
) -> Array:
    """Return `after`, or a tidy layout on the way to it if that costs little stress."""
    if is_uncrossed(after, tail, head) or not is_uncrossed(before, tail, head):
        return after

    def stress(points: Array) -> float:
        return float(sample.squared_stress(points, scale))

    start, end = geometry.log_origin(before), geometry.log_origin(after)
    limit = min(PRICE**2 * stress(after), stress(before))
    for amount in (0.8, 0.6, 0.4, 0.2, 0.0):
        points = geometry.exp_origin(start + amount * (end - start)) if amount else before
        if stress(points) > limit:
            break
        if is_uncrossed(points, tail, head):
            return points
    return after
