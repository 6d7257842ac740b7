"""Shortest-path trees and spanning trees, and sums along them.

A tree, or a forest, is an array of parents in which a root has -1.
"""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import breadth_first_order, connected_components, dijkstra

from ..aliases import Array, Sparse
from ..network import Network, tails, with_lengths
from ..runtime.parallel import spans


def shortest_path_tree(network: Network, root: int | Array) -> Array:
    """Return the parents in a tree of shortest paths from `root`."""
    if (matrix := network.matrix) is not None:
        trees = metric_trees(matrix.reshape(-1, *matrix.shape[-2:]), np.ravel(root))
        return trees.reshape(matrix.shape[:-1])
    if network.graph.data.min() == 1:
        parents = breadth_first_order(network.graph, int(root))[1]
    else:
        parents = dijkstra(network.graph, indices=int(root), return_predecessors=True)[1]
    return np.asarray(np.maximum(parents, -1), np.intp)


def metric_trees(matrices: Array, roots: Array) -> Array:
    """Read a tree off each of a batch of matrices.

    A node's parent is the nearest node that lies on its way to the root.
    """
    stack = np.arange(len(matrices))
    depth = matrices[stack, roots]
    parents, other = np.empty(depth.shape, np.intp), depth[:, None, :]
    for rows in spans(depth.shape[1], 2**19 // depth.size):  # so that no copy of a table is made
        own, block = depth[:, rows, None], matrices[:, rows]
        on_the_way = (other < own) & (other + block <= own * (1 + 1e-9))
        parents[:, rows] = np.where(on_the_way, block, np.inf).argmin(axis=-1)
    parents = np.where(depth > 0, parents, roots[:, None])
    parents[stack, roots] = -1
    return parents


def as_one_forest(parents: Array) -> Array:
    """Number the trees of a batch one after another."""
    firsts = np.arange(0, parents.size, parents.shape[-1]).reshape(*parents.shape[:-1], 1)
    return np.where(parents < 0, -1, parents + firsts).ravel()


def ancestors(parents: Array) -> Iterator[tuple[Array, Array]]:
    """Yield nodes and their ancestors 1, 2, 4, ... generations up: log(depth) steps in all."""
    above = parents.copy()
    nodes = np.flatnonzero(above >= 0)
    while len(nodes):
        higher_nodes = above[nodes]
        yield nodes, higher_nodes
        above[nodes] = higher = above[higher_nodes]
        nodes = nodes[higher >= 0]


def subtree_sums(parents: Array, *values: Array) -> list[Array]:
    """For each array of values, sum it over every node and its descendants."""
    totals = [column.astype(float) for column in values]
    for nodes, higher_nodes in ancestors(parents):
        for total in totals:
            total += np.bincount(higher_nodes, total[nodes], len(total))
    return totals


def path_sums(parents: Array, values: Array) -> Array:
    """Sum values over every node and its ancestors."""
    total = values.astype(np.result_type(values, float))
    for nodes, higher_nodes in ancestors(parents):
        total[nodes] = total.take(nodes, axis=0) + total.take(higher_nodes, axis=0)
    return total


def breadth_first_forest(adjacency: Sparse, roots: Array) -> Array:
    """Return the parents in a breadth-first tree from each of `roots`, in a component each."""
    n, indptr = adjacency.shape[0], adjacency.indptr
    indices = np.concatenate([adjacency.indices, roots], dtype=indptr.dtype)
    indptr = np.concatenate([indptr, [len(indices)]], dtype=indptr.dtype)
    joined = csr_array((np.ones(len(indices)), indices, indptr), shape=(n + 1, n + 1))
    parents = breadth_first_order(joined, n)[1][:n].astype(np.intp)
    parents[roots] = -1
    return np.asarray(parents)


def sibling_starts(parents: Array, keys: Array, sizes: Array) -> Array:
    """Line up siblings, and roots, by key; return the total size of those before each node."""
    order = np.lexsort((keys, parents))
    before = sizes[order].cumsum() - sizes[order]
    is_first = np.diff(parents[order], prepend=-2) != 0
    starts = np.empty(len(parents))
    starts[order] = before - np.maximum.accumulate(np.where(is_first, before, 0))
    return starts


def generations_of(parents: Array) -> list[Array]:
    """Return the children of the roots, their children, and so on."""
    depths = path_sums(parents, parents >= 0).astype(np.intp)
    return np.split(depths.argsort(kind="stable"), np.bincount(depths).cumsum())[1:-1]


def forest_through_hubs(adjacency: Sparse) -> Array:
    """Return a tree of short paths in each component, from a hub and through hubs where it can."""
    degrees = np.diff(adjacency.indptr).astype(float)
    labels = connected_components(adjacency, connection="strong")[1]
    order = np.lexsort((-(adjacency @ (adjacency @ degrees)), labels))
    roots = order[np.diff(labels[order], prepend=-1) != 0]
    costs = 1 + (degrees[tails(adjacency)] * degrees[adjacency.indices]) ** -0.5
    graph = with_lengths(adjacency, costs)
    found = dijkstra(graph, indices=roots, min_only=True, return_predecessors=True)
    return np.asarray(np.maximum(found[1], -1), np.intp)


def rooted_at_centroids(parents: Array) -> Array:
    """Return the same trees, each rooted where no branch holds more than half of it."""
    sizes = subtree_sums(parents, np.ones(len(parents)))[0]
    return _reverse_path(parents, 2 * sizes > path_sums(parents, sizes * (parents < 0)))


def rooted_at(parents: Array, root: int) -> Array:
    """Return the same trees, with that of `root` rooted there."""
    return _reverse_path(parents, subtree_sums(parents, np.arange(len(parents)) == root)[0] > 0)


def _reverse_path(parents: Array, on_path: Array) -> Array:
    """Reverse a path down from the root, in any of the trees, so that its end is the new root."""
    path = np.flatnonzero(on_path & (parents >= 0))
    turned = parents.copy()
    turned[path] = -1
    turned[parents[path]] = path
    return turned


def subtree_heights(parents: Array) -> Array:
    """Return the number of edges from each node down to its deepest descendant."""
    depths = path_sums(parents, parents >= 0).astype(np.intp)
    deepest = depths.copy()
    for nodes, higher_nodes in ancestors(parents):
        np.maximum.at(deepest, higher_nodes, deepest[nodes])
    return deepest - depths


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
