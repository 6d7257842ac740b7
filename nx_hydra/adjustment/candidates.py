"""``equiangular="auto"``: try a few adjustments of hydra's points, and keep the best.

No adjustment suits every network: even angles help a scale-free one and spoil a path. But stress on
a fixed sample of pairs is cheap to measure, so the directions are chosen by it, and then the radii.
hydra's own points are always among the candidates.
"""

import numpy as np

from .. import geometry
from ..aliases import Array, Scale
from ..distances.landmarks import AnyTable
from ..distances.sampled_pairs import sample_pairs
from ..options import Options
from .angles import TIE_DECIMALS, branch_vectors, candidate_turns

# Stress may rise by this factor to close the hole that step B2 leaves in the middle of a lattice.
# At 1, the innermost edges of a grid of 400 nodes are four times as long as the others.
HOLE_ALLOWANCE = 1.12
# The nodes whose distances to the table's sources, or to 128 of those, judge the candidates. With
# an eighth of them, the chosen coordinates have 0.1% more error.
SAMPLED_NODES = 312


def best_adjustment(
    table: AnyTable, scale: Scale, X: Array, points: Array, parents: Array, options: Options
) -> Array:
    """Choose the directions, and then the radii. `parents` is a tree of shortest paths."""
    n, dim = points.shape[-2:]
    if n <= min(dim + 1, 3):  # Any three distances fit the plane exactly.
        return points
    radii, directions = geometry.norm(points)[..., None], geometry.directions(points)
    # A sample that is even in angle tells close candidates apart far better than a random one.
    key = geometry.angles_of(points) if dim == 2 else directions[..., -1]
    count = SAMPLED_NODES * min(len(table.sources), 128)
    nodes, sample = sample_pairs(table, key.round(TIE_DECIMALS), count).compact()

    def least_stress(layouts: Array) -> Array:
        return np.asarray(sample.squared_stress(layouts, scale).argmin(axis=0))

    def with_best_radii(directions: Array) -> Array:
        layouts = candidates[..., nodes, :] * directions[..., nodes, :]
        stresses = sample.squared_stress(layouts, scale)
        stresses[1:3] += np.where(has_hole, np.inf, 0)  # Mean distances leave the same hole.
        stresses[-1] /= np.where(has_hole, HOLE_ALLOWANCE**2, 1)
        return np.asarray(_chosen(candidates, stresses.argmin(axis=0)) * directions)

    candidates = _radius_candidates(X, radii, scale * table.mean_distances[..., None])
    has_hole = _has_hole(*np.arctanh(candidates[[0, -1], ..., 0]))
    if dim == 2:
        angles = (key + np.stack(list(candidate_turns(key, parents))))[..., None]
        layouts = geometry.polar_points(radii[..., nodes, 0], angles[..., nodes, 0])
        best = _chosen(angles, least_stress(layouts))[..., 0]
        directions = geometry.polar_points(np.ones(1), best)
    elif dim > 2:
        branches = geometry.directions(branch_vectors(points, parents, options.rng()))
        # They are mixed in the Klein model, where a direction that X hardly knows is short.
        own, amounts = X[..., 1:] / X[..., :1], np.array([0, 0.25, 0.5, 1])
        mixes = [(1 - a) * own[..., nodes, :] + a * branches[..., nodes, :] for a in amounts[1:]]
        mixes = [directions[..., nodes, :], *map(geometry.directions, mixes)]
        amount = amounts[least_stress(radii[..., nodes, :] * np.stack(mixes)), None, None]
        mix = geometry.directions((1 - amount) * own + amount * branches)
        mixed = with_best_radii(np.where(amount > 0, mix, directions))
        # Random directions can make up for radii that are too short, and win for that alone.
        both = np.stack([geometry.norm(mixed)[..., None] * directions, mixed])[..., nodes, :]
        may_rescale = options.is_automatic
        is_mixed = sample.squared_error(both).argmin(0) if may_rescale else least_stress(both)
        return np.where(is_mixed[..., None, None], mixed, with_best_radii(directions))
    return with_best_radii(directions)


def _radius_candidates(X: Array, radii: Array, mean_distances: Array) -> Array:
    """Return step B2's radii, and those half and all of the way to two other readings.

    Step B2 reads the first column alone, in which cosh lets the remotest nodes decide. The others
    come from the mean distances, without which oregon has 2% more stress, and X's spatial part.
    """
    rho = 2 * np.arctanh(radii)
    excess = (mean_distances - rho).mean(axis=-2, keepdims=True)
    mean = np.clip(mean_distances - excess, rho / 2, 2 * rho)
    spatial = np.arcsinh(geometry.norm(X[..., 1:] / 2**16) * 2**16)  # lest the squares overflow
    rescaled = geometry.directions(spatial) * geometry.norm(rho[..., 0])[..., None]
    spatial = np.where(spatial.any(axis=-1, keepdims=True), rescaled, rho[..., 0])[..., None]
    # No point lies further from the barycentre than from the others on average. The sample that
    # judges the candidates would miss one remote node that is thrown out further.
    limit = np.maximum(rho, mean_distances)
    others = np.minimum([(rho + mean) / 2, mean, (rho + spatial) / 2, spatial], limit)
    return np.asarray(np.minimum([radii, *np.tanh(others / 2)], geometry.RIM))


def _has_hole(rho: Array, spatial: Array) -> Array:
    """Tell whether two readings of the radii agree, but that the first pushes the middle out."""
    few = rho.shape[-1] // 16
    inner = rho <= np.partition(rho, few)[..., few, None] * (1 + 1e-6)
    a, b = (geometry.directions(r - r.mean(axis=-1, keepdims=True)) for r in (rho, spatial))
    is_hollow = (inner * spatial).sum(axis=-1) < 0.8 * (inner * rho).sum(axis=-1)
    return np.asarray((geometry.dot(a, b) > 0.965) & is_hollow & (few > 0))


def _chosen(candidates: Array, choice: Array) -> Array:
    return np.asarray(np.take_along_axis(candidates, choice[None, ..., None, None], axis=0)[0])
