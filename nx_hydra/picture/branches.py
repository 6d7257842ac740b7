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
from ..graph.trees import levels, sibling_starts, subtree_heights
from .room import Page, pushed_apart, spaced_outward
from .skeleton import Skeleton

# Rounds of putting nodes back in their wedges, after which the first few sort them, and the others
# push them apart in some steps: an even gap against time.
ROUNDS, SORTINGS, STEPS = 18, 2, 4
# In squared gaps, the area of a node, which is bound to its edge and cannot pack densely; and the
# area that it leaves for each node below it.
AREA, RESERVE = 1.1, 3.5
# Few crossings of geodesics against room: the part of its wedge that a node may use; the bulge that
# a wedge takes, in half-widths; and the depth along the rim into which no node is moved for that.
FREEDOM, BULGE, BAND = 0.5, 1.3, 0.14
STRIDE = 64  # generations in a stretch: few crossings of geodesics against NumPy calls
HAIR = 1e-5  # the shortest edge of a node without a gap, so that no two nodes share a place
CURVE = 1e-9  # of a stem, since rounding can make edges on one straight line seem to cross
GEODESIC_SIZE = 2000  # nodes beyond which a wedge is thinner than a line, and room comes first


@dataclass(frozen=True)
class Branches:
    """For each node, in one flat array: what decides where in its wedge it may lie.

    Attributes
    ----------
    parents, generations
        Each node's parent; and the children of the roots, their children, and so on.
    arcs
        Two rows, with the ends of each node's arc.
    radii, gaps, stubs
        The radius of the node's picture, its gap, and the length of its edge if it has no gap.
    reserves, shares
        How far it must stay from the rim, and the part of the way there that it can take anyway.
    widths
        Half of the arc; infinite where geodesics are not heeded, at a leaf or in a large tree.
    """

    parents: Array
    generations: list[Array]
    arcs: Array
    radii: Array
    gaps: Array
    stubs: Array
    reserves: Array
    shares: Array
    widths: Array

    def in_wedges(self, targets: Array, generations: list[Array]) -> Array:
        """Put each node as near its target as its wedge allows, one generation after another."""
        points = targets.ravel().copy()
        for nodes in generations:
            base = points[self.parents[nodes]]
            way, wanted = self._direction(nodes, base, points[nodes] - base)
            points[nodes] = base + way * self._length(nodes, base * way.conj(), wanted)
        return points.reshape(targets.shape)

    def _direction(self, nodes: Array, base: Array, step: Array) -> tuple[Array, Array]:
        """Return the allowed direction that is nearest to `step`, and the step's part along it."""
        first, last = self.arcs[:, nodes] - base  # the sides of the wedge
        half = np.angle(last * first.conj()) % (2 * np.pi) / 2
        middle = first / abs(first) * np.exp(1j * half)
        # From here on, angles are from the middle of the wedge. A thin node goes straight ahead.
        step = np.where(self.gaps[nodes] > 0, step * middle.conj(), self.stubs[nodes])
        # Of a wedge wider than a half-plane, only the part opposite its opening sees all the arc.
        freedom = np.minimum(half, np.pi - half)
        # A node that lacks room ahead needs all its wedge, to zigzag in.
        freedom *= np.where(self.reserves[nodes] > self.radii[nodes] - abs(base), 1, FREEDOM)
        turn = np.exp(1j * np.clip(np.angle(step), -freedom, freedom))
        return middle * turn, (step * turn.conj()).real

    def _length(self, nodes: Array, base: Array, wanted: Array) -> Array:
        """Bound the length of edges that start at `base`, and run parallel to the real axis."""
        to_rim = np.sqrt(np.maximum(self.radii[nodes] ** 2 - base.imag**2, 0)) - base.real
        longest = np.maximum(to_rim - self.reserves[nodes], to_rim * self.shares[nodes])
        gaps, to_clear = self.gaps[nodes], to_rim - self._clear_depth(nodes, base, to_rim)
        shortest = np.where(gaps > 0, np.maximum(gaps, to_clear), HAIR)
        return np.asarray(np.minimum(np.maximum(wanted, shortest), longest))

    def _clear_depth(self, nodes: Array, base: Array, to_rim: Array) -> Array:
        """Return how far from the rim a wedge is still clear of the siblings' geodesics.

        The geodesic that leaves `base` along the real axis is a circle of curvature `bend`. At a
        depth ``d`` before its end, such an arc is about ``bend * to_rim * d / 2`` off its chord.
        """
        bend = 2 * abs(base.imag) / (1 - abs(base) ** 2)
        depth = 2 * BULGE * self.widths[nodes] / (bend * to_rim + 1e-100)
        return np.asarray(np.maximum(depth, BAND))


