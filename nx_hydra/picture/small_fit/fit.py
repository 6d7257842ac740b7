"""The local fit of a small graph, in which every single edge can be followed.

It finds the overall shape in the flat plane (`majorization`), and removes crossings there
(`untangling`). It then fits all hyperbolic distances in the disc (`relaxation`), while it keeps
each node clear of other nodes and of edges (`clearance`). Points are complex numbers, and distances
are in units of a typical edge.
"""

import numpy as np

from ... import geometry
from ...aliases import Array
from ...descent.locality import Locality
from ...distances.table import Table
from ...graph.triangles import clustering
from ...page_points import as_rows
from ...runtime.parallel import Threads
from ...spectral.strain import hydra_points
from ..crossings import crossing_matrix
from ..layout_graph import Kept, LayoutGraph
from ..outward import with_edges_outward
from ..scaling import widen
from ..symmetry import symmetric_share, turn_upright
from .clearance import WARM_UP_STEPS, edge_clearance, node_clearance
from .distances import MAX_MESH_CLUSTERING, fitted_distances
from .majorization import flat_shapes, flat_stress, stress_weights
from .relaxation import all_pairs_stress, into_the_disc, relax
from .untangling import STRESS_COST, untangle

# The most nodes of a graph that is fitted, in quadratic time. At 100, there are 1% more crossings.
SMALL_SIZE = 200
# The most edges of a graph that is untangled and cleared, which tests all pairs of them. At 150,
# there are 1% more crossings.
MAX_EDGES = 600
# In the choice among flat shapes, the cost of a wholly symmetric one is lower by this share. At 0,
# symmetric graphs have more error.
SYMMETRY_DISCOUNT = 0.65
# The steps of a fit, and the most steps that move the nodes of any other picture off its edges. A
# fit of 16 steps is worse by under 1%.
FIT_STEPS, CLEARING_STEPS = 36, 26
# Each step of hydra+ relaxes a small picture this many times, with this share of the weight on the
# paper's stress. With 24, or with all the weight, the stress is no lower.
REFIT_STEPS, REFIT_SHARE = 14, 0.9
# In a fit, nodes push each other apart within this many gaps. At 1, the gap is 7% narrower.
LABEL_SPACE = 1.4
# In a chain or a mesh, they push each other only within `spread` times this many of their edges. At
# 10, zigzags add 4% to the error.
MAX_CLEARANCE_IN_EDGES = 2.4
# The most pairs of nodes that `clear_edges` visits in all its steps. So a larger graph gets fewer
# steps, and one of over 387 nodes gets none.
CLEARED_PAIRS = 1_500_000


def fit_small_graph(graph: LayoutGraph) -> Array:
    """Return the points of one component."""
    distances, rng = fitted_distances(graph), graph.options.rng()
    # Lengths may have been changed, so hydra runs on these.
    own = Table(distances, distances.max(), Threads())
    start = hydra_points(own, 3.0 / own.longest, 2, rng)[1]
    shapes = flat_shapes(distances, start @ [1, 1j], rng)
    if _has_few_edges(graph):
        shape = _least_tangled(shapes, distances, graph.edges, rng)
    else:
        shape = shapes[flat_stress(distances, shapes).argmin()]
    points, scale = into_the_disc(turn_upright(shape), graph.gap, graph.root)
    points = _fit_with_clearance(graph, points, distances, scale, LABEL_SPACE, FIT_STEPS)
    if graph.levels is not None:
        points = clear_edges(graph, with_edges_outward(graph, points))
    return widen(graph, points)


def refit(
    graph: LayoutGraph, points: Array, scale: float, locality: Locality, rate: float
) -> Array:
    """Relax a picture toward the paper's stress, the further the higher the `rate`, up to 1."""
    distances, unit, share = fitted_distances(graph), graph.typical_length, graph.page_share
    own, paper = stress_weights(distances), locality.weights(distances * unit)
    weights = own + REFIT_SHARE * rate * (paper * (own.sum() / paper.sum()) - own)
    points, scale = share * points, scale * unit
    moved = _fit_with_clearance(graph, points, distances, scale, LABEL_SPACE, REFIT_STEPS, weights)
    return widen(graph, moved / share)


