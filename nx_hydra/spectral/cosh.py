"""Products with the paper's matrix ``A = cosh(scale * D)``, which is never stored.

Everything is divided by the largest entry, so nothing overflows where cosh itself does not. The
constant term of cosh is added apart from the rest, which keeps float32 exact at low curvature.
"""

import numpy as np

from ..aliases import Array
from ..distances.landmarks import LandmarkTable
from ..distances.table import Table, tiles
from ..runtime.elementary import twice_sinh

# Up to this product of scale and distance, float32 still resolves the central nodes.
FLOAT32_SPAN = 24


def precision(values: Array, span: float) -> type:
    """Return the float type that products with these distances are formed in."""
    return np.float32 if values.itemsize < 8 and span <= FLOAT32_SPAN else np.float64


def excess(distances: Array, scale: float, longest: float, dtype: type = float) -> Array:
    """Return ``(cosh(scale * distances) - 1) / cosh(scale * longest)``."""
    result: Array = np.multiply(distances, scale / 2, dtype=dtype)
    twice_sinh(result)
    result *= float(np.sqrt(0.5 / np.cosh(scale * longest)))
    result *= result
    return result


def piece_products(
    values: Array,
    at_rows: Array | None,
    at_columns: Array,
    scale: float,
    longest: float,
    dtype: type,
) -> tuple[Array, Array]:
    """Return ``A @ at_columns`` and, unless that is None, ``A.T @ at_rows`` for one piece."""
    constant_term = 1 / np.cosh(scale * longest)
    for_rows = np.tile(constant_term * at_columns.sum(axis=0), (len(values), 1))
    for_columns = np.zeros_like(at_columns)
    if at_rows is not None:
        for_columns += constant_term * at_rows.sum(axis=0)
        at_rows = at_rows.astype(dtype)
    at_columns = at_columns.astype(dtype)
    hops = values.dtype == np.uint8
    if hops:
        lookup = excess(np.arange(int(longest) + 1)[None], scale, longest)[0].astype(dtype)
    for rows, columns in tiles(values.shape):
        part = values[rows, columns]
        tile = lookup.take(part, mode="wrap") if hops else excess(part, scale, longest, dtype)
        for_rows[rows] += tile @ at_columns[columns]
        if at_rows is not None:
            for_columns[columns] += tile.T @ at_rows[rows]
    return for_rows, for_columns


def multiply(table: Table, scale: float, vectors: Array) -> Array:
    """Return ``A @ vectors`` over the largest entry, reading one triangle of the distances."""
    vectors = np.ascontiguousarray(vectors)
    result = np.zeros_like(vectors)
    dtype = precision(table.matrix, scale * table.longest)
    for piece, (for_rows, for_columns) in table.sweep(
        piece_products, vectors, scale, table.longest, dtype
    ):
        result[piece.rows] += for_rows
        if piece.share == 1:
            result[piece.columns] += for_columns
    return result


def extend(table: LandmarkTable, scale: float, vectors: Array) -> Array:
    """Return ``A[:, landmarks] @ vectors`` over the largest entry.

    In float64, since step A2 divides it by the roots of eigenvalues that may be all but zero.
    """
    at_nodes, result = np.zeros((2, table.size, vectors.shape[1]))
    at_nodes[table.sources] = vectors
    products = table.sweep(piece_products, at_nodes, scale, table.longest, float, with_rows=False)
    for piece, (for_rows, _) in products:
        result[piece.rows] += for_rows
    return np.asarray(result)
