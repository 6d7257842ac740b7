"""Read the positions to draw at, and the options of ``nx.draw`` as a whole."""

from collections.abc import Collection, Hashable, Iterator, Mapping, ValuesView
from typing import Any

from ...inputs.positions import by_node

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


def drop_unset(options: Mapping[str, Any]) -> dict[str, Any]:
    """Return the options that are not None, with iterators as lists."""
    return {
        name: list(value) if isinstance(value, Iterator | ValuesView) else value
        for name, value in options.items()
        if value is not None
    }


def for_node(name: str, value: Any, node: Hashable) -> Any:
    """Return a font option, which may be a dict with a value for each label."""
    if isinstance(value, Mapping) and node not in value:
        raise ValueError(f"{name} has no value for node {node!r}.")
    return value[node] if isinstance(value, Mapping) else value