def can_clear_edges(graph: LayoutGraph) -> bool:
    """Tell whether a flat picture has few enough nodes, and enough of the page, to clear edges."""
    is_small = CLEARED_PAIRS // graph.size**2 >= WARM_UP_STEPS and _has_few_edges(graph)
    return is_small and graph.dim == 2 and graph.page_share > 1 / 8


def clear_edges(graph: LayoutGraph, points: Array, steps: int = CLEARING_STEPS) -> Array:
    """Move the nodes of any picture off its edges, and otherwise keep its distances.

    The effort falls as the graph grows, until the points are returned as they are.
    """
    if not can_clear_edges(graph):
        return points
    steps = min(CLEARED_PAIRS // graph.size**2, steps)
    xy = as_rows(points)
    drawn = geometry.cross_distances(xy, xy)
    scale = float(np.median(drawn[tuple(graph.edges)])) or 1  # Fixed nodes may share a place.
    return _fit_with_clearance(graph, points, drawn / scale, scale, 1, steps)


def _has_few_edges(graph: LayoutGraph) -> bool:
    return not graph.is_table and 0 < graph.edges.shape[1] <= MAX_EDGES


def _least_tangled(
    shapes: Array, distances: Array, edges: Array, rng: np.random.Generator
) -> Array:
    """Choose a shape by its crossings, stress and symmetry, and untangle it if that is better."""

    def best_of(shapes: Array) -> Array:
        crossings = np.count_nonzero(crossing_matrix(shapes, edges), axis=(1, 2)) / 2
        costs = 1 + crossings + STRESS_COST * flat_stress(distances, shapes)
        costs *= 1 - SYMMETRY_DISCOUNT * symmetric_share(shapes, edges)
        return np.asarray(shapes[costs.argmin()])

    shape = best_of(shapes)
    return best_of(np.stack([shape, untangle(shape, distances, edges, rng)]))


def _fit_with_clearance(
    graph: LayoutGraph,
    points: Array,
    distances: Array,
    scale: float,
    clearance: float,
    steps: int,
    weights: Array | None = None,
) -> Array:
    """Fit ``scale * distances``, with nodes `clearance` gaps apart. The picture does not shrink."""
    radius, spread = abs(points).max(), graph.spread
    spacing = 2 * radius / np.sqrt(graph.size)
    edge_lengths = scale * (1 - abs(points) ** 2) / 2  # on the page, at each node
    gaps = np.full(graph.size, clearance * spread * spacing)
    if not graph.is_table:
        lengths = distances[tuple(graph.edges)]
        totals = np.bincount(graph.edges.ravel(), np.tile(lengths, 2), graph.size)
        limits = spread * MAX_CLEARANCE_IN_EDGES * edge_lengths
        limits *= np.where(graph.degrees == 2, totals / 2, 1)  # A chain's edges may be short.
        is_limited = clustering(graph.edges, graph.size) <= MAX_MESH_CLUSTERING
        gaps[is_limited] = np.minimum(gaps, limits)[is_limited]
    # An edge between two neighbours could not be half their gap from both.
    widths = np.minimum(0.2 * spacing, gaps / 2)
    unit = max(edge_lengths.mean(), gaps.max())
    own = stress_weights(distances)
    stress = all_pairs_stress(own if weights is None else weights, scale * distances, graph.root)
    terms = [stress, node_clearance(gaps, unit, own.sum(axis=1))]
    if _has_few_edges(graph):
        terms.append(edge_clearance(graph.edges, widths, unit))
    points = relax(points, terms, steps, graph.pinned, longest_move=widths.max())
    return (
        points
        if graph.kept is Kept.RADII
        else np.asarray(points * max(1, radius / abs(points).max()))
    )
