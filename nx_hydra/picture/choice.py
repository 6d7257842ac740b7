"""Choose how to draw a connected graph.

Coordinates are judged by their error, which far pairs rule. They are content to mix communities, to
collapse whatever is narrow, and to leave most of the disc empty. A picture is judged by what can be
seen. There are four ways to draw one:

- `wedges` suit trees, which must not cross;
- the `small_fit` suits small graphs, whose single edges are followed;
- `sectors` suit hubs and communities;
- `springs` suit sparse networks with long paths, meshes, continua and random graphs.

Where more than one could win, each is drawn, and the one with the least `clutter` is kept, unless
it tears the graph's `shape`. In the ball, where no edges cross, springs draw every graph but a path
or a cycle. A *flat* picture is one that uses the whole area of the page, as the fit and springs do.
Points are `page_points`.
"""

import numpy as np

from ..aliases import Array
from ..page_points import in_dimension
from .clutter import (
    clutter,
    crossings_per_edge,
    few_crossings,
    hidden_share,
    is_crowded,
    less_cluttered,
)
from .hydra_points import starting_points
from .layout_graph import ConnectedGraph
from .overlaps import push_within_edges
from .retraction import retract_branches
from .scaling import fit_size, flattened
from .sectors import draw_in_sectors
from .shape import MAX_SHAPE_ERROR, has_hubs, looks_random, shape_error
from .small_fit.fit import SMALL_SIZE, clear_edges, fit_small_graph
from .springs.levels import draw_with_springs
from .symmetry import circle, regular_polygon, straight_line, turn_upright
from .wedges import draw_in_wedges, fits_wedges

# Springs try a tree up to four times, but draw at most this many nodes in all tries together. In
# trees of 4,500 nodes, which get one try, a third stay crossed and get wedges instead.
MAX_SPRING_TREE_SIZE = 5000
# The clutter by which springs must beat sectors. They lead by up to 0.42 on a small world, whose
# communities they mix, and by 1 or more on sparse networks.
LEAD = 0.55
# The lead that springs need where the graph has a shape. It is then lowered by the logarithm of how
# much more shape error the sectors have. At 0.55, a small ring of cliques gets sectors, in which
# its cliques are crumpled.
SHAPE_LEAD = 0.2
# The clutter by which the fit or springs must beat the wedges of a tree. At 0, trees with skewed
# lengths get half of their gap.
TREE_LEAD = 0.4
# A picture by the fit or by springs is rejected if it hides more than this share of the nodes. The
# fit of a tree with very uneven lengths hides a sixth, and yet has less clutter than wedges, which
# hide none.
MAX_HIDDEN_SHARE = 0.05
# The clutter by which the fit must beat sectors goes from the first number, in the smallest graphs,
# to the second at 200 nodes, where the fit next to never wins. So a tangled network of hubs goes
# over from the fit to sectors between 140 and 200 nodes.
SMALLEST_LEAD, DECISIVE_LEAD = -0.2, 2.0
# Springs are drawn before sectors if hydra's points have less than this many times `few_crossings`.
# Most parts of WordNet and of an ontology do, and then need no sectors. The price is that sparse
# scale-free graphs, which keep their sectors, take up to twice as long.
SPRINGS_FIRST = 2.5
# Springs are kept without drawing sectors if they have less than this share of the crossings of
# hydra's points, or less than this clutter, or in a dense continuum less than this shape error.
# Among 600 graphs, sectors won only from a share of 0.18, a clutter of 2.07 or an error of 0.25.
LOW_CROSSING_SHARE, LOW_CLUTTER, LOW_SHAPE_ERROR = 1 / 6, 2.0, 0.1


def draw_component(graph: ConnectedGraph) -> Array:
    """Return the points of a picture. The solver runs only where a way to draw needs it."""
    degrees, is_free = graph.degrees, graph.root is None
    if graph.is_tree and degrees.max() == 2:
        return in_dimension(straight_line(graph), graph.dim)
    if is_free and (degrees == 2).all() and not graph.is_table:
        return in_dimension(circle(graph), graph.dim)
    if graph.dim > 2:
        return draw_with_springs(graph, starting_points(graph))
    if graph.is_tree and fits_wedges(graph.as_batch):
        return _draw_tree(graph, starting_points(graph))
    if graph.size > SMALL_SIZE:
        return _draw_network(graph, starting_points(graph))
    if is_free and degrees.min() == graph.size - 1 and np.ptp(graph.adjacency.data) == 0:
        return regular_polygon(graph.size)  # A fit could only single out some of the nodes.
    return _draw_small(graph)


