"""Give nodes their gap, and otherwise keep the points that they have.

That is all a picture may do where the user has set the curvature or the angles, and all that is
worth doing for a component with a small part of the page. Points are `page_points`.
"""

import numpy as np

from ..aliases import Array
from .clutter import crossings_per_edge, few_crossings, less_cluttered
from .layout_graph import Batch, ConnectedGraph, Kept
from .overlaps import PUSH_STEPS, fit_bounds, push_apart, push_within_edges
from .scaling import centre_and_scale
from .sectors import space_by_sorting
from .springs.pressure import inflated
from .wedges import draw_in_wedges, fits_wedges


def space_batch(batch: Batch, points: Array) -> Array:
    """Space each row of points: trees in wedges, so that they do not cross, and others by sorting.

    In the ball, pushes alone suffice for graphs that are small enough for a batch.
    """
    if batch.size < 3:
        return points
    if batch.dim > 2:
        return _pushed(batch, centre_and_scale(batch, points, batch.is_root))
    result, in_wedges = points.copy(), _in_wedges(batch)
    for rows, space in (in_wedges, draw_in_wedges), (~in_wedges, space_by_sorting):
        if rows.any():
            result[rows] = space(batch.rows(rows), points[rows])
    return result


def space_component(graph: ConnectedGraph, points: Array) -> Array:
    """Space one component. Since sorting tears a mesh or a ring, pushes are tried as well."""
    batch, row = graph.as_batch, points[..., None, :]
    if graph.size < 3 or (graph.dim == 2 and _in_wedges(batch).all()):
        return np.asarray(space_batch(batch, row)[..., 0, :])
    scaled = centre_and_scale(batch, row, batch.is_root)[..., 0, :]
    if graph.dim > 2:
        return np.asarray(_pushed(batch, inflated(graph, scaled)[:, None])[:, 0])
    by_sorting: Array = space_by_sorting(batch, row)[0]
    if graph.kept is Kept.NOTHING and crossings_per_edge(graph, points) >= few_crossings(graph):
        return by_sorting
    return less_cluttered(graph, push_within_edges(graph, scaled), by_sorting)


def _in_wedges(batch: Batch) -> Array:
    """Return a mask of the graphs that are trees without fixed nodes, if wedges can draw them."""
    rows = batch.is_tree & ~batch.fixed.any(axis=1)
    return np.asarray(rows & (rows.any() and fits_wedges(batch.rows(rows))))


def _pushed(batch: Batch, points: Array) -> Array:
    return push_apart(points, fit_bounds(batch, points, batch.pinned, margin=2), range(PUSH_STEPS))
