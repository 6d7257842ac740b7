"""The reduced eigendecomposition: the largest eigenvalue of a matrix, and its few smallest.

Each function returns ``(values, vectors)`` with the largest first and then the smallest, rising.
"""

from collections.abc import Callable

import numpy as np
import scipy.linalg

from ..aliases import Array

# The vectors in a block beyond those that are wanted. More take fewer passes, each of them slower.
SPARE_VECTORS = 5
# After this many passes over the matrix, the iteration is given up.
MAX_PASSES = 200


def symmetric_eigh(matrix: Array) -> tuple[Array, Array]:
    """Decompose symmetric matrices, by QR iteration if divide and conquer does not converge."""
    if not np.isfinite(matrix).all():  # LAPACK might never return
        raise FloatingPointError("a matrix to be decomposed is not finite.")
    try:
        values, vectors = np.linalg.eigh(matrix)
    except np.linalg.LinAlgError:
        stack = matrix.reshape(-1, *matrix.shape[-2:])
        found = [scipy.linalg.eigh(one, driver="ev") for one in stack]
        values = np.reshape([pair[0] for pair in found], matrix.shape[:-1])
        vectors = np.reshape([pair[1] for pair in found], matrix.shape)
    return values, vectors


def extremes(n: int, count: int) -> Array:
    """Return where the wanted eigenvalues stand among `n` rising ones."""
    return np.concatenate([[n - 1], np.arange(min(count, n - 1))])


def dense_extremes(matrix: Array, count: int, rng: np.random.Generator) -> tuple[Array, Array]:
    """Decompose whole matrices, and decide signs and repeated eigenvalues by `rng`, not LAPACK."""
    values, vectors = symmetric_eigh(matrix)
    wanted = extremes(matrix.shape[-1], count)
    probes = rng.standard_normal((matrix.shape[-1], len(wanted)))
    # Project a probe on the whole eigenspace of each wanted value, whatever its basis.
    gaps = np.abs(values[..., None] - values[..., None, wanted])
    alike = gaps <= 1e-9 * abs(values[..., None, wanted]) + 1e-14 * abs(values[..., :1, None])
    alike[..., -1, :], alike[..., 0] = False, False
    alike[..., -1, 0] = True
    turn, triangle = np.linalg.qr(alike * (vectors.swapaxes(-1, -2) @ np.roll(probes, 1, axis=1)))
    signs = np.copysign(1, triangle.diagonal(axis1=-2, axis2=-1))
    return values[..., wanted], vectors @ (turn * signs[..., None, :])


def block_lanczos(
    multiply: Callable[[Array], Array], start: Array, count: int, tolerance: float
) -> tuple[Array, Array, bool]:
    """Return extreme eigenvalues, the *images* of their vectors, and whether they converged.

    One block Krylov space serves both ends of the spectrum, so each pass over the matrix counts
    for all wanted vectors, and a repeated eigenvalue is found as often as it occurs. SciPy's
    ARPACK needs a pass for each vector, and its LOBPCG a run for each end.
    """
    n, width = start.shape
    basis, images, projected = np.empty((0, n)), np.empty((0, n)), np.empty((0, 0))
    block = start
    for _ in range(MAX_PASSES):
        for _ in range(2):  # once leaves a block that was nearly in the basis far from orthogonal
            block = block - ((basis @ block).T @ basis).T
            block = scipy.linalg.qr(block, mode="economic", check_finite=False)[0]
        image = multiply(block)
        across = basis @ image
        projected = np.block([[projected, across], [across.T, block.T @ image]])
        basis, images = np.vstack([basis, block.T]), np.vstack([images, image.T])

        values, turn = symmetric_eigh(projected)
        leading = extremes(len(values), width - 1)
        found = turn[:, leading].T @ images
        residuals = found - (turn[:, leading] * values[leading]).T @ basis
        errors = np.linalg.norm(residuals[: count + 1], axis=1)
        # The second term is what rounding leaves of the largest eigenvalue in every product.
        if converged := bool(errors.max() <= tolerance * abs(values[0]) + 1e-14 * values[-1]):
            break
        block = residuals.T
        if len(basis) + width > min(16 * width, n):  # Restart, to bound the memory.
            kept = extremes(len(values), 3 * width)
            basis, images = turn[:, kept].T @ basis, turn[:, kept].T @ images
            projected = np.diag(values[kept])
    return values[leading[: count + 1]], found[: count + 1].T, converged
