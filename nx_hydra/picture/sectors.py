"""Give each community a sector of the disc, and leave a little empty arc between them.

Two eigenvectors cannot keep many communities apart, and a descent stirs them. The circular order
can, but it knows no second dimension, so it tears a mesh or a map.

Points are complex numbers.
"""

import numpy as np

from .. import geometry
from ..aliases import Array, Sparse
from ..graph.averaging import nearby_neighbours
from ..ordering.circle import community_angles, edge_strengths
from . import room
from .filling import centre_and_scale
from .subject import Subject

SWEEPS, PROBES = 4, 16  # of the circular order: short edges against time
PULL_RANGE = 0.1  # the angle beyond which a neighbour is of another community, and hardly pulls
PULL_STEPS = 10  # of averaging over the neighbours: tight communities against time
# The gaps left beyond the outermost nodes, so that overlaps there can open in all directions.
MARGIN = 2


def draw_in_sectors(subject: Subject) -> Array:
    """Draw one component."""
    points = subject.points
    # An animation keeps the order of its last frame, which the descent has stirred.
    angles = subject.start_angles
    if angles is None:
        # The coordinates of a table in many dimensions would scatter the pieces of a cluster.
        guide = None if subject.is_table else points[0]
        angles = community_angles(subject.adjacency, guide, subject.options.rng(), SWEEPS, PROBES)
    points = _hubs_inside(abs(points), subject.mean_distances) * np.exp(1j * angles)
    return space_by_sorting(subject, points, min_count=1)


def space_by_sorting(subject: Subject, points: Array, min_count: int = room.PILE) -> Array:
    """Give every node the full gap, even where that tears a strip.

    Nodes may change their angles where `min_count` or more of them share a square of two gaps.
    """
    points = centre_and_scale(subject, points, subject.is_root)
    page = room.fit_page(subject, points, subject.fixed | subject.is_root, MARGIN)
    counts = room.company(points, page.gap)
    may_turn = ~page.pinned & (counts >= min_count)
    if may_turn.any():
        points = gathered(subject.adjacency, points, may_turn)
        points = room.spaced_around(points, page, counts * may_turn)
    return room.pushed_apart(room.spaced_outward(points, page), page, range(room.PUSH_STEPS))


def _hubs_inside(radii: Array, remoteness: Array) -> Array:
    """Pull in the nodes that lie further out than their mean distance from the others suggests.

    Were all paths to pass through the middle, a node's mean distance would be its own reach plus
    the usual one, which is half of the usual mean distance.
    """
    relative_reach = np.maximum(2 * remoteness / (np.median(remoteness) or 1) - 1, 0)
    return np.asarray(np.minimum(radii, np.tanh(relative_reach * np.arctanh(np.median(radii)))))


def gathered(adjacency: Sparse, points: Array, free: Array) -> Array:
    """Turn the `free` nodes toward their nearby neighbours, which sorts a pile by community."""
    directions = geometry.polar_points(np.ones(1), np.angle(points).ravel())
    strengths = edge_strengths(adjacency).data
    neighbours = nearby_neighbours(adjacency, directions, PULL_RANGE, strengths)
    angles = geometry.angles_of(neighbours.averaged(directions, PULL_STEPS, free.ravel()))
    return np.where(free, abs(points) * np.exp(1j * angles.reshape(points.shape)), points)
