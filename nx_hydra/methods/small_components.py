"""Embed many small components of one size at once, as a stack of distance matrices."""

from functools import partial

import numpy as np

from .. import geometry
from ..aliases import Array
from ..descent import lbfgs
from ..descent.gradient import stack_stress
from ..descent.start import Start
from ..distances.trees import metric_trees
from ..options import Options
from ..picture import angles, curvature, twins
from ..spectral import eigen, strain


def solve_stack(
    D: Array, unit: float, options: Options, start: Start | None
) -> tuple[Array, Array, Array]:
    """Return the points, the paper's X and the scale of each component."""
    if start is None:  # in an unweighted graph most small components are copies of a few
        fingerprints = (D * options.rng().random(D.shape[1:])).sum(axis=(1, 2))
        _, firsts, copies = np.unique(fingerprints, return_index=True, return_inverse=True)
        if len(firsts) < len(D):
            points, raw, scales = solve_stack(D[firsts], unit, options, None)
            return points[copies], raw[copies], scales[copies]

    longest = D.max(axis=(1, 2))
    scales = _scales(D, longest, unit, options.curvature, start)
    wanted = D * scales[:, None, None]
    nearest = (D + np.diag(np.full(D.shape[1], np.inf))).min(axis=2)
    room = scales[:, None] * twins.room_around(nearest, longest[:, None])

    raw, points = _hydra(wanted, options.dim)
    if options.equiangular:
        points = angles.equiangular(points, options.equiangular)
    elif options.equiangular is None and options.dim == 2:
        points = _best_angles(points, wanted)
    points = twins.uncover(points, room, visibly=options.equiangular is None)
    if options.refine:
        fixed = np.zeros(D.shape[:2], bool)
        if start is not None:
            start, fixed = start.sized(wanted.mean(axis=(1, 2), keepdims=True)), start.fixed
            points = twins.separate(start.complete(points), room, twins.VISIBLE, fixed)
        points = twins.separate(
            _descend(points, wanted, fixed, options), room, twins.HAIRLINE, fixed
        )
    return points, raw, scales


def _scales(
    D: Array, longest: Array, unit: float, given: float | str, start: Start | None
) -> Array:
    if not isinstance(given, str):
        return np.full(len(D), curvature.given_scale(given, unit, float(longest.max())))
    # A crumb is drawn shrunk anyway, so the first guess of the search for a scale will do.
    typical = np.where(longest > 0, D.mean(axis=(1, 2)), 1.0)
    scales = curvature.guess_scale(D.shape[1], typical, np.where(longest > 0, longest, 1.0))
    if start is None:
        return scales
    both_fixed = start.fixed[:, :, None] & start.fixed[:, None, :]
    drawn = geometry.cross_distances(start.points, start.points)
    pinned = curvature.fitted_scale(drawn, D * both_fixed, longest)
    return np.where(start.sets_curvature() & (pinned > 0), pinned, scales)


def _hydra(wanted: Array, dim: int) -> tuple[Array, Array]:
    span = wanted.max(axis=(1, 2), keepdims=True)
    shrink = np.where(span > 0, np.minimum(1, span / strain.FLAT_SPAN), 1)
    peak = np.cosh(span / shrink)
    A = np.cosh(wanted / shrink) / peak
    values, vectors = eigen.symmetric_eigh(A)
    kept = eigen.extremes(A.shape[1], dim)
    X = strain.step_a2(values[:, kept], A @ vectors[..., kept], dim) * np.sqrt(peak)
    return strain.shrunk(X, shrink), shrink * strain.project(X)


def _losses(points: Array, wanted: Array) -> Array:
    return np.asarray(((geometry.cross_distances(points, points) - wanted) ** 2).sum(axis=(1, 2)))


def _better(points: Array, others: Array, wanted: Array) -> Array:
    return np.where(
        (_losses(others, wanted) < _losses(points, wanted))[:, None, None], others, points
    )


def _best_angles(points: Array, wanted: Array) -> Array:
    if points.shape[1] < 4:  # any three distances fit the plane exactly
        return points
    radii, theta = geometry.norm(points), geometry.angles_of(points)
    parents = metric_trees(wanted, radii.argmin(axis=1))
    layouts = [
        geometry.polar_points(radii, theta + t) for t in angles.candidate_turns(theta, parents)
    ]
    best = np.argmin([_losses(layout, wanted) for layout in layouts], axis=0)
    return np.asarray(np.stack(layouts)[best, np.arange(len(points))])


def _descend(points: Array, wanted: Array, fixed: Array, options: Options) -> Array:
    """Descend on the sum over the stack, and let no component end worse than it began."""
    middles = geometry.barycentre(points)
    moved = lbfgs.minimise(
        partial(stack_stress, wanted),
        geometry.translate(points, -middles).reshape(-1, options.dim),
        ~fixed.ravel() / points.shape[1],
        options.iterations,
        options.threshold,
    )[1]
    moved = geometry.translate(moved.reshape(points.shape), middles)
    return _better(points, np.where(fixed[..., None], points, moved), wanted)
