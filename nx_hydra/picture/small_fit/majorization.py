"""Minimise stress in the flat plane from several starts, to find the overall shape of a graph.

Pairs are weighted by their distance to the power -2. In the plane, stress majorization (Gansner,
Koren and North, "Graph drawing by stress majorization") moves all nodes by one linear solve, and
finds in a few steps the shape that the fit in the disc then refines. Points are complex numbers,
with a row for each start.
"""

import numpy as np

from ...aliases import Array
from ...page_points import as_rows


def stress_weights(distances: Array) -> Array:
    """Return one over the squared distances, and zero on the diagonal."""
    return np.asarray(1 / np.where(distances > 0, distances, np.inf) ** 2)


def flat_shapes(distances: Array, coordinates: Array, rng: np.random.Generator) -> Array:
    """Minimise stress from the method's `coordinates`, and from random starts."""
    n = len(distances)
    # Small graphs get more starts and steps. Two starts, or 12 steps, cost 1% of the precision.
    count = min(max(50_000 // n**2, 2), 20)
    # Random projections of the rows of distances keep near nodes together.
    centred = distances - distances.mean(axis=0)
    centred -= centred.mean(axis=1, keepdims=True)
    starts = rng.standard_normal((count, n, 2)) @ [1, 1j] @ centred
    # Coordinates that lie on a line would stay on it, so they get a little of a random start.
    starts[0] = coordinates + 0.01 * starts[0] / abs(starts[0]).max()
    steps = min(max(800_000 // (count * n**2), 24), 80)
    return majorize(distances, starts, steps)


def majorize(distances: Array, starts: Array, steps: int) -> Array:
    """Return the points after so many steps."""
    weights, n = stress_weights(distances), len(distances)
    # The constant makes the Laplacian invertible, and leaves the mean of the points at zero.
    inverse = np.linalg.inv(np.diag(weights.sum(axis=1)) - weights + 1 / n).astype(np.float32)
    numerators, diameter = (weights * distances).astype(np.float32), float(distances.max())
    starts = starts - starts.mean(axis=1, keepdims=True)
    last = as_rows(starts * (diameter / abs(starts).max(axis=1, keepdims=True))).astype(np.float32)
    # All squared distances are one product, of the rows [x, y, 1, r^2] and [-2x, -2y, r^2, 1].
    rows, columns = np.ones((2, len(starts), n, 4), np.float32)
    points = rows[..., :2]
    points[...] = last
    for step in range(steps):
        rows[..., 3] = columns[..., 2] = points[..., 0] ** 2 + points[..., 1] ** 2
        columns[..., :2] = -2 * points
        ratios = rows @ columns.swapaxes(1, 2)
        np.maximum(ratios, (1e-3 * diameter) ** 2, out=ratios)  # Nearer, float32 has only rounding.
        np.divide(numerators, np.sqrt(ratios, out=ratios), out=ratios)
        sums = ratios @ rows
        solution = inverse @ (sums[..., 2:3] * points - sums[..., :2])
        # Momentum is added, but not from the first step, which also finds the scale.
        points[...] = solution + 0.7 * (solution - last) if step else solution
        last = solution
    return np.asarray(last[..., 0] + 1j * last[..., 1])


def flat_stress(distances: Array, points: Array) -> Array:
    """Return the weighted stress of each row of points."""
    errors = abs(points[:, :, None] - points[:, None, :]) - distances
    return np.asarray((stress_weights(distances) * errors**2).sum(axis=(1, 2)) / 2)
