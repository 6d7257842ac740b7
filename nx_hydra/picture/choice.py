"""The last stage of a layout: make a picture of coordinates.

Coordinates are judged by their error, which far pairs rule. They are content to mix communities, to
collapse whatever is narrow, and to leave most of the disc empty. A picture is judged by what can be
seen. There are three ways to draw one:

- `sectors` suit hubs and communities;
- `wedges` suit trees, which must not cross;
- a local fit of distances suits small graphs (`small_fit`), and meshes, rings and long graphs
  (`large_fit`).

Where more than one could win, each is drawn, and the one with the least `clutter` is kept. Points
are complex numbers here.
"""

from collections.abc import Callable
from functools import cache

import numpy as np

from ..aliases import Array
from ..distances.landmarks import AnyTable
from ..geometry import as_rows
from ..graph.trees import SpanningTree, find_spanning_tree
from ..network import Network
from ..options import Options
from ..start import Start
from .clutter import clutter, crossings_per_edge
from .density import equalise_density, push_within_edges
from .large_fit import fit_large_graph
from .layout_graph import LayoutGraph, build_layout_graph
from .overlaps import PUSH_STEPS
from .paths import straight_lines
from .retraction import move_without_crossing, retract_branches, space_uncrossed
from .scaling import centre_and_scale
from .sectors import draw_in_sectors, space_by_sorting
from .small_fit import can_clear_edges, clear_edges, fit_small_graph
from .symmetry import regular_polygon, turn_upright
from .wedges import draw_in_wedges

# The most nodes of a graph whose local fit takes all pairs. Its time grows with their square.
SMALL_SIZE = 200
# A mesh of n nodes with mean degree k has paths of about sqrt(n / k) edges. Where they are shorter
# than this fraction of that, no fit has space for the nodes. Smaller makes more fits in vain.
MIN_FLATNESS = 0.45
# The most edges for each node at which the wedges of a spanning tree can win. Larger takes longer.
MAX_EDGES_PER_NODE_IN_WEDGES = 1.25
# The most levels of a tree that is drawn in wedges. Each takes a turn of a Python loop.
MAX_DEPTH_IN_WEDGES = 5000
# The most nodes of a tree that gets a local fit. Beyond it, removing the crossings takes too long.
MAX_FITTED_TREE_SIZE = 2000
# The clutter by which a tree's fit must beat its wedges, which line up the tips for their names;
# and the same in a large tree that is mostly tips, where few names fit otherwise.
WEDGE_LEAD, TIPS_LEAD = 0.4, 1.5
# Nothing else beats a fit with so few crossings for each edge: in a large graph, and in a small
# one, whose fit has been untangled. Smaller draws more pictures in vain.
FEW_CROSSINGS, FEW_SMALL_CROSSINGS = 0.25, 1.0


def make_picture(
    network: Network,
    find_coordinates: Callable[[], Array],
    table: AnyTable,
    options: Options,
    start: Start | None,
    is_major: bool,
) -> Array:
    """Return the points of a picture of a connected network, or of a batch.

    A component that is not a major one gets too little of the page to be worth a local fit.
    """
    if len(network) < 3:
        return find_coordinates()
    graph = build_layout_graph(network, find_coordinates, table.mean_distances, options, start)
    is_path = graph.is_tree & (graph.degrees.max(axis=1) == 2)
    if network.is_batch:
        points = _draw_batch(graph, is_path)
    elif is_path.all():
        points = _draw_paths(graph)
    else:
        tree = _tree_for_wedges(graph) if graph.is_tree.all() else None
        if tree is None:
            points = _draw_network(graph, table, is_major)
        else:
            points = _draw_tree(graph, table, tree, is_major and graph.is_free)
    return as_rows(points.reshape(table.mean_distances.shape))


def _draw_network(graph: LayoutGraph, table: AnyTable, is_major: bool) -> Array:
    """Draw one component that may have crossings."""
    may_fit = is_major and graph.is_free
    is_small = may_fit and graph.size <= SMALL_SIZE
    if is_small and _is_uniform_clique(graph):
        return regular_polygon(graph.size)
    pictures = {}
    if is_small or _is_flat(graph):
        pictures = _draw_flat(graph, table, may_fit)
    measure = cache(lambda way: clutter(graph, pictures[way]))

    def best_way() -> str:
        return min(pictures, key=measure) if len(pictures) > 1 else next(iter(pictures))

    few = FEW_SMALL_CROSSINGS if is_small else FEW_CROSSINGS
    if "fit" not in pictures or crossings_per_edge(graph, pictures[best_way()]) > few:
        if (tree := _tree_for_wedges(graph)) is not None:
            pictures["wedges"] = draw_in_wedges(graph, tree)[0]
        if graph.may_rearrange:
            pictures["sectors"] = draw_in_sectors(graph, is_major)[0]
        else:
            pictures["sectors"] = space_by_sorting(graph, graph.points)[0]
    way = best_way()
    is_clear = is_small and way == "fit"
    return clear_edges(graph, pictures[way]) if may_fit and not is_clear else pictures[way]


