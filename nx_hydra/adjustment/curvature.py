"""The scale, which is the root of the curvature: as given, as fixed nodes imply, or automatic.

Stress is no guide to an automatic one. On most networks it keeps falling as the curvature grows and
the nodes form a ring at the rim. So "auto" puts the median node at a *readable* radius, and takes a
flatter space only where that clearly fits better, as it does a grid. A small weighted sample
foretells both the radius and the fit, so that the whole network is decomposed only once.
"""

import math
from collections.abc import Callable
from functools import partial
from typing import NamedTuple

import numpy as np

from .. import geometry
from ..aliases import Array, Scale
from ..distances.landmarks import AnyTable
from ..distances.table import some_of
from ..network import as_scale
from ..start import Start
from .weighted_sample import WeightedSample, weighted_sample

COSH_LIMIT = 710  # beyond which cosh overflows
LEAST_SPAN = 1e-60  # of scale * diameter: below it, products of squared coordinates may underflow
NEGLIGIBLE = 1e-12  # of the longest edge: the last of the bits that a length keeps
PINNED_NODES = 512  # fixed ones whose distances tell the scale: noise against time
RIM_MARGIN = 0.6  # between the median node and the rim, times the fourth root of the nodes
LEAST_RADIUS = 0.55  # a smaller median radius leaves most of the disc empty
DISTANCE_IN_REACHES = 1.5  # of a typical pair, whose path bends toward the middle but misses it
MAX_SPAN = 22.0  # of scale * diameter under "auto": keeps far-flung nodes distinct in float64
MAX_TAIL = 16.0  # the same, where the whole diameter will lie on one side of the middle
FLATTER = 1.5  # ratio between the median reaches that "auto" tries
CLEAR_GAIN = 0.88  # a flatter picture is a smaller one, so it must cut stress at least this far
EXACT = 1e-5  # an error that float32 cannot tell from none, and so no flatter space can beat
# In the search for a reach: the most steps, the relative miss that ends it, and the most growth.
REACH_STEPS, REACH_TOLERANCE, REACH_GROWTH = 20, 0.01, 4


def given_scale(curvature: float, unit: float, longest: float) -> float:
    """Return the scale for a curvature in the user's units, if floats can work with it."""
    scale = math.sqrt(curvature) * unit
    if not scale * longest <= COSH_LIMIT:
        raise ValueError(
            f"curvature={curvature:g} is too large for distances up to {longest * unit:g}: "
            f"cosh overflows beyond sqrt(curvature) * distance = {COSH_LIMIT}. "
            "Pass curvature='auto'."
        )
    if scale * (longest or 1) < LEAST_SPAN:
        raise ValueError(
            f"curvature={curvature:g} is too small for distances up to {longest * unit:g}: "
            "the layout would underflow. Pass curvature='auto'."
        )
    return scale


def readable_reach(n: int) -> float:
    """Return the median reach at which `n` nodes fill the disc without forming a ring."""
    return float(2 * np.arctanh(max(1 - RIM_MARGIN / n**0.25, LEAST_RADIUS)))


def pinned_scale(table: AnyTable, start: Start | None, rng: np.random.Generator) -> Scale:
    """Return the scale at which the fixed nodes fit their distances, or 0 if they leave it open."""
    if start is None or not start.sets_curvature().any():
        return 0.0
    anywhere = np.asarray(start.fixed.reshape(-1, table.size).any(axis=0))
    nodes, positions = (np.flatnonzero(mask) for mask in (anywhere, anywhere[table.sources]))
    nodes, positions = (a[some_of(len(a), PINNED_NODES, rng)] for a in (nodes, positions))
    others = table.sources[positions]
    drawn = geometry.cross_distances(start.points[..., nodes, :], start.points[..., others, :])
    both_fixed = start.fixed[..., nodes, None] & start.fixed[..., None, others]
    wanted = table.between(nodes, positions) * both_fixed
    moment, squares = ((a * wanted).sum(axis=(-2, -1), keepdims=True) for a in (drawn, wanted))
    limit = 2 * geometry.MAX_REACH / np.where(table.longest > 0, table.longest, 1)
    # Fixed nodes that all but coincide in the network tell nothing of the scale.
    scale = np.minimum(moment / np.where(squares > NEGLIGIBLE**2, squares, np.inf), limit)
    scale *= np.expand_dims(start.sets_curvature(), (-2, -1))
    return scale if scale.ndim == 3 else scale.item()


