"""Merge nodes into ever larger clusters, until each component is one.

Each node joins the neighbour to which it is tied most strongly for that neighbour's size, so a hub
does not swallow the graph. Every cluster then has at least two members, and there are at most
log2(n) levels.
"""

from dataclasses import dataclass

import numpy as np
from scipy.sparse import csc_array, csr_array
from scipy.sparse.csgraph import connected_components

from ..aliases import Array, Sparse
from ..graph.triangles import estimated_common_neighbours
from ..network import tails, with_lengths


@dataclass(frozen=True)
class Level:
    """A graph of clusters: edges counted between them, their sizes, and their next clusters."""

    adjacency: Sparse
    sizes: Array
    clusters: Array


def coarsen(adjacency: Sparse, rng: np.random.Generator, probes: int) -> list[Level]:
    """Return the levels, the finest first.

    An arc is as strong as its entry, and more so for each triangle, of which a community has many.
    The triangles on an edge are estimated from so many `probes`.
    """
    sizes, volumes = np.ones(adjacency.shape[0]), np.diff(adjacency.indptr).astype(float)
    strengths = adjacency.data * (1 + estimated_common_neighbours(adjacency, probes, rng))
    levels = []
    while adjacency.nnz:
        count, clusters = _merge_neighbours(adjacency, strengths, volumes, rng)
        levels.append(Level(adjacency, sizes, clusters))
        # As the two parts of a complex number, both are summed in one go.
        both = with_lengths(adjacency, adjacency.data + 1j * strengths)
        both = _contract(both, clusters, count)
        adjacency, strengths = with_lengths(both, both.data.real.copy()), both.data.imag
        sizes, volumes = np.bincount(clusters, sizes), np.bincount(clusters, volumes)
    return [*levels, Level(adjacency, sizes, np.arange(len(sizes)))]


def _merge_neighbours(
    adjacency: Sparse, strengths: Array, volumes: Array, rng: np.random.Generator
) -> tuple[int, Array]:
    """Let each node choose a neighbour; return the number of clusters, and each node's."""
    n = len(volumes)
    # Noise that is the same from both ends breaks ties, and leaves no cycle of choices.
    preferences = (volumes + 1e-9) ** -0.5 * (1 + 1e-6 * rng.random(n))
    choices = _strongest_neighbours(adjacency, strengths * preferences.take(adjacency.indices))
    joins = csr_array((np.ones(n), choices, np.arange(n + 1, dtype=choices.dtype)), shape=(n, n))
    count, clusters = connected_components(joins, connection="weak")
    return count, clusters


def _strongest_neighbours(adjacency: Sparse, strengths: Array) -> Array:
    """Return each node's neighbour by its strongest arc, or the node itself if it has none."""
    degrees = np.diff(adjacency.indptr)
    choices, linked = np.arange(len(degrees), dtype=adjacency.indices.dtype), degrees > 0
    best = np.maximum.reduceat(strengths, adjacency.indptr[:-1][linked])
    arcs = np.flatnonzero(strengths == np.repeat(best, degrees[linked]))
    choices[linked] = adjacency.indices[arcs[arcs.searchsorted(adjacency.indptr[:-1][linked])]]
    return choices


def _contract(graph: Sparse, clusters: Array, count: int) -> Sparse:
    """Add up the arcs between every two clusters. A product does so without sorting them."""
    n = len(clusters)
    members = csc_array((np.ones(n), clusters, np.arange(n + 1, dtype=clusters.dtype))).tocsr()
    sums = members @ csr_array((graph.data, clusters.take(graph.indices), graph.indptr), (n, count))
    sums.data[tails(sums) == sums.indices] = 0
    sums.eliminate_zeros()
    return sums
