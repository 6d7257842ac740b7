"""Draw each component of a network in a disc of its own."""

from dataclasses import replace

import numpy as np

from ..aliases import Array
from ..components.component_points import ComponentPoints
from ..components.solve import Part, collect, find_parts
from ..components.split import Components
from ..geometry import as_rows
from ..methods.catalogue import DISTANCE_METHODS
from ..methods.distance_fit import Problem, Solution
from ..options import Options, PictureOptions
from ..runtime.parallel import Threads
from ..start import Start
from .arrangement import expected_share
from .choice import draw_component
from .descent import lower_stress
from .hydra_points import MINOR_SHARE, sketch
from .layout_graph import LayoutGraph
from .small_fit.fit import SMALL_SIZE
from .spacing import space_coordinates
from .starts.mending import spaced

# The landmarks for the points from which a picture starts. With 256, it has as many crossings.
# With 64, it takes 7% less time, but hydra+ leaves 4% more error in facebook.
LANDMARKS = 128
# A small component with less than this share of the nodes gets too little of the page for its
# single edges to show. So it is only sketched, and at most 50 components take the time of a fit.
SKETCHED_SHARE = 0.02
# The landmarks of a sketch.
SKETCH_LANDMARKS = 32


def draw_parts(
    components: Components,
    options: Options,
    picture: PictureOptions,
    start: Start | None,
    threads: Threads,
) -> ComponentPoints:
    """Draw all components, each at the scale that fits its picture unless one is set."""
    few = _most_sketched_nodes(components)

    def draw(part: Part) -> Solution:
        # What the user has set ties the picture to the coordinates.
        if (
            start is not None
            or isinstance(options.curvature, float)
            or options.equiangular != "auto"
        ):
            problem = part.problem(options, start, threads)
            return _spaced(
                problem, DISTANCE_METHODS[options.method](problem), picture, is_tied=True
            )
        if part.network.is_batch or len(part.network) <= few:
            problem = part.problem(_sketch_options(options), None, threads.quietly())
            return _spaced(problem, sketch(problem), picture, is_tied=False)
        share, own = expected_share(components, len(part.network)), _drawing_options(options)
        if share < MINOR_SHARE and len(part.network) > SMALL_SIZE:
            return _drawn(
                part.problem(_sketch_options(own), None, threads.quietly()), picture, share
            )
        return _drawn(part.problem(own, None, threads), picture, share)

    merge_copies = start is None and not isinstance(options.landmarks, np.ndarray)
    # Wedges leave a tree without crossings, and draw many at once.
    is_minor = components.sizes < MINOR_SHARE**2 * len(components.network)
    may_batch = (components.sizes <= few) | (is_minor & components.are_trees())
    parts = find_parts(
        components, components.sizes, options.root, merge_copies=merge_copies, may_batch=may_batch
    )
    return collect(components, ((part, draw(part)) for part in parts), options, start)


def lower_stress_on_page(
    page: LayoutGraph, components: Components, points: Array, options: Options, threads: Threads
) -> Array:
    """Run hydra+ on each component that is no sketch, within the space that it has."""
    points, sizes = points.copy(), components.sizes
    start = Start(as_rows(points), page.fixed[0], page.fixed[0])
    drawn = sizes * (sizes > _most_sketched_nodes(components))
    for part in find_parts(components, drawn, options.root, merge_copies=False, may_batch=False):
        problem = part.problem(_drawing_options(options), start, threads)
        own = points[part.nodes[0]]
        graph = LayoutGraph.of(problem, page.spread)
        if len(components) == 1:
            return lower_stress(graph, problem, own)
        middle = own.mean() * (graph.root is None)
        unit = abs(own - middle).max() / 0.85
        moved = lower_stress(
            replace(graph, page_share=min(unit, 1)), problem, (own - middle) / unit
        )
        points[part.nodes] = np.where(
            graph.fixed[0], own, middle + unit * moved / np.maximum(abs(moved) / 0.85, 1)
        )
    points /= np.maximum(abs(points) / page.max_radius * ~page.fixed[0], 1)
    return spaced(page, points, np.full(page.size, np.inf))


def _drawn(problem: Problem, picture: PictureOptions, page_share: float) -> Solution:
    problem.threads.progress.stage("picture")
    graph = replace(LayoutGraph.of(problem, picture.spread), page_share=page_share)
    points = draw_component(graph, problem)
    rows = as_rows(lower_stress(graph, problem, points) if picture.descends else points)
    return Solution(rows, None, problem.sample.best_scale(rows))


def _spaced(
    problem: Problem, found: Solution, picture: PictureOptions, *, is_tied: bool
) -> Solution:
    problem.threads.progress.stage("picture")
    graph = LayoutGraph.of(problem, picture.spread)
    points = space_coordinates(
        graph, (found.points @ [1, 1j]).reshape(graph.shape), keeps_order=is_tied
    )
    rows = as_rows(points).reshape(found.points.shape)
    if graph.keeps_radii:
        return replace(found, points=rows)
    return Solution(rows, None, problem.sample.best_scale(rows))


def _most_sketched_nodes(components: Components) -> float:
    return max(min(SKETCHED_SHARE * len(components.network), SMALL_SIZE), 2)


def _drawing_options(options: Options) -> Options:
    return replace(options, method="hydra", auto_landmarks=LANDMARKS)


def _sketch_options(options: Options) -> Options:
    is_open = isinstance(options.landmarks, str)
    return replace(options, landmarks=SKETCH_LANDMARKS if is_open else options.landmarks)
