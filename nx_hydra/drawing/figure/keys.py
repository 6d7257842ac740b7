"""Legends and colour bars, and their margin beside the disc. Lengths are in points."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import TYPE_CHECKING, Any

import numpy as np

from ...aliases import Array
from ..styles.categories import Categories
from ..styles.colours import Numbers
from ..styles.forms import Sizes
from ..styles.texts import shortened
from .canvas import Canvas, size_in_points
from .colours import Colours
from .labels.text import PLAIN
from .lines import Lines
from .nodes import Markers

if TYPE_CHECKING:
    from matplotlib.artist import Artist
    from matplotlib.axes import Axes
    from matplotlib.colorbar import Colorbar
    from matplotlib.legend import Legend

# The most characters of an entry in a legend.
MAX_ENTRY = 32
# The size of the font is this share of the axes' shorter side, within this range.
FONT_SIZES, FONT_SHARE = (6, 9), 1 / 32
# The space between two columns of a legend, in font sizes.
COLUMN_GAP = 0.8
# The diameter of a category's dot, in font sizes.
DOT_SIZE = 0.75


@dataclass(frozen=True)
class Key:
    """A legend: for each entry, its words and the properties of the line or marker beside them."""

    title: str | None
    entries: Sequence[tuple[str, dict[str, Any]]] = ()
    of_colours: bool = False
    own: bool = False  # whether it becomes the axes' own legend


def font_size(canvas: Canvas) -> float:
    """Return a size of text that suits the axes."""
    return float(np.clip(min(size_in_points(canvas.ax)) * FONT_SHARE, *FONT_SIZES))


def add_colour_bars(canvas: Canvas, *colourings: Colours | None) -> list["Colorbar"]:
    """Explain colours that stand for an attribute's numbers: on the right, and a second below."""
    foreground, size = tuple(canvas.shade(1)), font_size(canvas)
    scales = [
        (colours.scale, colours.source.title)
        for colours in colourings
        if colours and colours.scale and isinstance(colours.source, Numbers)
    ]
    titled = [(scale, title) for scale, title in scales if title is not None]
    bars = []
    for (scale, title), side in zip(titled, ("right", "bottom"), strict=False):
        bar = canvas.ax.figure.colorbar(
            scale, ax=canvas.ax, location=side, shrink=0.6, aspect=25, fraction=0.08, pad=0.02
        )
        bar.set_label(title, color=foreground, size=size, **PLAIN)
        bar.ax.tick_params(colors=foreground, labelsize=size)
        for axis in bar.ax.xaxis, bar.ax.yaxis:
            axis.get_offset_text().set(color=foreground, size=size)
        bar.outline.set_visible(False)
        bars.append(bar)
    return bars


def legend_keys(canvas: Canvas, markers: Markers, lines: Lines, usual_width: float) -> list[Key]:
    """Return a key for each colouring by category, and each size or width by attribute."""
    dot, grey = {"linestyle": "", "marker": "o", "markeredgewidth": 0}, tuple(canvas.shade(0.6))
    node_values, edge_values = _round_values(markers.sizes), _round_values(lines.sizes)
    diameters = np.sqrt(markers.areas_of(canvas, node_values))
    widths = lines.widths(usual_width, edge_values) if len(edge_values) else edge_values
    keys = [
        _category_key(markers.colours, dot | {"markersize": DOT_SIZE * font_size(canvas)}),
        _category_key(lines.colours, {"linewidth": 2}),
        _size_key(markers.sizes, [dot | {"markersize": d, "color": grey} for d in diameters]),
        _size_key(lines.sizes, [{"linewidth": width, "color": grey} for width in widths]),
    ]
    return [key for key in keys if key.entries]


def _category_key(colours: Colours | None, mark: dict[str, Any]) -> Key:
    if colours is None or not isinstance(source := colours.source, Categories):
        return Key(None)
    marks = [mark | {"color": tuple(colour)} for colour in source.colours]
    return Key(source.title, list(zip(source.names, marks, strict=True)), of_colours=True)


def _size_key(sizes: Sizes, marks: list[dict[str, Any]]) -> Key:
    words = [
        f"{value:,.0f}" if 1e3 <= value < 1e9 else f"{value:.4g}" for value in _round_values(sizes)
    ]
    return Key(sizes.title, list(zip(words, marks, strict=True)))


def _round_values(sizes: Sizes) -> Array:
    """Return a few values that span an attribute's."""
    from matplotlib.ticker import MaxNLocator

    values = np.unique(sizes.numbers[~np.isnan(sizes.numbers)] if sizes.title else [])
    if len(values) <= 3:
        return values
    locator = MaxNLocator(4, steps=[1, 2, 5, 10], integer=bool((values % 1 == 0).all()))
    ticks = np.asarray(locator.tick_values(values[0], values[-1]))
    return np.asarray(ticks[(ticks >= values[0]) & (ticks <= values[-1])])


def with_margin(canvas: Canvas, keys: Sequence[Key]) -> Canvas:
    """Widen the margin for keys on the right or below, whichever leaves the larger disc."""
    if not keys:
        return canvas
    right, below = canvas.margin
    width = sum(map(_width, _stacks(canvas, _legends(canvas, keys, below=False))))
    height = sum(_size(legend)[1] for legend in _legends(canvas, keys, below=True))
    choices = [
        replace(canvas, margin=(max(right, width), below)),
        replace(canvas, margin=(right, max(below, height)), keys_below=True),
    ]
    return max(choices, key=lambda choice: choice.disc_points)


