"""Draw with springs, from a coarse level of clusters down to the nodes.

The clusters of the first level start where hydra has their members, and every level is drawn
toward hydra's points. So hydra decides what lies in the middle and on which side, and the springs
decide the detail. The scheme follows Walshaw, "A multilevel algorithm for force-directed graph
drawing". Points are `page_points`.
"""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np
from scipy.sparse import csr_array

from ...aliases import Array, Sparse
from ...network import arcs_of, tails, with_lengths
from ...ordering.coarsening import Level, coarsen
from ...page_points import (
    at_most,
    from_rows,
    in_double_precision,
    in_single_precision,
    norms,
    sum_by,
    with_radii,
)
from ..layout_graph import LayoutGraph
from ..outward import with_edges_outward
from ..overlaps import push_within_edges
from ..scaling import fit_size, flattened, widen
from ..symmetry import turn_upright
from .forces import Springs, filling_the_disc, relax_springs
from .pressure import inflated

# The first level is the coarsest that has this many clusters. With the nodes alone, there are a
# fifth more crossings. With 20 clusters there are 4% fewer, but less is left of hydra's shape.
MIN_CLUSTERS = 70
# The steps on each level of clusters, on the nodes, and from a user's start. With 6 on the
# clusters, there are 1% more crossings. With 16 on the nodes, some lineages stay twisted.
CLUSTER_STEPS, NODE_STEPS, START_STEPS = 8, 20, 12
# A long graph takes up to this many times the steps. At 1, more leaves cross a narrow strip.
MAX_EFFORT = 1.5
# The levels whose clusters move in one step. With four, more lineages stay twisted. Their moves add
# up, and eleven overshoot so far that a mesh of a million nodes bursts.
MOVED_LEVELS = 6
# The stiffness toward hydra's radius. At 0 there are a tenth fewer crossings, but the correlation
# of radius and mean distance falls from 0.62 to 0.46.
RADIAL_STIFFNESS = 6.0
# The same around a root, and from a start. At 6, a pedigree's radii have a rank correlation of 0.67
# with its depths, and the frames of a network of hubs move four times as far.
ROOTED_STIFFNESS = 20.0
# From this median degree on, neighbourhoods cross in any drawing, as in a graph of nearest points.
DENSE_DEGREE = 6
# The stiffness of the rim. Without it, a long chain does not fold, and gets half of its gap. But a
# dense band can widen instead, and at 4 a lineage of 30,000 cells is crumpled until branches touch.
RIM_STIFFNESS, BAND_RIM_STIFFNESS = 4.0, 0.2
# The stiffness that folds chains in the ball. At 4, a pedigree's relative error is 0.36, not 0.31.
BALL_RIM_STIFFNESS = 1.5
# How far hydra's radii move toward the order of the mean distances. At 0, a long tail can draw the
# middle away from the central nodes: on a royal pedigree, the correlation is then as low as 0.1.
REORDERING = 0.7
# In the end nodes are pushed apart, but to at most this many times the length of their edges. At 1,
# a molecule's gap falls from 0.39 to 0.29.
GAP_IN_EDGES = 2.0
# In the ball, a spring has lost half of its stiffness at this length, in even spacings. Without the
# loss, 0.39 of a collaborator's nearest nodes are of their own community, and not 0.71.
REACH_IN_SPACINGS = 2.0
# In the ball, a node keeps springs for about this many of its edges to nodes of higher degree. With
# all, facebook takes 30% longer. With 8, the centredness of a dense forum falls from 0.93 to 0.87.
SAMPLED_DEGREE = 16


def draw_with_springs(graph: LayoutGraph, points: Array) -> Array:
    """Draw one component from hydra's points."""
    levels = spring_levels(graph, rng := graph.options.rng())
    anchors = 10.0 * graph.degrees * graph.is_root
    hierarchy = list(_hierarchy(graph, levels, _targets(graph, points), anchors))
    points = hierarchy[-1].targets
    # A graph that is longer than the page is wide must fold, and takes more steps to untwist.
    effort = np.clip(graph.mean_hops / np.sqrt(graph.size), 1, MAX_EFFORT)
    for depth in reversed(range(len(hierarchy))):
        n, steps = len(levels[depth].sizes), int(effort * (CLUSTER_STEPS if depth else NODE_STEPS))
        points = points.take(levels[depth].clusters, axis=-1) if points.shape[-1] < n else points
        noise = from_rows(rng.normal(size=(n, graph.dim)))  # It parts twins.
        points = filling_the_disc(points + 0.1 / n ** (1 / graph.dim) * noise)
        points = relax_springs(hierarchy.pop(), points, graph.spread, steps, np.zeros(n, bool))
    points = in_double_precision(points) - (0 if graph.root is None else points[..., [graph.root]])
    if graph.levels is not None:  # Springs undo up to a quarter of the crossings that this makes.
        points = relax_near(graph, levels, with_edges_outward(graph, fit_size(graph, points)))
    points = inflated(graph, fit_size(graph, turn_upright(points)))
    if graph.dim > 2 and not _has_chains(graph):  # A sheet would crumple.
        return push_within_edges(graph, points)
    return push_within_edges(graph, points, GAP_IN_EDGES)


