"""Colours for nodes or edges, and the legend or colour bar that explains them."""

import re
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np

from ..aliases import Array
from ..inputs.attributes import are_numbers, attribute_values, css_colours, text
from ..inputs.data_frames import is_missing
from ..inputs.drawing import is_sequence, read_colours
from ..inputs.weights import to_floats
from .canvas import size_in_points

if TYPE_CHECKING:
    from matplotlib.axes import Axes

MAX_CATEGORIES = 20  # that can be told apart by colour
MAX_ENTRY = 32  # characters in a legend
GREY = (0.66, 0.68, 0.71, 1.0)  # for the rarest categories, and where there is no value


@dataclass(frozen=True)
class Colouring:
    """Rows of RGBA, one for all or one for each, and what they stand for.

    `title` is the attribute, if they came from one. Numbers have `values` and a `scale`, and
    categories have `entries`.
    """

    rgba: Array
    title: str | None = None
    values: Array | None = None
    scale: Any = None
    entries: Sequence[tuple[str, Any]] = ()

    def at(self, places: Array) -> Array:
        """Return the rows for some of the things, or the one row for all."""
        return self.rgba if len(self.rgba) == 1 else self.rgba[places]

    def map_onto(self, collection: Any, places: Array) -> None:
        """Let a collection carry the numbers, so that it can be given to ``colorbar``."""
        if self.values is not None:
            collection.set(array=self.values[places], cmap=self.scale.cmap, norm=self.scale.norm)


def colouring(
    name: str, value: Any, attributes: Iterable[Mapping[Any, Any]], count: int, scale: Sequence[Any]
) -> Colouring:
    """Colour `count` things by the option `name`. `scale` holds any colour map and its limits."""
    from matplotlib.colors import is_color_like, to_rgba_array

    values = (
        None if is_sequence(value) or is_color_like(value) else attribute_values(value, attributes)
    )
    if values is None:
        colours = read_colours(name, value, count, repeat=name == "edge_color")
        return Colouring(colours) if colours.ndim == 2 else _by_numbers(colours, None, *scale)
    if are_numbers(values):
        return _by_numbers(to_floats(values), value, *scale)
    if named := css_colours(values, from_attribute=True):
        return Colouring(to_rgba_array([colour or GREY for colour in named]))
    return _by_categories(values, value, scale[0])


def _by_numbers(numbers: Array, title: str | None, cmap: Any, low: Any, high: Any) -> Colouring:
    from matplotlib.cm import ScalarMappable
    from matplotlib.colors import Normalize

    values, scale = np.ma.masked_invalid(numbers), ScalarMappable(Normalize(low, high), cmap)
    if title is not None:  # a gap in an attribute should not make its node vanish
        scale.set_cmap(scale.cmap.with_extremes(bad=GREY))
    return Colouring(scale.to_rgba(values), title, values, scale)


def _by_categories(values: Sequence[Any], title: str, cmap: Any) -> Colouring:
    names = [None if is_missing(value) else text(value) for value in values]
    counts = Counter(name for name in names if name is not None)
    shown = [name for name, _ in counts.most_common(MAX_CATEGORIES)]
    shown.sort(key=lambda name: re.sub(r"\d+", lambda digits: digits[0].zfill(20), name))
    colours: dict[Any, Any] = dict(zip(shown, _palette(len(shown), cmap), strict=False))
    entries: list[tuple[str, Any]] = list(colours.items())
    if len(shown) < len(counts) or None in names:
        entries.append(("other" if len(shown) < len(counts) else "no value", GREY))
    return Colouring(np.array([colours.get(name, GREY) for name in names]), title, entries=entries)


def _palette(count: int, cmap: Any) -> Array:
    """Take colours from the user's map, or else from the style while it has enough."""
    from matplotlib import colormaps, rcParams
    from matplotlib.colors import to_rgba_array

    if cmap is not None:
        cmap = colormaps.get_cmap(cmap)
        return np.asarray(
            cmap(
                np.arange(count) if count <= cmap.N <= MAX_CATEGORIES else np.linspace(0, 1, count)
            )
        )
    cycle = rcParams["axes.prop_cycle"].by_key().get("color", [])
    if count <= len(cycle):
        return to_rgba_array(cycle)
    return np.asarray(colormaps["tab20"](np.r_[0:20:2, 1:20:2]))


def add_keys(ax: "Axes", nodes: Colouring, edges: Colouring) -> float:
    """Explain colours that came from attributes. Return the legend's width, in points."""
    from matplotlib.lines import Line2D

    for found in nodes, edges:
        if found.title is not None and found.scale is not None:
            bar = ax.figure.colorbar(
                found.scale, ax=ax, shrink=0.6, aspect=25, fraction=0.08, pad=0.02
            )
            bar.set_label(found.title, parse_math=False, usetex=False)
            bar.outline.set_visible(False)
    handles = [Line2D([], [], color=colour, ls="", marker="o") for _, colour in nodes.entries]
    handles += [Line2D([], [], color=colour, lw=2) for _, colour in edges.entries]
    if not handles:
        return 0.0
    legend = ax.legend(
        handles,
        [" "] * len(handles),  # filled in below, since Matplotlib drops a label that starts with _
        loc="upper right",
        frameon=False,
        fontsize=float(np.clip(size_in_points(ax)[1] / (1.6 * len(handles) + 4), 5, 9)),
        title_fontsize=9,
        alignment="left",
        handlelength=1.2,
        borderaxespad=0,
    )
    titles = dict.fromkeys(found.title for found in (nodes, edges) if found.entries)
    legend.set_title(", ".join(map(str, titles)))
    for item, (name, _) in zip(legend.get_texts(), [*nodes.entries, *edges.entries], strict=True):
        item.set_text(name if len(name) <= MAX_ENTRY else name[: MAX_ENTRY - 1] + "…")
    for item in legend.get_title(), *legend.get_texts():
        item.set(parse_math=False, usetex=False)
    return float(legend.get_window_extent().width * 72 / ax.figure.dpi)
