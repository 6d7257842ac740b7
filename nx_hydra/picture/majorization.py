"""Minimise stress in the flat plane from several starts, to find the overall shape of a graph.

Pairs are weighted by their distance to the power -2. In the plane, stress majorization (Gansner,
Koren and North, "Graph drawing by stress majorization") moves all nodes by one linear solve, and
finds in a few steps the shape that the fit in the disc then refines. Points are complex numbers,
with a row for each start.
"""

import numpy as np

from ..aliases import Array

# The part of the last step that is added to the next. Larger converges sooner, until it oscillates.
MOMENTUM = 0.7
# The starts: at most so many, and with so many pairs of nodes in all. More find a better shape.
MAX_STARTS, START_PAIRS = 20, 50_000
# They take as many steps as visit so many pairs, within the limits. More converge further.
VISITED_PAIRS, MIN_STEPS, MAX_STEPS = 800_000, 24, 80


def stress_weights(distances: Array) -> Array:
    """Return one over the squared distances, and zero on the diagonal."""
    return np.asarray(1 / np.where(distances > 0, distances, np.inf) ** 2)


def flat_shapes(distances: Array, coordinates: Array, rng: np.random.Generator) -> Array:
    """Minimise stress from the method's `coordinates`, and from random starts."""
    n = len(distances)
    count = min(max(START_PAIRS // n**2, 2), MAX_STARTS)
    # Random projections of the rows of distances keep near nodes together.
    centred = distances - distances.mean(axis=0)
    centred -= centred.mean(axis=1, keepdims=True)
    starts = rng.standard_normal((count, n, 2)) @ [1, 1j] @ centred
    # Coordinates that lie on a line would stay on it, so they get a little of a random start.
    starts[0] = coordinates + 0.01 * starts[0] / abs(starts[0]).max()
    steps = min(max(VISITED_PAIRS // (count * n**2), MIN_STEPS), MAX_STEPS)
    return majorize(distances, starts, steps)


def majorize(distances: Array, starts: Array, steps: int) -> Array:
    """Return the points after so many steps."""
    weights, n = stress_weights(distances), len(distances)
    # The constant makes the Laplacian invertible, and leaves the mean of the points at zero.
    inverse = np.linalg.inv(np.diag(weights.sum(axis=1)) - weights + 1 / n).astype(np.complex64)
    numerators = (weights * distances).astype(np.float32)
    points: Array = starts.astype(np.complex64)
    last = points
    for step in range(steps):
        apart = points[:, :, None] - points[:, None, :]
        ratios = numerators / (abs(apart) + np.float32(1e-9))
        # Each node's row of ratios times its differences, whose two parts stand side by side.
        pulls = ratios[:, :, None] @ apart.view(np.float32).reshape(*apart.shape, 2)
        solution = pulls.view(np.complex64).reshape(points.shape) @ inverse
        # The first step also finds the scale, and is no direction to go on in.
        points = solution + MOMENTUM * (solution - last) if step else solution
        last = solution
    return last


def flat_stress(distances: Array, points: Array) -> Array:
    """Return the weighted stress of each row of points."""
    errors = abs(points[:, :, None] - points[:, None, :]) - distances
    return np.asarray((stress_weights(distances) * errors**2).sum(axis=(1, 2)) / 2)
