"""The door for what is drawn: positions, edges, and the options of ``nx.draw``."""

from collections.abc import Collection, Hashable, Iterable, Iterator, Mapping, Sequence, ValuesView
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property
from itertools import chain, cycle
from numbers import Real
from operator import itemgetter
from typing import Any

import numpy as np

from ..aliases import Array, Positions
from .attributes import attribute_values, text
from .data_frames import is_missing
from .positions import by_node, disc_points

LAYOUT_OPTIONS = (
    *("method", "fixed", "iterations", "threshold", "locality", "dist", "weight", "dim"),
    *("curvature", "equiangular", "spread", "edge_lengths", "root", "landmarks", "n_jobs"),
    *("executor", "progress"),
)


def read_positions(G: Any, pos: Any, layout_options: Collection[str] = ()) -> Mapping[Any, Any]:
    """Return positions that were given in any form, or by an attribute's name, as a mapping."""
    for name in layout_options:
        raise ValueError(f"{name} is an option of the layout, so it has no use beside pos.")
    if not isinstance(pos, str):
        return by_node(pos, list(G))
    if len(G) and not any(pos in data for data in G.nodes.values()):
        raise ValueError(f"pos={pos!r} is not a node attribute.")
    return {node: data[pos] for node, data in G.nodes.items() if pos in data}


def settled(options: Mapping[str, Any]) -> dict[str, Any]:
    """Return the options that are not None, with iterators as lists."""
    return {
        name: list(value) if isinstance(value, Iterator | ValuesView) else value
        for name, value in options.items()
        if value is not None
    }


@dataclass(frozen=True)
class Edges:
    """Edges as the numbers of their ends, among `nodes` that lie at the complex `points`."""

    graph: Any
    listed: list[Sequence[Any]] | None  # None is all edges
    nodes: list[Hashable]
    points: Array
    ends: Array

    def __len__(self) -> int:
        return len(self.ends)

    @cached_property
    def names(self) -> list[tuple[Any, ...]]:
        """Each edge's ends, with its key in a multigraph."""
        if self.listed is None:
            return list(self.graph.edges)
        if not self.graph.is_multigraph():
            return [(edge[0], edge[1]) for edge in self.listed]
        # Parallel edges that are listed without keys take them in turn.
        turns: dict[Any, Iterator[Any]] = {}
        return [
            tuple(edge[:3])
            if len(edge) > 2 and not isinstance(edge[2], Mapping)
            else (
                *edge[:2],
                next(
                    turns.setdefault(
                        tuple(edge[:2]), cycle(self.graph.get_edge_data(*edge[:2]) or [0])
                    )
                ),
            )
            for edge in self.listed
        ]

    def attributes(self) -> Iterator[Mapping[Any, Any]]:
        """Yield the attributes of each edge."""
        for edge in self.names:
            yield self.graph.get_edge_data(*edge, default={})

    def labels(self, labels: Any) -> dict[int, str]:
        """Return the text for the edges at these places, from a dict or an attribute's name."""
        if (values := attribute_values(labels, self.attributes())) is not None:
            return {k: text(value) for k, value in enumerate(values) if not is_missing(value)}
        if not isinstance(labels, Mapping):
            raise ValueError(f"edge_labels={labels!r:.60} is not an edge attribute or a dict.")
        places: dict[Any, int] = {}
        for k, (u, v, *key) in reversed(list(enumerate(self.names))):
            for ends in [(u, v)] if self.graph.is_directed() else [(u, v), (v, u)]:
                places[ends] = places[(*ends, *key)] = k
        for edge in labels:
            if edge not in places and not (
                isinstance(edge, tuple) and len(edge) in (2, 3) and self.graph.has_edge(*edge[:2])
            ):
                raise ValueError(f"edge_labels has {edge!r}, which is not an edge.")
        return {places[edge]: text(label) for edge, label in labels.items() if edge in places}


