"""Turn nodes toward their nearby neighbours, which landmarks cannot tell apart.

Each node fits its own distances to the landmarks, noise and all, so neighbours drift apart and
unrelated nodes collect between the landmarks. Over all pairs, near ones would prevent both.
"""

import numpy as np
import scipy

from .. import geometry
from ..aliases import Array, Sparse
from ..graph.averaging import nearby_neighbours

# At this angle, in radians, a neighbour's pull has halved. At 0.2, the precision is 6% lower.
PULL_RANGE = 0.06
# The steps of averaging over the neighbours. With one, the precision is 4% lower.
AVERAGING_STEPS = 4
# The pull toward the neighbours' radius, for each unit of locality. At 0, precision falls by 31%.
RADIAL_PULL = 0.16


def turn_toward_neighbours(
    adjacency: Sparse, points: Array, limits: Array, locality: float
) -> Array:
    """Change the points' directions, and under `locality` their radii too.

    `limits` holds the hyperbolic distance that each node may move in either way.
    """
    before, rho = geometry.directions(points), geometry.hyperbolic_radii(points)
    neighbours = nearby_neighbours(adjacency, before, PULL_RANGE)

    drift = min(locality * RADIAL_PULL, 1) * neighbours.drift(rho)
    radii = np.minimum(np.tanh((rho + np.clip(drift, -limits, limits)) / 2), geometry.RIM)

    after = geometry.directions(neighbours.averaged(before, AVERAGING_STEPS))
    if points.shape[1] == 2:
        angles = _reassign_angles(geometry.angles_of(before), geometry.angles_of(after))
        after = geometry.polar_points(np.ones(1), angles)
    moves = geometry.norm(after - before) * 2 * radii / (1 - radii**2)  # angle times sinh(rho)
    parts = np.minimum(1, limits / np.maximum(moves, 1e-300))[:, None]
    return np.asarray(radii[:, None] * geometry.directions(before + parts * (after - before)))


def _reassign_angles(before: Array, after: Array) -> Array:
    """Assign the old angles, evened out a little, to the nodes in the order of their new ones.

    Averaging alone would bunch neighbours together, which raises the stress of all far pairs.
    """
    n = len(before)
    even = np.arange(n) * (2 * np.pi / n)
    slots = even + scipy.ndimage.uniform_filter1d(np.sort(before) - even, n // 128 | 1, mode="wrap")
    # Measured from the old angle, so that a node that passes pi does not shift all the others.
    order = (before + geometry.wrapped(after - before)).argsort()
    angles = np.empty(n)
    angles[order] = slots
    return angles
