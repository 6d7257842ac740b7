"""``equiangular="auto"``: try a few adjustments of hydra's points, and keep the best."""

import numpy as np

from .. import geometry
from ..aliases import Array, Scale
from ..distances.landmarks import AnyTable
from ..distances.sampled_pairs import sample_pairs
from ..distances.table import TILE, spans
from .angles import candidate_turns

AGREEMENT = 0.965  # correlation between the two readings of the radii that marks a lattice
HOLE = 0.8  # ratio between them, in the middle, below which step B2 has left a hole
SMOOTHNESS_PRICE = 1.12  # the factor by which stress may rise to close it


def radius_candidates(X: Array, radii: Array, remoteness: Array) -> tuple[Array, Array]:
    """Return radii to choose from, and the factor by which each one's squared stress is forgiven.

    Step B2 reads the first column of X alone. On a lattice that column rises like a cone from the
    middle, which tears a hole there; the length of the spatial part has no such fault. And cosh
    lets the remotest nodes decide that column, where a node's mean distance weighs all alike.
    """
    reach, spatial = 2 * np.arctanh(radii), np.arcsinh(geometry.norm(X[..., 1:] / 2**16) * 2**16)
    sizes = geometry.norm(spatial)[..., None]
    spatial = np.where(
        sizes > 0, geometry.directions(spatial) * geometry.norm(reach)[..., None], reach
    )
    mean = np.clip(
        remoteness - (remoteness - reach).mean(axis=-1, keepdims=True), reach / 2, 2 * reach
    )
    others = [(reach + mean) / 2, mean, (reach + spatial) / 2, spatial]
    candidates = np.concatenate([radii[None], np.tanh(np.stack(others) / 2)])
    allowances = np.ones(candidates.shape[:-1])
    hole = _has_hole(reach, spatial)
    allowances[1:3], allowances[-1] = (
        np.where(hole, 1e-9, 1),
        np.where(hole, SMOOTHNESS_PRICE**2, 1),
    )
    return np.minimum(candidates, geometry.RIM), allowances


def _has_hole(reach: Array, spatial: Array) -> Array:
    """Tell whether the two readings agree, except that step B2 pushes the middle outward."""
    few = reach.shape[-1] // 16
    inner = reach <= np.partition(reach, few)[..., few, None] * (1 + 1e-6)
    a, b = (geometry.directions(r - r.mean(axis=-1, keepdims=True)) for r in (reach, spatial))
    hollow = (inner * spatial).sum(axis=-1) < HOLE * (inner * reach).sum(axis=-1)
    return np.asarray((geometry.dot(a, b) > AGREEMENT) & hollow & (few > 0))


def best_adjustment(
    table: AnyTable, scale: Scale, X: Array, points: Array, parents: Array
) -> Array:
    """Choose the angles, in the disc, and then the radii."""
    n, dim = points.shape[-2:]
    if n <= min(dim + 1, 3):  # any three distances fit the plane exactly
        return points
    radii, directions = geometry.norm(points), geometry.directions(points)
    # A sample that is even in angle tells close candidates apart far better than a random one.
    key = geometry.angles_of(points) if dim == 2 else directions[..., -1]
    sample = sample_pairs(table, key.round(9))
    seen, sample = sample.compact()

    def best(candidates: Array, layouts: Array, allowances: Array | float = 1.0) -> Array:
        step = max(1, TILE // 8 // sample.wanted.size)  # few pairs: several layouts at once
        parts = (layouts[span] for span in spans(len(layouts), step))
        stresses = np.concatenate([sample.squared_stress(part, scale) for part in parts])
        choice = (stresses / allowances).argmin(axis=0)
        return np.take_along_axis(candidates, choice[None, ..., None], axis=0)[0]  # type: ignore[no-any-return]

    if dim == 2:
        turned = key + np.stack(list(candidate_turns(key, parents)))
        chosen = best(turned, geometry.polar_points(radii[..., seen], turned[..., seen]))
        directions = geometry.polar_points(np.ones(1), chosen)
    candidates, allowances = radius_candidates(
        X, radii, (scale * table.remoteness[..., None])[..., 0]
    )
    layouts = candidates[..., seen, None] * directions[..., seen, :]
    return np.asarray(best(candidates, layouts, allowances)[..., None] * directions)


def centred_if_lopsided(points: Array) -> Array:
    """Bring the bulk of the nodes back to the middle, where a long tail has pushed it aside."""
    lopsided = geometry.is_lopsided(points)
    if not lopsided.any():
        return points
    return np.where(lopsided[..., None, None], geometry.centred(points), points)
