"""The method "links": each node's neighbours are the nodes nearest it."""

import numpy as np

from .. import geometry
from ..aliases import Array
from ..descent.ranking import LEAST_REACH, rank_neighbours_first
from ..network import Network
from ..options import Options
from ..ordering.circle import circular_order
from ..ordering.coarsening import coarsen
from ..ordering.spacing import spaced_angles
from ..runtime.parallel import Threads

# Sweeps on each level of the circular order, and probes for triangles: precision against time.
SWEEPS, PROBES = 24, 64
HUB_REACH = 2  # at the start, of a node that is joined to all others
LEAST_ANGLE = 1e-3  # between two nodes, times their number: too little to change who is nearest


def links(network: Network, options: Options, threads: Threads) -> Array:
    """Return points for a whole network, each component in a sector of its own."""
    adjacency, n = network.graph, len(network)

    threads.progress.stage("circular order")
    angles = circular_order(coarsen(adjacency, options.rng(), PROBES), options.rng(), SWEEPS)

    # In a hyperbolic random graph, this is the reach at which a node would have its degree.
    depth = min(2 * np.log(n) + HUB_REACH, geometry.SAFE_REACH - 1)
    degrees = np.maximum(np.diff(adjacency.indptr), 1)
    reach = np.maximum(depth - 2 * np.log(degrees), LEAST_REACH)

    threads.progress.stage("neighbours first")
    reach, angles = rank_neighbours_first(adjacency, reach, angles, options.rng(), threads)

    angles = spaced_angles(angles[None], np.full((1, n), LEAST_ANGLE / n))[0]  # no two coincide
    return geometry.polar_points(np.tanh(reach / 2), angles)
