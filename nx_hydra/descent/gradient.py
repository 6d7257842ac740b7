"""Squared stress and its gradient, in the coordinates of the ball.

With ``a = 1 / (1 - |z|^2)``, two points at distance ``h`` have
``t = sinh(h / 2)^2 = a_i a_j |z_i - z_j|^2``. That is a product of ``dim + 2`` features of each
point, so a tile of ``t`` and both its gradients are thin matrix products. These cancel, and stay
in float64; the logarithm and the root between them do not, and run in float32 unless
the distances themselves are float64.
"""

from typing import Any

import numpy as np
from scipy.spatial.distance import cdist

from .. import geometry
from ..aliases import Array, Scale
from ..distances.landmarks import LandmarkTable
from ..distances.table import Table, tiles
from ..runtime.elementary import log1p
from ..runtime.parallel import scratch
from .locality import Locality

FAR = 1e5  # the value of `a` beyond which the feature product cancels in float64 too
NEAR = 1.05, 1e3  # the range of the largest `a` in which float32 will do for a stochastic step
LEAST_SINGLE_SCALE = 1e-6  # below it, squared distances come too near the end of float32's range
LEAST_T = 1e-18  # at a scale of 1: a floor, since coincident points have no derivative


def features(points: Array) -> Array:
    """Return ``[a |z|^2, a, a z]`` for each point."""
    squared = geometry.dot(points, points)
    result = np.empty((len(points), points.shape[1] + 2))
    result[:, 1] = a = 1 / (1 - squared)
    result[:, 0] = a * squared
    result[:, 2:] = a[:, None] * points
    return result


def _dual(features: Array) -> Array:
    """Return the features whose product with plain ones is ``t``."""
    result = -2 * features
    result[:, 0], result[:, 1] = features[:, 1], features[:, 0]
    return result


def _errors(t: Array, wanted: Array, scale: Scale, locality: Locality) -> tuple[float, Array]:
    """Return the sum of ``(h - scale * wanted)^2``, and half of each term's derivative by ``t``.

    That is ``h = log(1 + 2 t + sinh(h))`` and ``dh/dt = 2 / sinh(h)``, in place: `t` is lost.
    """
    np.maximum(t, LEAST_T * min(1, float(np.min(scale))) ** 2, out=t)
    half_sinh = np.add(t, 1, scratch("half sinh", t.shape, t.dtype))
    half_sinh *= t
    np.sqrt(half_sinh, out=half_sinh)
    t += half_sinh
    t += t
    errors = log1p(t)
    errors -= np.multiply(wanted, scale, scratch("wanted", t.shape, t.dtype), dtype=t.dtype)
    weighted = errors
    if locality.power:
        weighted = locality.weights(wanted, t.dtype)
        weighted *= errors
    loss = float(np.vdot(errors, weighted))
    return loss, np.divide(weighted, half_sinh, out=errors)


def _cast(tile: Array, name: str, dtype: Any) -> Array:
    """As ``astype`` without a copy, but into this thread's buffer of that name."""
    if tile.dtype == dtype:
        return tile
    result = scratch(name, tile.shape, dtype)
    result[...] = tile
    return result


def piece_pulls(
    values: Array,
    at_rows: Array,
    at_columns: Array,
    scale: float,
    locality: Locality,
    both_sides: bool = True,
) -> tuple[float, Array, Array]:
    """Return a piece's squared stress, and the sums that `gradient_from` needs for each side.

    With ``w`` half the derivative by ``t``, they are ``[sum w t, sum w a_j, sum w a_j z_j]``.
    """
    if max(at_rows[:, 1].max(), at_columns[:, 1].max()) > FAR:
        return _pulls_by_differences(values, at_rows, at_columns, scale, locality)
    dtype = np.float32 if values.itemsize < 8 and scale > LEAST_SINGLE_SCALE else float
    loss, for_rows, for_columns = 0.0, np.zeros_like(at_rows), np.zeros_like(at_columns)
    if dtype is np.float32 and not both_sides and NEAR[0] < at_columns[:, 1].max() < NEAR[1]:
        at_rows, at_columns = at_rows.astype(dtype), at_columns.astype(dtype)
    dual = _dual(at_rows)
    for rows, columns in tiles(values.shape):
        p, q = at_rows[rows], at_columns[columns]
        t = np.matmul(dual[rows], q.T, scratch("wide tile", (len(p), len(q)), q.dtype))
        part, w = _errors(_cast(t, "tile", dtype), values[rows, columns], scale, locality)
        loss += part
        w = _cast(w, "wide tile", q.dtype)
        for_rows[rows] += w @ q
        if both_sides:
            for_columns[columns] += w.T @ p
    # Since t is linear in the features, the sum of w t follows from the other sums.
    for_rows[:, 0] = geometry.dot(dual, for_rows)
    for_columns[:, 0] = geometry.dot(_dual(at_columns), for_columns)
    return loss, for_rows, for_columns


