"""Draw each component of a network in a disc or a ball of its own."""

from dataclasses import replace

import numpy as np

from ..components.component_points import ComponentPoints
from ..components.solve import Part, collect, find_parts
from ..components.split import Components
from ..methods.catalogue import DISTANCE_METHODS
from ..methods.distance_fit import Problem, Solution
from ..options import Options, PictureOptions
from ..page_points import as_rows, from_rows
from ..runtime.parallel import Threads
from ..start import Start
from .arrangement import expected_share
from .choice import draw_component
from .descent import lower_picture_stress
from .hydra_points import MINOR_SHARE, sketch
from .layout_graph import Batch, ConnectedGraph, Kept
from .outward import with_edges_outward
from .small_fit.fit import SMALL_SIZE
from .spacing import space_batch, space_component

# The landmarks for the points from which a picture starts. With 256, it has as many crossings.
# With 64, it takes 7% less time, but hydra+ leaves 4% more error in facebook.
LANDMARKS = 128
# A small component with less than this share of the nodes is only sketched, so that at most 50 take
# the time of a fit. At 0.1, graphs of many components have 1% more crossings.
SKETCHED_SHARE = 0.02
# The size up to which small components are sketched also grows with their nodes in all, until from
# so many on none is fitted. Otherwise 49 components take ten times as long as 51.
MAX_FITTED_NODES = 2000


def draw_parts(
    components: Components,
    options: Options,
    picture: PictureOptions,
    start: Start | None,
    threads: Threads,
) -> ComponentPoints:
    """Draw all components, each at the scale that fits its picture unless one is set."""
    few, n = most_sketched_nodes(components), len(components.network)
    kept = Kept.by(options, start)
    landmarks = 32 if isinstance(options.landmarks, str) else options.landmarks

    def draw(part: Part) -> Solution:
        size = len(part.network)
        share = expected_share(components, size, options.dim)
        if kept is not Kept.NOTHING:
            problem = part.problem(options, start, threads)
            return _spaced(problem, DISTANCE_METHODS[options.method](problem), picture)
        has_levels = options.levels is not None and options.root in part.nodes
        is_sketched = part.network.is_batch or (size <= few and not has_levels)
        if is_sketched or (share < MINOR_SHARE and size > SMALL_SIZE):
            problem = part.problem(replace(options, landmarks=landmarks), None, threads.quietly())
        else:
            problem = part.problem(drawing_options(options), None, threads)
        if is_sketched:
            return _spaced(problem, sketch(problem), picture)
        threads.progress.stage("picture")
        graph = ConnectedGraph.of(problem, picture.spread, share)
        points = with_edges_outward(graph, draw_component(graph))
        rows = as_rows(lower_picture_stress(graph, points) if picture.descends else points)
        return Solution(rows, None, problem.sample.best_scale(rows))

    # Wedges leave a tree without crossings, and draw many at once.
    is_minor_tree = (components.sizes < MINOR_SHARE**2 * n) & components.are_trees()
    parts = find_parts(components, options, start, (components.sizes <= few) | is_minor_tree)
    return collect(components, ((part, draw(part)) for part in parts), options, start)


def _spaced(problem: Problem, found: Solution, picture: PictureOptions) -> Solution:
    """Keep the coordinates of one component or of a batch, but for the gap between their nodes."""
    problem.threads.progress.stage("picture")
    if found.points[..., 0].size > len(problem.network):
        points = space_batch(Batch.of(problem, picture.spread), from_rows(found.points))
    else:
        graph = ConnectedGraph.of(problem, picture.spread)
        points = space_component(graph, from_rows(found.points.reshape(graph.size, -1)))
    rows = as_rows(points).reshape(found.points.shape)
    if Kept.by(problem.options, problem.start) is Kept.RADII:
        return replace(found, points=rows)
    return Solution(rows, None, problem.sample.best_scale(rows))


def most_sketched_nodes(components: Components) -> float:
    """Return the size up to which a component is only sketched."""
    small_nodes = components.sizes[components.sizes <= SMALL_SIZE].sum()
    by_time = SMALL_SIZE * (small_nodes / MAX_FITTED_NODES) ** 2
    return float(np.clip(max(SKETCHED_SHARE * len(components.network), by_time), 2, SMALL_SIZE))


def drawing_options(options: Options) -> Options:
    """Return the options for the points from which a picture starts."""
    return replace(options, method="hydra", auto_landmarks=LANDMARKS)
