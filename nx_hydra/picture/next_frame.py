"""Continue a picture that the user passes back in, for a graph that has changed a little.

A picture no longer has the graph's long distances, so a fit of those would undo it. Here the old
nodes keep their places, and `new_nodes` go beside their neighbours. Old nodes that are not fixed
then give way as far as the new ones need. All components share one page. Points are complex.
"""

from functools import partial

import numpy as np
import scipy

from ..aliases import Array
from ..geometry import as_rows
from ..graph.trees import SpanningTree, forest_through_hubs, rooted_at, rooted_at_centroids
from ..network import Network, tails
from ..options import Options
from ..start import Start
from .layout_graph import build_layout_graph, graph_to_draw
from .new_nodes import place_new_nodes
from .overlaps import PUSH_STEPS, Bounds, push_apart
from .retraction import retract_branches
from .small_fit import clear_edges

# A picture places at least this share of the nodes. With fewer, it shows too little of the graph.
MIN_GIVEN_SHARE = 0.5
# A node has space if it has this fraction of the gap. In a picture, the first share of nodes do if
# edges are very short, and the second if they are barely so. Of random points, about 0.78 do.
MIN_GAP_FRACTION, MIN_SPACED_SHARES = 0.75, (0.65, 0.97)
# A node with two to this many edges may lie on a line, and needs no more space than their length.
MAX_LINE_DEGREE = 4
# The most that a picture's mean squared edge is of that of all pairs. A dense graph may have more.
MAX_EDGE_RATIO, RATIO_PER_DENSITY = 0.8, 0.4
# The nodes at which all this is measured. More give less noise, and take longer.
SAMPLED_NODES = 1024
# A small picture is fitted afresh by this many times the share of new nodes. Larger moves more.
REFIT_PER_NEW_SHARE = 3


def is_picture(network: Network, start: Start, options: Options, order: Array) -> bool:
    """Tell whether a start has its nodes apart and its edges short. Samples follow `order`."""
    nodes = order[start.given[order]]
    if start.random or start.was_scaled or len(nodes) < max(MIN_GIVEN_SHARE * len(order), 3):
        return False
    points, sample = start.points @ [1, 1j], nodes[:: 1 + len(nodes) // SAMPLED_NODES]
    rows = graph_to_draw(network, options)[0][sample]
    is_given = start.given[rows.indices]
    owners = tails(rows)[is_given]
    lengths = abs(points[sample[owners]] - points[rows.indices[is_given]])
    density = len(lengths) / len(sample) / (len(nodes) - 1)
    limit = (MAX_EDGE_RATIO + RATIO_PER_DENSITY * density) * 2 * points[nodes].var(ddof=1)
    limit *= 1 - 1 / np.sqrt(len(lengths) + 4)  # A few edges can be short by chance.
    if (squares := lengths @ lengths / max(len(lengths), 1)) >= limit:
        return False

    needed = np.full(len(sample), _gap(start.points[nodes], options.spread, len(nodes)))
    degrees = np.bincount(owners, minlength=len(sample))[owners]
    in_line = (degrees >= 2) & (degrees <= MAX_LINE_DEGREE)
    np.minimum.at(needed, owners[in_line], lengths[in_line])
    nearest = _tree_of(start.points[nodes]).query(start.points[sample], 2)[0][:, 1]
    least_share = np.interp(squares, (0, limit), MIN_SPACED_SHARES)
    return bool(np.mean(nearest > MIN_GAP_FRACTION * needed) >= least_share)


def continue_picture(
    network: Network, start: Start, options: Options, component_count: int
) -> Array | None:
    """Return points for all nodes that the start gives, or that a path joins to one of those.

    Return None for a tree that could not be kept from crossing, which wedges must then draw.
    """
    adjacency, rng = graph_to_draw(network, options)[0], options.rng()
    old = start.points[start.given]
    pinned = start.fixed | (np.arange(len(network)) == options.root)
    gap, tree = _gap(old, options.spread, len(start.given)), _tree_of(old)
    points, placed = place_new_nodes(adjacency, start.points @ [1, 1j], start.given, tree, gap, rng)
    if (placed & ~start.given).any() and (start.given & ~pinned).any():
        # No old node asks for more space than it had, so that the picture moves only near new ones.
        fractions = np.ones(len(points))
        fractions[start.given] = np.minimum(tree.query(old, 2)[0][:, 1] / gap, 1)
        radius = max(abs(points).max(), 1 / (1 + gap / 2))
        bounds = Bounds(np.array([[radius]]), np.array([[gap]]), pinned[None, placed])
        pushed = push_apart(points[None, placed], bounds, range(PUSH_STEPS), fractions[placed])
        points[placed] = pushed[0]
    if component_count == 1 and not start.given.all() and not start.fixed.any():
        # Frame after frame, a small picture would otherwise keep the shape of a graph long gone.
        graph = build_layout_graph(
            network, partial(as_rows, points), np.zeros(len(points)), options, None
        )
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