def _pulls_by_differences(
    values: Array, at_rows: Array, at_columns: Array, scale: float, locality: Locality
) -> tuple[float, Array, Array]:
    """As `piece_pulls`, for points so near the rim that only their differences are exact."""
    loss, for_rows, for_columns = 0.0, np.zeros_like(at_rows), np.zeros_like(at_columns)
    for rows, columns in tiles(values.shape):
        p, q = at_rows[rows], at_columns[columns]
        t = cdist(p[:, 2:] / p[:, 1:2], q[:, 2:] / q[:, 1:2], "sqeuclidean")
        t *= np.outer(p[:, 1], q[:, 1])
        part, w = _errors(t.copy(), values[rows, columns], scale, locality)
        loss += part
        t *= w
        for_rows[rows] += np.column_stack([t.sum(axis=1), w @ q[:, 1:]])
        for_columns[columns] += np.column_stack([t.sum(axis=0), w.T @ p[:, 1:]])
    return loss, for_rows, for_columns


def gradient_from(points: Array, at_points: Array, pulls: Array) -> Array:
    """Return the gradient of the squared stress, given the sums over each point's partners."""
    # The gradient of t by z_i is 2 a_i (t z_i + a_j (z_i - z_j)), and w is half of a derivative.
    inner = points * (pulls[:, :1] + pulls[:, 1:2]) - pulls[:, 2:]
    return np.asarray(4 * at_points[:, 1:2] * inner)


def table_stress(
    table: Table, scale: float, locality: Locality, points: Array
) -> tuple[float, Array]:
    """Return the sum of ``(h - scale * d)^2`` over a table's unordered pairs, and its gradient."""
    at_points = features(points)
    loss, pulls = 0.0, np.zeros_like(at_points)
    for piece, (part, for_rows, for_columns) in table.sweep(
        piece_pulls, at_points, scale, locality
    ):
        loss += piece.share * part
        pulls[piece.rows] += for_rows
        if piece.share == 1:
            pulls[piece.columns] += for_columns
    return loss, gradient_from(points, at_points, pulls)


def landmark_gradient(
    table: LandmarkTable, group: int, scale: float, locality: Locality, points: Array
) -> Array:
    """Return the gradient over pairs of a node and a landmark, held still, of one group."""
    at_points = features(points)
    pieces = table.sweep(piece_pulls, at_points, scale, locality, False, group=group)
    return gradient_from(points, at_points, np.concatenate([found[1] for _, found in pieces]))


def batch_stress(
    wanted: Array, scale: Scale, locality: Locality, points: Array
) -> tuple[float, Array]:
    """As `table_stress`, summed over a batch."""
    flat = points.reshape(-1, points.shape[-1])
    at_points = features(flat)
    dual, shape = _dual(at_points), (*wanted.shape[:2], -1)
    t = dual.reshape(shape) @ at_points.reshape(shape).swapaxes(1, 2)
    loss, w = _errors(t, wanted, scale, locality)
    pulls = (w @ at_points.reshape(shape)).reshape(at_points.shape)
    pulls[:, 0] = geometry.dot(dual, pulls)
    return loss / 2, gradient_from(flat, at_points, pulls).reshape(points.shape)


def partner_gradient(points: Array, partners: Array, wanted: Array, weights: Array) -> Array:
    """Return the gradient of each point's weighted squared error against one that is held still."""
    others = points.take(partners, axis=0)
    gaps, a = points - others, 1 / (1 - geometry.dot(points, points))
    products = a * a.take(partners)
    t = np.maximum(products * geometry.dot(gaps, gaps), 1e-30)
    errors = 2 * np.arcsinh(np.sqrt(t)) - wanted
    w = 4 * weights * errors / np.sqrt(t * (t + 1))  # twice the derivative by t
    return np.asarray((w * t * a)[:, None] * points + (w * products)[:, None] * gaps)


def cross_stress(
    distances: Array, scale: float, locality: Locality, points: Array
) -> tuple[float, Array]:
    """As `table_stress`, for the distances from all points to the first few."""
    at_points, count = features(points), distances.shape[1]
    loss, pulls, for_columns = piece_pulls(distances, at_points, at_points[:count], scale, locality)
    pulls[:count] += for_columns
    return loss, gradient_from(points, at_points, pulls)
