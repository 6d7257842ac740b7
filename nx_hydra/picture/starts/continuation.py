"""Continue a picture from a start. All components share one page, and points are complex."""

import numpy as np

from ...aliases import Array
from ...components.split import Components
from ..arrangement import arrange_around
from ..clutter import is_crowded
from ..layout_graph import LayoutGraph
from ..overlaps import push_on_page
from .completion import completed, trusted
from .mending import is_tangled, mended, uncrossed_forest, with_space
from .new_nodes import place_beside_neighbours


def add_among_fixed(graph: LayoutGraph, points: Array, given: Array) -> Array | None:
    """Place new nodes beside fixed ones, which needs no fresh picture. Or else return None."""
    if (given != graph.fixed[0]).any() or 2 * given.sum() < graph.size:
        return None
    points, placed = place_beside_neighbours(graph, points, given)
    return push_on_page(graph, points) if placed.all() else None


def continue_picture(
    graph: LayoutGraph, components: Components, points: Array, given: Array, fresh: Array
) -> Array:
    """Return a picture near the `given` points. Where those are beyond mending, it is `fresh`."""
    if graph.root is not None and (points[graph.root] or not given[graph.root]):
        return fresh  # A new root moves every node.
    is_forest = not graph.is_table and 0 < graph.edges.shape[1] == graph.size - len(components)
    must_not_cross = is_forest and not graph.fixed.any()
    if must_not_cross:
        # A forest needs no springs if turning a few branches is enough.
        found = on_one_page(graph, components, points, given, fresh)
        turned = uncrossed_forest(graph, with_space(graph, found, fresh, ~given), fresh)
        if turned is not None and not is_crowded(graph, turned):
            return turned
    for kept in trusted(graph, points, given, fresh), graph.fixed[0]:
        if not kept.any():
            return fresh
        found = mended(graph, on_one_page(graph, components, points, kept, fresh), fresh, ~kept)
        if must_not_cross:
            if (uncrossed := uncrossed_forest(graph, found, fresh)) is not None:
                return uncrossed
        elif (kept == graph.fixed[0]).all() or not is_tangled(graph, found, fresh):
            break
    return found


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
