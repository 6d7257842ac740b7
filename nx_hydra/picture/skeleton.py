"""What a spanning tree tells of a network: whether it is nearly a tree, and where it is thin.

Edges outside the tree close cycles. If few nodes lie on those, the tree is the network's shape, and
is drawn without crossings. And the nodes at one depth, a *generation*, are a cut across the
network: many small generations mark a line or a strip that has no room to give.
"""

from dataclasses import dataclass

import numpy as np

from ..aliases import Array, Sparse
from ..graph.trees import breadth_first_forest, path_sums, rooted_at_centroids, subtree_sums

NEARLY_A_TREE = 0.25  # the most nodes on cycles, plus edges outside the tree, for each node
MOST_GENERATIONS = 5000  # of a tree that is drawn as one: each takes a turn of a Python loop
# The gaps that the generations would need along a radius, in radii, from which they are too many.
# A tree cannot be torn, so it may zigzag to fit in more.
LONG_NETWORK, LONG_TREE = 1.0, 2.5
BODY = 2  # times the usual size, from which a generation is of the body at the end of a tail
PLANAR_DEGREE = 6  # no planar graph reaches it on average, so such nodes have no order to keep


@dataclass(frozen=True)
class Skeleton:
    """A breadth-first tree in each component, with the components numbered one after another.

    Attributes
    ----------
    parents, depths, sizes
        Each node's parent, or -1; its number of ancestors; and the nodes in its subtree.
    is_tree
        For each component, whether it is to be drawn as a tree.
    thin
        For each component, a mask of the nodes along a bare line, or a strip that is too long to
        have room. To push those apart would only tear it.
    """

    parents: Array
    depths: Array
    sizes: Array
    is_tree: Array
    thin: Array

    def has_a_body(self) -> bool:
        """Tell whether there could be communities: it is no tree, nor mostly thin."""
        return not (self.is_tree.any() or self.thin.mean() > 0.5)


def find_skeleton(
    adjacency: Sparse | None, remoteness: Array, root: int | None, gap: float
) -> Skeleton:
    """Grow the trees from `root`, or from the middle. `gap` is a fraction of the radius."""
    count, n = shape = remoteness.shape
    if adjacency is None:
        parents, depths = np.full(count * n, -1), np.zeros(count * n, int)
        return Skeleton(parents, depths, depths + 1, np.zeros(count, bool), np.zeros(shape, bool))
    parents, degrees = _spanning_trees(adjacency, remoteness, root), np.diff(adjacency.indptr)
    depths = path_sums(parents, parents >= 0).astype(int)

    children = np.bincount(parents + 1, minlength=len(parents) + 1)[1:]
    other_edges = degrees - children - (parents >= 0)
    sizes, edges_below = subtree_sums(parents, np.ones(len(parents)), other_edges)
    on_cycles = edges_below > 0
    is_tree = (on_cycles + other_edges / 2).reshape(shape).mean(axis=1) <= NEARLY_A_TREE
    is_tree &= depths.reshape(shape).max(axis=1) <= MOST_GENERATIONS

    thin = _thin(depths.reshape(shape), degrees.reshape(shape), is_tree, gap)
    return Skeleton(parents, depths, sizes, is_tree, thin)


def _spanning_trees(adjacency: Sparse, remoteness: Array, root: int | None) -> Array:
    firsts = np.arange(0, remoteness.size, remoteness.shape[1])
    if root is not None:
        return breadth_first_forest(adjacency, firsts + root)
    return rooted_at_centroids(breadth_first_forest(adjacency, firsts + remoteness.argmin(axis=1)))


def _thin(depths: Array, degrees: Array, is_tree: Array, gap: float) -> Array:
    """Return a mask of the nodes on a strip that is too long for the disc, or on a bare line."""
    own, usual = _generation_sizes(depths)
    is_long = depths.max(axis=1) * gap > np.where(is_tree, LONG_TREE, LONG_NETWORK)
    is_sparse = is_tree[:, None] | (degrees < PLANAR_DEGREE)
    is_strip = is_long[:, None] & is_sparse & (own <= BODY * usual)
    is_line = is_tree[:, None] & (np.maximum(own, usual) <= 2)  # one node to either side
    return np.asarray(is_strip | is_line)


def _generation_sizes(depths: Array) -> tuple[Array, Array]:
    """Return the size of each node's generation, and a column of each component's median one."""
    rows, n = np.arange(len(depths)), depths.shape[1]
    generations = depths + n * rows[:, None]
    sizes = np.bincount(generations.ravel(), minlength=depths.size)
    median = np.sort(sizes.reshape(depths.shape))[rows, -1 - depths.max(axis=1) // 2]
    return sizes[generations], median[:, None]
