"""Draw a tree so that no two straight edges can cross.

Every node owns an arc of the rim, in proportion to its subtree, and within its parent's arc. Seen
from the parent, that arc is a wedge, and the wedges of siblings do not meet. A node that lies
in its wedge, at a point from which all of its arc can be seen, sees that arc within the wedge too.
So each subtree stays in a region that no other enters, wherever else the nodes are pushed.

Points are complex numbers, with a row for each component.
"""

from dataclasses import dataclass

import numpy as np

from ..adjustment.angles import wedge_turns
from ..aliases import Array
from ..graph.trees import (
    SpanningTree,
    generations_of,
    sibling_starts,
    subtree_heights,
    subtree_sums,
)
from .branch_lengths import BranchLengths
from .layout_graph import Batch, Kept
from .overlaps import Bounds, fit_bounds, push_apart, spread_radii
from .scaling import centre_and_scale

# The most levels of a tree that is drawn in wedges. Each takes a turn of a Python loop.
MAX_DEPTH = 5000
# A round puts the nodes back in their wedges, and then spreads them: by sorting in the first
# rounds, and by a few pushes in the others. With 6 rounds, the gap is 9% narrower.
ROUNDS, SORTING_ROUNDS, PUSH_STEPS_PER_ROUND = 18, 2, 4
# The pull toward the edges' own lengths fades over so many rounds. With 2, short edges are drawn
# twice as long. With 12, a tree of 600 nodes loses a fifth of its gap.
PULLING_ROUNDS = 4
# The area that a node takes, and the area that it leaves ahead of it for each descendant, both in
# squared gaps. If it leaves none, the gap is 9% narrower.
NODE_AREA, RESERVED_AREA = 1.1, 3.5
# A node stays within this share of the angle of its wedge.
USABLE_SHARE = 0.5
# A node keeps to the part of its wedge into which the geodesics of its siblings bulge by at most
# this many half-widths. It may always use a band of this depth along the rim. Without the limit, 3%
# of the geodesics cross.
MAX_BULGE, RIM_BAND = 1.3, 0.14
# Deep trees are placed in blocks of this many levels. At 32, geodesics cross 30% more often.
LEVELS_PER_BLOCK = 64
# Beyond this many nodes a wedge is thinner than a line, and geodesics are no longer kept apart.
MAX_SIZE_FOR_GEODESICS = 2000


@dataclass(frozen=True)
class Branches:
    """For each node, in one flat array: what decides where in its wedge it may lie."""

    parents: Array
    generations: list[Array]  # the children of the roots, their children, and so on
    arcs: Array  # two rows, with the ends of each node's arc
    radii: Array  # of the node's picture
    gaps: Array
    heights: Array  # the edges down to its deepest descendant
    reserves: Array  # how far it stays from the rim, though it may take its even share of the way
    widths: Array  # half of the arc; infinite where geodesics are not heeded
    lengths: BranchLengths

    def in_wedges(self, targets: Array, generations: list[Array], pull: float = 0) -> Array:
        """Put each node as near its target as its wedge allows, one generation after another.

        At a `pull` of 1, edges of uneven lengths take those instead of the way to the target.
        """
        points = targets.ravel().copy()
        for nodes in generations:
            base = points[self.parents[nodes]]
            way, wanted = self._direction(nodes, base, points[nodes] - base)
            if pull:
                own = self.lengths.reaches[nodes] * (1 - abs(base) ** 2)
                wanted += pull * self.lengths.pulls[nodes] * (own - wanted)
            points[nodes] = base + way * self._length(nodes, base * way.conj(), wanted)
        return points.reshape(targets.shape)

    def _direction(self, nodes: Array, base: Array, step: Array) -> tuple[Array, Array]:
        """Return the allowed direction that is nearest to `step`, and the step's part along it."""
        first, last = self.arcs.take(nodes, axis=1) - base  # the sides of the wedge
        half = np.angle(last * first.conj()) % (2 * np.pi) / 2
        middle = first / abs(first) * np.exp(1j * half)
        # From here on, angles are from the middle of the wedge.
        step = step * middle.conj()
        # Of a wedge wider than a half-plane, only the part opposite its opening sees all the arc.
        freedom = np.minimum(half, np.pi - half)
        # A node that lacks space ahead needs all its wedge, to zigzag in.
        ahead = self.radii[nodes] - abs(base)
        freedom *= np.where(self.reserves[nodes] > ahead, 1, USABLE_SHARE)
        turn = np.exp(1j * np.minimum(np.maximum(np.angle(step), -freedom), freedom))
        return middle * turn, (step * turn.conj()).real

    def _length(self, nodes: Array, base: Array, wanted: Array) -> Array:
        """Bound the length of edges that start at `base`, and run parallel to the real axis."""
        to_rim = np.sqrt(np.maximum(self.radii[nodes] ** 2 - base.imag**2, 0)) - base.real
        longest = np.maximum(to_rim - self.reserves[nodes], to_rim / (self.heights[nodes] + 1))
        shortest = np.maximum(self.gaps[nodes], to_rim - self._clear_depth(nodes, base, to_rim))
        return np.asarray(np.minimum(np.maximum(wanted, shortest), longest))

    def _clear_depth(self, nodes: Array, base: Array, to_rim: Array) -> Array:
        """Return how far from the rim a wedge is still clear of the siblings' geodesics.

        The geodesic that leaves `base` along the real axis is a circle of curvature `bend`. At a
        depth ``d`` before its end, such an arc is about ``bend * to_rim * d / 2`` off its chord.
        """
        bend = 2 * abs(base.imag) / (1 - abs(base) ** 2)
        depth = 2 * MAX_BULGE * self.widths[nodes] / (bend * to_rim + 1e-100)
        return np.asarray(np.maximum(depth, RIM_BAND))


