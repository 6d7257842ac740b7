"""Squared stress and its gradient, in the coordinates of the ball.

With ``a = 1 / (1 - |z|^2)``, two points at distance ``h`` have
``t = sinh(h / 2)^2 = a_i a_j |z_i - z_j|^2``. That is a product of ``dim + 2`` features of each
point, so a tile of ``t`` and both its gradients are thin matrix products. These cancel, and stay
in float64; the logarithm and the root between them do not, and run in float32 unless
the distances themselves are float64.
"""

import numpy as np

from .. import geometry
from ..aliases import Array, Scale
from ..distances.landmarks import AnyTable
from ..distances.table import tiles
from ..runtime.elementary import log1p
from .locality import Locality

# Beyond this value of ``a``, the product of features cancels in float64 too.
MAX_PRODUCT_FACTOR = 1e5
# While the largest ``a`` of the sources is in this range, float32 will do for a stochastic step.
FLOAT32_FACTORS = 1.05, 1e3


def features(points: Array) -> Array:
    """Return ``[a |z|^2, a, a z]`` for each point."""
    squared = geometry.dot(points, points)
    result = np.empty((*squared.shape, points.shape[-1] + 2))
    result[..., 1] = a = 1 / (1 - squared)
    result[..., 0] = a * squared
    result[..., 2:] = a[..., None] * points
    return result


def dual(features: Array) -> Array:
    """Return the features whose product with plain ones is ``t``."""
    result = -2 * features
    result[..., 0], result[..., 1] = features[..., 1], features[..., 0]
    return result


def _errors(t: Array, wanted: Array, scale: Scale, locality: Locality) -> tuple[float, Array]:
    """Return the sum of ``(h - scale * wanted)^2``, and half of each term's derivative by ``t``.

    That is ``h = log(1 + 2 t + sinh(h))`` and ``dh/dt = 2 / sinh(h)``, in place: `t` is lost.
    """
    # Coincident points have no derivative.
    np.maximum(t, 1e-18 * min(1, float(np.min(scale))) ** 2, out=t)
    half_sinh = t + 1
    half_sinh *= t
    np.sqrt(half_sinh, out=half_sinh)
    t += half_sinh
    t += t
    errors = log1p(t)
    errors -= np.multiply(wanted, scale, dtype=t.dtype)
    weighted = errors
    if locality.power:
        weighted = locality.weights(wanted, t.dtype)
        weighted *= errors
    loss = float(np.vdot(errors, weighted))
    return loss, np.divide(weighted, half_sinh, out=errors)


def stress_and_gradient(
    table: AnyTable, scale: Scale, locality: Locality, points: Array, *, sources_move: bool = True
) -> tuple[float, Array]:
    """Return the sum of ``(h - scale * d)^2`` over a table's pairs, and its gradient.

    Unless `sources_move`, a pair pulls only on its node, and its source is held still.
    """
    at_points = features(points)
    loss, pulls = 0.0, np.zeros_like(at_points)
    for piece, sums in table.sweep(_piece_sums, at_points, scale, locality, sources_move):
        loss += piece.share * sums[0]
        pulls[..., piece.rows, :] += sums[1]
        if sources_move and piece.share == 1:
            pulls[..., piece.columns, :] += sums[2]
    # The gradient of t by z_i is 2 a_i (t z_i + a_j (z_i - z_j)), and w is half of a derivative.
    inner = points * (pulls[..., :1] + pulls[..., 1:2]) - pulls[..., 2:]
    return loss, 4 * at_points[..., 1:2] * inner


def _piece_sums(
    values: Array,
    at_rows: Array,
    at_columns: Array,
    scale: Scale,
    locality: Locality,
    sources_move: bool,
) -> tuple[float, Array, Array]:
    """Return a piece's squared stress, and sums over the partners of its rows and of its columns.

    With ``w`` half the derivative by ``t``, they are ``[sum w t, sum w a_j, sum w a_j z_j]``.
    """
    largest = max(at_rows[..., 1].max(), at_columns[..., 1].max())
    if largest > MAX_PRODUCT_FACTOR:
        return _sums_by_differences(values, at_rows, at_columns, scale, locality)
    # At a smaller scale, squared distances come too near the end of the range of float32.
    dtype = np.float32 if values.itemsize < 8 and scale > 1e-6 else float
    loss, for_rows, for_columns = 0.0, np.zeros_like(at_rows), np.zeros_like(at_columns)
    low, high = FLOAT32_FACTORS
    if dtype is np.float32 and not sources_move and low < at_columns[..., 1].max() < high:
        at_rows, at_columns = at_rows.astype(dtype), at_columns.astype(dtype)
    duals = dual(at_rows)
    for rows, columns in tiles(values.shape):
        p, q = at_rows[..., rows, :], at_columns[..., columns, :]
        t = (duals[..., rows, :] @ q.swapaxes(-1, -2)).astype(dtype, copy=False)
        part, w = _errors(t, values[..., rows, columns], scale, locality)
        loss += part
        w = w.astype(q.dtype, copy=False)
        for_rows[..., rows, :] += w @ q
        if sources_move:
            for_columns[..., columns, :] += w.swapaxes(-1, -2) @ p
    # Since t is linear in the features, the sum of w t follows from the other sums.
    for_rows[..., 0] = geometry.dot(duals, for_rows)
    for_columns[..., 0] = geometry.dot(dual(at_columns), for_columns)
    return loss, for_rows, for_columns


def _sums_by_differences(
    values: Array, at_rows: Array, at_columns: Array, scale: Scale, locality: Locality
) -> tuple[float, Array, Array]:
    """As `_piece_sums`, for points so near the rim that only their differences are exact."""
    loss, for_rows, for_columns = 0.0, np.zeros_like(at_rows), np.zeros_like(at_columns)
    for rows, columns in tiles(values.shape):
        p, q = at_rows[..., rows, :], at_columns[..., columns, :]
        t = geometry.squared_gaps(p[..., 2:] / p[..., 1:2], q[..., 2:] / q[..., 1:2])
        t *= p[..., :, None, 1] * q[..., None, :, 1]
        part, w = _errors(t.copy(), values[..., rows, columns], scale, locality)
        loss += part
        t *= w
        for_rows[..., rows, 0] += t.sum(axis=-1)
        for_rows[..., rows, 1:] += w @ q[..., 1:]
        for_columns[..., columns, 0] += t.sum(axis=-2)
        for_columns[..., columns, 1:] += w.swapaxes(-1, -2) @ p[..., 1:]
    return loss, for_rows, for_columns
