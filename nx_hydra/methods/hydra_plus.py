"""hydra+: start from hydra, or from the user's points, and lower the stress."""

from dataclasses import replace

import numpy as np

from .. import geometry
from ..adjustment import twins
from ..aliases import Scale
from ..descent.first_points import beyond_the_nearest, completed, sized
from ..descent.newcomers import are_newcomers
from ..descent.refinement import lower_stress
from ..distances.landmarks import PICTURE_SIZE, LandmarkTable
from ..network import Network
from ..ordering.communities import community_angles
from ..start import Start
from .distance_fit import Problem, Solution, at_chosen_curvature
from .hydra import hydra_at

FEW_NEW = 0.1  # the share of nodes without a start up to which they have little shape of their own
# The circular order is a second start from this many nodes, enough for many communities; and up
# to this mean degree, beyond which it costs a large network as much as the descent.
LEAST_ORDERED, ORDERED_DEGREE = 100, 32
SWEEPS, PROBES = 10, 64  # of that order: stress against time


def hydra_plus(problem: Problem) -> Solution:
    """Embed a connected network, or a batch of them."""
    return at_chosen_curvature(problem, hydra_plus_at)


def hydra_plus_at(problem: Problem, scale: Scale) -> Solution:
    """Start, descend and centre, at one curvature."""
    network, options, start = problem.network, problem.options, problem.start
    first = _starting_points(problem, scale)
    scale = first.scale
    fixed = np.zeros(first.points.shape[:-1], bool) if start is None else start.fixed
    warm = start is not None and not start.random and _is_nearly_whole(network, start)

    # Coincident points feel the same pull, so the descent alone would never part them.
    room = problem.room(scale)
    before = twins.separate(first.points, room, twins.VISIBLE if start else twins.HAIRLINE, fixed)

    problem.threads.progress.stage("stress descent")
    points = lower_stress(network, problem.table, scale, before, fixed, options, warm=warm)

    if (start is None or start.random) and options.iterations != 0:
        points = geometry.centred(points)
    if options.separate_twins:
        points = twins.separate(points, room, twins.HAIRLINE, fixed)
    return replace(first, points=points, overflowed=first.overflowed or geometry.at_rim(points))


def _starting_points(problem: Problem, scale: Scale) -> Solution:
    """Take the user's points. A few nodes without one start beside those, and many by hydra."""
    if problem.start is None:
        found = _or_in_circular_order(problem, hydra_at(problem, scale))
        if problem.options.curvature == "auto" and isinstance(problem.table, LandmarkTable):
            # Landmarks foretell hydra's size better than its scale. Descend at that size.
            found = replace(found, scale=problem.sample.best_scale(found.points))
        return found
    start = sized(problem.start, scale * problem.sample.mean_distance())
    if start.given.all():
        points = start.points
    elif are_newcomers(problem.table, start.fixed) or _is_nearly_whole(problem.network, start):
        points = beyond_the_nearest(problem.network, start, scale)
    else:
        found = hydra_at(problem, scale)
        return replace(found, points=completed(start, found.points))
    return Solution(points, None, scale, geometry.at_rim(points))


def _is_nearly_whole(network: Network, start: Start) -> bool:
    return not network.is_batch and bool(start.given.mean() >= 1 - FEW_NEW)


def _or_in_circular_order(problem: Problem, found: Solution) -> Solution:
    """Trade hydra's angles for the circular order, where that has less stress."""
    network, options = problem.network, problem.options
    if options.dim != 2 or options.equiangular is not None or not _is_worth_ordering(network):
        return found
    angles = community_angles(network.graph, found.points @ [1, 1j], options.rng(), SWEEPS, PROBES)
    other = geometry.polar_points(geometry.norm(found.points), angles)
    ours, theirs = (problem.sample.squared_stress(p, found.scale) for p in (found.points, other))
    return replace(found, points=other if theirs < ours else found.points, communities=angles)


def _is_worth_ordering(network: Network) -> bool:
    if network.matrix is not None or len(network) < LEAST_ORDERED:
        return False
    return bool(network.graph.nnz <= ORDERED_DEGREE * max(len(network), PICTURE_SIZE))
