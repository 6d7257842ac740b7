"""The points of a picture, as the eye sees them: in the plane or in the ball.

A point of the plane is a complex number. Points of the ball are real, with a leading axis for their
three coordinates. In both, the last axis runs over the nodes. So sums of points, products with a
number for each node, masks and ``points[..., nodes]`` are written once for both. The functions here
are the operations in which the two differ.
"""

from typing import Any

import numpy as np
import scipy

from .aliases import Array, Sparse


def is_planar(points: Array) -> bool:
    """Tell points of the plane from those of the ball."""
    return points.dtype.kind == "c"


def axes_of(points: Array) -> Any:
    """Return an array for each coordinate."""
    return (points.real, points.imag) if is_planar(points) else points


def from_axes(axes: Any) -> Array:
    """Return the points that have these two or three arrays as their coordinates."""
    return np.asarray(axes[0] + 1j * axes[1] if len(axes) == 2 else axes)


def as_rows(points: Array) -> Array:
    """Return points with their coordinates along the last axis, as the rest of the package has."""
    return np.stack(axes_of(points), axis=-1)


def from_rows(rows: Array) -> Array:
    """Undo `as_rows`."""
    return from_axes(np.moveaxis(rows, -1, 0).copy())


def in_dimension(points: Array, dim: int) -> Array:
    """Return points of the plane as they are, or standing upright in the ball."""
    return points if dim == 2 else np.array([points.real, np.zeros(points.shape), points.imag])


def in_single_precision(points: Array) -> Array:
    """Return a copy in float32."""
    return points.astype(np.complex64 if is_planar(points) else np.float32)


def in_double_precision(points: Array) -> Array:
    """Return a copy in float64."""
    return points.astype(np.result_type(points, float))


def norms(points: Array) -> Array:
    """Return the Euclidean distances from the origin."""
    return abs(points) if is_planar(points) else np.sqrt(np.einsum("i...,i...", points, points))


def with_radii(points: Array, radii: Array) -> Array:
    """Return points in the same directions. That of the origin is the first axis."""
    if is_planar(points):
        return np.asarray(radii * np.exp(1j * np.angle(points)))
    points = np.array([points[0] + ~points.any(axis=0), *points[1:]])
    return np.asarray(points * (radii / norms(points)))


def at_most(points: Array, radius: Array | float) -> Array:
    """Draw in the points that lie beyond `radius`."""
    return np.asarray(points * (1 / np.maximum(norms(points) / radius, 1)))


def mean_of(points: Array) -> Array:
    """Return the mean point, on an axis of one node."""
    return np.asarray(points.mean(axis=-1, keepdims=True))


def deviation_of(points: Array) -> float:
    """Return the root of the mean squared distance from the mean point."""
    return float(np.sqrt(points.var(axis=-1).sum()))


def width_of(points: Array) -> float:
    """Return the longest side of the box around points."""
    return float(max(map(np.ptp, axes_of(points))))


def sum_by(labels: Array, points: Array, count: int = 0) -> Array:
    """Add up points by their labels."""
    return from_axes([np.bincount(labels, axis, count) for axis in axes_of(points)])


def times(matrix: Sparse, points: Array) -> Array:
    """Multiply contiguous points by a real matrix, which SciPy would first make complex."""
    if is_planar(points):
        product = matrix @ points.view(points.real.dtype).reshape(-1, 2)
        return np.asarray(product).view(points.dtype).ravel()
    return np.array([matrix @ axis for axis in points])


def nearest_distances(points: Array, queries: Array | None = None, rank: int = 2) -> Array:
    """Return the distance to the nearest but ``rank - 1`` of the points."""
    tree = scipy.spatial.KDTree(as_rows(points), balanced_tree=False, compact_nodes=False)
    rows = as_rows(points if queries is None else queries)
    return np.asarray(tree.query(rows, [rank])[0][..., 0])