def relax_near(
    graph: LayoutGraph, levels: list[Level], points: Array, reach: float = np.inf
) -> Array:
    """Relax any picture, which holds on to its radii. Edges beyond the `reach` pull ever less."""
    # Springs reach a little beyond the disc that they fill.
    size = min(np.sqrt(2 * np.mean(norms(points) ** 2)), graph.max_radius / 1.1)
    if not size:  # All nodes may lie where a fixed one does, in the very middle.
        return points
    springs = next(_hierarchy(graph, levels, points / size, np.zeros(graph.size)))
    reach = min(float(reach / size), springs.reach)
    springs = replace(springs, radial_stiffness=ROOTED_STIFFNESS, reach=reach)
    moved = relax_springs(springs, points / size, graph.spread, START_STEPS, graph.pinned)
    moved = at_most(widen(graph, size * in_double_precision(moved)), graph.max_radius)
    return np.where(graph.pinned, points, moved)


def spring_levels(graph: LayoutGraph, rng: np.random.Generator) -> list[Level]:
    """Return the levels of clusters that have springs, the nodes first.

    An edge's stiffness is the inverse of its length. Among the many edges of a dense graph, that
    would hardly show, so there it is squared. The same would make a weighted grid cross itself.
    """
    stiffness = 1 / graph.lengths ** (2 if _is_dense(graph) else 1)
    return coarsen(with_lengths(graph.adjacency, stiffness), rng, probes=4)[:-1]


def _is_dense(graph: LayoutGraph) -> bool:
    return bool(np.median(graph.degrees) >= DENSE_DEGREE)


def _has_chains(graph: LayoutGraph) -> bool:
    return bool(np.median(graph.degrees) <= 2)


def _rim_stiffness(graph: LayoutGraph) -> float:
    """Let the rim fold a graph whose edges would otherwise be shorter than the gap."""
    if graph.dim > 2:  # It would roll up a sheet, too.
        return BALL_RIM_STIFFNESS if _has_chains(graph) else BAND_RIM_STIFFNESS
    is_band = _is_dense(graph) and graph.mean_hops < np.sqrt(graph.size) / 2
    return BAND_RIM_STIFFNESS if is_band else RIM_STIFFNESS


def _targets(graph: LayoutGraph, points: Array) -> Array:
    """Return hydra's points on the page, with radii that follow the mean distances more closely."""
    targets = filling_the_disc(flattened(points))
    if graph.root is None:
        radii = np.empty(graph.size)
        radii[graph.mean_distances.argsort(kind="stable")] = np.sort(norms(targets))
        radii = norms(targets) + REORDERING * (radii - norms(targets))
        targets = with_radii(targets, radii)
    return targets


def _hierarchy(
    graph: LayoutGraph, levels: list[Level], targets: Array, anchors: Array
) -> Iterator[Springs]:
    """Yield the springs of the nodes, and of each level that has enough clusters."""
    # A hub needs space for its edges, and so does a node whose edges are long.
    totals = np.bincount(tails(graph.adjacency), graph.lengths, graph.size)
    charges = np.where(totals > 0, totals / np.sqrt(graph.degrees.clip(1)), 1)
    radial = RADIAL_STIFFNESS if graph.root is None else ROOTED_STIFFNESS
    is_dense, rim = _is_dense(graph), _rim_stiffness(graph)
    for depth, level in enumerate(levels):
        if depth and len(level.sizes) < MIN_CLUSTERS:
            break
        edges, weights = _edges_of(level)
        slack = np.maximum(1 / weights, 1) if is_dense else np.ones_like(weights)
        clusters = _clusters_of(levels[depth : depth + MOVED_LEVELS])
        shares = charges / charges.mean()
        nodes = shares.astype(np.float32), in_single_precision(targets), anchors.astype(np.float32)
        springs = Springs(edges, weights, slack, *nodes, clusters, radial, rim)
        yield springs if graph.dim == 2 else _for_the_ball(springs, graph.options.rng())
        charges, anchors = (np.bincount(level.clusters, a) for a in (charges, anchors))
        targets = sum_by(level.clusters, level.sizes * targets)
        targets /= np.bincount(level.clusters, level.sizes)


def _edges_of(level: Level) -> tuple[Array, Array]:
    """Return the two ends of each edge, and its stiffness."""
    arcs = arcs_of(level.adjacency).astype(level.adjacency.indices.dtype)
    is_first = arcs[0] < arcs[1]
    return arcs[:, is_first], level.adjacency.data[is_first].astype(np.float32)


def _for_the_ball(springs: Springs, rng: np.random.Generator) -> Springs:
    """Suit springs to communities, which in the plane get sectors instead.

    Long edges pull ever less, and in a dense community a sample of the edges stands for all.
    """
    degrees = np.bincount(springs.edges.ravel())[springs.edges].min(axis=0)
    chances = np.minimum(SAMPLED_DEGREE / degrees, 1, dtype=np.float32)
    kept = np.flatnonzero(rng.random(len(chances)) < chances)
    edges, weights = springs.edges[:, kept], (springs.weights / chances)[kept]
    reach = REACH_IN_SPACINGS * 2 / len(springs.charges) ** (1 / 3)
    return replace(springs, edges=edges, weights=weights, slack=springs.slack[kept], reach=reach)


def _clusters_of(levels: list[Level]) -> Sparse:
    """Return a row for each node of the first level, with a 1 for its cluster on every level."""
    firsts = np.cumsum([0, *(len(level.sizes) for level in levels)])
    labels = [np.arange(firsts[1])]
    for level in levels[:-1]:
        labels.append(level.clusters[labels[-1]])
    columns = (np.column_stack(labels) + firsts[:-1]).ravel()
    starts = np.arange(0, len(columns) + 1, len(levels))
    return csr_array((np.ones(len(columns), np.float32), columns, starts), (firsts[1], firsts[-1]))
