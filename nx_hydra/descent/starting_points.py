"""Turn a `Start` into a point for every node, from which a descent can begin."""

import numpy as np
from scipy.sparse.csgraph import dijkstra

from .. import geometry
from ..aliases import Array, Scale
from ..network import Network
from ..start import Start


def scale_random_start(start: Start, mean_distance: Array | float) -> Start:
    """Stretch a random start, so that it spans about the distances that are wanted."""
    if not start.random:
        return start
    points = geometry.exp_origin(geometry.log_origin(start.points) * mean_distance)
    return Start(points, start.given, start.fixed)


def complete_start(start: Start, guess: Array) -> Array:
    """Fill the gaps from a layout of all nodes, moved by an isometry to fit the given ones."""
    given = start.given[..., None]
    shares = given / np.maximum(given.sum(axis=-2, keepdims=True), 1)
    source, target = (geometry.barycentre(p, shares) for p in (guess, start.points))
    ours, theirs = geometry.translate(guess, -source), geometry.translate(start.points, -target)
    turn = geometry.best_turn(shares * ours, theirs)
    return np.where(given, start.points, geometry.translate(ours @ turn, target))


def place_near_neighbours(network: Network, start: Start, scale: Scale) -> Array:
    """Start each node without a point straight outward from the nearest with one.

    So a chain of new nodes starts in a row. From one common place, each would leave in a direction
    of its own, and no descent would bring them together again.
    """
    nearest, distances = _nearest_given(network, start.given)
    bases = start.points[nearest]
    outward = geometry.directions(bases)
    outward[~bases.any(axis=1), 0] = 1
    rho = geometry.hyperbolic_radii(bases) + scale * distances
    rho = np.minimum(rho, geometry.SAFE_HYPERBOLIC_RADIUS)
    points = start.points.copy()
    points[~start.given] = geometry.exp_origin(rho[:, None] * outward)
    return points


def _nearest_given(network: Network, given: Array) -> tuple[Array, Array]:
    """Return for each of the other nodes the nearest that is `given`, and how far it is."""
    others = np.flatnonzero(~given)
    if network.adjacency is None:
        assert network.matrix is not None
        rows = np.where(given, network.matrix[others], np.inf)
        return rows.argmin(axis=1), rows.min(axis=1)
    nodes = np.union1d(others, network.adjacency[others].indices)  # all that such a path can pass
    edges, ends = network.adjacency[nodes][:, nodes], np.flatnonzero(given[nodes])
    distances, _, nearest = dijkstra(edges, indices=ends, min_only=True, return_predecessors=True)
    return nodes[nearest[~given[nodes]]], distances[~given[nodes]]
