"""hydra+ in a picture: lower its stress, as far as it stays readable.

Left alone, a descent would end at the coordinates, which hide most nodes behind others. So each
step spaces the nodes again. It is taken back, and tried at half the length, if the stress has not
fallen, if nodes have lost their gap or drifted aside, if a continuum has lost its shape, or if it
adds more crossings than its gain is worth. A drawing without crossings gets none. Points are
`page_points`.
"""

from typing import NamedTuple

import numpy as np

from .. import geometry
from ..aliases import Array
from ..descent.chart import Chart, limit_steps
from ..descent.gradient import stress_and_gradient
from ..descent.locality import Locality, exact_locality, total_weights
from ..descent.stochastic import landmark_locality
from ..distances.landmarks import LandmarkTable
from ..methods.distance_fit import Problem
from ..network import with_lengths
from ..page_points import as_rows, at_most, axes_of, from_rows, in_single_precision, norms, times
from .clutter import CROWDED_SHARE, crossings_per_edge, crowded_share, mixing
from .crossings import find_crossings
from .layout_graph import ConnectedGraph, Kept
from .outward import with_edges_outward
from .overlaps import push_on_page, push_within_edges
from .retraction import move_without_crossing
from .scaling import widen
from .shape import MAX_SHAPE_ERROR, has_hubs, shape_error
from .small_fit.fit import SMALL_SIZE, can_clear_edges, refit

# The steps where the user sets none, and the shortest part of a step that is tried. Eight steps
# lower the stress of the real networks by less than another 1%.
STEPS, MIN_RATE = 5, 0.1
# By dimension: how many per cent more crossings a step may add for each per cent of stress that it
# saves, and the factor by which they may grow in all. At 7 and 2.5, the power grid ends with 6%
# more stress and a quarter fewer crossings. In the ball, `mixing` takes the place of crossings.
# With the values of the plane, 0.69 and not 0.81 of the nodes near an internet provider would be of
# its community.
TANGLE_PER_STRESS, MAX_TANGLE_GROWTH = {2: 9, 3: 2}, {2: 3.5, 3: 1.5}
# The largest radius to which a step takes the median node, in a small graph and in a larger one. At
# 0.78, larger networks of hubs have 4% more error. At 0.9 they have 4% less, but lose up to 5% of
# their gap.
MAX_SMALL_MEDIAN_RADIUS, MAX_MEDIAN_RADIUS = 0.78, 0.85
# The middle of the nodes, by their median along each axis, may move this far away from the origin.
# Without a limit, a tail of 60 nodes pushes the 600 others 0.27 off the middle, and not 0.15.
MAX_DRIFT = 0.08
# A continuum's shape error may grow by this much. Without a limit it grows by up to 0.07, as the
# ends of branches gather into clusters near the rim.
MAX_ADDED_SHAPE_ERROR = 0.02
# The points follow the scale and the scale follows the points, so both would move slowly. A step
# therefore aims at a scale further along its trend, by at most this factor. At 1, an ontology ends
# with a relative error of 0.29, and not 0.24.
MAX_TREND = 1.25
# The part of a Newton step that a node takes in angle, in a picture without crossings. The more
# crossings there are, the less it takes. At a steady 0.4, the purity of the sectors of a
# collaboration network drops from 0.58 to 0.50.
ANGULAR_FACTOR = 0.5
# A node averages its move with those of its neighbours within about the first number of gaps, in
# the second number of rounds. With no round, the stress of the power grid falls by a fifth less.
# With 12, that of networks of hubs hardly falls.
SHARING_RANGE, SHARING_ROUNDS = 3, 2
# The search for new crossings may test this many pairs of edges for each edge. A mesh needs 3 to 8.
# At 200, a large tree takes ten times as long, and ends with under 1% less stress.
SEARCH_EFFORT = 12


class Measures(NamedTuple):
    """A picture's relative stress at the scale that fits best, and how readable it is."""

    stress: float
    scale: float
    tangle: float
    crowded_share: float
    middle: Array
    shape_error: float


def lower_picture_stress(graph: ConnectedGraph, points: Array) -> Array:
    """Return a picture of one component that has no more stress than `points`."""
    options, locality, rate = graph.options, _locality(graph.problem), 1.0
    first = last = _measure(graph, points, locality)
    if first.stress < 1e-3:  # Nothing is left to gain, as on a path.
        return points
    graph.problem.threads.progress.stage("stress descent")
    limit = MAX_SMALL_MEDIAN_RADIUS if graph.size <= SMALL_SIZE else MAX_MEDIAN_RADIUS
    for step in range(STEPS if options.iterations is None else options.iterations):
        if graph.size <= SMALL_SIZE and can_clear_edges(graph):
            moved = refit(graph, points, last.scale, locality, rate)
        else:
            moved = _newton_step(graph, points, locality, first, last.scale, rate, step)
        if graph.kept is not Kept.RADII:  # Stress would take all leaves of a star to the rim.
            allowed = max(float(np.median(norms(points))), limit)
            moved /= max(1, float(np.median(norms(moved))) / allowed)
        moved = with_edges_outward(graph, moved)
        if not first.tangle:
            moved = move_without_crossing(points, moved, graph.edges, SEARCH_EFFORT)
        found = _measure(graph, moved, locality)
        if _is_worth_taking(found, last, first, graph.dim):
            gain, points, last = 1 - found.stress / last.stress, moved, found
            if gain < options.threshold:
                break
        elif (rate := rate / 2) < MIN_RATE:
            break
    return points