def read_edges(G: Any, pos: Positions, edgelist: Iterable[Sequence[Any]] | None) -> Edges:
    """Look up the ends of the listed edges, or of all."""
    listed = None if edgelist is None else list(edgelist)
    names = list(
        chain.from_iterable(G.edges() if listed is None else map(itemgetter(0, 1), listed))
    )
    index = {node: i for i, node in enumerate(dict.fromkeys(names))}
    ends = np.fromiter(map(index.__getitem__, names), np.intp, len(names)).reshape(-1, 2)
    return Edges(G, listed, list(index), disc_points(pos, list(index)), ends)


def is_sequence(value: Any) -> bool:
    """Tell whether an option holds several values, as opposed to a name or one tuple."""
    return isinstance(value, Iterable) and not isinstance(value, str | tuple | Mapping)


def read_numbers(name: str, values: Any, count: int, *, repeat: bool = True) -> Array:
    """Return a number for each of `count` things. As in Matplotlib, a short list may `repeat`."""
    try:
        numbers = np.array(list(values) if np.iterable(values) else [values], float).ravel()
    except (TypeError, ValueError):
        raise ValueError(
            f"{name}={values!r:.60} is not a number, a sequence of numbers or an attribute."
        ) from None
    if not repeat and len(numbers) not in (1, count):
        raise ValueError(f"{name} has {len(numbers)} values for {count} nodes.")
    return np.resize(numbers, count)


def read_colours(name: str, value: Any, count: int, *, repeat: bool, numbers: bool = True) -> Array:
    """Return a number for each of `count` things, or rows of RGBA: one for all, or one for each."""
    from matplotlib.colors import to_rgba_array

    values = list(value) if is_sequence(value) else value
    each = numbers and isinstance(values, list | tuple) and len(values) == count > 0
    if each and all(isinstance(item, Real | Decimal | np.bool_) for item in values):
        return np.array(values, float)
    try:
        colours = to_rgba_array(values)
    except (TypeError, ValueError):
        raise ValueError(
            f"{name}={value!r:.60} is not a colour, an attribute, or {count} colours or numbers."
        ) from None
    if not repeat and len(colours) not in (0, 1, count):
        raise ValueError(f"{name} has {len(colours)} values for {count} nodes.")
    if not len(colours):  # as for "none"
        return np.zeros((1, 4))
    return colours if len(colours) == 1 else np.resize(colours, (count, 4))


def read_labels(G: Any, nodes: Sequence[Hashable], labels: Any) -> tuple[dict[Any, str], bool]:
    """Return each labelled node's text, and whether it is the user's own markup."""
    if labels is None:
        return {node: text(node) for node in nodes}, False
    if hasattr(labels, "items"):
        return {node: str(label) for node, label in labels.items()}, True
    if (values := attribute_values(labels, (G.nodes.get(node, {}) for node in nodes))) is None:
        raise ValueError(f"labels={labels!r:.60} is not a node attribute or a dict.")
    pairs = zip(nodes, values, strict=True)
    return {node: text(value) for node, value in pairs if not is_missing(value)}, False


def for_node(name: str, value: Any, node: Hashable) -> Any:
    """Return a font option, which may be a dict with a value for each label."""
    if isinstance(value, Mapping) and node not in value:
        raise ValueError(f"{name} has no value for node {node!r}.")
    return value[node] if isinstance(value, Mapping) else value


def read_groups(name: str, value: Any, count: int) -> list[tuple[Any, Array]]:
    """Return each value of an option, given for all or for each, with the places that have it."""
    value = list(value) if is_sequence(value) else [value]
    if len(value) not in (1, count):
        raise ValueError(f"{name} has {len(value)} values, where {count} are needed.")
    if len(value) == 1:
        return [(value[0], np.arange(count))]
    places: dict[Any, list[int]] = {}
    for place, item in enumerate(value):
        places.setdefault(item, []).append(place)
    return [(item, np.array(found)) for item, found in places.items()]
