"""``equiangular="auto"``: try a few adjustments of hydra's points, and keep the best."""

from collections.abc import Callable

import numpy as np

from .. import geometry
from ..aliases import Array
from ..distances.landmarks import AnyTable
from ..distances.sampled_pairs import sample_pairs
from .angles import candidate_turns

AGREEMENT = 0.98  # correlation between the two readings of the radii that marks a lattice
HOLE = 0.8  # ratio between them, in the middle, below which step B2 has left a hole
SMOOTHNESS_PRICE = 1.06  # the factor by which stress may rise to close it


def best_radii(X: Array, radii: Array, stress: Callable[[Array], float]) -> Array:
    """Choose among the radii of step B2, those of the length of X's spatial part, and their mean.

    Step B2 reads the first column alone. On a lattice that column rises like a cone from the
    middle, which tears a hole there; the spatial part has no such fault.
    """
    reach, spatial = 2 * np.arctanh(radii), np.arcsinh(geometry.norm(X[:, 1:] / 2**16) * 2**16)
    if not spatial.any():
        return radii
    spatial *= np.linalg.norm(reach) / np.linalg.norm(spatial)
    candidates = [radii, *(np.tanh(r / 2) for r in ((reach + spatial) / 2, spatial))]
    candidates = [np.minimum(r, geometry.RIM) for r in candidates]
    stresses = np.sqrt([stress(r) for r in candidates])
    if _has_hole(reach, spatial):
        stresses[-1] /= SMOOTHNESS_PRICE
    return candidates[int(stresses.argmin())]


def _has_hole(reach: Array, spatial: Array) -> bool:
    """Tell whether the two readings agree, except that step B2 pushes the middle outward."""
    inner = reach <= np.partition(reach, len(reach) // 16)[len(reach) // 16] * (1 + 1e-6)
    a, b = reach - reach.mean(), spatial - spatial.mean()
    agree = a @ b > AGREEMENT * np.linalg.norm(a) * np.linalg.norm(b)
    return bool(agree and spatial[inner].sum() < HOLE * reach[inner].sum())


def best_adjustment(
    table: AnyTable, scale: float, X: Array, points: Array, parents: Array
) -> Array:
    """Choose the angles, in the disc, and then the radii."""
    radii, directions = geometry.norm(points), geometry.directions(points)
    plane = points.shape[1] == 2
    # A sample that is even in angle tells close candidates apart far better than a random one.
    key = geometry.angles_of(points) if plane else directions[:, -1]
    sample = sample_pairs(table, key.round(9))
    seen = sample.members

    def stress(members: Array) -> float:
        return sample.residuals(members).at(1 / scale)

    if plane:
        turns = min(
            candidate_turns(key, parents),
            key=lambda turns: stress(geometry.polar_points(radii[seen], key[seen] + turns[seen])),
        )
        directions = geometry.polar_points(np.ones(1), key + turns)
    radii = best_radii(X, radii, lambda r: stress(r[seen, None] * directions[seen]))
    return np.asarray(radii[:, None] * directions)
