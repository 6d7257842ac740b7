"""The trees that hang off a network's core, and a way to draw them that cannot cross.

Every leaf owns an arc of the rim, in the order of the tree. A node lies on the straight line from
its parent toward its own leaves' arcs, so its subtree stays within a cone that no other enters,
however far along that line it is put. A network that is a tree has one node as its core.

Points are complex numbers, one component after another.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..adjustment.angles import wrapped
from ..adjustment.curvature import LEAST_RADIUS
from ..aliases import Array, Sparse
from ..distances.trees import (
    breadth_first_forest,
    levels,
    path_sums,
    rooted_at_centroids,
    sibling_starts,
    subtree_heights,
    subtree_sums,
)
from ..network import tails
from .spacing import made_to_rise

MAX_HEIGHT = 400  # above which a stem counts as core, since each generation takes its own turn
LEAST_LENGTH = 0.45  # fraction of its own length below which no branch is drawn
LEAST_SHARE = 0.5  # nor below this fraction of an even share of the disc's depth


@dataclass(frozen=True)
class Branches:
    """A forest whose roots are the nodes of the core.

    Attributes
    ----------
    parents, lengths
        Each node's parent, or -1, and the length of the edge to it.
    levels
        The children of the core, their children, and so on.
    heights
        The number of edges from each node down to its deepest leaf.
    size
        The number of nodes in a component.
    """

    parents: Array
    lengths: Array
    levels: list[Array]
    heights: Array
    size: int

    @property
    def are_trees(self) -> bool:
        """Whether each component is a tree, with a single node for its core."""
        return bool((self.parents < 0).sum() * self.size == len(self.parents))

    @cached_property
    def leaves(self) -> Array:
        """A mask of the nodes at which a branch ends."""
        return np.asarray((self.parents >= 0) & (self.heights == 0))

    @cached_property
    def loads(self) -> Array:
        """The nodes of the branches, shared out among the leaves below them."""
        loads = np.zeros(len(self.parents))
        for level in self.levels:
            loads[level] = loads[self.parents[level]] + 1 / self._leaf_counts[level]
        return np.asarray(loads * self.leaves)

    @cached_property
    def _leaf_counts(self) -> Array:
        return self._summed_upward(self.leaves.astype(float))

    def _summed_upward(self, values: Array) -> Array:
        for level in reversed(self.levels):
            np.add.at(values, self.parents[level], values[level])
        return values

    def ways(self, points: Array) -> Array:
        """Return the direction from each node's parent to it, and 0 in the core."""
        ways = (points - points[self.parents]) * (self.parents >= 0)
        return np.asarray(ways / (abs(ways) + 1e-300))

    def mean_directions(self, angles: Array, leaves: Array) -> Array:
        """Return the mean direction of each node's leaves; for a node of the core, its own.

        `leaves` are in circular order, so that the mean lies within their arc, however wide.
        """
        totals = np.zeros(len(angles))
        totals[leaves] = ((np.diff(angles[leaves], prepend=0) + 1e-9) % (2 * np.pi) - 1e-9).cumsum()
        means = self._summed_upward(totals) / np.maximum(self._leaf_counts, 1)
        return np.exp(1j * np.where(self.parents < 0, angles, means))

    def untangled(self, points: Array, angles: Array) -> tuple[Array, Array]:
        """Return angles in which each subtree has a range of its own, and the leaves in order."""
        if not self.levels:
            return angles, np.zeros(0, int)
        parents, first = self.parents, self.levels[0]
        sizes, x, y = subtree_sums(parents, np.ones(len(parents)), points.real, points.imag)
        ways = (x + 1j * y) / sizes - points[parents]
        keys = np.angle(ways * (points - points[parents])[parents].conj())
        # The further out a node of the core lies, the closer its short branches keep to its angle.
        anchors = abs(points[parents[first]]) * np.exp(1j * angles[parents[first]])
        freedom = np.minimum((1 - abs(anchors) ** 4) ** 2 + 4 * abs(ways[first]) ** 2, 1)
        keys[first] = np.angle(anchors + freedom * ways[first])
        above, turns = parents.copy(), np.zeros(len(parents))
        above[first], turns[first] = -1, keys[first] - np.arctan2(y, x)[first]
        ranks = path_sums(above, sibling_starts(above, keys, sizes))

        leaves = np.flatnonzero(self.leaves)
        leaves = leaves[np.lexsort((ranks[leaves], leaves // self.size))]
        angles = wrapped(angles + path_sums(above, turns))
        angles[leaves] = made_to_rise(angles[leaves], leaves // self.size)
        return angles, leaves

    def grown(self, targets: Array, aims: Array, gaps: Array, lengths: Array) -> Array:
        """Put each branch as near its target as its line toward `aims` on the rim allows.

        No edge is shorter than its gap, nor much shorter than its hyperbolic length, and each
        node leaves a gap for every generation below it.
        """
        points = targets.copy()
        if not self.levels:
            return points
        depth = 2 * np.arctanh(np.maximum(np.median(abs(targets[self.leaves])), LEAST_RADIUS))
        even = LEAST_SHARE * depth / max(len(self.levels), 3)
        least = np.tanh(np.maximum(LEAST_LENGTH * lengths, even) / 2)
        # The slightest curve, since rounding can make edges on one line seem to cross.
        aims = aims * (1 + 1e-9j * self.heights)
        for level in self.levels:
            base, gap, below = points[self.parents[level]], gaps[level], self.heights[level]
            way = aims[level] - base
            distance = abs(way)
            way /= distance
            wanted = ((targets[level] - base) * way.conj()).real
            shortest = np.maximum(least[level] * (1 - abs(base) ** 2), gap)
            margin = np.minimum(0.4 * gap, abs(abs(aims[level]) - abs(targets[level])))
            longest = np.maximum(distance - below * gap - margin, distance / (below + 1.4))
            points[level] = base + way * np.minimum(np.maximum(wanted, shortest), longest)
        return points


def find_branches(adjacency: Sparse | None, radii: Array, movable: Array) -> Branches:
    """Find the subtrees that one edge joins to the rest. Each row of `radii` is a component."""
    n, size = radii.size, radii.shape[-1]
    parents, lengths, heights = np.full(n, -1), np.zeros(n), np.zeros(n, int)
    if adjacency is None or (degrees := np.diff(adjacency.indptr)).min() > 1:
        return Branches(parents, lengths, [], heights, size)
    # From the centroid, no branch needs more than half of the rim.
    middles = np.arange(0, n, size) + radii.argmin(axis=-1)
    parents = rooted_at_centroids(breadth_first_forest(adjacency, middles))
    other_edges = degrees - 1 - np.bincount(parents + 1, minlength=n + 1)[1:]
    parents[subtree_sums(parents, other_edges + ~movable)[0] != 0] = -1
    heights = subtree_heights(parents)
    parents[heights > MAX_HEIGHT] = -1

    tail = tails(adjacency)
    upward = np.flatnonzero(adjacency.indices == parents[tail])
    lengths[tail[upward]] = adjacency.data[upward]
    return Branches(parents, lengths, levels(parents), heights, size)
