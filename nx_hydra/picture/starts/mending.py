"""Mend a completed start, by the least move that makes it about as good as a fresh picture.

First its nodes only get their space. If that leaves it more cluttered than the fresh picture,
springs relax it, held ever more weakly to where it was. Points are complex numbers.
"""

import numpy as np

from ...aliases import Array
from ...geometry import nearest_distances
from ...graph.trees import SpanningTree, forest_through_hubs, rooted_at, rooted_at_centroids
from ..clutter import clutter, crossings_per_edge
from ..layout_graph import LayoutGraph
from ..overlaps import push_on_page
from ..retraction import move_without_crossing, retract_branches
from ..small_fit.fit import clear_edges
from ..springs.levels import relax_near, spring_levels

# The clutter by which a picture may exceed the fresh one, and still stay as it is. A frame that
# exceeds it is relaxed, which in a tree of 200 nodes moves them by 0.04 to 0.1.
TOLERANCE = 0.3
# The stiffness that holds each node in the rounds of springs, where that of an edge is 1. Without
# the second round, there are 3% more crossings.
ANCHORS = (0.3, 0.03)
# A start is given up if it keeps so many times the fresh picture's crossings, and so many more.
MAX_CROSSING_FACTOR, MAX_ADDED_CROSSINGS = 1.75, 0.5


def mended(graph: LayoutGraph, points: Array, fresh: Array, is_new: Array) -> Array:
    """Return the first picture that is within the tolerance, or else the least cluttered."""
    best = points = with_space(graph, points, fresh, is_new)
    if graph.fixed.all() or not graph.adjacency.nnz:
        return best
    wanted, least = clutter(graph, fresh) + TOLERANCE, clutter(graph, best)
    if least <= wanted:
        return best
    spaces, levels = nearest_distances(fresh), spring_levels(graph, graph.options.rng())
    for anchor in ANCHORS:
        if not graph.pinned.any():  # Frame after frame, it would otherwise wander to one side.
            points = points + (fresh.mean() - points.mean()) / 4
        points = relax_near(graph, levels, points, anchor)
        points = clear_edges(graph, spaced(graph, points, spaces))
        if (found := clutter(graph, points)) < least:
            best, least = points, found
        if least <= wanted:
            break
    return best


def is_tangled(graph: LayoutGraph, points: Array, fresh: Array) -> bool:
    """Tell whether a picture crosses itself far more than the fresh one."""
    limit = MAX_CROSSING_FACTOR * crossings_per_edge(graph, fresh) + MAX_ADDED_CROSSINGS
    return crossings_per_edge(graph, points) > limit


def with_space(graph: LayoutGraph, points: Array, fresh: Array, is_new: Array) -> Array:
    """Give new nodes the gap, and the others nearly the space that they have in `fresh`."""
    return spaced(graph, points, np.where(is_new, np.inf, 0.9 * nearest_distances(fresh)))


def spaced(graph: LayoutGraph, points: Array, wanted: Array) -> Array:
    """Push nodes apart to their `wanted` distances, or the gap. Each keeps what space it has."""
    return push_on_page(graph, points, np.maximum(nearest_distances(points), wanted))


def uncrossed_forest(graph: LayoutGraph, points: Array, fresh: Array) -> Array | None:
    """Turn and shrink branches until none crosses. Return None if that fails, or crowds them."""
    parents = rooted_at_centroids(forest_through_hubs(graph.adjacency))
    parents = parents if graph.root is None else rooted_at(parents, graph.root)
    found = retract_branches(points, SpanningTree.of(parents), geodesics=False)
    if found is None or np.array_equal(found, points):
        return found
    targets = spaced(graph, found, nearest_distances(points))
    found = move_without_crossing(found, targets, graph.edges)
    gap, fresh_gap = (np.quantile(nearest_distances(z), 0.1) for z in (found, fresh))
    return found if gap >= 0.7 * fresh_gap else None  # Shrinking may have made a dot of a branch.
