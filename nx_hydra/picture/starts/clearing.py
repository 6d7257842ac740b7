"""Give the nodes of a start their space, and clear a forest of crossings.

Points are `page_points`. Only in the plane can a forest cross.
"""

import numpy as np

from ...aliases import Array
from ...graph.trees import SpanningTree, forest_through_hubs, rooted_at, rooted_at_centroids
from ...page_points import nearest_distances
from ..layout_graph import LayoutGraph
from ..overlaps import push_on_page
from ..retraction import move_without_crossing, retract_branches


def spaced(graph: LayoutGraph, points: Array, wanted: Array) -> Array:
    """Push nodes apart to their `wanted` distances, or the gap. Each keeps what space it has."""
    spaces = nearest_distances(points)
    if (spaces >= np.minimum(wanted, graph.gap_among(points))).all():
        return points
    return push_on_page(graph, points, np.maximum(spaces, wanted))


def uncrossed_forest(graph: LayoutGraph, points: Array, spaces: Array) -> Array | None:
    """Turn and shrink branches until none crosses; or None, if nodes lose their `spaces`."""
    parents = rooted_at_centroids(forest_through_hubs(graph.adjacency))
    parents = parents if graph.root is None else rooted_at(parents, graph.root)
    found = retract_branches(points, SpanningTree.of(parents), geodesics=False)
    if found is None or np.array_equal(found, points):
        return found
    targets = spaced(graph, found, nearest_distances(points))
    found = move_without_crossing(found, targets, graph.edges)
    gap, fresh_gap = np.quantile([nearest_distances(found), spaces], 0.1, axis=1)
    return found if gap >= 0.7 * fresh_gap else None  # Shrinking may have made a dot of a branch.
