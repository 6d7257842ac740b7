"""Choose the fastest shortest-path search for a connected network, by a probe."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy.sparse.csgraph import dijkstra

from ..aliases import Array, Sparse
from ..graph.trees import path_sums, shortest_path_tree
from ..network import Network
from ..runtime.parallel import checkpoint
from .bfs import bit_parallel_hops, hops_from
from .padded_lists import neighbour_blocks
from .relaxation import relaxed_distances
from .shortcuts import without_slack_edges

SMALL_WORK = 2**16  # nodes times arcs below which Dijkstra ends before the others are set up
GATHER_BYTES = 2**21  # of neighbours' rows gathered at a time: cache against NumPy calls
BFS_WIDTH = 1024  # sources in one bit-parallel search: speed against tasks to share out
NARROW_WIDTH = 256  # sources in any other search: fewer NumPy calls against more unsettled nodes
BFS_DEPTH = 127  # hops from one node, beyond which those between two may not fit a byte
QUEUE_ARCS = 2**13  # below which Dijkstra ends before a breadth-first search is set up
RELAXATION_DEPTH = 80  # edges in a shortest path, beyond which sweeps lose to Dijkstra
DENSE_DEGREE = 12  # mean degree from which enough edges are slack to be worth finding
DIJKSTRA_WORK = 2**21  # arcs scanned in one call into SciPy, which Ctrl-C cannot interrupt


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
        if depth > BFS_DEPTH:
            fill = _queue_hops if adjacency.nnz > QUEUE_ARCS else _dijkstra
            return Search(fill, adjacency, n, np.min_scalar_type(min(2 * depth, n) + 1), narrow)
        blocks = neighbour_blocks(adjacency, GATHER_BYTES * 8 // width, weighted=False)
        return Search(bit_parallel_hops, blocks, n, np.uint8, width)
    if adjacency.nnz > DENSE_DEGREE * n:
        adjacency = without_slack_edges(adjacency)
    # float32 halves the memory, if it has the range for the shortest edge.
    narrow_range = adjacency.data.min(where=adjacency.data > 0, initial=1) > 1e-30
    if depth > RELAXATION_DEPTH or not narrow_range:
        return Search(_dijkstra, adjacency, n, np.float32 if narrow_range else np.float64, narrow)
    blocks = neighbour_blocks(adjacency, GATHER_BYTES // (4 * narrow), weighted=True)
    return Search(relaxed_distances, blocks, n, np.float32, narrow)


def is_deep(network: Network) -> bool:
    """Tell whether shortest paths have so many edges that each source needs a search of its own."""
    if (adjacency := network.adjacency) is None:
        return False
    return _depth(network) > (BFS_DEPTH if adjacency.data.min() == 1 else RELAXATION_DEPTH)


def _depth(network: Network) -> int:
    """Return the most edges on a shortest path from the largest hub."""
    hub = int(np.diff(network.graph.indptr).argmax())
    if network.graph.data.min() == 1:
        return int(hops_from(network.graph, hub).max())
    parents = shortest_path_tree(network, hub)
    return int(path_sums(parents, parents >= 0).max())


def _look_up(matrix: Array, sources: Array, out: Array) -> None:
    out[...] = matrix[sources].T


def _dijkstra(adjacency: Sparse, sources: Array, out: Array) -> None:
    step = max(1, DIJKSTRA_WORK // max(1, adjacency.nnz))
    rows = np.empty(out.shape[::-1], out.dtype)
    for start in range(0, len(sources), step):
        checkpoint()
        rows[start : start + step] = dijkstra(adjacency, indices=sources[start : start + step])
    out[...] = rows.T


def _queue_hops(adjacency: Sparse, sources: Array, out: Array) -> None:
    rows = np.empty(out.shape[::-1], out.dtype)
    for row, source in zip(rows, sources, strict=True):
        checkpoint()
        row[...] = hops_from(adjacency, source)
    out[...] = rows.T
