"""The colourings of the explorer's nodes and edges, with what their legends say."""

import base64
from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from ...aliases import Array
from ...inputs.data_frames import is_missing
from ..styles.categories import PALETTE, Categories, are_colour_words, by_categories
from ..styles.colours import Colouring, Numbers, Plain, Scale, interpret, read_colours
from ..styles.forms import (
    Style,
    attribute_style,
    is_attribute,
    read_style,
)
from ..styles.items import Nodes
from ..styles.rgba import GREY, to_hex
from ..styles.texts import label_text, text

# The number of colours that stand for a colour map.
SHADES = 64
# Points along viridis, for users who explore without Matplotlib, which is an extra. The last is
# darker than its own, so that it shows on white.
RAMP = np.array([(68, 1, 84), (59, 82, 139), (33, 145, 140), (94, 201, 98), (230, 210, 30)]) / 255


def packed(array: Array, dtype: str) -> str:
    """Return an array's bytes as text."""
    return base64.b64encode(array.astype(dtype).tobytes()).decode("ascii")


def node_columns(
    nodes: Nodes, node_color: Any, scale: Scale, groups: Style | None
) -> dict[str, Any]:
    """Return a column for each attribute and for the groups, and the one to colour by, or -1."""
    names = list(dict.fromkeys(name for data in nodes.attributes for name in data))
    node_color = list(node_color) if isinstance(node_color, Iterator) else node_color
    chosen = names.index(node_color) if is_attribute(node_color, nodes) else -1
    everyone, columns = np.arange(len(nodes)), []
    for number, name in enumerate(names):
        style, own = attribute_style(name, nodes), scale if number == chosen else Scale()
        colouring = interpret("node_color", style, own)
        column = palette_of(text(name), with_legend(colouring, style), everyone)
        is_mapped = own.cmap is not None or isinstance(colouring, Plain)
        columns.append(
            column | distinct_values(style.values) | {"attribute": True, "mapped": is_mapped}
        )
    if node_color is not None and chosen < 0:
        colouring = read_colours("node_color", node_color, nodes, scale, like_networkx=False)
        columns.append(
            palette_of("colour", colouring, everyone) | {"mapped": scale.cmap is not None}
        )
        if isinstance(colouring, Categories):  # They may be colours that only a browser knows.
            listed = list(node_color) if isinstance(node_color, tuple) else node_color
            columns[-1] |= distinct_values(read_style("node_color", listed, nodes).values)
        chosen = len(names)
    if groups is not None:
        # Groups that an attribute holds take the place of its column.
        is_stored = groups.form == "attribute" and groups.title in names
        place = names.index(groups.title) if is_stored else len(columns)
        chosen = place if node_color is None else chosen
        has_own_scale = node_color is not None and place == chosen and scale != Scale()
        if not has_own_scale:
            column = _group_column(groups, scale.cmap if place == chosen else None)
            columns[place : place + 1] = [column | {"attribute": is_stored}]
    return {"columns": columns, "colourBy": chosen}


def _group_column(groups: Style, cmap: Any) -> dict[str, Any]:
    """Colour groups as categories, whatever their names. Numbered ones may have more colours."""
    are_numbered = all(name is None or name.isdigit() for name in groups.values)
    colouring = by_categories("groups", groups, cmap, shades=are_numbered)
    column = palette_of("group", colouring, np.arange(len(groups.values)))
    column |= distinct_values(groups.values)
    return column | {"mapped": True, "areGroups": True}


def with_legend(colouring: Colouring, style: Style) -> Colouring:
    """Give an attribute a legend even if its values are words for colours, as for railway lines."""
    if not isinstance(colouring, Plain) or style.title is None:
        return colouring
    words = {text(value) for value in style.values if not is_missing(value)}
    is_short = len(words) <= len(PALETTE)
    return by_categories("", style, None) if is_short and are_colour_words(words) else colouring


def distinct_values(values: Sequence[Any]) -> dict[str, Any]:
    """Store each distinct value once, and for each node its number, or -1."""
    codes: dict[str, int] = {}
    rows = [-1 if value is None else codes.setdefault(text(value), len(codes)) for value in values]
    return {"values": list(codes), "codes": rows}


def palette_of(option: str, colouring: Colouring, places: Array) -> dict[str, Any]:
    """Return the colours in use, what they stand for, and which the items at `places` have."""
    found: dict[str, Any] = {"name": getattr(colouring, "title", None) or option, "entries": []}
    if isinstance(colouring, Plain):
        colours, picks = np.unique(colouring.colours.round(3), axis=0, return_inverse=True)
        picks = np.resize(picks, places.max(initial=0) + 1)
    elif isinstance(colouring, Categories):
        colours, picks = colouring.colours, colouring.codes
        found["entries"] = colouring.names
    else:
        colours, picks, found["range"] = _shades(colouring)
        found["gaps"] = bool((picks == SHADES).any())
    palette = [to_hex(colour) for colour in colours]
    picked = packed(picks[places], "u1" if len(palette) <= 256 else "<u4")
    return found | {"palette": palette, "picks": picked}


def _shades(numbers: Numbers) -> tuple[Array, Array, list[str] | None]:
    """Return the shades of a colour map and then grey, each number's shade, and the limits."""
    steps, scale, known = np.linspace(0, 1, SHADES), numbers.scale, np.isfinite(numbers.values)
    if scale.cmap is None:
        parts = [np.interp(steps, np.linspace(0, 1, len(RAMP)), part) for part in RAMP.T]
        colours = np.column_stack([*parts, np.ones(SHADES)])
    else:
        from matplotlib import colormaps

        colours = colormaps.get_cmap(scale.cmap)(steps)
    picks, limits = np.full(len(known), SHADES), None
    if len(values := numbers.values[known]):
        low = values.min() if scale.low is None else scale.low
        high = values.max() if scale.high is None else scale.high
        # Halves, since the difference of two floats may be too large for one.
        shares = (values.clip(low, high) / 2 - low / 2) / ((high / 2 - low / 2) or 1)
        picks[known], limits = np.rint(shares.clip(0, 1) * (SHADES - 1)), limits_of(low, high)
    return np.vstack([colours, GREY]), picks, limits


def limits_of(low: float, high: float) -> list[str]:
    """Return the two ends of a range as a legend writes them."""
    return [label_text(float(limit)).removesuffix(".0") for limit in (low, high)]
