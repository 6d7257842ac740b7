"""Place a few new nodes among many that have their places.

Pairs of fixed nodes cannot change, so only the distances from the free nodes matter: one search
each. Their stress is taken against *anchors*: a sample of the fixed nodes, and their neighbours.
"""

from functools import partial

import numpy as np

from ..aliases import Array
from ..distances.landmarks import ALL_PAIRS_SIZE, AnyTable, LandmarkTable
from ..distances.table import some_of
from ..network import Network
from ..options import Options
from . import lbfgs
from .gradient import cross_stress
from .locality import Locality

# Pairs of a free node and a fixed one in the stress, and the fewest anchors: noise against time.
PAIRS, LEAST_ANCHORS = 2**16, 512
NEAR_ANCHORS = 2048  # the most neighbours of the free nodes that are added to those


def are_newcomers(table: AnyTable, fixed: Array) -> bool:
    """Tell whether a table of landmarks has all the distances from the nodes that may move."""
    return isinstance(table, LandmarkTable) and table.covers(~fixed)


def _distances(
    network: Network, table: AnyTable, fixed: Array, options: Options
) -> tuple[Array, Array]:
    """Return the free nodes followed by some fixed ones, and their distances to the free ones."""
    positions = np.flatnonzero(~fixed[table.sources])
    free, anchors = table.sources[positions], np.flatnonzero(fixed)
    if options.curvature == "auto" or table.size > ALL_PAIRS_SIZE:
        count = max(LEAST_ANCHORS, PAIRS // len(free))
        anchors = anchors[some_of(len(anchors), count, options.rng())]
    if network.adjacency is not None:
        beside = network.adjacency[free].indices
        beside = beside[some_of(len(beside), NEAR_ANCHORS, options.rng())]
        anchors = np.union1d(anchors, beside[fixed[beside]])
    nodes = np.concatenate([free, anchors])
    return nodes, table.between(nodes, positions)


def among_the_fixed(
    network: Network,
    table: AnyTable,
    scale: float,
    locality: Locality,
    points: Array,
    fixed: Array,
    options: Options,
) -> Array:
    """Lower the stress of the pairs that have a free node."""
    nodes, distances = _distances(network, table, fixed, options)
    distances, mobility = distances.astype(np.float32), np.zeros(len(nodes))
    mobility[: distances.shape[1]] = 1 / (locality.weights(distances).sum(axis=0) + 1e-30)
    objective = partial(cross_stress, distances, scale, locality)
    points = points.copy()
    points[nodes] = lbfgs.minimise(objective, points[nodes], mobility, options)
    return points
