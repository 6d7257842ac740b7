"""Predict the size and the error of hydra's picture, at any curvature, from a few nodes.

If each sampled node stands for ``w`` like it, the eigenvalues of the whole matrix A are those of
the sample's block with rows and columns multiplied by ``sqrt(w)``. So the paper's steps run on that
block, at a cost that does not grow with the network.
"""

from dataclasses import dataclass

import numpy as np

from .. import geometry
from ..aliases import Array
from ..distances.landmarks import AnyTable, LandmarkTable
from ..runtime import elementary
from ..spectral import eigen, strain
from . import angles

# The nodes that stand in for the network. With 48, the mean error is the same to within 1%.
SAMPLE_SIZE = 128
# The share of the strata that are narrow. At 0, the error of a small world is 0.05 higher.
NARROW_STRATA = 1 / 8
# The quantile that stands for the median, which lies on a step where half of the nodes are leaves.
# At 0.5, a sample chooses its side by chance, and the precision is 4% lower.
MEDIAN_QUANTILE = 0.5 - 2 / SAMPLE_SIZE


@dataclass(frozen=True)
class WeightedSample:
    """A few weighted nodes whose hydra embedding predicts that of the whole network.

    `block` holds the distances among the nodes that are decomposed, and `probes` those from the
    nodes whose radii are watched. For a batch, both have a leading axis, as have the scales that
    the methods take and the values that they return.
    """

    block: Array
    weights: Array
    probes: Array
    probe_weights: Array

    def median_rho(self, scale: Array) -> Array:
        """Return the probes' median hyperbolic radius, which the leading eigenvector decides."""
        root, scale = np.sqrt(self.weights)[:, None], scale[..., None, None]
        value, vector = _leading_eigenpair(_twice_cosh(scale * self.block) * root * root.T, root)
        # The first column of X, by Nyström's formula; then step B2, as a hyperbolic radius.
        x = (_twice_cosh(scale * self.probes) @ (vector * root) / np.sqrt(2 * value))[..., 0]
        median = _median(x, self.probe_weights) / np.minimum(1, x.min(axis=-1))
        return np.asarray(np.arccosh(np.maximum(1, median)))

    def is_lopsided(self, points: Array) -> Array:
        """Tell whether such points lie to one side, so that they will be centred."""
        weights = self.weights[:SAMPLE_SIZE]
        mean_direction = geometry.norm(weights @ geometry.directions(points)) / weights.sum()
        return np.asarray(mean_direction > 0.75)

    def centred_median_rho(self, scale: Array, dim: int) -> Array:
        """Return the median hyperbolic radius once the points are centred."""
        points, weights = self.points(scale, dim), self.weights[:SAMPLE_SIZE]
        middle = geometry.barycentre(points, (weights / weights.sum())[:, None])
        return _median(geometry.distance(points, middle), weights)

    def points(self, scale: Array, dim: int) -> Array:
        """Embed the first `SAMPLE_SIZE` nodes of the block."""
        root = np.sqrt(self.weights[:SAMPLE_SIZE])
        A = np.cosh(scale[..., None, None] * self.block[..., :SAMPLE_SIZE, :SAMPLE_SIZE])
        values, vectors = eigen.symmetric_eigh(A * root * root[:, None])
        wanted = eigen.extremes(len(root), dim)
        images = A @ (vectors[..., wanted] * root[:, None])
        return strain.project(strain.step_a2(values[..., wanted], images, dim))

    def error(self, points: Array) -> Array:
        """Return the best-fit relative error of such points, after the best even spacing."""
        layouts, weights = points[None], self.weights[:SAMPLE_SIZE]
        if points.shape[-1] == 2:
            theta = geometry.angles_of(points)
            turns = np.multiply.outer((0, 0.5, 1), angles.even_turns(theta, weights))
            layouts = geometry.polar_points(geometry.norm(points), theta + turns)
        root = np.sqrt(np.outer(weights, weights))
        wanted = root * self.block[..., :SAMPLE_SIZE, :SAMPLE_SIZE]
        drawn = root * elementary.arcsinh(np.sqrt(geometry.half_sinh_squares(layouts, layouts)))
        units = _inner_products(drawn, wanted) / (_inner_products(drawn, drawn) + 1e-300)
        errors = units[..., None, None] * drawn - wanted
        least = _inner_products(errors, errors).min(axis=0)
        return np.asarray(np.sqrt(least / (_inner_products(wanted, wanted) + 1e-300)))


def weighted_sample(table: AnyTable, rng: np.random.Generator) -> WeightedSample:
    """Sample a table; a small one stands for itself."""
    if isinstance(table, LandmarkTable):
        block = table.among(2 * SAMPLE_SIZE)
        nodes, weights = stratify(table.mean_distances, min(2 * SAMPLE_SIZE, table.size), rng)
        probes = table.between(nodes, np.arange(len(block)))
        return WeightedSample(block, np.ones(len(block)), probes, weights)
    nodes, weights = np.arange(table.size), np.ones(table.size)
    if table.size > SAMPLE_SIZE:
        nodes, weights = stratify(table.mean_distances, SAMPLE_SIZE, rng)
    block = table.between(nodes, nodes)
    return WeightedSample(block, weights, block, weights)


def stratify(mean_distances: Array, count: int, rng: np.random.Generator) -> tuple[Array, Array]:
    """Sample nodes, with the number that each stands for.

    The strata narrow toward both ends: the most central node sets the paper's ``x_min``, and cosh
    lets a few remote ones dominate the matrix.
    """
    n = len(mean_distances)
    widths = np.geomspace(1, max(1, n / count), int(count * NARROW_STRATA))
    central, remote = widths[::2] - 1, np.append(n - 2 * widths, n - 1)
    even = np.linspace(0, n, count - len(widths))
    cuts = np.unique(np.concatenate([central, even, remote]).clip(0, n).astype(int))
    return mean_distances.argsort()[rng.integers(cuts[:-1], cuts[1:])], np.diff(cuts).astype(float)


def _leading_eigenpair(A: Array, vector: Array) -> tuple[Array, Array]:
    """Return the leading eigenvalue and its vector, by the power method from a column."""
    vector = vector / np.linalg.norm(vector)
    for _ in range(12):  # Each step halves the error.
        image = A @ vector
        value = np.sqrt(image.swapaxes(-1, -2) @ image)
        # Adding the old vector damps the eigenvalue that is nearly the opposite of this one.
        vector = image / value + vector
        vector /= np.sqrt(vector.swapaxes(-1, -2) @ vector)
    return value, vector


def _inner_products(a: Array, b: Array) -> Array:
    return np.asarray(np.einsum("...ij,...ij->...", a, b))


def _twice_cosh(values: Array) -> Array:
    rising = np.exp(values.astype(np.float32))
    return np.asarray(rising + 1 / rising)


def _median(values: Array, weights: Array) -> Array:
    order = values.argsort()
    is_below = weights[order].cumsum(axis=-1) <= MEDIAN_QUANTILE * weights.sum()
    return np.asarray(np.where(is_below, np.inf, np.sort(values)).min(axis=-1))
