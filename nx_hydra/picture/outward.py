"""Make the radius grow along the edges of a directed acyclic graph, from its root to the rim.

A node with two parents would otherwise lie one step from the nearer, and so inside the other.
Raising all children gives radii that grow, and so does lowering all parents. Their mean moves no
node further than it must. Points are `page_points`.
"""

import numpy as np

from ..aliases import Array
from ..graph.levels import raised
from ..page_points import norms, with_radii
from .layout_graph import LayoutGraph
from .overlaps import Bounds, push_apart

# A child is at least so many gaps further out than its parent. At 0.7, there are 8% more crossings.
STEP_IN_GAPS = 0.4
# The same step, in typical edges, for the distances from the root with which a picture starts. At
# 1, small graphs have up to half as many crossings again.
STEP_IN_EDGES = 0.5
# The most rounds of moving the radii, and the steps of pushing after each. In 3 rounds, a long
# history of commits gets a fifth less gap.
ROUNDS, PUSH_STEPS_PER_ROUND = 6, 4


def distances_by_level(graph: LayoutGraph, distances: Array) -> Array:
    """Make the distances from the root, in typical edges, grow along the edges."""
    if graph.levels is None:
        return distances
    return _growing(graph, graph.levels, distances, STEP_IN_EDGES)


def with_edges_outward(graph: LayoutGraph, points: Array) -> Array:
    """Move nodes along their radii until no edge runs inward, and keep them apart."""
    if (levels := graph.levels) is None:
        return points
    gap, top = graph.gap_among(points), norms(points).max()
    step = min(STEP_IN_GAPS * gap, top / (2 * np.ptp(levels)))
    # Each node leaves space for its descendants.
    limits = -raised(graph.adjacency, -levels, np.full(graph.size, -top), step)

    def moved(points: Array, step: float) -> Array:
        radii = np.minimum(_growing(graph, levels, norms(points), step), limits)
        return with_radii(points, radii)

    bounds = Bounds.of_one(graph, top, gap)
    climbs = np.diff(levels[graph.edges], axis=0)
    for number in range(ROUNDS):
        if (climbs * np.diff(norms(points)[graph.edges], axis=0) >= 0).all():
            return points
        steps = range(number * PUSH_STEPS_PER_ROUND, (number + 1) * PUSH_STEPS_PER_ROUND)
        points = push_apart(moved(points, step), bounds, steps)
    return moved(points, step / 10)  # So short a step hardly costs any gap.


def _growing(graph: LayoutGraph, levels: Array, values: Array, step: float) -> Array:
    """Return values that grow by `step` along the edges. The root alone has 0."""
    adjacency, is_other = graph.adjacency, ~graph.is_root
    upper = raised(adjacency, levels, values, step)
    lower = -raised(adjacency, -levels, -values, step)
    least = raised(adjacency, levels, step * is_other, step)
    return np.asarray(np.maximum((upper + lower) / 2, least) * is_other)
