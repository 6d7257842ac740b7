"""Draw each component of a network in a disc or a ball of its own."""

from dataclasses import replace

import numpy as np

from ..aliases import Array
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
# A component of up to `SMALL_SIZE` nodes is only sketched if it has less than this share of all
# nodes, so that at most 50 are fitted. At 0.1, graphs of many components have 1% more crossings.
SKETCHED_SHARE = 0.02
# The more nodes such components have together, the larger are those that are sketched. From this
# many nodes on, all are. Otherwise 49 components would take ten times as long as 51.
MAX_FITTED_NODES = 2000


def draw_parts(
    components: Components,
    options: Options,
    picture: PictureOptions,
    start: Start | None,
    threads: Threads,
) -> ComponentPoints:
    """Draw all components, each at the scale that fits its picture unless one is set."""
    is_minor, kept = are_minor(components), Kept.by(options, start)
    landmarks = 32 if isinstance(options.landmarks, str) else options.landmarks

    def draw(part: Part) -> Solution:
        size = len(part.network)
        share = expected_share(components, size, options.dim)
        if kept is not Kept.NOTHING:
            problem = part.problem(options, start, threads)
            return _spaced_coordinates(problem, DISTANCE_METHODS[options.method](problem), picture)
        is_sketched = (
            is_minor[components.labels[part.nodes[0, 0]]] and options.root not in part.nodes
        )
        if is_sketched or (share < MINOR_SHARE and size > SMALL_SIZE):
            problem = part.problem(replace(options, landmarks=landmarks), None, threads.quietly())
        else:
            problem = part.problem(drawing_options(options), None, threads)
        if is_sketched:
            return _spaced_coordinates(problem, sketch(problem), picture)
        threads.progress.stage("picture")
        graph = ConnectedGraph.of(problem, picture.spread, share)
        points = with_edges_outward(graph, draw_component(graph))
        rows = as_rows(lower_picture_stress(graph, points) if picture.descends else points)
        return Solution(rows, None, problem.sample.best_scale(rows))

    parts = find_parts(components, options, start, may_batch=is_minor)
    return collect(components, ((part, draw(part)) for part in parts), options, start)


def _spaced_coordinates(problem: Problem, found: Solution, picture: PictureOptions) -> Solution:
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


def are_minor(components: Components) -> Array:
    """Return a mask of the components that get so little of the page that a sketch will do."""
    sizes, n = components.sizes, len(components.network)
    by_time = SMALL_SIZE * (sizes[sizes <= SMALL_SIZE].sum() / MAX_FITTED_NODES) ** 2
    largest = np.clip(max(SKETCHED_SHARE * n, by_time), 2, SMALL_SIZE)
    # A tree loses less by it, since its sketch is drawn in wedges and has no crossings.
    is_minor_tree = components.is_small & components.are_trees() & (sizes < MINOR_SHARE**2 * n)
    return np.asarray((sizes <= largest) | is_minor_tree)


def drawing_options(options: Options) -> Options:
    """Return the options for the points from which a picture starts."""
    return replace(options, method="hydra", auto_landmarks=LANDMARKS)
