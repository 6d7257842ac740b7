"""Distances from a few landmarks to every node, for networks too large for all pairs."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import chain, pairwise
from typing import Any, TypeAlias, TypeVar

import numpy as np

from ..aliases import Array
from ..network import Network
from ..options import Options
from ..runtime.executors import Runner
from .search import plan_search
from .table import Piece, Table, spans

T = TypeVar("T")

ALL_PAIRS_SIZE = 20_000  # nodes in a component up to which "auto" uses all pairs
MAX_SOURCES = 50_000  # beyond this the distances are refused rather than attempted
AUTO_COUNT = 256  # landmarks under "auto": error against time and memory
GROUP = 64  # landmarks in one search: the bits in a word
SPAN = 2**16  # nodes in one piece: tasks to share out against the cost of each


@dataclass(frozen=True)
class LandmarkTable:
    """The counterpart of `Table`, whose pieces may live on other machines.

    `groups` holds, for each group of landmarks, the pieces that cover all nodes.
    """

    size: int
    sources: Array
    groups: list[list[Piece]]
    runner: Runner

    @cached_property
    def longest(self) -> float:
        """The longest distance from a landmark."""
        tasks = [(piece.values,) for group in self.groups for piece in group]
        return float(max(self.runner.map(np.max, tasks)))

    @cached_property
    def block(self) -> Array:
        """The distances among the landmarks."""
        block = self.between(self.sources, np.arange(len(self.sources)))
        return np.asarray((block + block.T) / 2)

    @cached_property
    def remoteness(self) -> Array:
        """Return each node's mean distance from the first group of landmarks."""
        tasks = [(piece.values, 1) for piece in self.groups[0]]
        return np.concatenate(list(self.runner.map(np.mean, tasks)))

    def between(self, nodes: Array, positions: Array) -> Array:
        """Return the distances from nodes to the sources at these positions."""
        result = np.empty((len(nodes), len(self.sources)))
        places, tasks = [], []
        for columns, group in zip(_groups(len(self.sources)), self.groups, strict=True):
            for piece in group:
                rows = np.flatnonzero((piece.rows.start <= nodes) & (nodes < piece.rows.stop))
                if len(rows):
                    places.append((rows, columns))
                    tasks.append((piece.values, nodes[rows] - piece.rows.start, 0))
        for place, values in zip(places, self.runner.map(np.take, tasks), strict=True):
            result[place] = values
        return result[:, positions]

    def sweep(
        self,
        kernel: Callable[..., T],
        data: Array,
        *constants: Any,
        with_rows: bool = True,
        group: int | None = None,
    ) -> Iterator[tuple[Piece, T]]:
        """As `Table.sweep`; without rows, the kernel gets None for their data."""
        pieces = list(chain.from_iterable(self.groups)) if group is None else self.groups[group]
        tasks = [
            (p.values, data[p.rows] if with_rows else None, data[p.columns], *constants)
            for p in pieces
        ]
        return zip(pieces, self.runner.map(kernel, tasks), strict=True)


AnyTable: TypeAlias = Table | LandmarkTable


def choose_landmarks(network: Network, options: Options) -> Array | None:
    """Return the landmarks of a connected network, or None for all pairs.

    They are drawn uniformly: in benchmarks/landmarks.py, no other rule is better for both methods.
    """
    n, wanted = len(network), None if network.is_batch else options.landmarks
    if isinstance(wanted, np.ndarray) and wanted.sum() > options.dim:
        count, chosen = int(wanted.sum()), np.flatnonzero(wanted)
    else:
        if wanted is None or isinstance(wanted, int):
            count = min(wanted or n, n)
        else:
            count = n if n <= ALL_PAIRS_SIZE else max(AUTO_COUNT, 4 * options.dim)
        chosen = options.rng().choice(n, count, replace=False) if count < n else np.arange(n)
    if count > MAX_SOURCES and network.adjacency is not None:
        gigabytes = count * n * (1 if network.adjacency.data.min() == 1 else 4) / 1e9
        raise ValueError(
            f"landmarks={None if wanted is None else count} would need at least {gigabytes:,.1f} "
            f"GB for the distances in a component of {n:,} nodes. "
            f"Pass landmarks='auto', or a count such as landmarks={AUTO_COUNT}."
        )
    return chosen if count < n else None


def _groups(count: int) -> list[slice]:
    """Cut the landmarks into groups of like size."""
    cuts = np.linspace(0, count, -(-count // GROUP) + 1).astype(int).tolist()
    return [slice(*ends) for ends in pairwise(cuts)]


def landmark_table(network: Network, sources: Array, runner: Runner) -> LandmarkTable:
    """Search from the landmarks."""
    groups, rows = [sources[span] for span in _groups(len(sources))], spans(len(network), SPAN)
    handles = runner.search(plan_search(network, GROUP), groups, rows)
    pieces = [
        [Piece(values, span, group) for values, span in zip(row, rows, strict=True)]
        for row, group in zip(handles, groups, strict=True)
    ]
    return LandmarkTable(len(network), sources, pieces, runner)
