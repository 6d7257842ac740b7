"""Make a picture of a network: draw each component, and arrange them on one page."""

from dataclasses import replace

import numpy as np

from ..aliases import Array
from ..components.component_points import ComponentPoints
from ..components.goodness_of_fit import fitted_scales
from ..components.solve import Part, collect, find_parts
from ..components.split import Components
from ..geometry import as_rows
from ..methods.catalogue import DISTANCE_METHODS
from ..methods.distance_fit import Problem, Solution
from ..methods.hydra import hydra_at
from ..options import Options, PictureOptions
from ..runtime.parallel import Threads
from ..start import Start
from .arrangement import arrange_pictures
from .choice import draw_component
from .descent import lower_stress
from .layout_graph import LayoutGraph
from .next_frame import continue_picture
from .small_fit.fit import SMALL_SIZE
from .spacing import space_coordinates

# The landmarks for the points from which a picture starts. With 256, it has as many crossings.
LANDMARKS = 128
# A small component with less than this share of the nodes gets too little of the page for its
# single edges to show. So it is only sketched, and at most 50 components take the time of a fit.
SKETCHED_SHARE = 0.02
# A sketch takes this many landmarks, and is made at this scale times the diameter.
SKETCH_LANDMARKS, SKETCH_SPAN = 32, 2.0
# The rows of distances in a component to which its curvature is fitted, in a next frame.
CONTINUED_ROWS = 8


def make_picture(
    components: Components,
    options: Options,
    picture: PictureOptions,
    start: Start | None,
    threads: Threads,
) -> tuple[ComponentPoints, Array, float]:
    """Return each component's picture, all of them on one page, and the largest's curvature."""
    frame = _next_frame(components, options, picture, start, threads)
    is_left = np.ones(len(components), bool)
    if start is not None and frame is not None:
        start, is_left = (
            replace(start, points=frame),
            np.bincount(components.labels, start.given) == 0,
        )
    few_nodes = min(SKETCHED_SHARE * len(components.network), SMALL_SIZE)
    parts = find_parts(
        components,
        components.sizes * is_left,
        options.root,
        merge_copies=start is None,
        max_batched_size=few_nodes,
    )
    drawn = (
        (
            part,
            _draw_part(
                part, options, picture.spread, start, threads, len(part.network) <= few_nodes
            ),
        )
        for part in parts
    )
    found = collect(components, drawn, options, start)
    if frame is not None:
        fitted = fitted_scales(components, frame, threads, options.seed, CONTINUED_ROWS)
        found = replace(found, scales=np.where(is_left, found.scales, fitted))
    if options.keeps_curvature:
        return found, *found.in_one_ball(options, start)
    points, shrinks = arrange_pictures(
        found.points, components, start, options.root, picture.keeps_start
    )
    return found, points, found.curvature(shrinks)


def _draw_part(
    part: Part,
    options: Options,
    spread: float,
    start: Start | None,
    threads: Threads,
    is_minor: bool,
) -> Solution:
    """Draw one component or a batch, at the scale that fits its picture unless one is set."""
    has_start = start is not None and bool(start.given[part.nodes].any())
    is_tied = has_start or options.keeps_curvature or not options.adjusts_points
    is_sketch = not is_tied and (is_minor or part.network.is_batch or len(part.network) < 3)
    descends = options.method == "hydra+"
    if is_sketch:
        options = _sketch_options(options)
    elif not is_tied:
        options = replace(options, method="hydra", auto_landmarks=LANDMARKS)
    problem = part.problem(options, start, threads)
    graph = LayoutGraph.of(problem, spread)
    if not (is_tied or is_sketch):
        threads.progress.stage("picture")
        drawn = draw_component(graph, problem)
        points = as_rows(lower_stress(graph, problem, drawn) if descends else drawn)
        return Solution(points, None, problem.sample.best_scale(points))
    found = _sketch(problem) if is_sketch else DISTANCE_METHODS[options.method](problem)
    threads.progress.stage("picture")
    spaced = space_coordinates(
        graph, (found.points @ [1, 1j]).reshape(graph.shape), keeps_order=is_tied
    )
    points = as_rows(spaced).reshape(found.points.shape)
    if graph.keeps_radii:
        return replace(found, points=points)
    return Solution(points, None, problem.sample.best_scale(points))


def _sketch_options(options: Options) -> Options:
    landmarks = SKETCH_LANDMARKS if options.chooses_landmarks else options.landmarks
    # So few searches are not worth sending to an executor.
    return replace(
        options, landmarks=landmarks, chooses_landmarks=False, may_rescale=False, executor=None
    )


def _sketch(problem: Problem) -> Solution:
    """Run hydra without choosing a curvature."""
    longest = problem.table.longest
    return hydra_at(problem, SKETCH_SPAN / (longest + (longest == 0)))


def _next_frame(
    components: Components,
    options: Options,
    picture: PictureOptions,
    start: Start | None,
    threads: Threads,
) -> Array | None:
    """Continue the components that a picture has placed. Return None if all must be drawn."""
    if start is None or not picture.keeps_start:
        return None
    threads.progress.stage("picture")
    order = components.order
    ordered = Start(start.points[order], start.given[order], start.fixed[order])
    found = continue_picture(
        components.whole(), ordered, options.among(order), picture.spread, len(components)
    )
    return None if found is None else found[order.argsort()]
