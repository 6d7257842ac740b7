"""hydra+: start from hydra, or from the user's points, and lower the stress."""

from dataclasses import replace

import numpy as np

from .. import geometry
from ..adjustment import twins
from ..aliases import Array, Scale
from ..descent.gradient import stress_and_gradient
from ..descent.locality import Locality
from ..descent.refinement import lower_stress
from ..descent.starting_points import complete_start, place_near_neighbours, scale_random_start
from ..distances.landmarks import LandmarkTable
from ..network import Network
from ..start import Start
from .distance_fit import Problem, Solution, at_chosen_curvature, find_distances
from .hydra import hydra, hydra_at

# Up to this share of the nodes may lack a start, and still have little shape of their own.
MAX_NEW_SHARE = 0.1


def hydra_plus(problem: Problem) -> Solution:
    """Embed a connected network, or a batch of them."""
    found = at_chosen_curvature(problem, hydra_plus_at)
    if problem.options.curvature != "best":
        return found
    # "auto" has other landmarks and another start, and the search judged only by a sample.
    options = replace(problem.options, curvature="auto")
    usual = hydra_plus(find_distances(problem.network, options, problem.start, problem.threads))
    is_better = _squared_stress(problem, usual) < _squared_stress(problem, found)
    if not problem.network.is_batch:
        return usual if is_better else found
    rows = is_better[:, None, None]
    points = np.where(rows, usual.points, found.points)
    scale = np.where(rows, usual.scale, found.scale)
    raw = None if usual.raw is None or found.raw is None else np.where(rows, usual.raw, found.raw)
    return Solution(points, raw, scale, geometry.at_rim(points))


def from_the_better_start(problem: Problem) -> Solution:
    """Start from the adjusted angles that were asked for, unless hydra's own have less stress."""
    plain = replace(problem, options=replace(problem.options, equiangular=0.0))
    return hydra_plus(min(problem, plain, key=lambda own: _squared_stress(own, hydra(own)).item()))


def _squared_stress(problem: Problem, found: Solution) -> Array:
    """Measure all the pairs of the table. The sample of a batch has them all."""
    if problem.network.is_batch:
        return problem.sample.squared_stress(found.points, found.scale)
    loss = stress_and_gradient(problem.table, found.scale, Locality(), found.points)[0]
    return np.asarray(loss / found.scale**2)


def hydra_plus_at(problem: Problem, scale: Scale) -> Solution:
    """Start, descend and centre, at one curvature."""
    network, options, start = problem.network, problem.options, problem.start
    first = _start_of_descent(problem, scale)
    scale = first.scale
    fixed = np.zeros(first.points.shape[:-1], bool) if start is None else start.fixed
    is_warm = start is not None and not start.random and _is_nearly_whole(network, start)

    # Coincident points feel the same pull, so the descent alone would never part them.
    spacing = problem.wanted_spacing(scale)
    amount = twins.VISIBLE_RADIUS if start else twins.SMALL_RADIUS
    before = twins.separate(first.points, spacing, amount, fixed)

    problem.threads.progress.stage("stress descent")
    points = lower_stress(
        network, problem.table, problem.sample, scale, before, fixed, options, is_warm=is_warm
    )

    if (start is None or start.random) and options.iterations != 0:
        points = geometry.centred(points)
    if options.separate_twins:
        points = twins.separate(points, spacing, twins.SMALL_RADIUS, fixed)
    return replace(first, points=points, overflowed=first.overflowed or geometry.at_rim(points))


def _start_of_descent(problem: Problem, scale: Scale) -> Solution:
    """Take the user's points. A few nodes without one start beside those, and many by hydra."""
    if problem.start is None:
        found = hydra_at(problem, scale)
        if problem.options.curvature == "auto" and isinstance(problem.table, LandmarkTable):
            # Landmarks predict the points' radii better than their scale, so the scale is fitted.
            found = replace(found, scale=problem.sample.best_scale(found.points))
        return found
    mean_distance = problem.sample.wanted.mean(axis=(-2, -1), keepdims=True).astype(float)
    start = scale_random_start(problem.start, scale * mean_distance)
    only_new_move = isinstance(problem.table, LandmarkTable) and problem.table.covers(~start.fixed)
    if start.given.all():
        points = start.points
    elif only_new_move or _is_nearly_whole(problem.network, start):
        points = place_near_neighbours(problem.network, start, scale)
    else:
        found = hydra_at(problem, scale)
        return replace(found, points=complete_start(start, found.points))
    return Solution(points, None, scale, geometry.at_rim(points))


def _is_nearly_whole(network: Network, start: Start) -> bool:
    return not network.is_batch and bool(start.given.mean() >= 1 - MAX_NEW_SHARE)
