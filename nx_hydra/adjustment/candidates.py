"""``equiangular="auto"``: try a few adjustments of hydra's points, and keep the best."""

import numpy as np

from .. import geometry
from ..aliases import Array, Scale
from ..distances.landmarks import AnyTable
from ..distances.sampled_pairs import SampledPairs, sample_pairs
from ..distances.table import TILE
from ..runtime.parallel import spans
from .angles import branch_vectors, candidate_turns

AGREEMENT = 0.965  # correlation between the two readings of the radii that marks a lattice
HOLE = 0.8  # ratio between them, in the middle, below which step B2 has left a hole
SMOOTHNESS_PRICE = 1.12  # the factor by which stress may rise to close it
BRANCH_AMOUNTS = (0.25, 0.5, 1.0)  # of random directions, beyond the plane: choice against time
BRANCH_GAIN = (
    0.95  # they blur what the eigenvectors know, so they must cut stress at least this far
)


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
    others = np.stack([(reach + mean) / 2, mean, (reach + spatial) / 2, spatial])
    # No point lies further from the barycentre than from the others on average. The sample that
    # judges the candidates would miss one remote node that is thrown out further.
    others = np.minimum(others, np.maximum(reach, remoteness))
    candidates = np.concatenate([radii[None], np.tanh(others / 2)])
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
    table: AnyTable, scale: Scale, X: Array, points: Array, parents: Array, rng: np.random.Generator
) -> Array:
    """Choose the directions, and then the radii."""
    n, dim = points.shape[-2:]
    if n <= min(dim + 1, 3):  # any three distances fit the plane exactly
        return points
    radii, directions = geometry.norm(points), geometry.directions(points)
    # A sample that is even in angle tells close candidates apart far better than a random one.
    key = geometry.angles_of(points) if dim == 2 else directions[..., -1]
    seen, sample = sample_pairs(table, key.round(9)).compact()

    if dim == 2:
        turned = key + np.stack(list(candidate_turns(key, parents)))
        layouts = geometry.polar_points(radii[..., seen], turned[..., seen])
        chosen = _chosen(turned, _stresses(sample, layouts, scale))
        directions = geometry.polar_points(np.ones(1), chosen)
    elif dim > 2:
        branches = branch_vectors(points, parents, rng)
        mixes = [_mixed(X[..., seen, :], branches[..., seen, :], t) for t in BRANCH_AMOUNTS]
        layouts = radii[..., seen, None] * np.stack([directions[..., seen, :], *mixes])
        stresses = _stresses(sample, layouts, scale)
        stresses[0] *= BRANCH_GAIN**2
        amount = np.array([0, *BRANCH_AMOUNTS])[stresses.argmin(axis=0), None, None]
        if amount.any():
            directions = np.where(amount > 0, _mixed(X, branches, amount), directions)

    remoteness = (scale * table.remoteness[..., None])[..., 0]
    candidates, allowances = radius_candidates(X, radii, remoteness)
    layouts = candidates[..., seen, None] * directions[..., seen, :]
    radii = _chosen(candidates, _stresses(sample, layouts, scale) / allowances)
    return np.asarray(radii[..., None] * directions)


def _mixed(X: Array, branches: Array, amount: Array | float) -> Array:
    """Mix in the Klein model, where a direction that the eigenvectors hardly know is short."""
    own = X[..., 1:] / X[..., :1]
    return geometry.directions((1 - amount) * own + amount * geometry.directions(branches))


def _stresses(sample: SampledPairs, layouts: Array, scale: Scale) -> Array:
    step = max(1, TILE // 8 // sample.wanted.size)  # few pairs: several layouts at once
    parts = (layouts[span] for span in spans(len(layouts), step))
    return np.concatenate([sample.squared_stress(part, scale) for part in parts])


def _chosen(candidates: Array, stresses: Array) -> Array:
    """Return the candidate of least stress, for a component or each of a batch."""
    choice = stresses.argmin(axis=0)[None, ..., None]
    return np.asarray(np.take_along_axis(candidates, choice, axis=0)[0])


def centred_if_lopsided(points: Array) -> Array:
    """Bring the bulk of the nodes back to the middle, where a long tail has pushed it aside."""
    lopsided = geometry.is_lopsided(points)
    if not lopsided.any():
        return points
    return np.where(lopsided[..., None, None], geometry.centred(points), points)
