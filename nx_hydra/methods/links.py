"""The method "links": each node's neighbours are the nodes nearest it."""

import numpy as np

from .. import geometry
from ..aliases import Array
from ..descent.ranking import MIN_RHO, rank_neighbours_first
from ..network import Network
from ..options import Options
from ..ordering.circle import circular_order
from ..ordering.coarsening import coarsen
from ..ordering.spacing import enforce_angular_gaps
from ..runtime.parallel import Threads


def links(network: Network, options: Options, threads: Threads) -> Array:
    """Return points for a whole network, each component in a sector of its own."""
    adjacency, n = network.graph, len(network)

    threads.progress.stage("circular order")
    angles = circular_order(coarsen(adjacency, options.rng(), probes=64), options.rng(), sweeps=24)

    # In a hyperbolic random graph, this is the radius at which a node would have its degree.
    depth = min(2 * np.log(n) + 2, geometry.SAFE_HYPERBOLIC_RADIUS - 1)
    degrees = np.maximum(np.diff(adjacency.indptr), 1)
    rho = np.maximum(depth - 2 * np.log(degrees), MIN_RHO)

    threads.progress.stage("neighbours first")
    rho, angles = rank_neighbours_first(adjacency, rho, angles, options.rng(), threads)

    # No two nodes may coincide. This angle is too small to change which are nearest.
    angles = enforce_angular_gaps(angles[None], np.full((1, n), 1e-3 / n))[0]
    return geometry.polar_points(np.tanh(rho / 2), angles)
