"""Labels, colours, sizes and attributes of nodes, in a form that JSON can always hold."""

from collections.abc import Hashable
from typing import Any

import numpy as np

from ..aliases import Array
from ..inputs.attributes import (
    are_numbers,
    attribute_values,
    css_colour,
    css_colours,
    per_node,
    read_sizes,
    relative_sizes,
    text,
)
from ..inputs.drawing import is_sequence


def node_labels(G: Any, labels: Any) -> list[str] | None:
    """Return the labels, or None if they are the nodes' names."""
    if labels is None:
        return None
    return ["" if label is None else text(label) for label in per_node(G, "labels", labels)]


def _column(name: Hashable, values: list[Any], *, from_attribute: bool) -> dict[str, Any]:
    """Store each distinct value once, with the colours that they name, if they name any."""
    codes: dict[str, int] = {}
    rows = [-1 if value is None else codes.setdefault(text(value), len(codes)) for value in values]
    distinct = dict(zip(rows, values, strict=True))
    examples = [distinct[code] for code in range(len(codes))]
    return {
        "name": text(name),
        "values": list(codes),
        "codes": rows,
        "numeric": are_numbers(examples),
        "colours": css_colours(examples, from_attribute=from_attribute),
        "hover": from_attribute,
    }


def node_columns(G: Any, node_color: Any) -> tuple[list[dict[str, Any]], int]:
    """Return a column for each node attribute, and the number of the one to colour by, or -1."""
    attributes = list(G.nodes.values())
    names = list(dict.fromkeys(name for data in attributes for name in data))
    table = [
        _column(name, [data.get(name) for data in attributes], from_attribute=True)
        for name in names
    ]
    if node_color is None:
        return table, -1
    if attribute_values(node_color, attributes) is not None:
        return table, names.index(node_color)
    one_for_all = None if is_sequence(node_color) else css_colour(node_color)
    values = [one_for_all] * len(G) if one_for_all else per_node(G, "node_color", node_color)
    return [*table, _column("node_color", values, from_attribute=False)], len(table)


def node_radii(G: Any, node_size: Any, degrees: Array) -> Array:
    """Return each node's radius in pixels, were it in the middle of the disc."""
    typical = float(np.clip(16 / max(len(G), 1) ** 0.12, 5, 10))
    if node_size is None:
        return np.asarray(
            typical * ((degrees + 1) / (degrees + 1).mean()) ** 0.2 if len(G) else degrees
        )
    if (values := attribute_values(node_size, G.nodes.values())) is not None:
        return typical * (0.4 + 1.6 * np.sqrt(relative_sizes("node_size", values, G, "node")))
    values = per_node(G, "node_size", node_size) if np.iterable(node_size) else [node_size] * len(G)
    sizes = read_sizes("node_size", values, G, "node")
    return np.where(np.isnan(sizes), typical, np.sqrt(sizes) * 2 / 3)  # a point is 4/3 of a pixel
