"""The distances that a small graph is fitted to: its paths, with space for the nodes on them.

A dense part must be drawn larger than its lengths say, or the nodes' gaps would crumple it and
whatever lies beside it. Distances are in typical edges.
"""

import numpy as np
from scipy.sparse.csgraph import dijkstra

from ...aliases import Array
from ...graph.triangles import clustering
from ...network import tails, with_lengths
from ..layout_graph import LENGTH_RANGE, LayoutGraph
from ..outward import distances_by_level

# Nodes of a triangular mesh have at most this clustering. Leaves and cliques have more.
MAX_MESH_CLUSTERING = 0.5
# A table's dense parts are magnified until each point's three nearest are this many gaps away on
# average. At 2.2, a cluster keeps its own shape a little better, but takes so much space that the
# whole loses its shape.
NEAREST_IN_GAPS = 1.5


def fitted_distances(graph: LayoutGraph) -> Array:
    """Return all distances, with the lengths of the edges brought into a range that can be seen."""
    distances = dijkstra(with_lengths(graph.adjacency, graph.lengths))
    gap = graph.gap * distances.max() / 2  # The graph's own is for a radius of 1.
    lengths = _magnified_clusters(graph, gap) if graph.is_table else _widened_cliques(graph, gap)
    if (lengths != graph.lengths).any():
        distances = dijkstra(with_lengths(graph.adjacency, lengths))
    if (root := graph.root) is not None:
        distances[root] = distances[:, root] = distances_by_level(graph, distances[root])
    return np.asarray(distances)


def _widened_cliques(graph: LayoutGraph, gap: float) -> Array:
    """Lengthen the edges of each clique, which is as many gaps wide as the root of its size."""
    degrees = graph.degrees * (clustering(graph.edges, graph.size) > MAX_MESH_CLUSTERING)
    sizes = np.minimum(degrees[tails(graph.adjacency)], degrees[graph.adjacency.indices])
    return np.asarray(np.maximum(graph.lengths, gap * np.sqrt(sizes)))


def _magnified_clusters(graph: LayoutGraph, gap: float) -> Array:
    """Multiply the lengths in each dense part of a table, which keeps their proportions."""
    adjacency, needed = graph.adjacency, NEAREST_IN_GAPS * gap
    tail, head, lengths = tails(adjacency), adjacency.indices, adjacency.data / graph.typical_length
    rows = np.full((graph.size, graph.size), np.inf)
    rows[tail, head] = np.where(lengths > 0, lengths, np.inf)  # No factor would part equal points.
    factors = np.maximum(needed / np.sort(rows, axis=1)[:, :3].mean(axis=1), 1)
    lengths = lengths * np.minimum(factors[tail], factors[head])
    return np.asarray(lengths.clip(needed / 2, LENGTH_RANGE * max(needed, 1)))
