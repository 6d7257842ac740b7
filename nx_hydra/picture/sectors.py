"""Give each community a sector of the disc, and leave a little empty arc between them.

Two eigenvectors cannot keep many communities apart, and a descent stirs them. The circular order
can, but it knows no second dimension, so a mesh or a map is better off as it is. Long edges make
the crossings, so their squared lengths on the page decide between the two.

Points are complex numbers.
"""

import numpy as np

from .. import geometry
from ..aliases import Array, Sparse
from ..graph.averaging import nearby_neighbours, squared_lengths
from ..ordering.communities import community_angles, edge_strengths
from . import room

SWEEPS, PROBES = 4, 16  # of the circular order: short edges against time
FAVOUR = 1.25  # the sectors' edges may be this much longer, since they keep communities purer
MOST_GROWTH = 1.5  # so that piles only settle close calls: a barbell's are best where they are
PULL_RANGE = 0.1  # the angle beyond which a neighbour is of another community, and hardly pulls
PULL_STEPS = 10  # of averaging over the neighbours: tight communities against time


def in_sectors(
    adjacency: Sparse,
    points: Array,
    remoteness: Array,
    angles: Array | None,
    gap: float,
    rng: np.random.Generator,
) -> Array | None:
    """Return one component's points in their sectors, or None if they are better as they are.

    Unless `angles` are given, they are those of the communities. `gap` is for a radius of 1.
    """
    if angles is None:
        angles = community_angles(adjacency, points[0], rng, SWEEPS, PROBES)
    turned = _hubs_inside(abs(points), remoteness) * np.exp(1j * angles)
    strengths = edge_strengths(adjacency).data
    planes = (np.vstack([z.real, z.imag]).T for z in (points, turned))
    before, after = (strengths @ squared_lengths(adjacency, xy) for xy in planes)
    if FAVOUR * before <= after < FAVOUR * (MOST_GROWTH * before):  # a close call
        before += strengths @ _growth_in_piles(points, gap)[0, adjacency.indices]
    return turned if after < FAVOUR * before else None


def _growth_in_piles(points: Array, gap: float) -> Array:
    """Estimate what opening its pile will add to the squared length of an edge at each node.

    Edges in a pile look short, but the coordinates have left its nodes in no order. So they grow
    with the area that the pile will take: here, a square of two gaps for each node too many.
    """
    radius = abs(points).max() or 1
    counts = room.company(points / radius, np.array(gap))
    return np.asarray(np.maximum(counts - room.PILE, 0) * (2 * gap * radius) ** 2)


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
