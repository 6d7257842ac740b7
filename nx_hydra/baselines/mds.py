"""Classical multidimensional scaling, the Euclidean counterpart of hydra."""

import numpy as np
from numpy.typing import ArrayLike
from scipy.sparse.linalg import eigsh

from ..aliases import Array
from ..inputs.matrices import read_matrix
from ..inputs.scalars import integer
from ..options import MAX_DIM
from ..runtime.blas import serial_blas
from ..spectral.eigen import symmetric_eigh

# Up to this many points, a full decomposition is quick. ARPACK is faster on larger matrices.
DENSE_SIZE = 1000


def classical_mds(D: ArrayLike, dim: int = 2) -> Array:
    """Embed a matrix of distances in Euclidean space, by classical multidimensional scaling.

    Parameters
    ----------
    D : array_like
        Distances, not their squares, in any form that `hydra` takes.
    dim : int, default 2

    Returns
    -------
    ndarray of shape (n, dim)
        Centred points, with the axes in order of falling variance.

    Examples
    --------
    >>> points = nx_hydra.classical_mds([[0, 3, 4], [3, 0, 5], [4, 5, 0]])
    >>> round(float(np.linalg.norm(points[1] - points[2])), 6)
    5.0
    """
    dim = integer("dim", dim, 1, MAX_DIM)
    network = read_matrix(D)
    gram = network.matrix
    assert gram is not None
    points = np.zeros((len(gram), dim))
    if not gram.any():
        return points
    gram *= -0.5 * gram
    gram -= gram.mean(axis=0)
    gram -= gram.mean(axis=1, keepdims=True)
    with serial_blas():
        if len(gram) > max(DENSE_SIZE, 8 * dim):
            start = np.random.default_rng(0).standard_normal(len(gram))
            values, vectors = eigsh(gram, dim + 2, which="LA", v0=start)
        else:
            values, vectors = symmetric_eigh(gram)
    values, vectors = values[::-1][:dim], vectors[:, ::-1][:, :dim]
    signs = np.sign(vectors[np.abs(vectors).argmax(axis=0), np.arange(len(values))])
    points[:, : len(values)] = vectors * signs * np.sqrt(np.maximum(values, 0)) * network.unit
    return points