def add_keys(canvas: Canvas, keys: Sequence[Key]) -> None:
    """Put keys in the margin. The first that explains colours is the axes' own legend."""
    right, below = canvas.margin
    keys = [replace(key, own=key.of_colours and key is keys[0]) for key in keys]
    legends = _legends(canvas, keys, below=canvas.keys_below)
    for stack in [legends] if canvas.keys_below else _stacks(canvas, legends):
        top = 0.0
        for legend in stack:
            width, height = _size(legend)
            if canvas.keys_below:
                _pin(canvas, legend, "lower center", (0, below + top - height))
            else:
                _pin(canvas, legend, "upper right", (width - right, top))
            top -= height
        right -= _width(stack)
    for key, legend in zip(keys, legends, strict=True):
        if key.own:
            _add_proxy_artists(canvas, key)
        else:
            canvas.ax.add_artist(legend).set_clip_on(False)


def add_caption(canvas: Canvas, words: str) -> None:
    """Write a few short lines in the corner below the disc, which needs no margin."""
    legend = _legend(canvas, Key(words), 1)
    _pin(canvas, legend, "lower left", (0, canvas.margin[1]))
    canvas.ax.add_artist(legend).set_clip_on(False)


def _add_proxy_artists(canvas: Canvas, key: Key) -> None:
    """Add an empty line for each entry, from which ``ax.legend()`` builds the legend anew."""
    from matplotlib.lines import Line2D

    for words, mark in key.entries:
        # Matplotlib reads $x$ as a formula, and skips a label that is empty or starts with _.
        label = shortened(words, MAX_ENTRY).replace("$", r"\$")
        label = f" {label}" if label[:1] in ("", "_") else label
        proxy = canvas.ax.add_line(Line2D([], [], label=label, **mark))
    if key.title:
        title = shortened(key.title, MAX_ENTRY).replace("$", r"\$")
        vars(canvas.ax)["legend"] = _TitledLegend(canvas.ax, proxy, title)


@dataclass(frozen=True)
class _TitledLegend:
    """The method ``legend`` of some axes, with a default title for as long as they hold `proxy`.

    Artists can give Matplotlib the entries of a legend, but not its title.
    """

    ax: "Axes"
    proxy: "Artist"
    title: str

    def __call__(self, *entries: Any, **options: Any) -> "Legend":
        if not entries and "handles" not in options and self.proxy in self.ax.lines:
            options.setdefault("title", self.title)
        return type(self.ax).legend(self.ax, *entries, **options)

    def __reduce__(self) -> tuple[Any, ...]:
        # A pickled figure gets the plain method back, and so opens without this package.
        return partial, (type(self.ax).legend, self.ax)


def _legends(canvas: Canvas, keys: Sequence[Key], *, below: bool) -> list["Legend"]:
    """Give each key as many columns as fit below the disc, or as few as fit beside it."""
    width, height = size_in_points(canvas.ax)
    legends = []
    for key in keys:
        legend = _legend(canvas, key, 1)
        across, up = _size(legend)
        columns = max(int(width // across), 1) if below else int(up // height) + 1
        rows = math.ceil(len(key.entries) / columns) or 1
        columns = math.ceil(len(key.entries) / rows)  # no more than those rows need
        legends.append(_legend(canvas, key, columns) if columns > 1 else legend)
    return legends


def _legend(canvas: Canvas, key: Key, columns: int) -> "Legend":
    from matplotlib.legend import Legend
    from matplotlib.lines import Line2D

    size = font_size(canvas)
    largest = max((mark.get("markersize", 0) for _, mark in key.entries), default=0) / size
    make: Any = canvas.ax.legend if key.own else partial(Legend, canvas.ax)
    legend: Legend = make(
        [Line2D([], [], **mark) for _, mark in key.entries],
        [" "] * len(key.entries),  # filled in below, since Matplotlib drops a label such as _x
        ncols=columns,
        loc="upper left",
        frameon=False,
        alignment="left",
        fontsize=size,
        title_fontsize=size,
        title=key.title and "\n".join(shortened(row, MAX_ENTRY) for row in key.title.split("\n")),
        markerscale=1,
        handlelength=max(1.0, largest),
        labelspacing=max(0.3, largest - 0.9),
        handletextpad=0.4,
        columnspacing=COLUMN_GAP,
        borderpad=COLUMN_GAP / 2,
        borderaxespad=0,
    )
    for label, (words, _) in zip(legend.get_texts(), key.entries, strict=True):
        label.set_text(shortened(words, MAX_ENTRY))
    for label in legend.get_title(), *legend.get_texts():
        label.set(color=tuple(canvas.shade(1)), **PLAIN)
    return legend


def _stacks(canvas: Canvas, legends: Sequence["Legend"]) -> list[list["Legend"]]:
    """Stack legends from the top down, and start a new stack when the axes' height is used."""
    stacks: list[list[Legend]] = []
    free = 0.0
    for legend in legends:
        if (height := _size(legend)[1]) > free:
            stacks.append([])
            free = size_in_points(canvas.ax)[1]
        stacks[-1].append(legend)
        free -= height
    return stacks


def _pin(canvas: Canvas, legend: "Legend", corner: Any, shift: tuple[float, float]) -> None:
    """Fix a legend some points away from a corner or side of the axes."""
    from matplotlib.transforms import offset_copy

    legend.set_loc(corner)
    figure: Any = canvas.ax.figure.figure
    shifted = offset_copy(canvas.ax.transAxes, figure, *shift, units="points")
    legend.set_bbox_to_anchor(canvas.box, shifted)


def _width(stack: Sequence["Legend"]) -> float:
    return max((_size(legend)[0] for legend in stack), default=0.0)


def _size(legend: "Legend") -> tuple[float, float]:
    box, scale = legend.get_window_extent(), 72 / legend.axes.figure.dpi
    return box.width * scale, box.height * scale
