"""The Poincaré ball at curvature -1: distances and isometries, on trusted arrays.

Points lie along the last axis, and leading axes broadcast. A point's *radius* is Euclidean, and its
distance from the origin is its *hyperbolic radius*, which is ``rho`` in formulas.
"""

import numpy as np
import scipy

from .aliases import Array

# The largest radius we return. Further out, float64 cannot place a point to within a hundredth
# of a unit of length, and soon cannot tell it from the rim.
RIM = 1 - 2.0**-46
# The same, as a hyperbolic distance from the origin.
MAX_HYPERBOLIC_RADIUS = float(2 * np.arctanh(RIM))
# Up to this hyperbolic radius, coordinates hold distances to about three decimals.
SAFE_HYPERBOLIC_RADIUS = 30.0
# Steps of this angle cover a circle most evenly, as the seeds of a sunflower do.
GOLDEN_ANGLE = np.pi * (3 - np.sqrt(5))


def dot(p: Array, q: Array) -> Array:
    """Return the Euclidean products of points."""
    if p.shape[-1] == 2 and p.size > 1024:  # several times as fast as einsum's short inner loop
        return np.asarray(p[..., 0] * q[..., 0] + p[..., 1] * q[..., 1])
    return np.asarray(np.einsum("...i,...i->...", p, q))


def norm(p: Array) -> Array:
    """Return the Euclidean lengths of points."""
    return np.asarray(np.sqrt(dot(p, p)))


def directions(p: Array) -> Array:
    """Return unit vectors toward points, and zero for the origin."""
    length = norm(p)[..., None]
    return np.asarray(p / np.where(length > 0, length, 1))


def polar_points(radii: Array, angles: Array) -> Array:
    """Return the points of the plane with these polar coordinates."""
    return np.stack([radii * np.cos(angles), radii * np.sin(angles)], axis=-1)


def angles_of(p: Array) -> Array:
    """Return the angles of points of the plane, in [-pi, pi]."""
    return np.asarray(np.arctan2(p[..., 1], p[..., 0]))


def at_rim(p: Array) -> bool:
    """Tell whether any point has been held back at the largest radius."""
    return bool(norm(p).max(initial=0) > 2 * RIM - 1)


def hyperbolic_radii(p: Array) -> Array:
    """Return hyperbolic distances from the origin."""
    return np.asarray(2 * np.arctanh(np.minimum(norm(p), RIM)))


def distance(p: Array, q: Array) -> Array:
    """Return hyperbolic distances. Unlike arcosh of a Lorentz product, this is exact up close."""
    denominator = (1 - dot(p, p)) * (1 - dot(q, q))
    return np.asarray(2 * np.arcsinh(np.sqrt(dot(p - q, p - q) / denominator)))


def squared_gaps(p: Array, q: Array) -> Array:
    """Return the squared Euclidean distance from each row of `p` to each row of `q`."""
    (rows, dim), leading = p.shape[-2:], p.shape[:-2]
    # SciPy takes one pair of matrices at a time, which pays unless they are many and small.
    if dim > 2 and leading == q.shape[:-2] and (p.ndim == 2 or rows * q.shape[-2] * dim > 2**13):
        gaps = np.empty((*leading, rows, q.shape[-2]))
        for index in np.ndindex(leading):
            scipy.spatial.distance.cdist(p[index], q[index], "sqeuclidean", out=gaps[index])
        return gaps
    # Axis by axis, memory does not grow with the dimension, and the plane needs no scipy.spatial.
    columns = np.ascontiguousarray(q.swapaxes(-1, -2))
    gaps = p[..., None, 0] - columns[..., None, 0, :]
    gaps *= gaps
    for k in range(1, p.shape[-1]):
        differences = p[..., None, k] - columns[..., None, k, :]
        differences *= differences
        gaps += differences
    return np.asarray(gaps)


def half_sinh_squares(p: Array, q: Array) -> Array:
    """Return ``sinh(h / 2)**2`` for the distance ``h`` from each row of `p` to each row of `q`."""
    gaps = squared_gaps(p, q)
    gaps *= 1 / (1 - dot(p, p))[..., None]
    gaps *= 1 / (1 - dot(q, q))[..., None, :]
    return np.asarray(gaps)


def cross_distances(p: Array, q: Array) -> Array:
    """Return the distance from each row of `p` to each row of `q`."""
    return np.asarray(2 * np.arcsinh(np.sqrt(half_sinh_squares(p, q))))


def translate(p: Array, to: Array) -> Array:
    """Apply the translation that takes the origin to `to` (Möbius addition)."""
    total = p + to
    gap, room = dot(total, total)[..., None], 1 - dot(to, to)[..., None]
    moved = (room * total + gap * to) / (gap + room * (1 - dot(p, p)[..., None]))
    return np.asarray(moved * (RIM / np.maximum(norm(moved), RIM))[..., None])  # against rounding


def log_origin(p: Array) -> Array:
    """Return the tangent vectors at the origin that lead to points."""
    return np.asarray(directions(p) * hyperbolic_radii(p)[..., None])


def exp_origin(v: Array) -> Array:
    """Return the points that tangent vectors at the origin lead to."""
    return np.asarray(directions(v) * np.minimum(np.tanh(norm(v) / 2), RIM)[..., None])


def lorentz(p: Array) -> Array:
    """Lift points to the hyperboloid, with the time-like coordinate first."""
    squared = dot(p, p)[..., None]
    return np.asarray(np.concatenate([1 + squared, 2 * p], axis=-1) / (1 - squared))


def barycentre(p: Array, shares: Array | None = None) -> Array:
    """Find the point which, moved to the origin, leaves the rows of `p` balanced around it.

    Unlike the centroid on the hyperboloid, it is not dragged away by a few remote points. The
    rows count equally, or by `shares` that sum to 1.
    """
    weights = 1 / p.shape[-2] if shares is None else shares
    # Starting from a mean of tangent vectors saves the long way out to a cluster near the rim.
    middle = exp_origin((weights * log_origin(p)).sum(axis=-2, keepdims=True))
    for _ in range(12):
        pull = (weights * translate(p, -middle)).sum(axis=-2, keepdims=True)
        middle = translate(0.75 * pull, middle)
    return middle


def middle_of(p: Array) -> Array:
    """Estimate the barycentre from a few thousand rows, evenly spaced."""
    return barycentre(p[..., :: max(1, p.shape[-2] // 2048) | 1, :])


def centred(p: Array) -> Array:
    """Bring the rows' estimated barycentre to the origin, by an isometry."""
    return translate(p, -middle_of(p))


def best_turn(p: Array, q: Array) -> Array:
    """Return the orthogonal matrix that brings the rows of `p` nearest those of `q`."""
    overlap = p.swapaxes(-1, -2) @ q
    # The added identity decides the rotation where the points leave it open.
    nudge = 1e-13 * np.abs(overlap).max(initial=1e-200) * np.eye(p.shape[-1])
    left, _, right = np.linalg.svd(overlap + nudge)
    return np.asarray(left @ right)


def wrapped(angles: Array) -> Array:
    """Return the same angles in ``[-pi, pi)``."""
    return np.asarray((angles + np.pi) % (2 * np.pi) - np.pi)
