"""hydra+ on a finished page, whose components have their places or whose groups their sectors.

The stress of a page has one curvature for all components. A descent that lowers a component's own
stress may raise that of the page, and so may bringing nodes back into their sectors. So whatever is
proposed is measured on the page, and kept only if it is better there. Points are `page_points`.
"""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from ..aliases import Array
from ..components.goodness_of_fit import fit_sums
from ..components.solve import Part
from ..components.split import Components
from ..page_points import as_rows, at_most, mean_of, norms
from ..runtime.parallel import Threads
from ..start import Start
from .clutter import CROWDED_SHARE, crowded_share
from .descent import lower_picture_stress
from .layout_graph import ConnectedGraph, LayoutGraph
from .parts import are_minor, drawing_options

# The stress of a component is measured on the distances from this many of its nodes.
SOURCES = 128


def lower_stress_on_page(
    page: LayoutGraph, components: Components, points: Array, threads: Threads
) -> Array:
    """Run hydra+ on each component, and keep the results that lower the stress of the page."""
    moved, originals = _descended(page, components, points, threads)
    if len(components) == 1:
        return moved
    before, after = (_sums(page, components, z, threads) for z in (points, moved))
    masks = [np.zeros(len(components), bool)]
    for squares, moments in before, after:  # At the curvature that fits best before, and after.
        changes = [moments.sum() / (squares.sum() or 1), -2] @ (after - before)
        masks.append(np.bincount(originals, changes)[originals] < 0)  # Copies stay alike.
    is_moved = max(masks, key=lambda mask: _fit(np.where(mask, after, before)))
    return np.where(is_moved[components.labels], moved, points)


def lower_stress_in_sectors(
    page: LayoutGraph,
    components: Components,
    points: Array,
    confined: Callable[[Array], Array],
    threads: Threads,
) -> Array:
    """Go as far toward the result of hydra+ as lowers the stress, with the nodes `confined`."""
    moves = _descended(page, components, points, threads)[0] - points
    first = _fit(_sums(page, components, points, threads))
    most_crowded = max(crowded_share(page, points), CROWDED_SHARE / 2)
    for share in (1, 0.5, 0.25) if moves.any() else ():
        moved = confined(points + share * moves)
        is_spaced = crowded_share(page, moved) <= most_crowded
        if is_spaced and _fit(_sums(page, components, moved, threads)) > first:
            return moved
    return points


def _descended(
    page: LayoutGraph, components: Components, points: Array, threads: Threads
) -> tuple[Array, Array]:
    """Run hydra+ on each component that is no sketch, within the space that it has.

    Also return for each component the first one of which it is a copy, or itself.
    """
    points, start = points.copy(), Start(as_rows(points), page.fixed, page.fixed)
    found: dict[tuple[bytes, ...], tuple[int, Array]] = {}
    originals, limit = np.arange(len(components)), page.max_placed_radius
    for component in np.flatnonzero(~are_minor(components)).tolist():
        part = Part(components.members(component)[None], components.part(component), np.newaxis)
        own, is_pinned = points[..., part.nodes[0]], page.pinned[part.nodes[0]]
        if len(components) == 1:
            return lower_picture_stress(_graph_of(page, part, start, threads), own), originals
        # The component is scaled to a disc of its own, and does not leave that.
        is_central = page.root in part.nodes or (component == 0 and components.is_giant[0])
        middle = 0 if is_central else mean_of(own)
        unit = (norms(own - middle).max() or 1) * (
            1 + page.spread / len(is_pinned) ** (1 / page.dim)
        )
        rows = page.adjacency[part.nodes[0]]
        shape = np.rint(1e9 * as_rows(own - middle)).astype(np.int64)
        key = tuple(
            a.tobytes() for a in (rows.indices - part.nodes[0, 0], rows.data, shape, is_pinned)
        )
        if key not in found:
            graph = replace(_graph_of(page, part, start, threads), page_share=min(unit, 1))
            found[key] = component, unit * lower_picture_stress(graph, (own - middle) / unit)
        originals[component], offsets = found[key]
        points[..., part.nodes[0]] = np.where(is_pinned, own, at_most(middle + offsets, limit))
    return points, originals


def _graph_of(page: LayoutGraph, part: Part, start: Start, threads: Threads) -> ConnectedGraph:
    return ConnectedGraph.of(
        part.problem(drawing_options(page.options), start, threads), page.spread
    )


def _sums(page: LayoutGraph, components: Components, points: Array, threads: Threads) -> Array:
    return fit_sums(components, as_rows(points), threads, page.options.seed, SOURCES)


def _fit(sums: Array) -> float:
    """Return how much of the squared distances a page explains. The rest is its squared stress."""
    squares, moment = sums.sum(axis=1)
    return float(moment**2 / (squares or 1))
