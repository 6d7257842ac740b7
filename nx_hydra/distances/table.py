"""The distances that the solver reads, cut into pieces that can be worked on side by side."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Any, TypeVar

import numpy as np

from ..aliases import Array, Scale
from ..network import Network
from ..runtime.parallel import Threads, spans
from .search import plan_search
from .shortcuts import derive_rows, independent_nodes

T = TypeVar("T")

# The rows of the matrix in one task. Fewer make more tasks to share out.
STRIP_ROWS = 256
# The pairs in one NumPy call. Fewer stay in the cache, and more contend less for the GIL.
TILE_PAIRS = 2**17


def sample_indices(n: int, count: int, rng: np.random.Generator) -> Array:
    """Return `count` of ``0..n-1`` at random, or all of them, in order."""
    return np.arange(n) if n <= count else np.sort(rng.choice(n, count, replace=False))


def tiles(shape: tuple[int, ...]) -> list[tuple[slice, slice]]:
    """Cut a piece along its longer side into tiles that fit the cache."""
    rows, columns = shape[-2:]
    if rows > columns:
        return [(span, slice(None)) for span in spans(rows, TILE_PAIRS // columns)]
    return [(slice(None), span) for span in spans(columns, TILE_PAIRS // rows)]


@dataclass(frozen=True)
class Piece:
    """Distances from the nodes `rows` to the nodes `columns`.

    A piece also stands for its transpose. One on the diagonal is its own, so its `share` is half.
    """

    values: Any
    rows: slice
    columns: slice | Array
    share: float = 1.0


@dataclass(frozen=True)
class Table:
    """The distances between all pairs of nodes of a connected network, or of a batch of them."""

    matrix: Array
    longest: Scale
    threads: Threads

    @property
    def size(self) -> int:
        """The number of nodes."""
        return int(self.matrix.shape[-1])

    @property
    def sources(self) -> Array:
        """The nodes whose distances to all others are known."""
        return np.arange(self.size)

    @cached_property
    def mean_distances(self) -> Array:
        """Each node's mean distance from the others, or from a few hundred of them."""
        return np.asarray(self.matrix[..., :: max(1, self.size // 256), :].mean(axis=-2))

    def between(self, nodes: Array, positions: Array) -> Array:
        """Return the distances from nodes to the sources at these positions."""
        return np.asarray(self.matrix[..., nodes[:, None], positions], float)

    def sweep(
        self, kernel: Callable[..., T], data: Array, *constants: Any
    ) -> Iterator[tuple[Piece, T]]:
        """Run ``kernel(values, data[rows], data[columns], *constants)`` on every piece.

        `data` has a row for each node.
        """
        n, pieces = self.size, []
        for rows in spans(n, STRIP_ROWS):
            pieces.append(Piece(self.matrix[..., rows, rows], rows, rows, 0.5))
            if rows.stop < n:
                pieces.append(Piece(self.matrix[..., rows, rows.stop :], rows, slice(rows.stop, n)))
        tasks = [
            (p.values, data[..., p.rows, :], data[..., p.columns, :], *constants) for p in pieces
        ]
        return zip(pieces, self.threads.map(kernel, tasks), strict=True)


def all_pairs(network: Network, threads: Threads) -> Table:
    """Search from every node."""
    if network.matrix is not None:
        longest = network.matrix.max(axis=(-2, -1), keepdims=network.is_batch)
        return Table(network.matrix, longest, threads)
    n, search = len(network), plan_search(network)
    matrix = np.empty((n, n), search.dtype)
    # A bit-parallel search finds a row faster than it could be derived from other rows.
    derive = search.dtype != np.uint8 and n > STRIP_ROWS
    derived = independent_nodes(network.adjacency) if derive else np.zeros(n, bool)

    def fill(sources: Array) -> None:
        if derive:
            matrix[sources] = search(sources).T
        else:
            search.fill(search.graph, sources, matrix[:, sources[0] : sources[-1] + 1])

    def fill_derived(nodes: Array) -> None:
        derive_rows(network.adjacency, nodes, matrix)

    for task, nodes in (fill, np.flatnonzero(~derived)), (fill_derived, np.flatnonzero(derived)):
        list(threads.map(task, [(nodes[span],) for span in spans(len(nodes), search.width)]))
    return Table(matrix, float(matrix.max()), threads)
