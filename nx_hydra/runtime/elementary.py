"""Elementary functions of whole tiles, in place.

NumPy vectorises ``log1p``, ``sinh`` and its inverse only for AVX-512; elsewhere they take several
times as long as ``log`` and ``exp``. Those serve as well once a tile holds values of order 1,
since what they lose near zero is then no more than the rounding of the larger entries.
"""

import numpy as np

from ..aliases import Array

# A tile uses log and exp if its first row has such an entry. If none does, hydra+ is half as fast.
MIN_LARGE_ENTRY = 0.125


def _is_large(tile: Array) -> bool:
    """Judge a matrix, or each one of a batch, by its first row."""
    return bool(tile[..., 0, :].max(axis=-1).min() >= MIN_LARGE_ENTRY)


def log1p(tile: Array) -> Array:
    """Overwrite values that are not negative with ``log(1 + x)``."""
    if not _is_large(tile):
        return np.asarray(np.log1p(tile, out=tile))
    tile += 1
    return np.asarray(np.log(tile, out=tile))


def twice_sinh(tile: Array) -> Array:
    """Overwrite values that are not negative with ``2 sinh(x)``."""
    if _is_large(tile):
        np.exp(tile, out=tile)
        tile -= 1 / tile
    else:
        np.sinh(tile, out=tile)
        tile += tile
    return tile


def arcsinh(tile: Array) -> Array:
    """Overwrite values that are not negative with ``arcsinh(x)``."""
    if not _is_large(tile):
        return np.asarray(np.arcsinh(tile, out=tile))
    root = tile * tile
    root += 1
    tile += np.sqrt(root, out=root)
    return np.asarray(np.log(tile, out=tile))


def distances_from(half_sinh_squares: Array) -> Array:
    """Overwrite the values ``sinh(h / 2)**2`` with the distances ``h``."""
    distances = arcsinh(np.sqrt(half_sinh_squares, out=half_sinh_squares))
    distances *= 2
    return distances
