"""Turn nodes toward their nearby neighbours, which landmarks cannot tell apart.

Each node fits its own distances to the landmarks, noise and all, so neighbours drift apart and
strangers collect between the landmarks. Over all pairs, near ones would prevent both.
"""

import numpy as np
from scipy.ndimage import uniform_filter1d

from .. import geometry
from ..aliases import Array, Sparse
from ..graph.averaging import nearby_neighbours

RANGE = 0.06  # the angle beyond which a neighbour hardly pulls: low stress against near neighbours
STEPS = 4  # of averaging over the neighbours: coherence against time
EVEN_SHARE = 1 / 128  # of the nodes, among which angles are evened out
RADIAL_PULL = 0.16  # of the way to the neighbours' reach, for each unit of locality


def turn_toward_neighbours(
    adjacency: Sparse, points: Array, limits: Array, locality: float
) -> Array:
    """Change the points' directions, and under `locality` their radii too.

    `limits` holds the hyperbolic distance that each node may move in either way.
    """
    before, reach = geometry.directions(points), geometry.reach(points)
    neighbours = nearby_neighbours(adjacency, before, RANGE)

    drift = min(locality * RADIAL_PULL, 1) * neighbours.drift(reach)
    radii = np.minimum(np.tanh((reach + np.clip(drift, -limits, limits)) / 2), geometry.RIM)

    after = geometry.directions(neighbours.averaged(before, STEPS))
    if points.shape[1] == 2:
        after = geometry.polar_points(np.ones(1), _dealt(*map(geometry.angles_of, (before, after))))
    moves = geometry.norm(after - before) * 2 * radii / (1 - radii**2)  # angle times sinh(reach)
    parts = np.minimum(1, limits / np.maximum(moves, 1e-300))[:, None]
    return np.asarray(radii[:, None] * geometry.directions(before + parts * (after - before)))


def _dealt(before: Array, after: Array) -> Array:
    """Hand out the old angles, evened out a little, in the order of the new ones.

    Averaging alone would heap neighbours up, which raises the stress of all far pairs.
    """
    n = len(before)
    even = np.arange(n) * (2 * np.pi / n)
    slots = even + uniform_filter1d(np.sort(before) - even, int(n * EVEN_SHARE) | 1, mode="wrap")
    # Measured from the old angle, so that a node that passes pi does not shift all the others.
    order = (before + geometry.wrapped(after - before)).argsort()
    dealt = np.empty(n)
    dealt[order] = slots
    return dealt
