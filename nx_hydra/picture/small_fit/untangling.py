"""Move single nodes to where their edges cross fewer others.

Stress does not see crossings, and often leaves a node just on the wrong side of an edge. Each node
with a crossed edge tries random places near its neighbours, and takes the best by crossings and
stress together. Points are complex numbers in the flat plane, in units of a typical edge.
"""

import numpy as np

from ...aliases import Array
from ...graph.triangles import clustering
from ..crossings import crossing_matrix, crossings_at
from .majorization import stress_weights

# The rounds, and the places that a node tries in each. One round leaves 3% more crossings.
ROUNDS, PLACES = 4, 20
# The number of crossings that one unit of stress is worth. At 2, there are 4% more of them.
STRESS_COST = 0.5
# The most pairs of edges that a round tests for each place, which leaves the largest hubs unmoved.
# At 2,000, there are 4% more crossings.
MAX_PAIRS = 20_000


def untangle(points: Array, distances: Array, edges: Array, rng: np.random.Generator) -> Array:
    """Return points with fewer crossings."""
    n, m = len(points), edges.shape[1]
    incidence = np.zeros((n, m), np.float32)
    incidence[edges, np.arange(m)] = 1
    adjacent = incidence @ incidence.T * ~np.eye(n, dtype=bool) > 0
    degrees, weights, points = adjacent.sum(axis=1), stress_weights(distances), points.copy()
    # A clique of five or more nodes crosses anyway, and reads best as a polygon.
    may_move = (clustering(edges, n) < 1) | (degrees < 4)
    for _ in range(ROUNDS):
        crossed = incidence @ crossing_matrix(points, edges) @ incidence.T > 0
        nodes = np.flatnonzero(may_move & crossed.any(axis=1))
        nodes = nodes[(degrees[nodes] + rng.random(len(nodes))).argsort()]
        nodes = nodes[degrees[nodes].cumsum() * m <= MAX_PAIRS]
        if not len(nodes):
            break
        radii, turns = rng.random((2, len(nodes), PLACES))
        offsets = 1.5 * np.sqrt(radii) * np.exp(2j * np.pi * turns)
        means = adjacent[nodes] @ points / degrees[nodes]
        places = (means[:, None] + offsets).astype(points.dtype)
        places[:, 0] = points[nodes]

        crossings = crossings_at(places, nodes, np.nonzero(adjacent[nodes]), points, edges)
        errors = abs(places[..., None] - points) - distances[nodes, None]
        costs = crossings + STRESS_COST * (errors**2 @ weights[nodes, :, None])[..., 0]
        costs[:, 1:][crossings[:, 1:] >= crossings[:, :1]] = np.inf
        gains = costs[:, 0] - costs.min(axis=1)
        # Each node has judged as if the others stood still. So of two whose edges meet, one moves.
        conflicts = (adjacent | crossed)[np.ix_(nodes, nodes)]
        moving = np.flatnonzero(gains >= (conflicts * gains).max(axis=1))
        points[nodes[moving]] = places[moving, costs[moving].argmin(axis=1)]
    return points
