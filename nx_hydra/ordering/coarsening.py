"""Merge nodes into ever larger clusters, until each component is one."""

from dataclasses import dataclass

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import connected_components

from ..aliases import Array, Sparse
from ..distances.triangles import common_neighbours
from ..network import tails, with_lengths


@dataclass(frozen=True)
class Level:
    """A graph of clusters: edges counted between them, their sizes, and their next clusters."""

    adjacency: Sparse
    sizes: Array
    clusters: Array


def coarsen(adjacency: Sparse, rng: np.random.Generator) -> list[Level]:
    """Let each node join its strongest neighbour, and repeat. The finest level comes first."""
    sizes, volumes = np.ones(adjacency.shape[0]), np.diff(adjacency.indptr).astype(float)
    # An edge within a community closes many triangles.
    ties, levels = with_lengths(adjacency, 1 + common_neighbours(adjacency)), []
    while adjacency.nnz:
        # Noise that is the same from both ends breaks ties, and leaves no cycle of choices.
        weights = (volumes + 1e-9) ** -0.5 * (1 + 1e-6 * rng.random(len(sizes)))
        choices = strongest_neighbours(ties, ties.data * weights[ties.indices])
        n = len(choices)
        joins = csr_array(
            (np.ones(n), choices, np.arange(n + 1, dtype=choices.dtype)), shape=(n, n)
        )
        count, clusters = connected_components(joins, connection="weak")
        levels.append(Level(adjacency, sizes, clusters))
        adjacency, ties = (_contracted(graph, clusters, count) for graph in (adjacency, ties))
        sizes, volumes = np.bincount(clusters, sizes), np.bincount(clusters, volumes)
    return [*levels, Level(adjacency, sizes, np.arange(len(sizes)))]


def strongest_neighbours(adjacency: Sparse, strengths: Array) -> Array:
    """Return each node's neighbour by its strongest arc, or the node itself if it has none."""
    degrees = np.diff(adjacency.indptr)
    choices, linked = np.arange(len(degrees), dtype=adjacency.indices.dtype), degrees > 0
    best = np.maximum.reduceat(strengths, adjacency.indptr[:-1][linked])
    arcs = np.flatnonzero(strengths == np.repeat(best, degrees[linked]))
    choices[linked] = adjacency.indices[arcs[arcs.searchsorted(adjacency.indptr[:-1][linked])]]
    return choices


def _contracted(graph: Sparse, clusters: Array, count: int) -> Sparse:
    tail, head = clusters[tails(graph)], clusters[graph.indices]
    apart = tail != head
    return csr_array((graph.data[apart], (tail[apart], head[apart])), shape=(count, count))
