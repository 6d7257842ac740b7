"""Angles by Laplacian eigenmaps.

The generalised eigenvectors are those of the normalised Laplacian with each row rescaled, which
changes no angle, so the symmetric problem is the one solved.

Weak ties cause a cluster of tiny eigenvalues, on which SciPy's sparse solvers do badly. ARPACK
takes 8 times as long as these iterations on WordNet, and 20 times on a small world of 20,000 nodes.
LOBPCG stops before it has told them apart, and leaves the edges of a power grid twice as long.
"""

import numpy as np
from scipy.sparse import csc_array, identity
from scipy.sparse.linalg import splu

from .. import geometry
from ..aliases import Array, Sparse
from ..network import tails, with_lengths
from ..spectral.eigen import block_lanczos, symmetric_eigh

# Up to this many nodes, a full decomposition is the faster one.
DENSE_SIZE = 200
# A factorisation finds the tiny eigenvalues that weak ties cause, but on an expander it fills in.
# It is used up to this many nodes, or this many edges beyond a spanning tree.
FACTOR_SIZE = 15_000


def dense_angles(affinities: Array) -> Array:
    """Return the angles for a matrix of affinities, or for a batch of them."""
    root = np.sqrt(affinities.sum(axis=-1, keepdims=True))
    trivial = root * root.swapaxes(-1, -2) / (root**2).sum(axis=-2, keepdims=True)
    vectors = symmetric_eigh(affinities / root / root.swapaxes(-1, -2) - 3 * trivial)[1]
    return geometry.angles_of(vectors[..., :-3:-1])


def sparse_angles(affinities: Sparse) -> Array:
    """Return the angles for a connected graph."""
    n = affinities.shape[0]
    if n <= DENSE_SIZE:
        return dense_angles(affinities.toarray())
    root = np.sqrt(affinities @ np.ones(n))
    scaled = affinities.data / root[tails(affinities)] / root[affinities.indices]
    # The shift makes the Laplacian invertible.
    laplacian = csc_array((1 + 1e-10) * identity(n) - with_lengths(affinities, scaled))
    trivial = root[:, None] / np.linalg.norm(root)
    vectors = np.random.default_rng(0).standard_normal((n, 6))
    if min(n, affinities.nnz // 2 - n) > FACTOR_SIZE:

        def shifted(block: Array) -> Array:
            """Move the trivial vector to the top of the spectrum, and the wanted ones off zero."""
            return np.asarray(laplacian @ block - 2 * block + 3 * trivial @ (trivial.T @ block))

        vectors[:, :1] = trivial
        # Even without convergence, the last iterate will do for an order.
        return geometry.angles_of(block_lanczos(shifted, vectors, 2, 1e-6)[1][:, 1:])

    factor = splu(laplacian, "MMD_AT_PLUS_A", diag_pivot_thresh=0, options={"SymmetricMode": True})
    for _ in range(300):  # inverse iteration on a block, which finds repeated eigenvalues
        vectors = factor.solve(vectors - trivial @ (trivial.T @ vectors))
        vectors = np.linalg.qr(vectors - trivial @ (trivial.T @ vectors))[0]
        values, turn = symmetric_eigh(vectors.T @ (laplacian @ vectors))
        vectors = vectors @ turn
        residuals = laplacian @ vectors[:, :2] - vectors[:, :2] * values[:2]
        if np.linalg.norm(residuals) < 1e-5 * values[1] + 1e-14:
            break
    return geometry.angles_of(vectors[:, :2])
