"""Choose the fastest shortest-path search for a connected network, by a probe."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy.sparse.csgraph import dijkstra

from ..aliases import Array, Sparse
from ..graph.trees import path_sums, shortest_path_tree
from ..network import Network
from ..runtime.parallel import checkpoint, spans
from .bellman_ford import bellman_ford_distances
from .bfs import bit_parallel_hops, hops_from
from .padded_lists import NeighbourBlocks, neighbour_blocks
from .shortcuts import without_slack_edges

# Up to this product of nodes and arcs, Dijkstra ends before another search could be set up.
SMALL_WORK = 2**16
# The bytes of neighbours' rows that are read at a time. Larger no longer fits the cache.
GATHER_BYTES = 2**21
# The sources in one bit-parallel search. More are faster, but make fewer tasks to share out.
BFS_WIDTH = 1024
# The sources in any other search. More take fewer NumPy calls, but revisit more nodes.
NARROW_WIDTH = 256
# With more hops than this from one node, a bit-parallel search is slower than one for each source.
BFS_DEPTH = 200
# Up to this many arcs, Dijkstra ends before a breadth-first search could be set up.
QUEUE_ARCS = 2**13
# With more edges than this in a shortest path, Bellman-Ford is slower than Dijkstra.
RELAXATION_DEPTH = 100
# Above this mean degree, so many edges lie on no shortest path that it pays to drop them.
DENSE_DEGREE = 12


@dataclass(frozen=True)
class Search:
    """A search method with the form of the graph that it needs."""

    fill: Callable[[Any, Array, Array], None]
    graph: Any
    size: int
    dtype: Any
    width: int  # how many sources to search from at once

    def __call__(self, sources: Array) -> Array:
        """Return distances, nodes by sources."""
        out = np.empty((self.size, len(sources)), self.dtype)
        self.fill(self.graph, sources, out)
        return out


def plan_search(network: Network, width: int = BFS_WIDTH) -> Search:
    """Pick a search that will be run from at most `width` sources at a time."""
    n, adjacency = len(network), network.adjacency
    if adjacency is None:
        return Search(_look_up, network.matrix, n, np.float64, width)
    if n * adjacency.nnz <= SMALL_WORK:
        return Search(_dijkstra, adjacency, n, np.float64, width)
    narrow, depth = min(width, NARROW_WIDTH), _depth(network)
    if adjacency.data.min() == 1:
        dtype = np.min_scalar_type(min(2 * depth, n) + 1)
        if depth > BFS_DEPTH:
            fill = _queue_hops if adjacency.nnz > QUEUE_ARCS else _dijkstra
            return Search(fill, adjacency, n, dtype, narrow)
        blocks = neighbour_blocks(adjacency, GATHER_BYTES * 8 // width, weighted=False)
        return Search(bit_parallel_hops, blocks, n, dtype, width)
    if adjacency.nnz > DENSE_DEGREE * n:
        adjacency = without_slack_edges(adjacency)
    # float32 halves the memory, if it has the range for the shortest edge.
    narrow_range = adjacency.data.min(where=adjacency.data > 0, initial=1) > 1e-30
    if depth > RELAXATION_DEPTH or not narrow_range:
        return Search(_dijkstra, adjacency, n, np.float32 if narrow_range else np.float64, narrow)
    blocks = neighbour_blocks(adjacency, GATHER_BYTES // (4 * narrow), weighted=True)
    return Search(_bellman_ford, (blocks, adjacency), n, np.float32, narrow)


def is_deep(network: Network) -> bool:
    """Tell whether shortest paths have so many edges that each source needs a search of its own."""
    if (adjacency := network.adjacency) is None:
        return False
    return _depth(network) > (BFS_DEPTH if adjacency.data.min() == 1 else RELAXATION_DEPTH)


def _depth(network: Network) -> int:
    """Return the most edges on a shortest path from one node.

    Without lengths, no path has more than twice as many, and the largest hub gives a close bound.
    With lengths there is no such bound, and a node of median degree stands for the sources.
    """
    degrees = np.diff(network.graph.indptr)
    if network.graph.data.min() == 1:
        return int(hops_from(network.graph, int(degrees.argmax())).max())
    middle = len(degrees) // 2
    parents = shortest_path_tree(network, int(degrees.argsort(kind="stable")[middle]))
    return int(path_sums(parents, parents >= 0).max())


def _look_up(matrix: Array, sources: Array, out: Array) -> None:
    out[...] = matrix[sources].T


def _bellman_ford(graph: tuple[NeighbourBlocks, Sparse], sources: Array, out: Array) -> None:
    blocks, adjacency = graph
    if not bellman_ford_distances(blocks, sources, out, 2 * RELAXATION_DEPTH):  # The probe erred.
        _dijkstra(adjacency, sources, out)


def _dijkstra(adjacency: Sparse, sources: Array, out: Array) -> None:
    rows = np.empty(out.shape[::-1], out.dtype)
    for span in spans(len(sources), 2**21 // max(1, adjacency.nnz)):  # Ctrl-C must wait for SciPy.
        checkpoint()
        rows[span] = dijkstra(adjacency, indices=sources[span])
    out[...] = rows.T


def _queue_hops(adjacency: Sparse, sources: Array, out: Array) -> None:
    rows = np.empty(out.shape[::-1], out.dtype)
    for row, source in zip(rows, sources, strict=True):
        checkpoint()
        row[...] = hops_from(adjacency, source)
    out[...] = rows.T
