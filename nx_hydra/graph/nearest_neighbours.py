"""The graph of nearest neighbours, which shows the clusters in a table of distances."""

import numpy as np
from scipy.sparse import block_diag, csr_array

from ..aliases import Array, Sparse
from ..network import Network, tails
from ..runtime.parallel import checkpoint, spans

# Each point of a table is joined to its log2(n) nearest, or this many. At 3, errors rise by 11%.
MAX_NEIGHBOURS = 10
# A graph with lengths counts as a table of distances if it joins more than half of all pairs, and
# its mean degree is above this. Single edges cannot be followed there, and the clusters would blur.
MAX_TRACEABLE_DEGREE = 12


def local_edges(network: Network, rng: np.random.Generator) -> tuple[Sparse, bool]:
    """Return a graph's own edges and False, or a table's nearest neighbours and True."""
    if (table := _as_table(network)) is None:
        return network.adjacency, False
    count = min(int(np.log2(len(network))) + 1, MAX_NEIGHBOURS)
    return nearest_neighbour_graph(table, count, rng), True


def _as_table(network: Network) -> Array | None:
    """Return the given distances, or the lengths of a nearly complete graph; else None."""
    n, adjacency = len(network), network.adjacency
    if adjacency is None:
        return network.matrix
    is_dense = not network.is_batch and adjacency.nnz > n * max(n / 2, MAX_TRACEABLE_DEGREE)
    if not is_dense or adjacency.data.min() == adjacency.data.max():
        return None
    lengths = np.full((n, n), np.inf)
    lengths[tails(adjacency), adjacency.indices] = adjacency.data
    return lengths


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
    for rows in spans(n, 2**20 // n):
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
