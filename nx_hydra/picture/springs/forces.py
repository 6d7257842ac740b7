"""Relax the springs of one level.

Four forces act on a node. Its edges pull like springs. A *target*, from hydra's point, draws it to
the same radius, and weakly to the same place. The rim of the unit disc pushes it inward. And other
nodes repel it, just as strongly as keeps the picture's size.

A step divides each node's force by its stiffness. That alone would take as many steps to unfold a
branch as the branch is long. So each cluster of each coarser level also moves as a whole, by its
own force and stiffness: the additive multilevel preconditioner of Bramble, Pasciak and Xu.

Points are `page_points` in single precision.
"""

import math
from dataclasses import dataclass

import numpy as np
from scipy.sparse import csc_array

from ...aliases import Array, Sparse
from ...page_points import at_most, axes_of, in_single_precision, norms, times
from ...runtime.parallel import checkpoint
from .repulsion import Grid

# The comments in this folder give the effect of other values on sparse networks of several kinds.
# The *added error* is the relative error of the picture less that of hydra's points, here 0.09.

# The stiffness with which a node is drawn to its target, as a share of that with which it is drawn
# to the target's radius. At 0, the added error is 0.10.
TARGET_SHARE = 0.17
# The power of the radius with which the stiffness of the rim grows.
RIM_EXPONENT = 8
# A spring is at rest at this fraction of the gap, or of the mean edge if that is less. At 0, small
# cliques collapse, and a molecule's gap falls from 0.39 to 0.23.
REST_LENGTH = 0.55
# The part of a whole Newton step that is taken, and the part of the last step that is added to it.
# Twice the rate adds 2% to the crossings, and no momentum adds 9%.
RATE, MOMENTUM = 0.33, 0.6
# The longest first move, in radii of the picture. At 0.05, there are a third more crossings.
LONGEST_MOVE = 0.17


@dataclass(frozen=True)
class Springs:
    """The graph of one level, whose nodes may be clusters."""

    edges: Array  # two rows, with the ends of the springs
    weights: Array  # their stiffness, which is 1 for a typical edge
    slack: Array  # the factor on their length at rest
    charges: Array  # each node's share of the page, with a mean of 1
    targets: Array
    anchors: Array  # any extra stiffness by which a node is held at its target
    clusters: Sparse  # a row for each node, with a 1 for itself and its cluster on each level above
    radial_stiffness: float  # toward the target's radius, over the springs' mean energy
    rim_stiffness: float  # over the energy of springs that are one gap long
    reach: float = np.inf  # the length at which a spring has lost half of its stiffness


def relax_springs(
    springs: Springs, points: Array, spread: float, steps: int, pinned: Array
) -> Array:
    """Return the points after so many steps. They keep the mean square of an evenly filled disc.

    Where most nodes are `pinned`, those set the picture's size.
    """
    n, weights, members = len(pinned), springs.weights, springs.clusters.T
    dim = len(axes_of(points))
    (tails, heads), gap = springs.edges.astype(np.intp), 2 * spread / n ** (1 / dim)
    grid, to_ends = Grid.for_nodes(n, dim), _incidence(springs.edges, n)
    # A cluster is as stiff as the springs that have just one end in it.
    is_cut = abs(springs.clusters[heads] - springs.clusters[tails]).T
    cuts = is_cut @ weights
    gap_energy, holds_size = float(weights.sum()) * gap**2 / n, pinned.mean() < 0.5
    points = in_single_precision(points)
    velocity = np.zeros_like(points)
    for step, progress in enumerate(np.linspace(0, 1, steps).tolist()):
        checkpoint()
        along = points.take(heads, axis=-1) - points.take(tails, axis=-1)
        lengths = norms(along) + np.float32(1e-9)
        if springs.reach < np.inf:
            weights = springs.weights / (1 + (lengths / springs.reach) ** 2)
            cuts = is_cut @ weights
        energy, rest = float(weights @ lengths**2) / n, REST_LENGTH * min(gap, lengths.mean())
        forces, stiffness = _confinement(springs, points, energy, gap_energy)
        forces -= times(to_ends, weights * (1 - rest * springs.slack / lengths) * along)
        pushes = grid.repulsion(points, springs.charges, step)
        forces -= pushes * float(np.vdot(points, forces).real / np.vdot(points, pushes).real)

        forces, stiffness = forces * ~pinned, stiffness + np.float32(1e6) * pinned
        moves = times(springs.clusters, times(members, forces) * (1 / (cuts + members @ stiffness)))
        velocity = MOMENTUM * velocity + RATE * moves
        velocity = at_most(velocity, LONGEST_MOVE * (1.05 - progress))
        moved = points + velocity
        points = np.where(pinned, points, filling_the_disc(moved) if holds_size else moved)
    return points


def filling_the_disc(points: Array) -> Array:
    """Scale points to the mean square of those that fill the unit disc evenly."""
    return points * math.sqrt(points.shape[-1] / (2 * np.vdot(points, points).real))


def _confinement(
    springs: Springs, points: Array, energy: float, gap_energy: float
) -> tuple[Array, Array]:
    """Return the force of its target and of the rim on each node, and their stiffness."""
    radii, charges = norms(points) + np.float32(1e-9), springs.charges
    radial = springs.radial_stiffness * energy * charges
    direct = TARGET_SHARE * radial + springs.anchors
    # Far outside, the rim's stiffness stops growing, or one long tail would crush all the rest.
    rim = springs.rim_stiffness * gap_energy * charges * np.minimum(radii, 1.3) ** RIM_EXPONENT
    forces = (radial * (norms(springs.targets) / radii - 1) - rim) * points
    forces += direct * (springs.targets - points)
    return forces, radial + direct + (RIM_EXPONENT + 1) * rim


def _incidence(edges: Array, n: int) -> Sparse:
    """Return the matrix that adds a vector along each edge to its head, less to its tail."""
    m = edges.shape[1]
    signs = np.tile(np.array([-1, 1], np.float32), m)
    return csc_array((signs, edges.T.ravel(), np.arange(0, 2 * m + 1, 2)), shape=(n, m))
