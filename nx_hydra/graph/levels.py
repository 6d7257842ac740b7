"""The levels of a directed graph around a root: numbers that rise along its arcs.

Arcs on a cycle cannot all rise. So the nodes of a strongly connected component share one level.
"""

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import connected_components, dijkstra

from ..aliases import Array, Sparse
from ..network import tails
from ..runtime.parallel import checkpoint

# The least share of the arcs that must already lead the way of the root's own. Seen from a leaf of
# a hierarchy under a fifth do, and levels would put the most general nodes on the rim.
MIN_AGREEMENT = 1 / 3


def levels_from(root: int, tail: Array, head: Array, n: int) -> Array | None:
    """Return levels that rise away from a root that is a source or a sink; for any other, None.

    A tree has none either, since it must rather not cross. Other components lie on one level.
    """
    ends = np.array([tail, head], np.int32)
    arcs = csr_array((np.ones(len(tail)), tuple(ends)), shape=(n, n))
    count, labels = connected_components(arcs, connection="strong")
    ends = ends[:, labels[tail] != labels[head]]
    leaves, enters = (labels[ends] == labels[root]).any(axis=1)
    if leaves == enters:
        return None
    ends = ends if leaves else ends[::-1]
    hops = dijkstra(arcs, directed=False, indices=root, unweighted=True)
    is_joined = np.isfinite(hops)
    if np.diff((arcs + arcs.T).indptr) @ is_joined < 2 * is_joined.sum():
        return None
    first, second = hops[ends := ends[:, is_joined[ends[0]]]]
    if np.sum(first < second) < MIN_AGREEMENT * np.sum(first != second):
        return None
    condensed = csr_array((np.ones(ends.shape[1]), tuple(labels[ends])), shape=(count, count))
    return np.asarray(_longest_paths(condensed)[labels])


def _longest_paths(arcs: Sparse) -> Array:
    """Return the longest path that ends at each node of an acyclic graph, by Kahn's algorithm."""
    degrees, waiting = np.diff(arcs.indptr), np.bincount(arcs.indices, minlength=arcs.shape[0])
    levels, ready, level = np.zeros(len(waiting), int), np.flatnonzero(waiting == 0), 0
    while len(ready):
        checkpoint()
        levels[ready], counts, level = level, degrees[ready], level + 1
        firsts = (arcs.indptr[ready] - (counts.cumsum() - counts)).repeat(counts)
        heads = arcs.indices[firsts + np.arange(len(firsts))]
        np.subtract.at(waiting, heads, 1)
        ready = np.unique(heads[waiting[heads] == 0])
    return levels


def raised(adjacency: Sparse, levels: Array, values: Array, step: float) -> Array:
    """Raise values as little as makes them grow by `step` along each edge to a higher level.

    These are longest paths from all nodes at once. Less `step` for each level, no edge gains
    anything, and so they are the shortest paths that Dijkstra's algorithm finds from one more node.
    """
    n, tail, head = len(values), tails(adjacency), adjacency.indices
    climbs = levels[head] - levels[tail]
    tail, head, climbs = (array[climbs > 0] for array in (tail, head, climbs))
    reduced = values - step * levels
    costs = np.concatenate([step * (climbs - 1), reduced.max() - reduced])
    starts = np.append(tail.searchsorted(np.arange(n + 1)), len(costs)).astype(np.int32)
    graph = csr_array((costs, np.append(head, np.arange(n)).astype(np.int32), starts), (n + 1,) * 2)
    return np.asarray(reduced.max() - dijkstra(graph, indices=n)[:n] + step * levels)
