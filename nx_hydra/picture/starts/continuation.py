"""Continue a picture from a start. All components share one page of `page_points`."""

import numpy as np

from ...aliases import Array
from ...components.split import Components
from ..arrangement import arrange_around
from ..clutter import is_crowded
from ..layout_graph import LayoutGraph
from ..overlaps import PUSH_STEPS, push_on_page
from ..retraction import move_without_crossing
from .catching_up import caught_up
from .clearing import spaced, uncrossed_forest
from .completion import completed, trusted
from .misfit import Misfit
from .new_nodes import place_beside_neighbours


def add_among_fixed(graph: LayoutGraph, points: Array, given: Array) -> Array | None:
    """Place new nodes beside fixed ones, which needs no fresh picture. Or else return None."""
    if (given != graph.fixed).any() or 2 * given.sum() < graph.size:
        return None
    points, placed = place_beside_neighbours(graph, points, given)
    return push_on_page(graph, points) if placed.all() else None


def continue_picture(
    graph: LayoutGraph, components: Components, points: Array, given: Array, fresh: Array
) -> Array:
    """Return a picture near the `given` points, or `fresh` where nothing of them can be kept."""
    if graph.root is not None and (points[..., graph.root].any() or not given[graph.root]):
        return fresh  # A new root moves every node.
    # Pushes part only so many nodes that share one place, such as a default of (0, 0).
    _, places = np.unique(points, return_inverse=True, axis=None if graph.dim == 2 else 1)
    given = given & (
        graph.pinned | (np.bincount(places.ravel(), given)[places.ravel()] <= PUSH_STEPS)
    )
    if not given.any():
        return fresh
    wanted = Misfit.of(graph, fresh)

    def completed_from(kept: Array) -> Array:
        """Give new nodes the gap, and the others nearly the space that they have in `fresh`."""
        found = on_one_page(graph, components, points, kept, fresh)
        return spaced(graph, found, np.where(kept, 0.9 * wanted.spaces, np.inf))

    if graph.fixed.all() or not graph.adjacency.nnz:
        return completed_from(given)
    is_forest = not graph.is_table and graph.edges.shape[1] == graph.size - len(components)
    if must_not_cross := is_forest and graph.dim == 2 and not graph.fixed.any():
        turned = uncrossed_forest(graph, completed_from(given), wanted.spaces)
        if turned is not None and not is_crowded(graph, turned):
            goal = caught_up(graph, turned, fresh, wanted)
            return move_without_crossing(turned, goal, graph.edges)
    found = caught_up(graph, completed_from(trusted(graph, points, given, fresh)), fresh, wanted)
    if not must_not_cross:
        return found
    uncrossed = uncrossed_forest(graph, found, wanted.spaces)
    return fresh if uncrossed is None else uncrossed


def on_one_page(
    graph: LayoutGraph, components: Components, points: Array, given: Array, fresh: Array
) -> Array:
    """Complete the components that have `given` nodes, and find free places for the others."""
    points = completed(graph, points, given, fresh)
    has_place = np.bincount(components.labels, given) > 0
    # If the others are the larger part, the few with a place are better fitted in among them.
    if has_place.all() or graph.fixed.any() or 2 * components.sizes[has_place].sum() < graph.size:
        return points
    return arrange_around(points, components, has_place)[0]
