"""Other readings of the radii than step B2's.

Step B2 reads the first column of X alone, in which cosh lets the remotest nodes decide. A node's
mean distance weighs all others alike. And on a lattice that column rises like a cone from the
middle, which tears a hole there; the length of X's spatial part has no such fault.
"""

import numpy as np

from .. import geometry
from ..aliases import Array

AGREEMENT = 0.965  # correlation between the two readings of X that marks a lattice
HOLE = 0.8  # ratio between them, in the middle, below which step B2 has left a hole
MIDDLE_SHARE = 1 / 16  # of the nodes, which count as the middle
SMOOTHNESS_PRICE = 1.12  # the factor by which stress may rise to close a hole
MOST_CHANGE = 2  # the factor by which a mean distance may change a reach, either way
HEADROOM = 2**16  # X is divided by this, so that the squares of its largest entries stay finite
TIE = 1e-6  # relative difference within which symmetric nodes count as equally far out


def radius_candidates(X: Array, radii: Array, remoteness: Array) -> tuple[Array, Array]:
    """Return radii to choose from, and the factor by which each one's squared stress is forgiven.

    They are step B2's own; half and all of the way to those of the mean distances, `remoteness`;
    and half and all of the way to those of the spatial part.
    """
    reach = 2 * np.arctanh(radii)
    mean, spatial = _by_remoteness(reach, remoteness), _by_spatial_part(reach, X)
    others = np.stack([(reach + mean) / 2, mean, (reach + spatial) / 2, spatial])
    # No point lies further from the barycentre than from the others on average. The sample that
    # judges the candidates would miss one remote node that is thrown out further.
    others = np.minimum(others, np.maximum(reach, remoteness))
    candidates = np.concatenate([radii[None], np.tanh(others / 2)])

    # The mean distances of a lattice have the same hole, so they are all but ruled out there.
    with_hole = np.array([1, 1e-9, 1e-9, 1, SMOOTHNESS_PRICE**2])
    allowances = np.where(_has_hole(reach, spatial)[..., None], with_hole, 1).T  # by candidate
    return np.minimum(candidates, geometry.RIM), allowances


def _by_remoteness(reach: Array, remoteness: Array) -> Array:
    """Return reaches that differ as the mean distances do, with the same mean as `reach`."""
    excess = (remoteness - reach).mean(axis=-1, keepdims=True)
    return np.asarray(np.clip(remoteness - excess, reach / MOST_CHANGE, MOST_CHANGE * reach))


def _by_spatial_part(reach: Array, X: Array) -> Array:
    """Return the reaches that the spatial part implies, as large in all as `reach`."""
    spatial = np.arcsinh(geometry.norm(X[..., 1:] / HEADROOM) * HEADROOM)
    rescaled = geometry.directions(spatial) * geometry.norm(reach)[..., None]
    return np.where(geometry.norm(spatial)[..., None] > 0, rescaled, reach)


def _has_hole(reach: Array, spatial: Array) -> Array:
    """Tell whether the two readings agree, except that step B2 pushes the middle outward."""
    few = int(reach.shape[-1] * MIDDLE_SHARE)
    inner = reach <= np.partition(reach, few)[..., few, None] * (1 + TIE)
    a, b = (geometry.directions(r - r.mean(axis=-1, keepdims=True)) for r in (reach, spatial))
    hollow = (inner * spatial).sum(axis=-1) < HOLE * (inner * reach).sum(axis=-1)
    return np.asarray((geometry.dot(a, b) > AGREEMENT) & hollow & (few > 0))
