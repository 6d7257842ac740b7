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
from ..options import Options
from ..runtime.parallel import spans
from .angles import TIE_DECIMALS, branch_vectors, candidate_turns
from .radii import radius_candidates

# Beyond the plane, the candidates mix in these shares of random directions.
BRANCH_AMOUNTS = (0.25, 0.5, 1.0)
# Up to this many pairs, several layouts are measured in one NumPy call.
JOINT_PAIRS = 2**14


@dataclass(frozen=True)
class _Comparison:
    """Sampled pairs among the nodes `nodes`, for layouts of those nodes alone."""

    nodes: Array
    sample: SampledPairs
    scale: Scale

    def stresses(self, layouts: Array) -> Array:
        """Return the squared stress of each layout along the first axis."""
        step = max(1, JOINT_PAIRS // self.sample.wanted.size)
        parts = (layouts[span] for span in spans(len(layouts), step))
        return np.concatenate([self.sample.squared_stress(part, self.scale) for part in parts])


def best_adjustment(
    table: AnyTable, scale: Scale, X: Array, points: Array, parents: Array, options: Options
) -> Array:
    """Choose the directions, and then the radii. `parents` is a tree of shortest paths."""
    n, dim = points.shape[-2:]
    if n <= min(dim + 1, 3):  # any three distances fit the plane exactly
        return points
    radii, directions = geometry.norm(points), geometry.directions(points)
    # A sample that is even in angle tells close candidates apart far better than a random one.
    key = geometry.angles_of(points) if dim == 2 else directions[..., -1]
    comparison = _Comparison(*sample_pairs(table, key.round(TIE_DECIMALS)).compact(), scale)

    mean_distances = (scale * table.mean_distances[..., None])[..., 0]
    candidates, allowances = radius_candidates(X, radii, mean_distances)

    def with_best_radii(directions: Array) -> Array:
        layouts = candidates[..., comparison.nodes, None] * directions[..., comparison.nodes, :]
        best = _choose_best(candidates, comparison.stresses(layouts) / allowances)
        return np.asarray(best[..., None] * directions)

    if dim == 2:
        directions = _choose_angles(comparison, radii, key, parents)
    elif dim > 2:
        # Random directions can make up for radii that are too short, and win for that alone.
        branches = branch_vectors(points, parents, options.rng())
        mixed = with_best_radii(_choose_directions(comparison, points, X, branches))
        judge = comparison.sample.squared_error if options.is_automatic else comparison.stresses
        both = np.stack([geometry.norm(mixed)[..., None] * directions, mixed])
        is_mixed = judge(both[..., comparison.nodes, :]).argmin(axis=0)
        if is_mixed.all():
            return mixed
        return np.where(is_mixed[..., None, None], mixed, with_best_radii(directions))
    return with_best_radii(directions)


def _choose_angles(comparison: _Comparison, radii: Array, angles: Array, parents: Array) -> Array:
    """Return the directions after the best of the candidate turns."""
    turned = angles + np.stack(list(candidate_turns(angles, parents)))
    layouts = geometry.polar_points(radii[..., comparison.nodes], turned[..., comparison.nodes])
    return geometry.polar_points(np.ones(1), _choose_best(turned, comparison.stresses(layouts)))


def _choose_directions(comparison: _Comparison, points: Array, X: Array, branches: Array) -> Array:
    """Return the directions with the best amount of the `branches` mixed in, which may be none."""
    nodes, directions = comparison.nodes, geometry.directions(points)
    mixes = [
        _mix_directions(X[..., nodes, :], branches[..., nodes, :], amount)
        for amount in BRANCH_AMOUNTS
    ]
    layouts = geometry.norm(points)[..., nodes, None] * np.stack(
        [directions[..., nodes, :], *mixes]
    )
    amount = np.array([0, *BRANCH_AMOUNTS])[comparison.stresses(layouts).argmin(axis=0), None, None]
    if not amount.any():
        return directions
    return np.where(amount > 0, _mix_directions(X, branches, amount), directions)


def _mix_directions(X: Array, branches: Array, amount: Array | float) -> Array:
    """Mix in the Klein model, where a direction that the eigenvectors hardly know is short."""
    own = X[..., 1:] / X[..., :1]
    return geometry.directions((1 - amount) * own + amount * geometry.directions(branches))


def _choose_best(candidates: Array, stresses: Array) -> Array:
    """Return the candidate of least stress, for a component or each of a batch."""
    choice = stresses.argmin(axis=0)[None, ..., None]
    return np.asarray(np.take_along_axis(candidates, choice, axis=0)[0])