def _draw_flat(graph: LayoutGraph, table: AnyTable, may_fit: bool) -> dict[str, Array]:
    """Return the pictures that suit a small graph or a mesh, by the way in which each is drawn."""
    pictures = {}
    if may_fit and graph.size <= SMALL_SIZE:
        pictures["fit"] = fit_small_graph(graph, table)
    elif may_fit:
        fitted = equalise_density(fit_large_graph(graph, table), graph.gap, graph.options.root)
        pictures["fit"] = _finish_flat(graph, fitted)
    # The coordinates of a wheel or a regular strip can be better than a fit. They hide leaves.
    # And a graph with more than 3 n - 6 edges has crossings in any drawing.
    if not may_fit or (graph.degrees.min() > 1 and graph.edges.shape[1] <= 3 * graph.size - 6):
        centred = _centred_coordinates(graph)[0]
        if not (may_fit and crossings_per_edge(graph, centred)):
            pictures["coordinates"] = _finish_flat(graph, centred)
    return pictures


def _draw_tree(graph: LayoutGraph, table: AnyTable, tree: SpanningTree, may_fit: bool) -> Array:
    """Draw one tree without crossings."""
    best: Array = draw_in_wedges(graph, tree)[0]
    if not may_fit:
        return best
    is_small, fitted = graph.size <= SMALL_SIZE, None
    if graph.options.root is None:  # A root asks for a hierarchy, whose levels only wedges show.
        if is_small:
            fitted = retract_branches(fit_small_graph(graph, table), tree)
        elif graph.size <= MAX_FITTED_TREE_SIZE and _is_flat(graph):
            fitted = space_uncrossed(graph, turn_upright(fit_large_graph(graph, table)), tree)
    lead = WEDGE_LEAD if is_small or np.median(graph.degrees) > 1 else TIPS_LEAD
    if fitted is not None and clutter(graph, fitted) < clutter(graph, best) - lead:
        if is_small:
            return fitted
        best = fitted
    if not can_clear_edges(graph):
        return best
    return turn_upright(move_without_crossing(best, clear_edges(graph, best), graph.edges))


def _draw_batch(graph: LayoutGraph, is_path: Array) -> Array:
    """Draw many components that each get little of the page: trees in wedges, the rest as it is."""
    points = np.empty(graph.shape, complex)
    if is_path.any():
        points[is_path] = _draw_paths(graph.rows(is_path))
    in_wedges = graph.is_tree & ~graph.fixed.any(axis=1)
    if (rows := ~is_path & in_wedges).any():
        trees = graph.rows(rows)
        tree = find_spanning_tree(trees.adjacency, trees.mean_distances, None)
        points[rows] = draw_in_wedges(trees, tree)
    if (rows := ~is_path & ~in_wedges).any():
        points[rows] = space_by_sorting(graph.rows(rows), graph.points[rows])
    return points


def _draw_paths(graph: LayoutGraph) -> Array:
    """Draw paths as straight lines, which fit their lengths exactly and need no spacing."""
    return straight_lines(graph) if graph.is_free else _centred_coordinates(graph)


def _centred_coordinates(graph: LayoutGraph) -> Array:
    return centre_and_scale(graph, graph.points, graph.is_root)


def _finish_flat(graph: LayoutGraph, points: Array) -> Array:
    """Space a mesh, a ring or a strip, and turn it upright unless its angles are given."""
    points = push_within_edges(graph, points, range(PUSH_STEPS))
    return turn_upright(points) if graph.is_free else points


def _tree_for_wedges(graph: LayoutGraph) -> SpanningTree | None:
    """Return a spanning tree, unless its wedges cannot be drawn or cannot win."""
    if graph.fixed.any() or graph.degrees.mean() / 2 > MAX_EDGES_PER_NODE_IN_WEDGES:
        return None
    tree = find_spanning_tree(graph.adjacency, graph.mean_distances, graph.options.root)
    return tree if tree.depths.max() <= MAX_DEPTH_IN_WEDGES else None


def _is_flat(graph: LayoutGraph) -> bool:
    """Tell whether paths are long enough for a fit of their lengths to have space for all nodes."""
    # Even in a clique a path has one edge, which says nothing of the space that there is.
    edges_on_a_path = graph.mean_distances.mean() / graph.typical_length - 1
    return bool(edges_on_a_path >= MIN_FLATNESS * np.sqrt(graph.size / graph.degrees.mean()))


def _is_uniform_clique(graph: LayoutGraph) -> bool:
    """Tell whether all nodes are alike, so that a fit could only single out some of them."""
    is_complete = graph.degrees.min() == graph.size - 1
    return bool(is_complete and np.ptp(graph.adjacency.data) == 0 and not graph.is_root.any())
