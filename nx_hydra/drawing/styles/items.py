"""The nodes or the edges that are shown, and how a user's keys and attributes name them."""

from collections.abc import Hashable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import chain, cycle
from operator import itemgetter
from typing import Any, ClassVar, TypeAlias

import numpy as np

from ...aliases import Array


@dataclass(frozen=True)
class Nodes:
    """The listed nodes of a NetworkX graph, or all of them."""

    kind: ClassVar[str] = "node"
    graph: Any
    listed: Sequence[Hashable] | None = None

    def __len__(self) -> int:
        return len(self.names)

    @cached_property
    def names(self) -> list[Any]:
        """The nodes themselves."""
        return list(self.graph if self.listed is None else self.listed)

    @cached_property
    def attributes(self) -> list[Mapping[Any, Any]]:
        """The attributes of each node."""
        if self.listed is None:
            return [data for _, data in self.graph.nodes(data=True)]
        return [self.graph.nodes.get(node, {}) for node in self.listed]

    @cached_property
    def whole(self) -> "Nodes":
        """All nodes of the graph."""
        return self if self.listed is None else Nodes(self.graph)

    def in_graph(self, key: Any) -> bool:
        """Tell whether a key names a node of the graph."""
        return key in self.graph

    def look_up(self, values: Mapping[Any, Any]) -> list[Any]:
        """Return each node's value, or None."""
        return [_value(values, node) for node in self.names]


@dataclass(frozen=True)
class Edges:
    """The listed edges of a NetworkX graph, or all of them."""

    kind: ClassVar[str] = "edge"
    graph: Any
    listed: Sequence[Sequence[Any]] | None = None

    def __len__(self) -> int:
        return len(self.ends)

    @cached_property
    def _numbered(self) -> tuple[list[Hashable], Array]:
        pairs = self.graph.edges() if self.listed is None else map(itemgetter(0, 1), self.listed)
        ends = list(chain.from_iterable(pairs))
        index = {node: number for number, node in enumerate(dict.fromkeys(ends))}
        numbers = np.fromiter(map(index.__getitem__, ends), np.intp, len(ends))
        return list(index), numbers.reshape(-1, 2)

    @property
    def nodes(self) -> list[Hashable]:
        """The nodes that the edges touch."""
        return self._numbered[0]

    @property
    def ends(self) -> Array:
        """The places in `nodes` of each edge's two ends."""
        return self._numbered[1]

    @cached_property
    def names(self) -> list[tuple[Any, ...]]:
        """Each edge's ends, with its key in a multigraph."""
        if self.listed is None:
            return list(self.graph.edges)
        if not self.graph.is_multigraph():
            return [(edge[0], edge[1]) for edge in self.listed]
        return list(_with_keys(self.graph, self.listed))

    @cached_property
    def attributes(self) -> list[Mapping[Any, Any]]:
        """The attributes of each edge."""
        if self.listed is None:
            return [data for _, _, data in self.graph.edges(data=True)]
        return [self.graph.get_edge_data(*edge, default={}) for edge in self.names]

    @cached_property
    def whole(self) -> "Edges":
        """All edges of the graph."""
        return self if self.listed is None else Edges(self.graph)

    def in_graph(self, key: Any) -> bool:
        """Tell whether a key names an edge of the graph."""
        return isinstance(key, tuple) and len(key) in (2, 3) and self.graph.has_edge(*key[:2])

    def keys_of(self, edge: tuple[Any, ...]) -> list[tuple[Any, ...]]:
        """Return the keys that may name an edge, the most exact first."""
        u, v, *key = edge
        pairs = [(u, v)] if self.graph.is_directed() else [(u, v), (v, u)]
        return [(*pair, *key) for pair in pairs] + pairs if key else pairs

    def look_up(self, values: Mapping[Any, Any]) -> list[Any]:
        """Return each edge's value, or None. A pair of nodes names all edges between them."""
        return [_value(values, *self.keys_of(edge)) for edge in self.names]


Items: TypeAlias = Nodes | Edges


def _value(values: Mapping[Any, Any], *keys: Any) -> Any:
    for key in keys:
        if key in values:
            return values[key]
    return None


def _with_keys(G: Any, listed: Sequence[Sequence[Any]]) -> Iterator[tuple[Any, ...]]:
    """Yield edges with their keys. Parallel edges that are listed without take them in turn."""
    turns: dict[tuple[Any, Any], Iterator[Any]] = {}
    for u, v, *rest in listed:
        if rest and not isinstance(rest[0], Mapping):
            yield u, v, rest[0]
        else:
            yield u, v, next(turns.setdefault((u, v), cycle(G.get_edge_data(u, v) or [0])))
