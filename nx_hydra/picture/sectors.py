"""Give each community a sector of the disc, and leave a little empty arc between them.

Two eigenvectors cannot keep many communities apart, and a descent mixes them. The circular order
can, but it knows no second dimension, so it tears a mesh or a map.

Points are complex numbers.
"""

import numpy as np

from .. import geometry
from ..aliases import Array, Sparse
from ..graph.averaging import nearby_neighbours
from ..ordering.circle import community_angles, edge_strengths
from . import overlaps
from .layout_graph import Batch, LayoutGraph
from .outward import with_edges_outward
from .scaling import centre_and_scale

# The sweeps on each level of the circular order, and the probes for triangles on each edge. With a
# quarter of both, there are 11% more crossings.
SWEEPS, PROBES = 4, 16
# A neighbour beyond this angle, in radians, hardly pulls. At 1, the purity is a fifth lower.
PULL_RANGE = 0.1


def draw_in_sectors(graph: LayoutGraph, points: Array) -> Array:
    """Draw one component at hydra's radii, with its largest clusters where hydra has them."""
    # The coordinates of a table in many dimensions would scatter the pieces of a cluster.
    guide = None if graph.is_table else points
    angles = community_angles(graph.adjacency, guide, graph.options.rng(), SWEEPS, PROBES)
    radii = abs(points)
    if graph.root is None:
        radii = _pull_hubs_inward(radii, graph.mean_distances)
    spaced = space_by_sorting(graph.as_batch, (radii * np.exp(1j * angles))[None], min_count=1)[0]
    return with_edges_outward(graph, spaced)


def space_by_sorting(
    batch: Batch, points: Array, min_count: int = overlaps.MIN_OVERLAP_COUNT
) -> Array:
    """Give every node the full gap, even where that tears a strip.

    Nodes may change their angles where `min_count` or more of them share a square of two gaps.
    """
    points = centre_and_scale(batch, points, batch.is_root)
    bounds = overlaps.fit_bounds(batch, points, batch.pinned, margin=2)
    counts = overlaps.local_density(points, bounds.gap)
    may_turn = ~bounds.pinned & (counts >= min_count)
    if may_turn.any():
        points = group_by_community(batch.adjacency, points, may_turn)
        points = overlaps.spread_angles(points, bounds, counts * may_turn)
    points = overlaps.spread_radii(points, bounds)
    return overlaps.push_apart(points, bounds, range(overlaps.PUSH_STEPS))


def _pull_hubs_inward(radii: Array, mean_distances: Array) -> Array:
    """Pull in the nodes that lie further out than their mean distance from the others suggests.

    Were all paths to pass through the middle, a node's mean distance would be its own hyperbolic
    radius plus the usual one, which is half of the usual mean distance.
    """
    relative_rho = np.maximum(2 * mean_distances / (np.median(mean_distances) or 1) - 1, 0)
    return np.asarray(np.minimum(radii, np.tanh(relative_rho * np.arctanh(np.median(radii)))))


def group_by_community(adjacency: Sparse, points: Array, free: Array) -> Array:
    """Turn the `free` nodes toward their nearby neighbours, which parts the communities."""
    directions = geometry.polar_points(np.ones(1), np.angle(points).ravel())
    strengths = edge_strengths(adjacency).data
    neighbours = nearby_neighbours(adjacency, directions, PULL_RANGE, strengths)
    angles = geometry.angles_of(neighbours.averaged(directions, 10, free.ravel()))
    return np.where(free, abs(points) * np.exp(1j * angles.reshape(points.shape)), points)
