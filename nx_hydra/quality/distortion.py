"""The mean relative error of distances, at a scale that is known only after the last block."""

import numpy as np

from ..aliases import Array

RATIO_BINS = 2**20  # the leading bits of a positive float32: 4,096 bins to the octave


def binned_ratios(drawn: Array, wanted: Array, weight: float) -> tuple[Array, Array]:
    """Return the bins that the ratios ``h / d`` fall into, and their count and sum in each.

    That gives the sum of ``|unit * h / d - 1|`` for any unit, exactly but for the one bin in which
    the sign changes.
    """
    apart = wanted > 0
    ratios = drawn[apart] / wanted[apart]
    bins = np.minimum(ratios, 1e38).astype(np.float32).view(np.int32) >> 11
    first = bins.min(initial=RATIO_BINS)
    counts, sums = np.bincount(bins - first), np.bincount(bins - first, ratios)
    used = np.flatnonzero(counts)
    return used + first, weight * np.array([counts[used], sums[used]])