def wedge_angles(points: Array, skeleton: Skeleton, order: Array | None) -> Array:
    """Return the middle of each node's arc.

    Siblings keep the order of the angles `order`. Without those, the largest goes in the middle
    and the rest to either side in turn. That keeps a stem straight, with only twigs sideways.
    """
    parents, keys = skeleton.parents, None
    if order is None:
        ranks = sibling_starts(parents, -skeleton.sizes, np.ones(len(parents)))
        # The sides swap with each generation, or a stem would curl toward its lighter side.
        keys = np.where((ranks + skeleton.depths) % 2, ranks, -ranks)
        order = np.angle(points)
    own = np.where(parents < 0, -1, parents % points.shape[1]).reshape(points.shape)  # by row
    angles = order + wedge_turns(order, own, keys)
    # A root that shares the middle with its largest child lies opposite that child.
    largest = np.where(own < 0, 0, skeleton.sizes.reshape(points.shape)).argmax(axis=1)
    return np.where(own < 0, np.take_along_axis(angles, largest[:, None], axis=1) + np.pi, angles)


def find_branches(points: Array, angles: Array, skeleton: Skeleton, page: Page) -> Branches:
    """Share out the rim around `angles`. Thin nodes keep the edge lengths that `points` give."""
    n, flat = points.shape[1], points.ravel()
    parents = np.where(skeleton.is_tree.repeat(n), skeleton.parents, -1)
    below, heights = skeleton.sizes - 1, subtree_heights(parents)
    radii, gaps = page.radius.repeat(n), (page.gap * ~page.thin).ravel()
    halves = np.pi * (below + 0.5) / (n - 1)  # half of a node's own share is left between arcs
    middles = angles.ravel() + CURVE * heights**2 / (heights.max() + 1)
    arcs = radii * np.exp(1j * np.stack([middles - halves, middles + halves]))
    # A wedge is a triangle on the arc, and nodes at its sides have half a gap beyond them.
    for_area = RESERVE * below * gaps**2 / (halves * radii + gaps)
    return Branches(
        parents,
        levels(parents),
        arcs,
        radii,
        gaps,
        stubs=abs(flat - flat[parents]),
        reserves=np.maximum(for_area, heights * np.maximum(gaps, HAIR)),
        shares=1 / (heights + 1),
        widths=np.where((below > 0) & (n <= GEODESIC_SIZE), halves, np.inf),
    )


def settled(points: Array, branches: Branches, page: Page) -> Array:
    """Give the nodes room, as far as their wedges allow.

    Only the last walk down the tree must be exact. The others cut a deep tree into stretches of
    generations, and walk those abreast, each from where its parents lie so far.
    """
    generations = branches.generations
    abreast = [np.concatenate(generations[k::STRIDE]) for k in range(len(generations[:STRIDE]))]
    for number in range(0 if page.thin.all() else ROUNDS):
        points = branches.in_wedges(points, abreast)
        if number < SORTINGS:  # wedges narrow toward their tips, which makes new piles
            points = spaced_outward(points, page, AREA)
        else:
            points = pushed_apart(points, page, range(number * STEPS, (number + 1) * STEPS))
    return branches.in_wedges(points, generations)
