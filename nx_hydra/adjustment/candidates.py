"""``equiangular="auto"``: try a few adjustments of hydra's points, and keep the best.

No adjustment suits every network: even angles help a scale-free one and spoil a path. But stress on
a fixed sample of pairs is cheap to measure, so the directions are chosen by it, and then the radii.
hydra's own points are always among the candidates.
"""

from dataclasses import dataclass

import numpy as np

from .. import geometry
from ..aliases import Array, Scale
from ..distances.landmarks import AnyTable
from ..distances.sampled_pairs import SampledPairs, sample_pairs
from ..runtime.parallel import spans
from .angles import TIE_DECIMALS, branch_vectors, candidate_turns
from .radii import radius_candidates

BRANCH_AMOUNTS = (0.25, 0.5, 1.0)  # of random directions, beyond the plane: choice against time
JOINT_PAIRS = 2**14  # up to which several layouts are measured in one NumPy call


@dataclass(frozen=True)
class _Comparison:
    """Sampled pairs among the nodes `seen`, for layouts of those nodes alone."""

    seen: Array
    sample: SampledPairs
    scale: Scale

    def stresses(self, layouts: Array) -> Array:
        """Return the squared stress of each layout along the first axis."""
        step = max(1, JOINT_PAIRS // self.sample.wanted.size)
        parts = (layouts[span] for span in spans(len(layouts), step))
        return np.concatenate([self.sample.squared_stress(part, self.scale) for part in parts])


def best_adjustment(
    table: AnyTable,
    scale: Scale,
    X: Array,
    points: Array,
    parents: Array,
    rng: np.random.Generator,
    *,
    may_rescale: bool,
) -> Array:
    """Choose the directions, and then the radii. `parents` is a tree of shortest paths.

    With `may_rescale`, candidates beyond the plane are compared at the scale that suits each.
    """
    n, dim = points.shape[-2:]
    if n <= min(dim + 1, 3):  # any three distances fit the plane exactly
        return points
    radii, directions = geometry.norm(points), geometry.directions(points)
    # A sample that is even in angle tells close candidates apart far better than a random one.
    key = geometry.angles_of(points) if dim == 2 else directions[..., -1]
    comparison = _Comparison(*sample_pairs(table, key.round(TIE_DECIMALS)).compact(), scale)

    remoteness = (scale * table.remoteness[..., None])[..., 0]
    candidates, allowances = radius_candidates(X, radii, remoteness)

    def with_best_radii(directions: Array) -> Array:
        layouts = candidates[..., comparison.seen, None] * directions[..., comparison.seen, :]
        best = _chosen(candidates, comparison.stresses(layouts) / allowances)
        return np.asarray(best[..., None] * directions)

    if dim == 2:
        directions = _in_the_plane(comparison, radii, key, parents)
    elif dim > 2:
        # Random directions can make up for radii that are too short, and win for that alone.
        branches = branch_vectors(points, parents, rng)
        mixed = with_best_radii(_beyond_the_plane(comparison, points, X, branches))
        judge = comparison.sample.squared_error if may_rescale else comparison.stresses
        both = np.stack([geometry.norm(mixed)[..., None] * directions, mixed])
        is_mixed = judge(both[..., comparison.seen, :]).argmin(axis=0)
        if is_mixed.all():
            return mixed
        return np.where(is_mixed[..., None, None], mixed, with_best_radii(directions))
    return with_best_radii(directions)


def _in_the_plane(comparison: _Comparison, radii: Array, angles: Array, parents: Array) -> Array:
    """Return the directions after the best of the candidate turns."""
    turned = angles + np.stack(list(candidate_turns(angles, parents)))
    layouts = geometry.polar_points(radii[..., comparison.seen], turned[..., comparison.seen])
    return geometry.polar_points(np.ones(1), _chosen(turned, comparison.stresses(layouts)))


def _beyond_the_plane(comparison: _Comparison, points: Array, X: Array, branches: Array) -> Array:
    """Return the directions with the best amount of the `branches` mixed in, which may be none."""
    seen, directions = comparison.seen, geometry.directions(points)
    mixes = [_mixed(X[..., seen, :], branches[..., seen, :], amount) for amount in BRANCH_AMOUNTS]
    layouts = geometry.norm(points)[..., seen, None] * np.stack([directions[..., seen, :], *mixes])
    amount = np.array([0, *BRANCH_AMOUNTS])[comparison.stresses(layouts).argmin(axis=0), None, None]
    if not amount.any():
        return directions
    return np.where(amount > 0, _mixed(X, branches, amount), directions)


def _mixed(X: Array, branches: Array, amount: Array | float) -> Array:
    """Mix in the Klein model, where a direction that the eigenvectors hardly know is short."""
    own = X[..., 1:] / X[..., :1]
    return geometry.directions((1 - amount) * own + amount * geometry.directions(branches))


def _chosen(candidates: Array, stresses: Array) -> Array:
    """Return the candidate of least stress, for a component or each of a batch."""
    choice = stresses.argmin(axis=0)[None, ..., None]
    return np.asarray(np.take_along_axis(candidates, choice, axis=0)[0])