def fits_wedges(batch: Batch) -> bool:
    """Tell whether trees are shallow enough for wedges."""
    return bool(batch.spanning_tree.depths.max() <= MAX_DEPTH)


def draw_in_wedges(batch: Batch, points: Array) -> Array:
    """Draw trees at the radii of `points`, around the root or its centroid or two."""
    tree = batch.spanning_tree
    is_centroid = (2 * tree.sizes >= batch.size).reshape(batch.fixed.shape)
    is_middle = is_centroid if batch.root is None else batch.is_root
    order = None if batch.kept is Kept.NOTHING else np.angle(points)
    points = centre_and_scale(batch, points, is_middle)
    bounds = fit_bounds(batch, points, is_middle, margin=0)  # overlaps are removed inward here
    lengths = BranchLengths.of(batch)
    angles = wedge_angles(points, tree, lengths, order)
    points = spread_radii(abs(points) * np.exp(1j * angles), bounds)
    # A picture that keeps to the coordinates takes the lengths of its edges from those.
    pull = float(lengths.pulls.any() and batch.kept is Kept.NOTHING)
    return remove_overlaps(points, find_branches(angles, tree, lengths, bounds), bounds, pull)


def wedge_angles(
    points: Array, tree: SpanningTree, lengths: BranchLengths, order: Array | None
) -> Array:
    """Return the middle of each node's arc.

    Siblings keep the order of the angles `order`. Without those, the largest goes in the middle
    and the rest to either side in turn. That keeps a stem straight, with only twigs sideways.
    """
    parents, keys = tree.parents, None
    if order is None:
        ranks = sibling_starts(parents, -tree.sizes, np.ones(len(parents)))
        ranks = lengths.interleaved(parents, ranks)
        # The sides swap with each generation, or a stem would curl toward its lighter side.
        keys = np.where((ranks + tree.depths) % 2, ranks, -ranks)
        order = np.angle(points)
    own = np.where(parents < 0, -1, parents % points.shape[1]).reshape(points.shape)  # by row
    angles = order + wedge_turns(order, own, keys, lengths.shares)
    # A root that shares the middle with its largest child lies opposite that child.
    largest = np.where(own < 0, 0, tree.sizes.reshape(points.shape)).argmax(axis=1)
    return np.where(own < 0, np.take_along_axis(angles, largest[:, None], axis=1) + np.pi, angles)


def find_branches(
    angles: Array, tree: SpanningTree, lengths: BranchLengths, bounds: Bounds
) -> Branches:
    """Share out the rim around `angles`."""
    n, parents = angles.shape[1], tree.parents
    below, heights = tree.sizes - 1, subtree_heights(parents)
    radii, gaps = bounds.radius.repeat(n), bounds.gap.repeat(n)
    totals = (lengths.shares * (parents >= 0)).reshape(angles.shape).sum(axis=1).repeat(n)
    # Half of a node's own share is left between the arcs.
    halves = np.pi * (subtree_sums(parents, lengths.shares)[0] - lengths.shares / 2) / totals
    # A stem is bent a little, since rounding can make edges on one straight line seem to cross.
    middles = angles.ravel() + 1e-9 * heights**2 / (heights.max() + 1)
    arcs = radii * np.exp(1j * np.stack([middles - halves, middles + halves]))
    # A wedge is a triangle on the arc, and nodes at its sides have half a gap beyond them.
    for_area = RESERVED_AREA * below * gaps**2 / (halves * radii + gaps)
    reserves = np.maximum(for_area, heights * gaps)
    widths = np.where((below > 0) & (n <= MAX_SIZE_FOR_GEODESICS), halves, np.inf)
    generations = generations_of(parents)
    return Branches(parents, generations, arcs, radii, gaps, heights, reserves, widths, lengths)


def remove_overlaps(points: Array, branches: Branches, bounds: Bounds, pull: float) -> Array:
    """Move the nodes apart, as far as their wedges allow.

    Only the last walk down the tree must be exact. The others cut a deep tree into blocks of
    levels, and place all blocks at once, each from where its parents lie so far.
    """
    generations = branches.generations
    count = min(len(generations), LEVELS_PER_BLOCK)
    interleaved = [np.concatenate(generations[k::count]) for k in range(count)]
    for number in range(ROUNDS):
        points = branches.in_wedges(points, interleaved, pull * max(1 - number / PULLING_ROUNDS, 0))
        if number < SORTING_ROUNDS:  # Wedges narrow toward their tips, which makes new overlaps.
            points = spread_radii(points, bounds, NODE_AREA)
        else:
            first = number * PUSH_STEPS_PER_ROUND
            points = push_apart(points, bounds, range(first, first + PUSH_STEPS_PER_ROUND))
    return branches.in_wedges(points, generations)
