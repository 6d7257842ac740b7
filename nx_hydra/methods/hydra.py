"""hydra: minimise strain by one eigendecomposition, and project into the ball."""

from dataclasses import replace

import numpy as np

from .. import geometry
from ..adjustment import angles, twins
from ..adjustment.candidates import best_adjustment
from ..aliases import Scale
from ..graph.trees import shortest_path_tree
from ..spectral import strain
from .distance_fit import Problem, Solution, at_chosen_curvature


def hydra(problem: Problem) -> Solution:
    """Embed a connected network, or a batch of them."""
    found = at_chosen_curvature(problem, hydra_at)
    if problem.options.is_automatic and problem.options.dim > 2:
        return replace(found, scale=problem.sample.best_scale(found.points))
    return found


def hydra_at(problem: Problem, scale: Scale, *, may_centre: bool = True) -> Solution:
    """Run steps A1 to B2 at one curvature, then adjust the points."""
    (table, held_out), options = problem.hydra_tables, problem.options

    problem.threads.progress.stage("eigenvectors")
    raw, points = strain.hydra_points(table, scale, options.dim, options.rng())
    if options.alpha != 1 or options.isotropic:
        points = strain.project(raw, options.alpha, options.isotropic)

    problem.threads.progress.stage("angles")
    if options.equiangular == "auto":
        parents = shortest_path_tree(problem.network, raw[..., 0].argmin(axis=-1))
        points = best_adjustment(held_out, scale, raw, points, parents, options)
    elif options.equiangular:
        points = angles.equiangular(points, options.equiangular)
    # A long tail pushes the bulk of the nodes to one side.
    if may_centre and options.is_automatic and (is_lopsided := problem.readable[1]).any():
        points = np.where(is_lopsided[..., None, None], geometry.centred(points), points)

    if options.separate_twins:
        amount = twins.VISIBLE_RADIUS if options.equiangular == "auto" else twins.TINY_RADIUS
        points = twins.separate(points, problem.wanted_spacing(scale), amount)
    return Solution(points, raw, scale, geometry.at_rim(points))
