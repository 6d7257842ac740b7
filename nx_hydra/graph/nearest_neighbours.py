"""The graph of nearest neighbours, which shows the clusters in a table of distances."""

import numpy as np
from scipy.sparse import block_diag, csr_array

from ..aliases import Array, Sparse
from ..runtime.parallel import checkpoint, spans

# The number of distances that are ranked at a time. Larger takes more memory and fewer calls.
BLOCK_ENTRIES = 2**20


def nearest_neighbour_graph(distances: Array, count: int, rng: np.random.Generator) -> Sparse:
    """Join each point to its `count` nearest, and add a minimum spanning tree to connect them.

    An infinite distance is no edge. The finite ones must connect all points. The graphs of a batch
    of tables are numbered one after another.
    """
    if distances.ndim == 3:
        graphs = [nearest_neighbour_graph(table, count, rng) for table in distances]
        return csr_array(block_diag(graphs, "csr"))
    n = len(distances)
    nearest = np.empty((n, count), np.intp)
    for rows in spans(n, max(1, BLOCK_ENTRIES // n)):
        checkpoint()
        # Without the noise, ties would make hubs of the points with the lowest numbers.
        block = distances[rows] + 1e-13 * rng.random(distances[rows].shape, np.float32)
        np.fill_diagonal(block[:, rows], np.inf)
        nearest[rows] = block.argpartition(count - 1, axis=1)[:, :count]
    first = np.concatenate([np.arange(n).repeat(count), np.arange(1, n)])
    second = np.concatenate([nearest.ravel(), _minimum_spanning_tree(distances)[1:]])
    is_edge = np.isfinite(distances[first, second]) & (first != second)
    ends = first[is_edge].astype(np.int32), second[is_edge].astype(np.int32)
    graph = csr_array((np.ones(is_edge.sum()), ends), shape=(n, n))
    graph = (graph + graph.T).tocsr()
    graph.sort_indices()
    graph.data = distances[graph.nonzero()].astype(float)
    return graph


def _minimum_spanning_tree(distances: Array) -> Array:
    """Return each point's parent toward point 0, by Prim's algorithm.

    SciPy's function would copy and sort all the pairs, and takes a distance of zero for no edge.
    """
    n = len(distances)
    parents, to_tree, outside = np.zeros(n, np.intp), np.full(n, np.inf), np.ones(n, bool)
    point = 0
    for _ in range(n - 1):
        outside[point], to_tree[point] = False, np.inf
        is_nearer = outside & (distances[point] < to_tree)
        parents[is_nearer], to_tree[is_nearer] = point, distances[point, is_nearer]
        point = int(to_tree.argmin())
    return parents
