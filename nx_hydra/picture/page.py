"""Make a picture of a whole network: afresh, from a start, or by the user's groups."""

from dataclasses import replace

import numpy as np

from ..aliases import Array
from ..components.component_points import ComponentPoints
from ..components.goodness_of_fit import fitted_scales
from ..components.split import Components
from ..options import Options, PictureOptions
from ..page_points import as_rows, at_most, from_rows, norms
from ..runtime.parallel import Threads
from ..start import Start
from .arrangement import arrange_around
from .groups import draw_in_groups
from .layout_graph import Kept, LayoutGraph
from .outward import with_edges_outward
from .page_descent import lower_stress_in_sectors, lower_stress_on_page
from .parts import draw_parts
from .starts.completion import best_match
from .starts.continuation import add_among_fixed, continue_picture, on_one_page
from .strong_ties import with_ranked_lengths

# A result counts as the next frame of its start if the median node has moved by at most this part
# of the radius of the disc.
MAX_FRAME_MOVE = 0.35


def make_picture(
    components: Components,
    options: Options,
    picture: PictureOptions,
    start: Start | None,
    threads: Threads,
) -> tuple[ComponentPoints, Array, float]:
    """Return each component's picture, all of them on one page, and the largest's curvature."""
    # A curvature that the user gives is in the unit of the true lengths.
    if components.network.of_strengths and not isinstance(options.curvature, float):
        components = replace(components, network=with_ranked_lengths(components.network))
    if not options.is_automatic or len(components.network) < 2:
        return _draw_afresh(components, options, picture, start, threads)
    start = None if start is None or start.random else start
    # hydra+ must judge several components where they will lie, so it runs after they are placed.
    if start is None and picture.groups is None and not (picture.descends and len(components) > 1):
        return _draw_afresh(components, options, picture, None, threads)
    points = np.empty((len(components.network), options.dim))
    points[components.order] = as_rows(_redraw(components, options, picture, start, threads))
    if start is not None:
        points[start.fixed] = start.points[start.fixed]
    scales = fitted_scales(components, points, threads, options.seed, most=8)
    parts = ComponentPoints(components, points, None, scales, overflowed=False)
    return parts, points, parts.curvature()


def _draw_afresh(
    components: Components,
    options: Options,
    picture: PictureOptions,
    start: Start | None,
    threads: Threads,
) -> tuple[ComponentPoints, Array, float]:
    """Draw each component, and arrange them. A start is for coordinates that are only spaced."""
    parts = draw_parts(components, options, picture, start, threads)
    if Kept.by(options, start) is Kept.RADII or len(components) < 2:
        return parts, *parts.in_one_ball(options, start)
    points, is_central = from_rows(parts.points), components.is_giant
    if options.root is not None:
        is_central = np.arange(len(components)) == components.labels[options.root]
        points = points - points[..., [options.root]] * is_central[components.labels]
    points, shrinks = arrange_around(points, components, is_central)
    return parts, as_rows(points), parts.curvature(shrinks)


def _redraw(
    components: Components,
    options: Options,
    picture: PictureOptions,
    start: Start | None,
    threads: Threads,
) -> Array:
    """Return `page_points` for the whole page, in the order of the components' nodes."""
    order, page = components.order, components.renumbered()
    start = start and start.of(order)
    graph = LayoutGraph.of_page(page.network, options.among(order), picture.spread, start)
    groups = None if picture.groups is None else picture.groups[order]

    def plain() -> Array:
        points = _draw_afresh(page, graph.options, replace(picture, descends=False), None, threads)
        return from_rows(points[1])

    def fresh() -> Array:
        # A picture by hydra+ has more crossings, so a start is compared with the kind that it is.
        kinds = [plain()]
        if options.method == "hydra+" and groups is None:
            kinds.append(lower_stress_on_page(graph, page, kinds[0], threads))
        return best_match(kinds, own, given)

    threads.progress.stage("picture")
    descends = picture.descends
    if start is None:
        points = plain()
    else:
        own, given = from_rows(start.points), start.given
        # Nearer the rim, a fixed node would be so far from all others that they are lost to it.
        own = np.where(start.fixed, at_most(own, graph.max_placed_radius), own)
        is_centred = graph.root is None or (given[graph.root] and not own[..., graph.root].any())
        if groups is not None and is_centred:
            points = own if given.all() else on_one_page(graph, page, own, given, fresh())
        elif (added := add_among_fixed(graph, own, given)) is not None:
            points = added
        else:
            points = continue_picture(graph, page, own, given, fresh())
        # Where little is left of the start, the result is no frame, and hydra+ does its usual work.
        moves = np.where(given, norms(points - own), 1)
        descends |= options.method == "hydra+" and bool(np.median(moves) > MAX_FRAME_MOVE)
    if groups is None:
        points = with_edges_outward(graph, points)
        return lower_stress_on_page(graph, page, points, threads) if descends else points
    points, sectors = draw_in_groups(graph, groups, points, is_start=start is not None)
    if descends:
        points = lower_stress_in_sectors(graph, page, points, sectors.confine, threads)
    return points
