"""Turn nodes toward their nearby neighbours, which landmarks cannot tell apart.

Each node fits its own distances to the landmarks, noise and all, so neighbours drift apart and
strangers collect between the landmarks. Over all pairs, near ones would prevent both.
"""

import numpy as np
from scipy.ndimage import uniform_filter1d

from .. import geometry
from ..aliases import Array, Sparse
from ..network import with_lengths

RANGE = 0.06  # the angle beyond which a neighbour hardly pulls: low stress against near neighbours
STEPS = 4  # of averaging over the neighbours: coherence against time
EVEN_SHARE = 1 / 128  # of the nodes, among which angles are evened out
RADIAL_PULL = 0.16  # of the way to the neighbours' reach, for each unit of locality


def turned_to_neighbours(adjacency: Sparse, points: Array, limits: Array, locality: float) -> Array:
    """Change the points' directions, and under `locality` their radii too.

    `limits` holds the hyperbolic distance that each node may move in either way.
    """
    before = geometry.directions(points)
    gaps = np.zeros(adjacency.nnz, np.float32)
    for column in np.ascontiguousarray(before.T, np.float32):
        gaps += np.square(
            np.repeat(column, np.diff(adjacency.indptr)) - column.take(adjacency.indices)
        )
    pulls = with_lengths(adjacency, (1 / (1 + gaps / np.float32(RANGE) ** 2)).astype(float))
    totals = np.add.reduceat(pulls.data, adjacency.indptr[:-1])
    rates = 0.7 / (totals + 0.1)
    reach = geometry.reach(points)
    drift = min(locality * RADIAL_PULL, 1) * rates * (pulls @ reach - totals * reach)
    radii = np.minimum(np.tanh((reach + np.clip(drift, -limits, limits)) / 2), geometry.RIM)
    columns = list(before.T)
    for _ in range(STEPS):
        columns = [column + rates * (pulls @ column - totals * column) for column in columns]
    after = geometry.directions(np.column_stack(columns))
    if points.shape[1] == 2:
        after = geometry.polar_points(np.ones(1), _dealt(*map(geometry.angles_of, (before, after))))
    moves = geometry.norm(after - before) * 2 * radii / (1 - radii**2)
    parts = np.minimum(1, limits / np.maximum(moves, 1e-300))[:, None]
    return np.asarray(radii[:, None] * geometry.directions(before + parts * (after - before)))


def _dealt(before: Array, after: Array) -> Array:
    """Hand out the old angles, evened out a little, in the order of the new ones."""
    n = len(before)
    even = np.arange(n) * (2 * np.pi / n)
    slots = even + uniform_filter1d(np.sort(before) - even, int(n * EVEN_SHARE) | 1, mode="wrap")
    # Measured from the old angle, so that a node that passes pi does not shift all the others.
    order = (before + (after - before + np.pi) % (2 * np.pi) - np.pi).argsort()
    dealt = np.empty(n)
    dealt[order] = slots
    return dealt
