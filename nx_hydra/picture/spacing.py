"""Give nodes their gap, and otherwise keep the points that they have.

That is all a picture may do where the user has set the curvature or the angles, and all that is
worth doing for a component with a small part of the page. Points are `page_points`.
"""

import numpy as np

from ..aliases import Array
from .clutter import crossings_per_edge, few_crossings, less_cluttered
from .layout_graph import LayoutGraph
from .overlaps import PUSH_STEPS, fit_bounds, push_apart, push_within_edges
from .scaling import centre_and_scale
from .sectors import space_by_sorting
from .springs.pressure import inflated
from .wedges import draw_in_wedges, fits_wedges


def space_coordinates(graph: LayoutGraph, points: Array, *, keeps_order: bool) -> Array:
    """Space each row of points. A tree is uncrossed, and `keeps_order` among its siblings."""
    if graph.size < 3:
        return points
    if graph.dim > 2:
        return _space_in_ball(graph, points)
    result, is_left = points.copy(), np.ones(len(points), bool)
    rows = graph.is_tree & ~graph.fixed.any(axis=1)
    if rows.any() and fits_wedges(trees := graph.rows(rows)):
        result[rows] = draw_in_wedges(trees, points[rows], keeps_order=keeps_order)
        is_left &= ~rows
    if is_left.any():
        result[is_left] = space_by_sorting(graph.rows(is_left), points[is_left])
    if len(points) > 1 or not is_left.all():
        return result
    # Sorting tears a mesh or a ring.
    if keeps_order or crossings_per_edge(graph, points[0]) < few_crossings(graph):
        pushed = push_within_edges(graph, centre_and_scale(graph, points, graph.is_root)[0])
        result[0] = less_cluttered(graph, pushed, result[0])
    return result


def _space_in_ball(graph: LayoutGraph, points: Array) -> Array:
    points = centre_and_scale(graph, points, graph.is_root)
    if len(graph.fixed) == 1:  # The components of a batch are small enough for pushes alone.
        points = inflated(graph, points[:, 0])[:, None]
    return push_apart(points, fit_bounds(graph, points, graph.pinned, margin=2), range(PUSH_STEPS))
