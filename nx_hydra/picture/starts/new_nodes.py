"""Place new nodes in a picture, each in a free place beside its neighbours.

A node starts from the *medoid* of its placed neighbours: the one that is nearest to the others.
Their mean would lie in the empty middle whenever they belong to two communities. Of random places
around the medoid it takes the best, by the space that it has there, the length of its edges and
their crossings. Points are `page_points`.
"""

import numpy as np

from ...aliases import Array, Sparse
from ...network import tails
from ...page_points import from_axes, nearest_distances, norms, with_radii
from ..crossings import crossings_at
from ..layout_graph import LayoutGraph

# The medoid is found among at most this many neighbours, those with the shortest edges.
MAX_NEIGHBOURS = 12
# Crossings count in the choice of places only if that takes at most this many tests. If they never
# count, frames have 3% more.
MAX_CROSSING_TESTS = 2**21


def place_beside_neighbours(
    graph: LayoutGraph, points: Array, placed: Array
) -> tuple[Array, Array]:
    """Place the nodes that have half their neighbours placed. Return all points, and their mask."""
    points, placed, rng = points.copy(), placed.copy(), graph.options.rng()
    for _ in range(3):  # outward from the old nodes
        nodes, neighbours = _placed_neighbours(graph.adjacency, np.flatnonzero(~placed), placed)
        if not len(nodes):
            break
        points[..., nodes] = _best_places(graph, points, placed, nodes, neighbours, rng)
        placed[nodes] = True
    return points, placed


def _placed_neighbours(adjacency: Sparse, nodes: Array, placed: Array) -> tuple[Array, Array]:
    """Return those of the nodes that can be placed, and rows of neighbours, padded with -1."""
    rows = adjacency[nodes]
    owners, is_placed = tails(rows), placed[rows.indices]
    is_ready = 2 * np.bincount(owners, is_placed, len(nodes)) >= np.diff(rows.indptr)
    arcs = np.flatnonzero(is_placed & is_ready[owners])
    arcs = arcs[np.lexsort((rows.data[arcs], owners[arcs]))]
    ready, firsts, numbers = np.unique(owners[arcs], return_index=True, return_inverse=True)
    ranks = np.arange(len(arcs)) - firsts[numbers]
    neighbours = np.full((len(ready), min(ranks.max(initial=0) + 1, MAX_NEIGHBOURS)), -1)
    is_kept = ranks < MAX_NEIGHBOURS
    neighbours[numbers[is_kept], ranks[is_kept]] = rows.indices[arcs[is_kept]]
    return nodes[ready], neighbours


def _best_places(
    graph: LayoutGraph,
    points: Array,
    placed: Array,
    nodes: Array,
    neighbours: Array,
    rng: np.random.Generator,
) -> Array:
    """Return each node's best place, as if it were the only one to be added."""
    is_real, ends, each = neighbours >= 0, points[..., neighbours], np.arange(len(nodes))
    totals = (norms(ends[..., None] - ends[..., None, :]) * is_real[:, None, :]).sum(axis=2)
    medoids = neighbours[each, np.where(is_real, totals, np.inf).argmin(axis=1)]

    # The places lie within four gaps, and further out where many nodes share a medoid.
    gap = graph.gap_among(points[..., placed])
    volumes = (4**graph.dim + 2 * np.bincount(medoids)[medoids, None]) * rng.random(
        (len(nodes), 64)
    )
    ways = from_axes(rng.normal(size=(graph.dim, *volumes.shape)))
    offsets = with_radii(ways, gap * volumes ** (1 / graph.dim))
    places = points[..., medoids, None] + offsets
    places /= np.maximum(norms(places) / graph.max_radius, 1) ** 2  # They are mirrored inward.

    spaces = nearest_distances(points[..., placed], places, rank=1)
    # Costs are in gaps of an edge's length. Fixed nodes cannot make space, so it counts more there.
    overlap_cost = 16 if graph.fixed[medoids].any() else 3
    costs = overlap_cost * np.maximum(1 - spaces / (1.3 * gap), 0)
    others = sum(
        norms(places - ends[..., k, None]) * is_real[:, k, None] for k in range(ends.shape[-1])
    )
    # The other edges count by half, since a node between two communities belongs to neither.
    degrees = is_real.sum(axis=1, keepdims=True)
    costs += (norms(offsets) + others / (2 * degrees)) / gap
    tests = is_real.sum() * places.shape[-1] * graph.adjacency.nnz / 2
    if graph.dim == 2 and tests <= MAX_CROSSING_TESTS:
        edges = graph.edges[:, placed[graph.edges].all(axis=0)]
        arcs = np.nonzero(is_real)[0], neighbours[is_real]
        costs += 2 * crossings_at(places, nodes, arcs, points, edges) / degrees
    return np.asarray(places[..., each, costs.argmin(axis=1)])
