"""Labels, colours, sizes and attributes of nodes, in a form that JSON can always hold."""

import math
import re
from collections.abc import Hashable, Iterable, Mapping
from decimal import Decimal
from numbers import Real
from typing import Any

import numpy as np

from ..aliases import Array
from ..inputs.weights import to_floats

MAX_TEXT = 300  # characters of a label or value


def text(value: Any) -> str:
    """Return any object as a string of bounded length."""
    try:
        result = f"{value:.6g}" if isinstance(value, np.float32) else str(value)
    except Exception:  # a broken __str__ should not cost the user their page
        result = f"<{type(value).__name__}>"
    return result if len(result) <= MAX_TEXT else result[: MAX_TEXT - 1] + "…"


def _is_attribute(G: Any, name: Any) -> bool:
    return isinstance(name, str) and any(name in data for data in G.nodes.values())


def _per_node(G: Any, name: str, values: Any) -> list[Any]:
    """Return a value, or None, for each node: from an attribute, a mapping or a sequence."""
    if _is_attribute(G, values):
        return [data.get(values) for data in G.nodes.values()]
    if hasattr(values, "items"):
        values = values if isinstance(values, Mapping) else dict(values.items())
        return [values.get(node) for node in G]
    if isinstance(values, str) or not isinstance(values, Iterable):
        raise ValueError(f"{name}={values!r} is not a node attribute, a dict or a sequence.")
    if len(listed := list(values)) != len(G):
        raise ValueError(f"{name} has {len(listed)} values for {len(G)} nodes.")
    return listed


def node_labels(G: Any, labels: Any) -> list[str] | None:
    """Return the labels, or None if they are the nodes' names."""
    if labels is None:
        return None
    return ["" if label is None else text(label) for label in _per_node(G, "labels", labels)]


def _column(name: Hashable, values: list[Any], *, hover: bool = True) -> dict[str, Any]:
    """Store each distinct value once. `numeric` tells whether they can go on a colour scale."""
    codes: dict[str, int] = {}
    rows = [-1 if value is None else codes.setdefault(text(value), len(codes)) for value in values]
    kinds = {type(value) for value in values if value is not None}
    numeric = bool not in kinds and all(issubclass(kind, Real | Decimal) for kind in kinds)
    return {
        "name": text(name),
        "values": list(codes),
        "codes": rows,
        "numeric": numeric,
        "hover": hover,
    }


def _as_css(colour: Any) -> str | None:
    """Return a colour in hex notation, or None for anything else."""
    if isinstance(colour, tuple | list | np.ndarray) and len(colour) in (3, 4):
        parts = to_floats(list(colour))
        in_range = ((parts >= 0) & (parts <= 1)).all()
        return "#" + "".join(f"{round(255 * part):02x}" for part in parts) if in_range else None
    if not isinstance(colour, str) or re.fullmatch(r"[\d.]+", colour):
        return None
    if re.fullmatch(r"#([0-9a-fA-F]{3}|[0-9a-fA-F]{6}|[0-9a-fA-F]{8})", colour):
        return colour
    try:
        from matplotlib.colors import to_hex

        return to_hex(colour)
    except (ImportError, ValueError):
        return None


def node_columns(G: Any, node_color: Any) -> tuple[list[dict[str, Any]], int]:
    """Return a column for each node attribute, and the number of the one to colour by, or -1."""
    attributes = list(G.nodes.values())
    names = list(dict.fromkeys(name for data in attributes for name in data))
    table = [_column(name, [data.get(name) for data in attributes]) for name in names]
    if node_color is None:
        return table, -1
    if _is_attribute(G, node_color):
        return table, names.index(node_color)
    one_for_all = isinstance(node_color, str | tuple) and _as_css(node_color)
    values = [one_for_all] * len(G) if one_for_all else _per_node(G, "node_color", node_color)
    colours = [None if value is None else _as_css(value) for value in values]
    if colours.count(None) == sum(value is None for value in values):
        values = colours
    return [*table, _column("node_color", values, hover=False)], len(table)


def node_radii(G: Any, node_size: Any, degrees: Array) -> Array:
    """Return each node's radius in pixels, were it in the middle of the disc."""
    typical = float(np.clip(16 / max(len(G), 1) ** 0.12, 5, 10))
    if node_size is None:
        return np.asarray(
            typical * ((degrees + 1) / (degrees + 1).mean()) ** 0.2 if len(G) else degrees
        )
    values = (
        [node_size] * len(G)
        if isinstance(node_size, Real)
        else _per_node(G, "node_size", node_size)
    )
    from_attribute = _is_attribute(G, node_size)
    sizes, missing = to_floats(values), np.array([value is None for value in values], bool)
    if from_attribute:
        missing |= np.array([isinstance(value, Real) for value in values]) & np.isnan(sizes)
    if (bad := ~(missing | ((sizes >= 0) & (sizes < math.inf)))).any():
        first = int(bad.argmax())
        raise ValueError(
            f"node_size of node {list(G)[first]!r} is {values[first]!r}; "
            "sizes are numbers from 0 up."
        )
    sizes[missing] = 0
    if from_attribute:
        return np.asarray(typical * (0.4 + 1.6 * np.sqrt(sizes / (sizes.max() or 1))))
    return np.where(missing, typical, np.sqrt(sizes) * 2 / 3)  # a point is 4/3 of a pixel
