"""Place new nodes in a picture, each in a free place beside its neighbours.

A node starts from the *medoid* of its placed neighbours: the one that is nearest to the others.
Their mean would lie in the empty middle whenever they belong to two communities. Of random places
around the medoid it takes the best, by the space that it has there, the length of its edges and
their crossings. Nodes are placed in rounds, outward from the old ones. Points are complex numbers.
"""

import numpy as np
import scipy

from ..aliases import Array, Sparse
from ..geometry import as_rows
from ..network import tails
from ..runtime.parallel import checkpoint
from .crossings import crossings_at

# The places that a node tries. More find better ones, and take longer.
PLACES = 64
# The neighbours, by the shortest edges, among which the medoid is found. More take longer.
MAX_NEIGHBOURS = 12
# How far from the medoid the places lie, in gaps, for one node. For several they lie further out.
SEARCH_RADIUS = 4.0
# The square of that radius grows by this much for each. Larger allows for a more crowded page.
AREA_PER_NODE = 2.0
# A node likes this many gaps of space. Larger leaves more for labels, and makes longer edges.
WANTED_SPACE = 1.3
# Two nodes of one round keep at least this many gaps apart. Larger takes more rounds.
MIN_SPACE = 0.8
# The costs, in gaps of an edge's length, of having no space at all and of crossing an edge.
OVERLAP_COST, CROSSING_COST = 16.0, 2.0
# The part of its other edges' lengths that counts beside that to the medoid. Larger mixes groups.
OTHER_EDGES = 0.5
# Crossings count in a round that has at most so many places times edges. Larger takes longer.
MAX_CROSSING_TESTS = 2**21


def place_new_nodes(
    adjacency: Sparse,
    points: Array,
    given: Array,
    old: "scipy.spatial.KDTree",
    gap: float,
    rng: np.random.Generator,
) -> tuple[Array, Array]:
    """Return the points, and a mask of the nodes that have one. `old` holds the `given` ones."""
    points, placed, new = points.copy(), given.copy(), np.zeros(0, np.intp)
    max_radius = max(abs(points[given]).max(), 1 / (1 + gap / 2))
    waiting, added_counts = np.flatnonzero(~given), np.zeros(len(points))
    while len(waiting):
        checkpoint()
        nodes, neighbours = _placed_neighbours(adjacency, waiting, placed)
        if not len(nodes):
            break
        medoids = _find_medoids(points, neighbours)
        places = _places_around(
            points[medoids], gap * _search_radii(medoids, added_counts), max_radius, rng
        )
        space = old.query(as_rows(places))[0]
        if len(new):
            space = np.minimum(
                space, scipy.spatial.KDTree(as_rows(points[new])).query(as_rows(places))[0]
            )
        costs = _edge_lengths(places, points, medoids, neighbours) / gap
        costs += OVERLAP_COST * np.maximum(1 - space / (WANTED_SPACE * gap), 0)
        if (neighbours >= 0).sum() * PLACES * adjacency.nnz / 2 <= MAX_CROSSING_TESTS:
            edges = np.stack([tails(adjacency), adjacency.indices])
            edges = edges[:, (edges[0] < edges[1]) & placed[edges].all(axis=0)]
            arcs = np.nonzero(neighbours >= 0)[0], neighbours[neighbours >= 0]
            # To lie on an edge is as bad as to cross it both ways.
            touched = _count_touched(places, points[edges], gap)
            costs += CROSSING_COST * (
                crossings_at(places, nodes, arcs, points, edges) + 2 * touched
            )
        chosen = places[np.arange(len(nodes)), costs.argmin(axis=1)]

        # Each node has chosen as if it were alone. Of two that chose one place, the second waits.
        is_first = np.ones(len(nodes), bool)
        clashes = scipy.spatial.KDTree(as_rows(chosen)).query_pairs(
            MIN_SPACE * gap, output_type="ndarray"
        )
        is_first[clashes[:, 1]] = False
        done = nodes[is_first]
        points[done], placed[done], new = chosen[is_first], True, np.append(new, done)
        np.add.at(added_counts, medoids[is_first], 1)
        waiting = np.union1d(nodes, adjacency[done].indices)
        waiting = waiting[~placed[waiting]]
    return points, placed


def _placed_neighbours(adjacency: Sparse, nodes: Array, placed: Array) -> tuple[Array, Array]:
    """Return the nodes that have placed neighbours, and a row of those for each, padded with -1."""
    rows = adjacency[nodes]
    arcs = np.flatnonzero(placed[rows.indices])
    arcs = arcs[np.lexsort((rows.data[arcs], tails(rows)[arcs]))]
    owners, firsts, numbers = np.unique(tails(rows)[arcs], return_index=True, return_inverse=True)
    ranks = np.arange(len(arcs)) - firsts[numbers]
    neighbours = np.full((len(owners), min(ranks.max(initial=0) + 1, MAX_NEIGHBOURS)), -1)
    is_kept = ranks < MAX_NEIGHBOURS
    neighbours[numbers[is_kept], ranks[is_kept]] = rows.indices[arcs[is_kept]]
    return nodes[owners], neighbours


def _search_radii(medoids: Array, added_counts: Array) -> Array:
    """Return radii, in gaps, that hold each medoid's new nodes and those added to it before."""
    _, numbers, counts = np.unique(medoids, return_inverse=True, return_counts=True)
    return np.asarray(
        np.sqrt(SEARCH_RADIUS**2 + AREA_PER_NODE * (counts[numbers] + added_counts[medoids]))
    )


def _places_around(
    centres: Array, radii: Array, max_radius: float, rng: np.random.Generator
) -> Array:
    """Return a row of random places for each centre, mirrored inward at `max_radius`."""
    fractions, turns = rng.random((2, len(centres), PLACES))
    places = centres[:, None] + radii[:, None] * np.sqrt(fractions) * np.exp(2j * np.pi * turns)
    return np.asarray(places / np.maximum(abs(places) / max_radius, 1) ** 2)


def _find_medoids(points: Array, neighbours: Array) -> Array:
    """Return for each row of neighbours the one that is nearest to the others."""
    is_real, ends = neighbours >= 0, points[neighbours]
    totals = (abs(ends[:, :, None] - ends[:, None, :]) * is_real[:, None, :]).sum(axis=2)
    best = np.where(is_real, totals, np.inf).argmin(axis=1)
    return np.asarray(neighbours[np.arange(len(best)), best])


def _edge_lengths(places: Array, points: Array, medoids: Array, neighbours: Array) -> Array:
    """Return each place's distance from its medoid, plus a part of that from all its neighbours."""
    is_real = neighbours >= 0
    totals = sum(
        abs(places - points[column, None]) * (column >= 0)[:, None] for column in neighbours.T
    )
    means = totals / is_real.sum(axis=1, keepdims=True)
    return np.asarray(abs(places - points[medoids, None]) + OTHER_EDGES * means)


def _count_touched(places: Array, segments: Array, gap: float) -> Array:
    """Count for each place the segments that pass within half a gap of it."""
    starts, ends = segments
    along = (places[..., None] - starts) / (ends - starts + 1e-12)
    apart = abs(along - along.real.clip(0, 1)) * abs(ends - starts)
    return np.asarray(np.count_nonzero(apart < gap / 2, axis=2))