class ReadableScale(NamedTuple):
    """The scale for ``curvature="auto"``. It suits `is_lopsided` points once they are centred."""

    scale: Scale
    is_lopsided: Array


def readable_scale(table: AnyTable, dim: int, rng: np.random.Generator) -> ReadableScale:
    """Return the scale for ``curvature="auto"``. A batch's components each get their own."""
    if not np.any(table.longest):
        return ReadableScale(1.0, np.array(False))
    sample, target = weighted_sample(table, rng), readable_reach(table.size)
    typical = sample.probes.mean(axis=(-2, -1))
    longest = np.reshape(np.where(table.longest > 0, table.longest, 1), typical.shape)
    guess = DISTANCE_IN_REACHES * target / np.where(typical > 0, typical, longest)

    scale_for = partial(_reach_scale, sample.reach, MAX_SPAN / longest)
    scale = scale_for(target, guess)
    points = sample.points(scale, dim)
    if (is_lopsided := sample.is_lopsided(points)).any():  # then they will be centred

        def reach_at(scale: Array) -> Array:
            return np.where(is_lopsided, sample.centred_reach(scale, dim), sample.reach(scale))

        limit = np.where(is_lopsided, MAX_TAIL, MAX_SPAN) / longest
        scale_for = partial(_reach_scale, reach_at, limit)
        scale = scale_for(target, scale)
        points = sample.points(scale, dim)
    scale = _or_flatter(sample, scale_for, target, scale, points)
    return ReadableScale(as_scale(scale), is_lopsided)


def _or_flatter(
    sample: WeightedSample,
    scale_for: Callable[[float, Array], Array],
    target: float,
    readable: Array,
    points: Array,
) -> Array:
    """Try ever smaller reaches while the error falls, and keep `readable` unless one is far better.

    The sample has `points` at that scale, and ``scale_for(reach, guess)`` finds the others.
    """
    least, dim = 2 * np.arctanh(LEAST_RADIUS), points.shape[-1]
    best = readable
    lowest = first = sample.error(points)
    is_falling = lowest > EXACT
    while target > least and is_falling.any():
        target, before = max(target / FLATTER, least), target
        scale = scale_for(target, best * target / before)
        error = sample.error(sample.points(scale, dim))
        is_falling = is_falling & (error < lowest)
        lowest, best = np.where(is_falling, error, lowest), np.where(is_falling, scale, best)
        is_falling = is_falling & (lowest > EXACT)
    return np.where(lowest < CLEAR_GAIN * first, best, readable)


def _reach_scale(
    reach_at: Callable[[Array], Array], limit: Array, target: float, guess: Array
) -> Array:
    """Find the scale, up to `limit`, that puts the median node at the target reach.

    Reach is nearly proportional to scale, so rescaling converges in two or three steps. Where it
    would leave the range that is still open, that range is halved.
    """
    scale = np.asarray(np.minimum(guess, limit))
    low, high = np.zeros_like(scale), np.full_like(scale, np.inf)
    for _ in range(REACH_STEPS):
        reach = reach_at(scale)
        is_short = reach < target
        is_found = (abs(reach - target) < REACH_TOLERANCE * target) | (is_short & (scale == limit))
        if is_found.all():
            break
        low, high = np.where(is_short, scale, low), np.where(is_short, high, scale)
        guess = scale * target / np.maximum(reach, target / REACH_GROWTH)
        guess = np.where((low < guess) & (guess < high), guess, (low + high) / 2)
        scale = np.where(is_found, scale, np.minimum(guess, limit))
    return scale
