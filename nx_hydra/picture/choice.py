"""Choose how to draw a connected graph.

Coordinates are judged by their error, which far pairs rule. They are content to mix communities, to
collapse whatever is narrow, and to leave most of the disc empty. A picture is judged by what can be
seen. There are four ways to draw one:

- `wedges` suit trees, which must not cross;
- the `small_fit` suits small graphs, whose single edges are followed;
- `sectors` suit hubs and communities;
- `springs` suit sparse networks with long paths, meshes and long graphs.

Where more than one could win, each is drawn, and the one with the least `clutter` is kept. Points
are complex numbers here.
"""

import numpy as np

from ..aliases import Array
from ..methods.distance_fit import Problem
from .clutter import (
    clutter,
    crossings_per_edge,
    has_few_crossings,
    is_crowded,
    less_cluttered,
    relative_error,
)
from .hydra_points import starting_points
from .layout_graph import LayoutGraph
from .overlaps import push_within_edges
from .paths import circle, straight_lines
from .retraction import move_without_crossing, retract_branches
from .scaling import fit_size, flattened
from .sectors import draw_in_sectors
from .small_fit.fit import SMALL_SIZE, can_clear_edges, clear_edges, fit_small_graph
from .springs.levels import draw_with_springs
from .symmetry import regular_polygon, turn_upright
from .wedges import draw_in_wedges, fits_wedges

# Springs compete with the fit from this many nodes on. Below it they leave more nodes on edges.
MIN_SPRING_SIZE = 100
# The most nodes of a tree that springs draw. Of 4,500 nodes, a third of the trees keep a crossing.
MAX_SPRING_TREE_SIZE = 5000
# The clutter by which springs, and a tree's fit, must beat a way that keeps more of hydra's points.
# At 0, springs win on a small world of 1,500 nodes, and mix its communities.
LEAD = 0.4
# Springs with less clutter spare the sectors, which lost to them on all of 215 graphs.
LOW_CLUTTER = 1.5


def draw_component(graph: LayoutGraph, problem: Problem) -> Array:
    """Return the points of a picture. The solver runs only where a way to draw needs it."""
    if graph.is_path.all():
        return np.asarray(straight_lines(graph)[0])
    if graph.root is None and (graph.degrees == 2).all() and not graph.is_table:
        return circle(graph)
    if graph.is_tree.all() and fits_wedges(graph):
        return _draw_tree(graph, starting_points(graph, problem))
    if graph.size > SMALL_SIZE:
        return _draw_network(graph, starting_points(graph, problem))
    return regular_polygon(graph.size) if _is_uniform_clique(graph) else _draw_small(graph, problem)


def _draw_small(graph: LayoutGraph, problem: Problem) -> Array:
    """Draw a small graph with cycles: by the fit, unless that is tangled or crowded."""
    fit = fit_small_graph(graph)
    lacks_space = graph.size >= MIN_SPRING_SIZE and is_crowded(graph, fit)
    is_clear = crossings_per_edge(graph, fit) <= 1 and not lacks_space
    if is_clear and graph.degrees.min() == 1:  # The coordinates would hide the leaves.
        return fit
    points = starting_points(graph, problem)
    best = less_cluttered(graph, fit, _uncrossed_coordinates(graph, points))
    if is_clear:
        return best
    # The fit also keeps nodes off the edges, which clutter does not see.
    return less_cluttered(graph, best, _draw_network(graph, points), 0 if lacks_space else LEAD / 2)


def _draw_network(graph: LayoutGraph, points: Array) -> Array:
    """Draw a graph with cycles: by springs if they untangle it, and otherwise in sectors."""
    flat = _draw_flat(graph, points) if _may_untangle(graph, points) else None
    if flat is not None and clutter(graph, flat) < LOW_CLUTTER:
        return flat
    best = draw_in_sectors(graph, points)
    if fits_wedges(graph):
        best = less_cluttered(graph, best, draw_in_wedges(graph, points[None])[0])
    if flat is None and _may_untangle(graph, best):
        flat = _draw_flat(graph, points)
    if flat is None:
        return clear_edges(graph, best)
    # Sectors that cross more than hydra's points have torn a map, and deserve less of a lead.
    is_torn = crossings_per_edge(graph, best) > crossings_per_edge(graph, points)
    return less_cluttered(graph, clear_edges(graph, best), flat, LEAD / 2 if is_torn else LEAD)


def _draw_flat(graph: LayoutGraph, points: Array) -> Array:
    """Draw with springs, unless hydra's points have no crossing and are better as they are."""
    springs = clear_edges(graph, draw_with_springs(graph, points))
    if (own := _uncrossed_coordinates(graph, points)) is None:
        return springs
    # Springs even out a mesh. But they fold a strip that lacks space, and may twist it.
    is_folded = relative_error(graph, springs) > relative_error(graph, own) + 0.05
    if graph.degrees.min() > 1 and (is_folded or crossings_per_edge(graph, springs)):
        return own
    return less_cluttered(graph, own, springs, LEAD if is_crowded(graph, own) else -LEAD)


def _may_untangle(graph: LayoutGraph, points: Array) -> bool:
    return graph.size >= MIN_SPRING_SIZE and has_few_crossings(graph, points)


def _uncrossed_coordinates(graph: LayoutGraph, points: Array) -> Array | None:
    """Return hydra's points, spaced, if they have no crossing, as those of a wheel or a ring."""
    if crossings_per_edge(graph, points):
        return None
    spaced = push_within_edges(graph, fit_size(graph, turn_upright(flattened(points))))
    return None if crossings_per_edge(graph, spaced) else spaced


def _draw_tree(graph: LayoutGraph, points: Array) -> Array:
    """Draw a tree without crossings. A root asks for a hierarchy, whose levels only wedges show."""
    wedges, tree, rival = draw_in_wedges(graph, points[None])[0], graph.spanning_tree, None
    # Wedges line up the tips for their names, as long as the stems are short enough to be straight.
    shows_tips = np.median(graph.degrees) == 1 and tree.depths.max() * graph.gap < 2
    if graph.root is None and graph.size <= SMALL_SIZE:
        rival = retract_branches(fit_small_graph(graph), tree)
    elif graph.root is None and graph.size <= MAX_SPRING_TREE_SIZE and not shows_tips:
        rival = retract_branches(springs := draw_with_springs(graph, wedges), tree)
        if rival is not None and is_crowded(graph, rival) > is_crowded(graph, springs):
            rival = None  # A large branch has had to shrink.
    best = less_cluttered(graph, wedges, rival, LEAD)
    if best is wedges and can_clear_edges(graph):
        return turn_upright(move_without_crossing(best, clear_edges(graph, best), graph.edges))
    return best


def _is_uniform_clique(graph: LayoutGraph) -> bool:
    """Tell whether all nodes are alike, so that a fit could only single out some of them."""
    is_complete = graph.degrees.min() == graph.size - 1
    return bool(is_complete and np.ptp(graph.adjacency.data) == 0 and graph.root is None)
