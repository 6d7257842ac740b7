"""Distances from a few landmarks to every node, for networks too large for all pairs."""

import operator
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import chain, pairwise
from typing import Any, TypeAlias, TypeVar

import numpy as np

from ..aliases import Array
from ..network import Network
from ..options import ALL_PAIRS_SIZE, LANDMARK_SIZE, Options
from ..runtime.executors import Runner, runner_for
from ..runtime.parallel import Threads, spans
from .search import is_deep, plan_search
from .table import Piece, Table

T = TypeVar("T")

# The most landmarks of hydra+, and their most pairs with nodes. With 256, errors are 1.5% higher.
DESCENT_COUNT, DESCENT_PAIRS = 1024, 2**24
# Beside a few free nodes, this many fixed ones are searched from, to find the curvature.
FIXED_SOURCES = 16
# The landmarks in one piece of the table. It is the number of bits in a machine word.
GROUP_SIZE = 64
# The most nodes in one piece, which is then 4 MB of hop counts.
MAX_PIECE_ROWS = 2**16


@dataclass(frozen=True)
class LandmarkTable:
    """The counterpart of `Table`, whose pieces may live on other machines.

    `groups` holds, for each group of landmarks, the pieces that cover all nodes.
    """

    size: int
    sources: Array
    groups: list[list[Piece]]
    runner: Runner

    @classmethod
    def of(cls, distances: Array) -> "LandmarkTable":
        """Return the table of the distances from all nodes to the first few."""
        size, sources = len(distances), np.arange(distances.shape[1])
        piece = Piece(distances, slice(0, size), sources)
        return cls(size, sources, [[piece]], runner_for(Threads()))

    @cached_property
    def longest(self) -> float:
        """The longest distance from a landmark."""
        tasks = [(piece.values,) for group in self.groups for piece in group]
        return float(max(self._map_pieces(np.max, tasks)))

    @cached_property
    def _columns(self) -> list[slice]:
        ends = np.cumsum([0, *(len(np.r_[group[0].columns]) for group in self.groups)])
        return [slice(*pair) for pair in pairwise(ends.tolist())]

    def __getitem__(self, groups: slice) -> "LandmarkTable":
        """Return the table of some consecutive groups."""
        columns = slice(self._columns[groups][0].start, self._columns[groups][-1].stop)
        return LandmarkTable(self.size, self.sources[columns], self.groups[groups], self.runner)

    def with_one_group_held_out(self, count: int) -> tuple["LandmarkTable", "LandmarkTable"]:
        """Part the first `count` landmarks. A decomposition fits its own too well to judge by."""
        used = min(count // GROUP_SIZE, len(self.groups)) - 1
        return (self[:used], self[used : used + 1]) if used else (self, self)

    def _map_pieces(
        self, function: Callable[..., Any], tasks: list[tuple[Any, ...]]
    ) -> Iterator[Any]:
        """Run light tasks on the pieces, here unless the pieces are on other machines."""
        if isinstance(self.groups[0][0].values, np.ndarray):
            return (function(*task) for task in tasks)
        return self.runner.map(function, tasks)

    def covers(self, nodes: Array) -> bool:
        """Tell whether all the nodes of a mask are landmarks."""
        return bool(nodes.sum() == nodes[self.sources].sum())

    def among(self, count: int) -> Array:
        """Return the distances among the first few landmarks."""
        positions = np.arange(min(count, len(self.sources)))
        block = self.between(self.sources[positions], positions)
        return np.asarray((block + block.T) / 2)

    @cached_property
    def block(self) -> Array:
        """The distances among the landmarks."""
        return self.among(len(self.sources))

    @cached_property
    def mean_distances(self) -> Array:
        """Return each node's mean distance from the first group of landmarks."""
        tasks = [(piece.values, 1) for piece in self.groups[0]]
        return np.concatenate(list(self._map_pieces(np.mean, tasks)))

    def between(self, nodes: Array, positions: Array) -> Array:
        """Return the distances from nodes to the sources at these positions."""
        result = np.empty((len(nodes), len(self.sources)))
        places, tasks = [], []
        for columns, group in zip(self._columns, self.groups, strict=True):
            needed = ((columns.start <= positions) & (positions < columns.stop)).any()
            for piece in group if needed else ():
                rows = np.flatnonzero((piece.rows.start <= nodes) & (nodes < piece.rows.stop))
                if len(rows):
                    places.append((rows, columns))
                    tasks.append((piece.values, nodes[rows] - piece.rows.start))
        for place, values in zip(places, self._map_pieces(operator.getitem, tasks), strict=True):
            result[place] = values
        return result[:, positions]

    def sweep(
        self, kernel: Callable[..., T], data: Array, *constants: Any, with_rows: bool = True
    ) -> Iterator[tuple[Piece, T]]:
        """As `Table.sweep`; without rows, the kernel gets None for their data."""
        pieces = list(chain.from_iterable(self.groups))
        tasks = [
            (p.values, data[p.rows] if with_rows else None, data[p.columns], *constants)
            for p in pieces
        ]
        return zip(pieces, self.runner.map(kernel, tasks), strict=True)


AnyTable: TypeAlias = Table | LandmarkTable


def choose_landmarks(
    network: Network, options: Options, fixed: Array | None = None
) -> Array | None:
    """Return the landmarks of a connected network, or None for all pairs.

    They are drawn uniformly. On five real networks, the largest hubs gave hydra+ up to 2.6 times
    the error, and nodes drawn by degree or far apart up to a third more. But if only a few nodes
    are free to move, the searches start from those.
    """
    n, wanted = len(network), options.landmarks
    if network.is_batch:
        return None
    if isinstance(wanted, np.ndarray) and wanted.sum() > options.dim:
        chosen = options.rng().permutation(np.flatnonzero(wanted))  # Any first few are a sample.
    elif isinstance(wanted, np.ndarray | str):
        chosen = _choose_automatically(network, options, fixed)
    elif wanted is not None and wanted < n:
        chosen = options.rng().choice(n, wanted, replace=False)
    else:
        return None
    return chosen.astype(np.intp) if len(chosen) < n else None


def _choose_automatically(network: Network, options: Options, fixed: Array | None) -> Array:
    n, count, rng = len(network), options.hydra_landmarks, options.rng()
    if n <= LANDMARK_SIZE or (network.adjacency is None and n <= ALL_PAIRS_SIZE):
        return np.arange(n)
    most = max(count, min(DESCENT_COUNT, DESCENT_PAIRS // n, n - 1) // GROUP_SIZE * GROUP_SIZE)
    if fixed is not None and len(free := np.flatnonzero(~fixed)) <= min(most, n // 2):
        return np.append(free, rng.choice(np.flatnonzero(fixed), FIXED_SOURCES, replace=False))
    if count >= n or n <= options.all_pairs_limit:
        return np.arange(n)
    # hydra+ begins with hydra's own, so that it refines hydra's very result.
    first = rng.choice(n, count, replace=False)
    # A deep network is slow to search, and has so few dimensions that more landmarks add little.
    if options.method == "hydra" or most == count or is_deep(network):
        return first
    others = np.delete(np.arange(n), first)
    return np.concatenate([first, rng.choice(others, most - count, replace=False)])


def landmark_table(network: Network, sources: Array, threads: Threads) -> LandmarkTable:
    """Search from the landmarks."""
    n, count = len(network), -(-len(sources) // GROUP_SIZE)
    if network.adjacency is None or network.graph.data.min() == 1:  # Lengths make a search slow.
        threads = threads.for_size(n)
    runner, is_shared = runner_for(threads), threads.count > 1 or threads.executor is not None
    ends = np.linspace(0, len(sources), count + 1).astype(int).tolist()
    groups = [slice(*pair) for pair in pairwise(ends)]
    rows = spans(n, min(MAX_PIECE_ROWS, max(2048, -(-n // 2))))
    # In a small network several groups share a search, as long as two workers each get one.
    step = max(1, min(2**22 // (n * GROUP_SIZE), len(groups) // (1 + is_shared)))
    searches = []
    for some in (groups[span] for span in spans(len(groups), step)):
        first = some[0].start
        cuts = [(row, slice(g.start - first, g.stop - first)) for g in some for row in rows]
        searches.append((sources[first : some[-1].stop], cuts))
    handles = iter(runner.search(plan_search(network, step * GROUP_SIZE), searches))
    pieces = [[Piece(next(handles), row, sources[group]) for row in rows] for group in groups]
    return LandmarkTable(n, sources, pieces, runner)
