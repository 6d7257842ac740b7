"""The method "routes": stepping to the neighbour nearest the target always arrives."""

import numpy as np

from .. import geometry
from ..aliases import Array
from ..graph.trees import forest_through_hubs, rooted_at, rooted_at_centroids
from ..network import Network
from ..options import Options
from ..ordering.circle import circular_order
from ..ordering.coarsening import coarsen
from ..ordering.cones import greedy_tree
from ..runtime.parallel import Threads
from ..start import Start


def routes(network: Network, options: Options, _start: Start | None, threads: Threads) -> Array:
    """Return points for a whole network, each component in a sector of its own."""
    adjacency = network.graph

    # The order is only for siblings. A finer one, or one that is swept, shortens no route.
    threads.progress.stage("circular order")
    angles = circular_order(coarsen(adjacency, options.rng(), probes=4), options.rng(), sweeps=0)

    # A route that can always follow a spanning tree arrives; other edges are its short cuts.
    threads.progress.stage("spanning tree")
    parents = rooted_at_centroids(forest_through_hubs(adjacency))
    if (root := options.root) is not None:
        # Moved to the middle afterwards, a remote root would take others out of the floats' range.
        parents = rooted_at(parents, root)
        parents[parents < 0] = root
        parents[root] = -1

    rho, angles = greedy_tree(parents, angles)
    return geometry.polar_points(np.tanh(rho / 2), angles)
