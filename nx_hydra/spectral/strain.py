"""Algorithm 1 of the paper: minimise strain, then project into the Poincaré ball."""

from functools import partial

import numpy as np

from .. import geometry
from ..aliases import Array, Scale
from ..distances.landmarks import AnyTable, LandmarkTable
from ..distances.table import Table
from ..runtime.parallel import Threads
from . import cosh, eigen

# Up to this many nodes, a full decomposition is faster than the Lanczos iteration.
DENSE_SIZE = 256
# The relative residual that ends the iteration: enough for exact recovery, or in float32 for a
# picture.
TOLERANCE: dict[type, float] = {np.float64: 1e-11, np.float32: 2e-3}
# Below this scale * diameter the space is flat to six digits, and cosh soon rounds to 1.
FLAT_SPAN = 2e-3
# An eigenvalue below this fraction of the largest is rounding error.
NOISE = 1e-13


def hydra_points(
    table: AnyTable, scale: Scale, dim: int, rng: np.random.Generator
) -> tuple[Array, Array]:
    """Algorithm 1: return the paper's X, and the points of the ball."""
    # A nearly flat problem is solved larger, and shrunk.
    span = scale * table.longest
    shrink = np.where(span > 0, np.minimum(1, span / FLAT_SPAN), 1)
    scale = scale / (shrink if shrink.ndim else shrink.item())

    values, images = step_a1(table, scale, dim, rng)
    X = step_a2(values, images, dim) * np.sqrt(np.cosh(scale * table.longest))
    points = step_b1(X) * step_b2(X)

    first = np.where(shrink < 1, 1 + shrink**2 * (X[..., :1] - 1), X[..., :1])
    return np.concatenate([first, shrink * X[..., 1:]], axis=-1), shrink * points


def step_a1(
    table: AnyTable, scale: Scale, dim: int, rng: np.random.Generator
) -> tuple[Array, Array]:
    """Step A1: the extreme eigenvalues of ``A = cosh(scale * D)``, and ``A q`` for their vectors.

    ``A q`` is ``value * q``, but each row of it is accurate relative to its own size, which the
    small entries of a computed ``q`` are not. A is divided by its largest entry.
    """
    if isinstance(table, LandmarkTable):
        # L-hydra: decompose the landmarks' block, and extend to all nodes by Nyström's formula.
        values, images = step_a1(Table(table.block, table.longest, Threads()), scale, dim, rng)
        vectors = images / np.where(np.abs(values) > NOISE * values[0], values, np.inf)
        # A trace of a leading vector in one of a tiny value would swamp that one's image.
        vectors -= vectors @ np.triu(vectors.T @ vectors, 1)
        return values, cosh.extend(table, scale, vectors)
    width = dim + 1 + eigen.SPARE_VECTORS
    if table.size > max(DENSE_SIZE, 8 * width):
        tolerance = TOLERANCE[cosh.precision(table.matrix, scale * table.longest)]
        start = _sampled_start(table, scale, width, rng)
        multiply = partial(cosh.multiply, table, scale)
        values, images, converged = eigen.block_lanczos(multiply, start, dim, tolerance)
        if converged:
            probe = rng.standard_normal(table.size)
            return values, images * np.copysign(1, probe @ images)
    A = np.cosh(scale * table.matrix.astype(float)) / np.cosh(scale * table.longest)
    values, vectors = eigen.dense_extremes(A, dim, rng)
    return values, A @ vectors


def step_a2(values: Array, images: Array, dim: int) -> Array:
    """Step A2: columns ``sqrt(value) q`` for the largest and ``sqrt((-value)+) q`` for the rest."""
    weights = np.concatenate([values[..., :1], -values[..., 1:]], axis=-1)[..., None, :]
    X = np.zeros((*images.shape[:-1], dim + 1))
    real = weights > NOISE * weights[..., :1]
    X[..., : images.shape[-1]] = images / np.sqrt(np.where(real, weights, np.inf))
    X[..., 0] = np.abs(X[..., 0])  # Perron's theorem: one sign throughout
    return np.concatenate([X[..., :1], X[..., :0:-1]], axis=-1)  # the paper's order of columns


def step_b1(X: Array) -> Array:
    """Step B1, directional projection. Instead of dividing by zero, take the first axis."""
    spatial = X[..., 1:] / X[..., :1]
    spatial[geometry.norm(spatial) < 1e-12, 0] = 1
    return geometry.directions(spatial)


def step_b2(X: Array, alpha: float = 1.0) -> Array:
    """Step B2, radial projection: a column of radii, none further out than floats can hold."""
    x = X[..., :1]
    x_min = np.minimum(1, x.min(axis=-2, keepdims=True))
    radii = np.sqrt(np.maximum(alpha * x - x_min, 0) / (alpha * x + x_min))
    return np.asarray(np.minimum(radii, geometry.RIM))


def project(X: Array, alpha: float = 1.0, isotropic: bool = False) -> Array:
    """Steps B1 and B2, with the two variants that `hydra` offers."""
    lengths = np.linalg.norm(X / X.max(), axis=-2, keepdims=True) if isotropic else np.ones(1)
    return np.asarray(step_b1(X / np.where(lengths > 0, lengths, 1)) * step_b2(X, alpha))


def _sampled_start(table: Table, scale: float, width: int, rng: np.random.Generator) -> Array:
    """Guess the eigenvectors from a sample, with a little noise so that none is missed."""
    sample = rng.choice(table.size, max(128, 2 * width), replace=False)
    rows = cosh.excess(table.matrix[sample], scale, table.longest)
    rows += 1 / np.cosh(scale * table.longest)
    vectors = eigen.dense_extremes(rows[:, sample], width - 1, rng)[1]
    guess = geometry.directions(vectors.T @ rows).T
    return np.asarray(guess + rng.standard_normal(guess.shape) * (1e-4 / np.sqrt(table.size)))
