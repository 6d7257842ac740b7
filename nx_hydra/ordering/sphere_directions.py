"""Give each node a direction in any dimension, near those of its neighbours.

In few dimensions, the mean of a node's neighbours lies among strangers, so the directions follow
the circular order. In more, it is near all of them, and averaging over the neighbours does better.
"""

import numpy as np

from .. import geometry
from ..aliases import Array, Sparse
from ..graph.averaging import nearby_neighbours
from ..network import tails
from .circle import circular_order
from .coarsening import Level, coarsen

# The most dimensions in which the circular order is used. On a collaboration network, "links" then
# has a precision of 0.83 in three or four. From averaging, it has 0.75 in four and 0.84 in five.
MAX_CIRCLE_DIM = 4
# The rounds of averaging on each level. With 12, "links" has the same precision.
ROUNDS = 4


def neighbourly_directions(adjacency: Sparse, dim: int, rng: np.random.Generator) -> Array:
    """Return a unit vector for each node."""
    if dim > MAX_CIRCLE_DIM:
        return _by_averaging(coarsen(adjacency, rng, probes=16), dim, rng)
    angles = circular_order(coarsen(adjacency, rng, probes=64), rng, sweeps=24)
    directions = geometry.polar_points(np.ones(1), angles)
    if dim == 2:
        return directions
    # Noise lifts the nodes off the circle, and each then turns toward its nearby neighbours.
    spacing = len(angles) ** (-1 / (dim - 1))
    directions = np.hstack([directions, 0.7 * spacing * rng.normal(size=(len(angles), dim - 2))])
    linked = np.flatnonzero(np.diff(adjacency.indptr))
    between = adjacency[linked][:, linked]
    for _ in range(2):
        near = nearby_neighbours(between, directions[linked], 1.5 * spacing)
        directions[linked] = near.averaged(directions[linked], 2)
    return geometry.directions(directions)


def _by_averaging(levels: list[Level], dim: int, rng: np.random.Generator) -> Array:
    """Start the members of each cluster around it, and average them, from the coarsest level on."""
    directions = geometry.directions(rng.normal(size=(len(levels[-1].sizes), dim)))
    for level in reversed(levels[:-1]):
        count, shares = len(level.sizes), level.sizes / level.sizes.sum()
        noise = rng.normal(size=(count, dim)) * (0.5 * count ** (-1 / (dim - 1)) / dim**0.5)
        directions = directions[level.clusters] + noise
        totals = (level.adjacency @ np.ones(count))[:, None] + 1e-9
        for _ in range(ROUNDS):
            directions += level.adjacency @ directions / totals
            directions = directions - shares @ directions
            if count > 2 * dim:
                directions = _half_whitened(directions, shares)
            directions = geometry.directions(directions)
    return directions


def _half_whitened(vectors: Array, shares: Array) -> Array:
    """Stretch the narrow axes of centred vectors, which averaging would shrink to nothing."""
    variances, axes = np.linalg.eigh((shares * vectors.T) @ vectors)
    return np.asarray(vectors @ (axes * (abs(variances) + 1e-9) ** -0.25 @ axes.T))


def beside_neighbours(
    adjacency: Sparse, directions: Array, placed: Array, rng: np.random.Generator
) -> tuple[Array, Array]:
    """Turn nodes toward their `placed` neighbours. Return all directions, and the new mask.

    A node without any edge gets a random direction.
    """
    directions, is_alone = directions.copy(), ~placed & (np.diff(adjacency.indptr) == 0)
    directions[is_alone] = geometry.directions(rng.normal(size=directions[is_alone].shape))
    placed = placed | is_alone
    for _ in range(3):  # outward from the old nodes
        nodes = np.flatnonzero(~placed)
        rows = adjacency[nodes][:, placed]
        if not rows.nnz:
            break
        is_ready = np.diff(rows.indptr) > 0
        directions[nodes[is_ready]] = _among(rows[is_ready], directions[placed], rng)
        placed[nodes[is_ready]] = True
    return directions, placed


def _among(rows: Sparse, directions: Array, rng: np.random.Generator) -> Array:
    """Return for each row of neighbours their mean direction, or that of one, whichever is nearer.

    Nearness is by the logarithms of the angles, so one far neighbour cannot draw a node away.
    """
    owners, ends, degrees = tails(rows), directions[rows.indices], np.diff(rows.indptr)
    picks = rows.indptr[:-1] + rng.integers(degrees, size=(8, len(degrees)))
    candidates = np.concatenate([geometry.directions(rows @ directions)[None], ends[picks]])
    spacing = len(directions) ** (-1 / (directions.shape[1] - 1))
    costs = [
        np.bincount(owners, np.log(geometry.norm(own[owners] - ends) + 2 * spacing), len(degrees))
        for own in candidates
    ]
    best = candidates[np.argmin(costs, axis=0), np.arange(len(degrees))]
    return geometry.directions(best + 0.05 * spacing * rng.normal(size=best.shape))