def _is_worth_taking(found: Measures, last: Measures, first: Measures, dim: int) -> bool:
    """Tell whether a step from `last` is worth taking, in a descent that began at `first`."""
    worth = last.tangle * min(last.stress / (found.stress + 1e-9), 2) ** TANGLE_PER_STRESS[dim]
    is_spaced = found.crowded_share <= max(first.crowded_share, CROWDED_SHARE * 0.8)
    is_clear = found.tangle <= min(worth, MAX_TANGLE_GROWTH[dim] * first.tangle)
    drift = geometry.norm(found.middle - first.middle)
    is_centred = drift <= MAX_DRIFT or geometry.norm(found.middle) <= geometry.norm(first.middle)
    has_no_shape = first.shape_error > MAX_SHAPE_ERROR
    keeps_shape = has_no_shape or found.shape_error <= first.shape_error + MAX_ADDED_SHAPE_ERROR
    return (
        found.stress < last.stress and is_spaced and is_clear and bool(is_centred) and keeps_shape
    )


def _locality(problem: Problem) -> Locality:
    power, table = problem.options.locality, problem.table
    if not power:
        return Locality()
    exact = exact_locality(power, problem.network.shortest_lengths(), table.longest)
    if isinstance(table, LandmarkTable):
        return landmark_locality(table, exact, beside_edges=False)
    return exact


def _measure(graph: ConnectedGraph, points: Array, locality: Locality) -> Measures:
    drawn = graph.problem.sample.drawn(as_rows(graph.page_share * points))
    wanted = graph.problem.sample.wanted
    weights = locality.weights(wanted)
    products = drawn**2, drawn * wanted, wanted**2
    squares, moment, size = (float(np.vdot(weights, product)) + 1e-100 for product in products)
    stress = abs(1 - moment**2 / (squares * size)) ** 0.5
    middle = np.median(axes_of(points), axis=1)
    crowded = crowded_share(graph, points)
    shape = 1 if has_hubs(graph) else shape_error(graph, points)
    return Measures(stress, squares / moment, _tangle(graph, points), crowded, middle, shape)


def _tangle(graph: ConnectedGraph, points: Array) -> float:
    """Return the crossings for each edge; or in the ball, where there are none, the `mixing`."""
    if graph.dim > 2:
        return mixing(graph, points)
    crossings = crossings_per_edge(graph, points)
    # A sample meets too few of rare crossings to tell their growth, so they are counted.
    if 0 < crossings < 1 and (found := find_crossings(points, graph.edges, effort=0)) is not None:
        return float(2 * found.shape[1] / graph.edges.shape[1])
    return crossings


def _newton_step(
    graph: ConnectedGraph,
    points: Array,
    locality: Locality,
    first: Measures,
    scale: float,
    rate: float,
    step: int,
) -> Array:
    """Move the nodes against all others, or against a group of landmarks, and space them again."""
    table = graph.problem.table
    if isinstance(table, LandmarkTable):
        table = table[(group := step % len(table.groups)) : group + 1]
    is_square = not isinstance(table, LandmarkTable)
    scale *= np.clip((scale / first.scale) ** 2, 1, MAX_TREND) ** rate
    chart = Chart(geometry.log_origin(as_rows(graph.page_share * points)), locality.power)
    gradient = stress_and_gradient(table, scale, locality, chart.points, sources_move=is_square)[1]
    weights = total_weights(table, locality, (graph.size,), sources_move=is_square)
    angular = ANGULAR_FACTOR / (1 + first.tangle / 2)
    newton = chart.precondition(chart.pull_back(gradient), angular) / (2 * weights[:, None])

    vectors = chart.vectors - rate * limit_steps(newton, 0.8)
    targets = from_rows(geometry.exp_origin(vectors)) / graph.page_share
    moves = at_most(targets, graph.max_radius) - points
    moved = widen(graph, points + _share_with_neighbours(graph, points, moves) * ~graph.pinned)
    moved = at_most(moved, np.maximum(norms(points), graph.max_radius))
    # A graph that is too long to give its nodes their gap does not get it now.
    is_long = first.crowded_share > CROWDED_SHARE
    return push_within_edges(graph, moved, 1) if is_long else push_on_page(graph, moved)


def _share_with_neighbours(graph: ConnectedGraph, points: Array, moves: Array) -> Array:
    """Average moves along the edges that are short on the page, so that branches move as wholes."""
    lengths = graph.drawn_lengths(in_single_precision(points))
    near = with_lengths(graph.adjacency, 1 / (1 + (lengths / (SHARING_RANGE * graph.gap)) ** 4))
    totals = 1 + near @ np.ones(graph.size, np.float32)
    for _ in range(SHARING_ROUNDS):
        moves = (moves + times(near, moves)) / totals
    return moves
