"""Draw with springs, from a coarse level of clusters down to the nodes.

The clusters of the first level start where hydra has their members, and every level is drawn
toward hydra's points. So hydra decides what lies in the middle and on which side, and the springs
decide the detail. The scheme follows Walshaw, "A multilevel algorithm for force-directed graph
drawing". Points are complex numbers.
"""

import numpy as np
from scipy.sparse import csr_array

from ...aliases import Array, Sparse
from ...network import tails, with_lengths
from ...ordering.coarsening import Level, coarsen
from ..layout_graph import LayoutGraph
from ..overlaps import push_within_edges
from ..scaling import fit_size, flattened
from ..symmetry import turn_upright
from .forces import Schedule, Springs, filling_the_disc, relax

# The first level is the coarsest that has this many clusters.
MIN_CLUSTERS = 70
# The schedule of each level of clusters, and that of the nodes.
CLUSTER_SCHEDULE, NODE_SCHEDULE = Schedule(16, 0.17), Schedule(32, 0.17)
# The levels whose clusters move in one step. Their moves add up, and eleven levels overshoot so far
# that a mesh of a million nodes bursts.
MOVED_LEVELS = 6
# The stiffness toward hydra's radius, and toward the distance from a root.
RADIAL_STIFFNESS, ROOTED_STIFFNESS = 6.0, 20.0
# The noise with which a level starts, in the radius over the root of its number of nodes.
NOISE = 0.15
# The probes for triangles on each edge, which keep a clique in one cluster.
PROBES = 4
# In the end, nodes are pushed apart by at most so many times the length of their edges.
GAP_IN_EDGES = 2.0


def draw_with_springs(graph: LayoutGraph, points: Array) -> Array:
    """Draw one component from hydra's points."""
    rng, degrees = graph.rng(), graph.degrees[0]
    levels = coarsen(with_lengths(graph.adjacency, 1 / graph.lengths), rng, PROBES)[:-1]
    # A hub needs space for its edges, and so does a node whose edges are long.
    charges = np.add.reduceat(graph.lengths, graph.adjacency.indptr[:-1]) / np.sqrt(degrees)
    # On the page, a node is to lie as far out as its hyperbolic radius says.
    targets = filling_the_disc(flattened(points))
    anchors = graph.is_root[0] * 1.0 * degrees * 10
    radial, hierarchy = RADIAL_STIFFNESS if graph.root is None else ROOTED_STIFFNESS, []
    for depth, level in enumerate(levels):
        if depth and len(level.sizes) < MIN_CLUSTERS:
            break
        hierarchy.append(
            _springs_of(levels[depth : depth + MOVED_LEVELS], charges, targets, anchors, radial)
        )
        charges, anchors, real, imaginary = (
            np.bincount(level.clusters, values)
            for values in (charges, anchors, level.sizes * targets.real, level.sizes * targets.imag)
        )
        targets = (real + 1j * imaginary) / np.bincount(level.clusters, level.sizes)

    points = hierarchy[-1].targets
    for depth in reversed(range(len(hierarchy))):
        n = len(levels[depth].sizes)
        if len(points) < n:
            points = _place_members(levels[depth], points)
        points = filling_the_disc(points + NOISE / np.sqrt(n) * (rng.normal(size=(n, 2)) @ [1, 1j]))
        points = relax(
            hierarchy.pop(), points, graph.spread, CLUSTER_SCHEDULE if depth else NODE_SCHEDULE
        )
    points = points.astype(complex)
    points = turn_upright(points - (0 if graph.root is None else points[graph.root]))
    return push_within_edges(graph, fit_size(graph, points), GAP_IN_EDGES)


def _springs_of(
    levels: list[Level], charges: Array, targets: Array, anchors: Array, radial: float
) -> Springs:
    """Return the springs of the first of these levels."""
    adjacency, sizes = levels[0].adjacency, levels[0].sizes
    arcs = np.array([tails(adjacency), adjacency.indices])
    is_first = arcs[0] < arcs[1]
    edges, weights = arcs[:, is_first], adjacency.data[is_first]
    # An edge of the graph has its own length, and one between clusters has that of their radii.
    lengths = 1 / weights if sizes.max() == 1 else np.sqrt(sizes)[edges].sum(axis=0)
    return Springs(
        edges,
        weights.astype(np.float32),
        lengths.astype(np.float32),
        (charges / charges.mean()).astype(np.float32),
        targets.astype(np.complex64),
        anchors.astype(np.float32),
        _clusters_of(levels),
        radial,
    )


def _clusters_of(levels: list[Level]) -> Sparse:
    """Return a row for each node of the first level, with a 1 for its cluster on every level."""
    firsts = np.cumsum([0, *(len(level.sizes) for level in levels)])
    labels = [np.arange(firsts[1])]
    for level in levels[:-1]:
        labels.append(level.clusters[labels[-1]])
    columns = (np.column_stack(labels) + firsts[:-1]).ravel()
    starts = np.arange(0, len(columns) + 1, len(levels))
    return csr_array((np.ones(len(columns), np.float32), columns, starts), (firsts[1], firsts[-1]))


def _place_members(level: Level, centres: Array) -> Array:
    """Start each node halfway between its cluster's point and the mean of its neighbours'."""
    points = centres[level.clusters]
    return np.asarray((points + (level.adjacency @ points) / level.adjacency.sum(axis=1)) / 2)
