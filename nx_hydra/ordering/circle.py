"""Arrange the clusters of each level on a circle, from the coarsest down to the nodes.

The cost of an order is the sum over edges of the logarithm of their angular gap. Unlike a sum of
gaps or of their squares, that gives up on long edges in order to make the others very short.
Places are fractions of the circle.
"""

from collections.abc import Sequence

import numpy as np

from ..aliases import Array, Sparse
from ..network import with_lengths
from ..page_points import sum_by
from ..runtime.parallel import checkpoint
from .coarsening import Level, coarsen
from .eigenmap import ring_order

# A guide orders at most this many clusters. At 400, networks of hubs have 7% more crossings.
GUIDED_CLUSTERS = 48
# A move must lower the cost by this much for each edge. At 0, the precision is 1% lower.
MIN_GAIN = 0.1


def circular_order(
    levels: Sequence[Level], rng: np.random.Generator, sweeps: int, guide: Array | None = None
) -> Array:
    """Return even angles after this many sweeps on each level. Components keep together.

    Sweeps start from the order of a ring, if the graph is one. Otherwise, in a connected graph, a
    `guide` of complex points can set the order of the largest clusters.
    """
    ring = ring_order(levels) if sweeps else None
    if guide is None or ring is not None:
        keys = components = np.arange(len(levels[-1].sizes))
    else:
        levels, keys = _apply_guide(levels, guide)
        components = np.zeros(len(keys), int)
    places = _space_evenly(keys, levels[-1].sizes)
    for depth, level in reversed(list(enumerate(levels[:-1]))):
        components = components[level.clusters]
        places = _place_members(level, places, rng)
        if ring is not None and ring.depth == depth:
            places[ring.clusters] = ring.places
            places = _space_evenly(components + places, level.sizes)
        for _ in range(sweeps):
            checkpoint()
            places = _space_evenly(_move_nodes(level, places, rng) % 1, level.sizes)
        if components.any():  # A node may have moved into another component's arc.
            places = _space_evenly(components + places, level.sizes)
    return 2 * np.pi * places


def _apply_guide(levels: Sequence[Level], guide: Array) -> tuple[Sequence[Level], Array]:
    """Return the levels up to one of few clusters, and the angles at which the guide has those."""
    depth = 0
    # Fewer than four clusters have only one circular order.
    while len(guide) > GUIDED_CLUSTERS and len(levels[depth + 1].sizes) > 3:
        clusters, depth = levels[depth].clusters, depth + 1
        guide = sum_by(clusters, guide)
    return levels[: depth + 1], np.angle(guide) % (2 * np.pi)


def _space_evenly(keys: Array, sizes: Array) -> Array:
    """Give each cluster its share of the circle, in the order of `keys`."""
    order = keys.argsort()
    shares, places = sizes[order] / sizes.sum(), np.empty(len(keys))
    places[order] = shares.cumsum() - shares / 2
    return places


def _offsets(first: Array, second: Array) -> Array:
    """Return the signed way from one place to another, around the shorter side."""
    way = second - first
    way -= np.rint(way)
    return np.asarray(way)


def _place_members(level: Level, places: Array, rng: np.random.Generator) -> Array:
    """Place the members of each cluster within its arc, each on the side that its edges pull to."""
    centres = places[level.clusters]
    widths = (np.bincount(level.clusters, level.sizes) / level.sizes.sum())[level.clusters]
    sides = _sides(level.adjacency, centres, widths) + 1e-6 * rng.random(len(centres))
    return _space_evenly(centres + widths / 2 * sides, level.sizes)


def _sides(graph: Sparse, centres: Array, widths: Array) -> Array:
    """Return each node's side of its cluster, from -1 to 1: the mean of its neighbours' sides.

    A neighbour in another cluster counts as -1 or 1, by the way around the circle to it.
    """
    degrees, n = np.diff(graph.indptr), len(centres)
    offsets = _offsets(centres.repeat(degrees), centres.take(graph.indices)).astype(np.float32)
    # An edge counts in full within the width of its cluster, and less the further it leads.
    widths = widths.astype(np.float32).repeat(degrees)
    weights = graph.data * np.sqrt(widths / np.maximum(abs(offsets), widths))
    from_outside = with_lengths(graph, weights * np.sign(offsets)) @ np.ones(n)
    inner = with_lengths(graph, graph.data * (offsets == 0))
    totals = with_lengths(graph, weights) @ np.ones(n) + 1e-9
    sides = np.zeros(n)
    for _ in range(10):  # half steps, or the two halves of a tree would swap for ever
        sides = (sides + (from_outside + inner @ sides) / totals) / 2
    return sides


def _move_nodes(level: Level, places: Array, rng: np.random.Generator) -> Array:
    """Let nodes jump beside a random neighbour, where that lowers the cost of their edges."""
    graph, shares = level.adjacency, level.sizes / level.sizes.sum()
    degrees = np.diff(graph.indptr)
    # Only half at a time, since each judges its jump as if the others stood still.
    nodes = np.flatnonzero((degrees > 0) & (rng.random(len(places)) < 0.5))
    if not len(nodes):
        return places
    picks = (rng.random(len(nodes)) * degrees[nodes]).astype(np.intp)
    partners = graph.indices[graph.indptr[nodes] + picks]
    targets = places[partners] + shares[partners] * rng.uniform(-0.5, 0.5, len(nodes))
    better = _gains_by_jumping(graph[nodes], places, shares, nodes, targets)
    places = places.copy()
    places[nodes[better]] = targets[better]
    return places


def _gains_by_jumping(
    rows: Sparse, places: Array, shares: Array, nodes: Array, targets: Array
) -> Array:
    """Tell which of some nodes, whose edges are `rows`, would cost clearly less at its target."""
    degrees, starts = np.diff(rows.indptr), rows.indptr[:-1]
    there = places.take(rows.indices)
    touching = (shares.take(rows.indices) + shares[nodes].repeat(degrees)) / 2  # the least gap
    before = np.maximum(abs(_offsets(places[nodes].repeat(degrees), there)), touching)
    after = np.maximum(abs(_offsets(targets.repeat(degrees), there)), touching)
    gains = np.add.reduceat(np.log((before / after).astype(np.float32)) * rows.data, starts)
    return np.asarray(gains > MIN_GAIN * np.add.reduceat(rows.data, starts))


def community_angles(
    adjacency: Sparse, points: Array | None, rng: np.random.Generator, sweeps: int, probes: int
) -> Array:
    """Order a connected graph, with its largest clusters where any complex `points` have them."""
    levels = coarsen(edge_strengths(adjacency), rng, probes)
    return circular_order(levels, rng, sweeps, guide=points)


def edge_strengths(adjacency: Sparse) -> Sparse:
    """Weigh edges by their inverse lengths, plus a little, lest one outweigh all the others."""
    relative = adjacency.data / (adjacency.data.sum() / max(adjacency.nnz, 1) or 1)
    return with_lengths(adjacency, 1 / (relative + 0.1))
