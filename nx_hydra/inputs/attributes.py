"""The door for values that belong to nodes or edges: attributes, dicts and sequences."""

import math
import re
from collections.abc import Iterable, Mapping, Sequence
from decimal import Decimal
from numbers import Real
from typing import Any

import numpy as np

from ..aliases import Array
from .data_frames import is_missing
from .weights import to_floats

MAX_TEXT = 300  # characters of a label or value


def text(value: Any) -> str:
    """Return any object as a string of bounded length."""
    try:
        result = f"{value:.6g}" if isinstance(value, np.float32) else str(value)
    except Exception:  # a broken __str__ should not cost the user their page
        result = f"<{type(value).__name__}>"
    return result if len(result) <= MAX_TEXT else result[: MAX_TEXT - 1] + "…"


def attribute_values(name: Any, attributes: Iterable[Mapping[Any, Any]]) -> list[Any] | None:
    """Return the attribute that a string names, with None for gaps; None if nothing has it."""
    if not isinstance(name, str):
        return None
    attributes = list(attributes)
    if not any(name in data for data in attributes):
        return None
    return [data.get(name) for data in attributes]


def per_node(G: Any, name: str, values: Any) -> list[Any]:
    """Return a value, or None, for each node: from an attribute, a mapping or a sequence."""
    if (found := attribute_values(values, G.nodes.values())) is not None:
        return found
    if hasattr(values, "items"):
        values = values if isinstance(values, Mapping) else dict(values.items())
        return [values.get(node) for node in G]
    if isinstance(values, str) or not isinstance(values, Iterable):
        raise ValueError(f"{name}={values!r} is not a node attribute, a dict or a sequence.")
    if len(listed := list(values)) != len(G):
        raise ValueError(f"{name} has {len(listed)} values for {len(G)} nodes.")
    return listed


def are_numbers(values: Iterable[Any]) -> bool:
    """Tell whether values, gaps aside, belong on a scale. True and False are categories."""
    kinds = {type(value) for value in values if not is_missing(value)}
    return bool not in kinds and all(issubclass(kind, Real | Decimal) for kind in kinds)


def read_sizes(name: str, values: Sequence[Any], owners: Iterable[Any], kind: str) -> Array:
    """Return numbers from 0 up, with NaN for gaps; `owners` are their nodes or edges."""
    sizes, missing = to_floats(values), np.array(list(map(is_missing, values)), bool)
    if (bad := ~(missing | ((sizes >= 0) & (sizes < math.inf)))).any():
        first = int(bad.argmax())
        raise ValueError(
            f"{name} of {kind} {list(owners)[first]!r} is {values[first]!r}; "
            "sizes are numbers from 0 up."
        )
    return sizes


def relative_sizes(name: str, values: Sequence[Any], owners: Iterable[Any], kind: str) -> Array:
    """Return an attribute as fractions of its largest value; a gap is 0."""
    sizes = np.nan_to_num(read_sizes(name, values, owners, kind))
    return np.asarray(sizes / (sizes.max(initial=0) or 1))


def css_colours(values: Sequence[Any], *, from_attribute: bool) -> list[str | None] | None:
    """Return values in hex notation, if all are plainly meant as colours.

    Matplotlib also takes "C1", "none" and "0.5", which as data are categories. So are single
    letters in an attribute.
    """
    known: dict[str, str | None] = {}
    colours: list[str | None] = []
    for value in values:
        if isinstance(value, str):
            if re.fullmatch(r"(?i)c\d+|none|[\d.]+" + "|." * from_attribute, value):
                return None
            colour = known[value] = known.get(value) or css_colour(value)
        else:
            colour = css_colour(value)
        if colour is None and not is_missing(value):
            return None
        colours.append(colour)
    return colours if any(colours) else None


def css_colour(colour: Any) -> str | None:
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
