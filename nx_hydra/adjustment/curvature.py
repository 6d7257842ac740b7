"""Choose the curvature: one that reads well, or the one of lowest stress."""

import math
from collections.abc import Callable
from functools import cache, partial
from typing import TypeVar

import numpy as np
from scipy.optimize import minimize_scalar

from .. import geometry
from ..aliases import Array, Scale
from ..distances.landmarks import AnyTable
from ..distances.table import Table, some_of
from ..spectral import strain
from ..start import Start
from .weighted_sample import SAMPLE_SIZE, weighted_sample

T = TypeVar("T")

COSH_LIMIT = 710
NEGLIGIBLE = 1e-12  # of the longest edge: the last of the bits that a length keeps
LEAST_RADIUS = 0.55  # a smaller median radius leaves most of the disc empty
MAX_SPAN = 22.0  # of scale * diameter under "auto": keeps far-flung nodes distinct in float64
MAX_TAIL = 16.0  # the same, where the whole diameter will lie on one side of the middle
FLATTER = 1.5  # ratio between the median reaches that "auto" tries
CLEAR_GAIN = 0.88  # a flatter picture is a smaller one, so it must cut stress at least this far
SAMPLE_NOISE = 1.03  # a rise in error up to which "auto" looks further
GUESSED_SIZE = 64  # nodes up to which a search would cost several times the rest of a batch
LADDER = 1.4  # ratio between the scales that "best" tries before it refines


def given_scale(curvature: float, unit: float, longest: float) -> float:
    """Return the scale for a curvature in the user's units, if floats can work with it."""
    scale = math.sqrt(curvature) * unit
    if not scale * longest <= COSH_LIMIT:
        raise ValueError(
            f"curvature={curvature:g} is too large for distances up to {longest * unit:g}: "
            f"cosh overflows beyond sqrt(curvature) * distance = {COSH_LIMIT}. "
            "Pass curvature='auto'."
        )
    if scale * (longest or 1) < 1e-60:
        raise ValueError(
            f"curvature={curvature:g} is too small for distances up to {longest * unit:g}: "
            "the layout would underflow. Pass curvature='auto'."
        )
    return scale


def readable_radius(n: int) -> float:
    """Return the median disc radius at which `n` nodes fill the disc without forming a ring."""
    return float(max(1 - 0.6 / n**0.25, LEAST_RADIUS))


def guess_scale(n: int, typical: Array | float, longest: Array | float) -> Array:
    """Guess the readable scale from the mean and the longest distance."""
    return np.asarray(np.minimum(3 * np.arctanh(readable_radius(n)) / typical, MAX_SPAN / longest))


def pinned_scale(table: AnyTable, start: Start | None, rng: np.random.Generator) -> Scale:
    """Return the scale at which the fixed nodes fit their distances, or 0 if they leave it open."""
    if start is None or not start.sets_curvature().any():
        return 0.0
    anywhere = np.asarray(start.fixed.reshape(-1, table.size).any(axis=0))
    nodes, positions = (np.flatnonzero(mask) for mask in (anywhere, anywhere[table.sources]))
    nodes, positions = (a[some_of(len(a), 4 * SAMPLE_SIZE, rng)] for a in (nodes, positions))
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


def readable_scale(table: AnyTable, dim: int, rng: np.random.Generator) -> Scale:
    """Return the scale for ``curvature="auto"``.

    On most networks stress keeps falling as the curvature grows and the picture becomes a ring,
    so the median radius sets the scale. A flatter space is taken where it clearly fits better,
    as it does a grid. A batch of very small components stops at the first guess.
    """
    if isinstance(table, Table) and table.matrix.ndim == 3:
        if table.size > GUESSED_SIZE:
            each = (Table(matrix, matrix.max(), table.threads) for matrix in table.matrix)
            return np.array([readable_scale(one, dim, rng) for one in each])[:, None, None]
        mean = table.matrix.mean(axis=(1, 2), keepdims=True)
        return guess_scale(table.size, *np.where(mean > 0, [mean, table.longest], 1.0))
    if not table.longest:
        return 1.0
    sample = weighted_sample(table, rng)
    limit = MAX_SPAN / table.longest
    least, target = 2 * np.arctanh([LEAST_RADIUS, readable_radius(table.size)])
    typical = float(sample.probes.mean()) or table.longest
    guess = float(guess_scale(table.size, typical, table.longest))
    reach: Callable[[float], float] = sample.reach
    scale = _reach_scale(reach, target, guess, limit)
    if geometry.is_lopsided(points := sample.points(scale, dim), sample.weights[:SAMPLE_SIZE]):
        reach, limit = partial(sample.centred_reach, dim=dim), MAX_TAIL / table.longest
        scale = _reach_scale(reach, target, min(scale, limit), limit)
        points = sample.points(scale, dim)
    tried = [(sample.error(points), scale)]
    while target > least and 1e-5 < tried[-1][0] <= min(tried)[0] * SAMPLE_NOISE:
        target, before = max(target / FLATTER, least), target
        flatter = _reach_scale(reach, target, tried[-1][1] * target / before, limit)
        tried.append((sample.error(sample.points(flatter, dim)), flatter))
    return min(tried)[1] if min(tried)[0] < CLEAR_GAIN * tried[0][0] else scale


def _reach_scale(
    reach_at: Callable[[float], float], target: float, scale: float, limit: float
) -> float:
    """Find the scale, up to `limit`, that puts the median node at the target reach.

    Reach is nearly proportional to scale, so rescaling converges in two or three steps.
    """
    low, high = 0.0, np.inf
    for _ in range(20):
        reach = reach_at(scale)
        if abs(reach - target) < 0.01 * target or (reach < target and scale == limit):
            break
        low, high = (scale, high) if reach < target else (low, scale)
        guess = scale * target / max(reach, target / 4)
        scale = min(guess if low < guess < high else (low + high) / 2, limit)
    return float(scale)


def lowest_stress(attempt: Callable[[float], tuple[float, T]], start: float, longest: float) -> T:
    """Return the result for ``curvature="best"``, from ``attempt(scale) -> (stress, result)``.

    The stress of an attempt that floats cannot hold is infinite.
    """
    best: list[tuple[float, T]] = []

    @cache
    def stress_at(rung: float) -> float:
        scale = start * LADDER**rung
        if best and not strain.FLAT_SPAN < scale * longest < 4 * geometry.MAX_REACH:
            return np.inf
        stress, result = attempt(scale)
        if not best or stress < best[0][0]:
            best[:] = [(stress, result)]
        return stress

    centre = 0
    stress_at(0)
    for step in (1, -1):
        rung = centre
        while abs(rung - centre) < 2:  # look past one rise: the angles make the curve bumpy
            rung += step
            if stress_at(rung) < 0.999 * stress_at(centre):
                centre = rung
        if centre:
            break
    ceiling = 2 * stress_at(centre)
    minimize_scalar(
        lambda rung: min(stress_at(float(rung)), ceiling),
        bounds=(centre - 1, centre + 1),
        method="bounded",
        options={"maxiter": 8, "xatol": 0.01},
    )
    return best[0][1]
