"""Continue a picture that the user passes back in, for a graph that has changed a little.

A picture no longer has the graph's long distances, so a fit of those would undo it. Here the old
nodes keep their places, and `new_nodes` go beside their neighbours. Old nodes that are not fixed
then give way as far as the new ones need. All components share one page. Points are complex.
"""

import numpy as np
import scipy

from ..aliases import Array
from ..geometry import as_rows
from ..graph.nearest_neighbours import local_edges
from ..graph.trees import SpanningTree, forest_through_hubs, rooted_at, rooted_at_centroids
from ..methods.distance_fit import find_distances
from ..network import Network
from ..options import Options
from ..runtime.parallel import Threads
from ..start import Start
from .layout_graph import LayoutGraph
from .new_nodes import place_new_nodes
from .overlaps import PUSH_STEPS, Bounds, push_apart
from .retraction import retract_branches
from .small_fit.fit import clear_edges

# A small picture is fitted afresh by this many times the share of new nodes. Larger moves more.
REFIT_PER_NEW_SHARE = 3


def continue_picture(
    network: Network, start: Start, options: Options, spread: float, component_count: int
) -> Array | None:
    """Return points for all nodes that the start gives, or that a path joins to one of those.

    Return None for a tree that could not be kept from crossing, which wedges must then draw.
    """
    adjacency, rng = local_edges(network, options.rng())[0], options.rng()
    old = start.points[start.given]
    pinned = start.fixed | (np.arange(len(network)) == options.root)
    gap, tree = _gap(old, spread, len(start.given)), _tree_of(old)
    points, placed = place_new_nodes(adjacency, start.points @ [1, 1j], start.given, tree, gap, rng)
    if (placed & ~start.given).any() and (start.given & ~pinned).any():
        # No old node asks for more space than it had, so that the picture moves only near new ones.
        fractions = np.ones(len(points))
        fractions[start.given] = np.minimum(tree.query(old, 2)[0][:, 1] / gap, 1)
        radius = max(abs(points).max(), 1 / (1 + gap / 2))
        bounds = Bounds(np.array([[radius]]), np.array([[gap]]), pinned[None, placed])
        pushed = push_apart(points[None, placed], bounds, range(PUSH_STEPS), fractions[placed])
        points[placed] = pushed[0]
    if (
        component_count == 1
        and len(points) < 400
        and not start.given.all()
        and not start.fixed.any()
    ):
        # Frame after frame, a small picture would otherwise keep the shape of a graph long gone.
        graph = LayoutGraph.of(find_distances(network, options, None, Threads()), spread)
        refit = min(REFIT_PER_NEW_SHARE * (1 - start.given.mean()), 1)
        points = clear_edges(graph, points, refit)
    is_forest = network.matrix is None and adjacency.nnz == 2 * (len(points) - component_count)
    if is_forest and placed.all() and not start.fixed.any():
        parents = rooted_at_centroids(forest_through_hubs(adjacency))
        parents = parents if options.root is None else rooted_at(parents, options.root)
        retracted = retract_branches(points, SpanningTree.of(parents), with_geodesics=False)
        if retracted is None and component_count == 1:
            return None
        points = points if retracted is None else retracted
    return as_rows(points)


def _gap(points: Array, spread: float, count: int) -> float:
    """Return the gap for so many nodes in a picture as wide as these points."""
    return float(spread * np.ptp(points, axis=0).max() / np.sqrt(count))


def _tree_of(points: Array) -> "scipy.spatial.KDTree":
    # Without balancing and compacting, the tree is built faster.
    return scipy.spatial.KDTree(points, balanced_tree=False, compact_nodes=False)