def _draw_tree(graph: ConnectedGraph, points: Array) -> Array:
    """Draw a tree without crossings. A root asks for a hierarchy, whose levels only wedges show."""
    wedges, rival = draw_in_wedges(graph.as_batch, points[None])[0], None
    tree = graph.as_batch.spanning_tree
    # Wedges line up the tips for their names, as long as the stems are short enough to be straight.
    shows_tips = np.median(graph.degrees) == 1 and tree.depths.max() * graph.gap < 2
    if graph.root is None and graph.size <= SMALL_SIZE:
        rival = retract_branches(fit_small_graph(graph), tree)
        if rival is not None and hidden_share(graph, rival) > MAX_HIDDEN_SHARE:
            rival = None  # Branches with short edges have had to shrink into their hub.
    elif graph.root is None and not shows_tips:
        # One try in three ties a long stem into a loop, so a smaller tree gets more tries.
        for turn in range(min(4, MAX_SPRING_TREE_SIZE // graph.size)):
            springs = draw_with_springs(graph, wedges * 1j**turn)
            if crossings_per_edge(graph, springs) > 1:  # That is no loop, but a hub without space.
                break
            rival = retract_branches(springs, tree)
            if rival is not None and is_crowded(graph, rival) <= is_crowded(graph, springs):
                break
            rival = None  # A large branch has had to shrink.
    return less_cluttered(graph, wedges, rival, TREE_LEAD)


def _draw_small(graph: ConnectedGraph) -> Array:
    """Draw a small graph with cycles: by the fit, unless that is tangled."""
    fit = fit_small_graph(graph)
    if crossings_per_edge(graph, fit) > 1:
        sectors = draw_in_sectors(graph, points := starting_points(graph))
        if looks_random(graph, sectors):
            return fit
        # Single edges count ever less as a graph grows. At the limit, it is judged as larger ones
        # are, so that one node more does not change the kind of picture.
        lead, share = DECISIVE_LEAD, (graph.size / SMALL_SIZE) ** 8
        crossings = min(crossings_per_edge(graph, z) for z in (points, sectors))
        if crossings < few_crossings(graph) or _is_continuum(graph, points):
            lead = _lead_over_sectors(graph, points, sectors, fit)
        lead = share * lead + (1 - share) * SMALLEST_LEAD
        sectors = clear_edges(graph, sectors)  # Clutter sees no node on an edge.
        return less_cluttered(graph, sectors, fit, lead)
    if graph.degrees.min() == 1:  # The coordinates would hide the leaves.
        return fit
    return less_cluttered(graph, fit, _uncrossed_coordinates(graph, starting_points(graph)))


def _draw_network(graph: ConnectedGraph, points: Array) -> Array:
    """Draw a graph with cycles: by springs if they untangle it or keep its shape, or in sectors."""
    crossings, few, flat = crossings_per_edge(graph, points), few_crossings(graph), None
    may_lie_flat = crossings < few or _is_continuum(graph, points)
    if may_lie_flat or crossings < SPRINGS_FIRST * few:
        flat = _draw_flat(graph, points, crossings)
        if _is_beyond_sectors(graph, flat, crossings):
            return flat
    sectors = draw_in_sectors(graph, points)
    is_random = looks_random(graph, sectors)
    if not (may_lie_flat or is_random or crossings_per_edge(graph, sectors) < few):
        return clear_edges(graph, sectors)
    flat = _draw_flat(graph, points, crossings) if flat is None else flat
    if is_random and hidden_share(graph, flat) <= MAX_HIDDEN_SHARE:
        return flat  # Sectors would show communities that do not exist, around an empty middle.
    lead = _lead_over_sectors(graph, points, sectors, flat)
    return less_cluttered(graph, clear_edges(graph, sectors), flat, lead)


def _is_beyond_sectors(graph: ConnectedGraph, flat: Array, hydra_crossings: float) -> bool:
    """Tell whether a flat picture is so good that sectors need not be drawn for comparison."""
    error = shape_error(graph, flat)
    if hydra_crossings >= few_crossings(graph) and error < LOW_SHAPE_ERROR:
        return True
    # A small world has neither hubs nor a shape. Springs untangle it, but mix its communities.
    is_untangled = crossings_per_edge(graph, flat) < LOW_CROSSING_SHARE * hydra_crossings
    if is_untangled and (has_hubs(graph) or error < MAX_SHAPE_ERROR):
        return True
    return clutter(graph, flat) < LOW_CLUTTER


def _is_continuum(graph: ConnectedGraph, points: Array) -> bool:
    return not has_hubs(graph) and _has_shape(graph, points)


def _has_shape(graph: ConnectedGraph, points: Array) -> bool:
    """Tell from hydra's points whether the page can show most of a graph's distances."""
    return shape_error(graph, flattened(points)) < MAX_SHAPE_ERROR


def _lead_over_sectors(graph: ConnectedGraph, points: Array, sectors: Array, flat: Array) -> float:
    """Return the clutter by which a flat picture must beat sectors: less if those tear a shape."""
    if not _has_shape(graph, points):
        return LEAD
    return SHAPE_LEAD - float(np.log(shape_error(graph, sectors) / shape_error(graph, flat)))


def _draw_flat(graph: ConnectedGraph, points: Array, crossings: float) -> Array:
    """Draw with springs, unless hydra's points have no crossing and are better as they are."""
    springs = clear_edges(graph, draw_with_springs(graph, points))
    if crossings or (own := _uncrossed_coordinates(graph, points)) is None:
        return springs
    # Springs even out a mesh. But they fold a strip that lacks space, and may twist it.
    is_folded = graph.relative_error(springs) > graph.relative_error(own) + 0.05
    is_twisted = crossings_per_edge(graph, springs) > 0
    hides_leaves = np.mean(graph.degrees == 1) > 0.01
    return springs if hides_leaves or not (is_folded or is_twisted) else own


def _uncrossed_coordinates(graph: ConnectedGraph, points: Array) -> Array | None:
    """Return hydra's points, spaced, if they have no crossing, as those of a wheel or a ladder."""
    if crossings_per_edge(graph, points):
        return None
    spaced = push_within_edges(graph, fit_size(graph, turn_upright(flattened(points))))
    return None if crossings_per_edge(graph, spaced) else spaced
