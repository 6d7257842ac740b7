"""Other readings of the radii than step B2's.

Step B2 reads the first column of X alone, in which cosh lets the remotest nodes decide. A node's
mean distance weighs all others alike. And on a lattice that column rises like a cone from the
middle, which tears a hole there; the length of X's spatial part has no such fault.
"""

import numpy as np

from .. import geometry
from ..aliases import Array

# In a lattice, the two readings of X have at least this correlation.
MIN_LATTICE_CORRELATION = 0.965
# Step B2 has left a hole if, in the middle, the other reading is below this fraction of its own.
MAX_HOLE_RATIO = 0.8
# This share of the nodes counts as the middle.
MIDDLE_SHARE = 1 / 16
# Stress may rise by this factor to close a hole.
HOLE_ALLOWANCE = 1.12
# A mean distance may change a hyperbolic radius by at most this factor, either way.
MAX_CHANGE = 2
# X is divided by this, so that the squares of its largest entries stay finite.
HEADROOM = 2**16
# Symmetric nodes count as equally far out within this relative difference.
TIE_TOLERANCE = 1e-6


def radius_candidates(X: Array, radii: Array, mean_distances: Array) -> tuple[Array, Array]:
    """Return radii to choose from, and the factor by which each one's squared stress is divided.

    They are step B2's own; half and all of the way to those of the mean distances,
    `mean_distances`; and half and all of the way to those of the spatial part.
    """
    rho = 2 * np.arctanh(radii)
    mean, spatial = _from_mean_distances(rho, mean_distances), _from_spatial_part(rho, X)
    others = np.stack([(rho + mean) / 2, mean, (rho + spatial) / 2, spatial])
    # No point lies further from the barycentre than from the others on average. The sample that
    # judges the candidates would miss one remote node that is thrown out further.
    others = np.minimum(others, np.maximum(rho, mean_distances))
    candidates = np.concatenate([radii[None], np.tanh(others / 2)])

    # The mean distances of a lattice have the same hole, so they are all but ruled out there.
    with_hole = np.array([1, 1e-9, 1e-9, 1, HOLE_ALLOWANCE**2])
    allowances = np.where(_has_hole(rho, spatial)[..., None], with_hole, 1).T  # by candidate
    return np.minimum(candidates, geometry.RIM), allowances


def _from_mean_distances(rho: Array, mean_distances: Array) -> Array:
    """Return hyperbolic radii that differ as the mean distances do, with the mean of `rho`."""
    excess = (mean_distances - rho).mean(axis=-1, keepdims=True)
    return np.asarray(np.clip(mean_distances - excess, rho / MAX_CHANGE, MAX_CHANGE * rho))


def _from_spatial_part(rho: Array, X: Array) -> Array:
    """Return the hyperbolic radii that the spatial part implies, with the norm of `rho`."""
    spatial = np.arcsinh(geometry.norm(X[..., 1:] / HEADROOM) * HEADROOM)
    rescaled = geometry.directions(spatial) * geometry.norm(rho)[..., None]
    return np.where(geometry.norm(spatial)[..., None] > 0, rescaled, rho)


def _has_hole(rho: Array, spatial: Array) -> Array:
    """Tell whether the two readings agree, except that step B2 pushes the middle outward."""
    few = int(rho.shape[-1] * MIDDLE_SHARE)
    inner = rho <= np.partition(rho, few)[..., few, None] * (1 + TIE_TOLERANCE)
    a, b = (geometry.directions(r - r.mean(axis=-1, keepdims=True)) for r in (rho, spatial))
    hollow = (inner * spatial).sum(axis=-1) < MAX_HOLE_RATIO * (inner * rho).sum(axis=-1)
    return np.asarray((geometry.dot(a, b) > MIN_LATTICE_CORRELATION) & hollow & (few > 0))
