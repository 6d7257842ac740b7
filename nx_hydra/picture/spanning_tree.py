"""The breadth-first tree along which wedges are drawn, and branches are turned."""

from dataclasses import dataclass

import numpy as np

from ..aliases import Array, Sparse
from ..graph.trees import breadth_first_forest, path_sums, rooted_at_centroids, subtree_sums


@dataclass(frozen=True)
class SpanningTree:
    """A breadth-first tree in each component, with the components numbered one after another.

    For each node, it holds the parent or -1, the number of ancestors, and the size of the subtree.
    """

    parents: Array
    depths: Array
    sizes: Array

    @classmethod
    def of(cls, parents: Array) -> "SpanningTree":
        """Measure the forest that has these parents."""
        depths = path_sums(parents, parents >= 0).astype(int)
        return cls(parents, depths, subtree_sums(parents, np.ones(len(parents)))[0])


def find_spanning_tree(adjacency: Sparse, mean_distances: Array, root: int | None) -> SpanningTree:
    """Grow the trees from `root`, or else from the middle. Each row of distances is a component."""
    firsts = np.arange(0, mean_distances.size, mean_distances.shape[1])
    if root is None:
        parents = breadth_first_forest(adjacency, firsts + mean_distances.argmin(axis=1))
        parents = rooted_at_centroids(parents)
    else:
        parents = breadth_first_forest(adjacency, firsts + root)
    return SpanningTree.of(parents)
