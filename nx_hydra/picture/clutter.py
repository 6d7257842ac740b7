"""The measure by which finished pictures of one graph are compared. Lower is better.

It adds the logarithms of three faults, so that each counts by its ratio between two pictures:

- The nodes that lie nearer to one end of an edge than its other end does. Mixed communities and
  torn meshes raise their number. Unlike the edge's length, it does not fall where nodes overlap.
- The other edges that an edge crosses.
- The factor by which the space around a node falls short of the gap.

To these it adds the relative error of the hyperbolic distances, lest a ladder be folded for space.
Points are `page_points`.
"""

import numpy as np

from ..aliases import Array
from ..page_points import in_single_precision, norms, width_of
from ..runtime.parallel import spans
from .crossings import estimate_crossings
from .layout_graph import ConnectedGraph, LayoutGraph

# The weights of the crossings, of the lack of space and of the error, beside a weight of 1 for the
# mixing of neighbours. If crossings had none, graphs of 500 nodes would have 5% more of them.
CROSSING_WEIGHT, OVERLAP_WEIGHT, ERROR_WEIGHT = 0.5, 0.7, 2.0
# A picture is crowded if more than this share of its nodes clearly lack their gap.
CROWDED_SHARE = 0.1


def crossings_per_edge(graph: LayoutGraph, points: Array) -> float:
    """Estimate the number of other edges that an edge crosses. In the ball, none does."""
    if not graph.adjacency.nnz or graph.dim > 2:
        return 0.0
    crossings = estimate_crossings(points, graph.edges, graph.options.rng())
    return float(2 * crossings / graph.edges.shape[1])


def mixing(graph: LayoutGraph, points: Array) -> float:
    """Estimate the rank of a node's neighbours among its nearest nodes, as a geometric mean."""
    return float(np.exp(np.log1p(_surroundings(graph, points)[0]).mean()))


def few_crossings(graph: LayoutGraph) -> float:
    """Return the most crossings for each edge that a sparse network with long paths would have.

    A network of hubs has several times more. Springs would halve them, but take its sectors away.
    The second term allows for the crossings that dense neighbourhoods have in any drawing.
    """
    return float(2 * graph.mean_hops + graph.degrees.mean() ** 2 / 20)


def crowded_share(graph: LayoutGraph, points: Array) -> float:
    """Estimate the share of the nodes that clearly lack their gap."""
    return float(np.mean(_surroundings(graph, points)[1] > 1.15))


def hidden_share(graph: LayoutGraph, points: Array) -> float:
    """Estimate the share of the nodes that lie so near another that their markers overlap."""
    return float(np.mean(_surroundings(graph, points)[1] > 2.5))


def is_crowded(graph: LayoutGraph, points: Array) -> bool:
    """Tell whether too many nodes clearly lack their gap."""
    return crowded_share(graph, points) > CROWDED_SHARE


def clutter(graph: ConnectedGraph, points: Array) -> float:
    """Measure a picture of one component. All its pictures are judged on the same sample."""
    nearer, shortfalls = _surroundings(graph, points)
    crossings = 0.005 + crossings_per_edge(graph, points)  # Fewer than that hardly help.
    error = graph.relative_error(points)
    total = np.log(1 + nearer).mean() + CROSSING_WEIGHT * np.log(crossings)
    return float(total + OVERLAP_WEIGHT * np.log(shortfalls).mean() + ERROR_WEIGHT * error)


def less_cluttered(
    graph: ConnectedGraph, first: Array, second: Array | None, lead: float = 0
) -> Array:
    """Return the first picture, unless there is a second that beats it by the `lead`."""
    if second is None or clutter(graph, second) >= clutter(graph, first) - lead:
        return first
    return second


def _surroundings(graph: LayoutGraph, points: Array) -> tuple[Array, Array]:
    """Measure the page around a sample of the nodes.

    For each, return how many nodes lie nearer to it than one of its neighbours does, and the factor
    by which the space around it falls short of the gap.
    """
    adjacency, rng = graph.adjacency, graph.options.rng()
    # Each node counts alike, or the many edges of one clique would decide for the whole graph.
    nodes = np.resize(rng.permutation(graph.size), 256)
    degrees = graph.degrees[nodes]
    arcs = adjacency.indptr[nodes] + rng.integers(np.maximum(degrees, 1))
    neighbours = adjacency.indices.take(arcs, mode="clip") if adjacency.nnz else nodes
    nearer, nearest = np.empty((2, len(arcs)))
    rough = in_single_precision(points)
    for rows in spans(len(arcs), 2**17 // graph.size):
        distances = norms(rough[..., nodes[rows], None] - rough[..., None, :])
        each = np.arange(len(distances))
        distances[each, nodes[rows]] = np.inf
        lengths = distances[each, neighbours[rows], None]
        nearer[rows], nearest[rows] = (distances < lengths).sum(axis=1), distances.min(axis=1)
    gap = graph.gap * width_of(points) / 2
    return nearer * (degrees > 0), np.clip(gap / (nearest + 1e-12), 1, 1000)
