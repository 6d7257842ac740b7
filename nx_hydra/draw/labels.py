"""Labels of nodes and of edges, in Matplotlib. Lengths are in typographic points."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..aliases import Array
from ..inputs.drawing import for_node
from .canvas import Canvas
from .models import Curves

# Each option of ``nx.draw``, and Matplotlib's name for it.
LABEL_OPTIONS = {
    "font_size": "size",
    "font_color": "color",
    "font_family": "family",
    "font_weight": "weight",
    "horizontalalignment": "horizontalalignment",
    "verticalalignment": "verticalalignment",
    "clip_on": "clip_on",
}
PLAIN: dict[str, Any] = {"parse_math": False, "usetex": False}  # the graph's words stay text
CENTRED: dict[str, Any] = {"horizontalalignment": "center", "verticalalignment": "center"}
MEASURED = 40  # labels, of those that seem to reach furthest, by which the border is set
LETTER_WIDTH = 0.6  # roughly, in font sizes


@dataclass(frozen=True)
class Labels:
    """Nodes with their words and their complex points, and the user's options for the font."""

    nodes: list[Any]
    words: list[str]
    points: Array
    options: Mapping[str, Any]
    markup: bool
    size: float = 0.0

    def style(self, page: Canvas, place: int) -> dict[str, Any]:
        """Return the properties of one label's text."""
        style = _style(page, self.options, self.nodes[place], self.size)
        style.setdefault("clip_on", False)
        return style if self.markup else style | PLAIN

    def extent(self, page: Canvas, place: int) -> Array:
        """Return one label's width and height."""
        from matplotlib.text import Text

        text = Text(0, 0, self.words[place], **self.style(page, place), figure=page.ax.figure)
        return np.asarray(np.multiply(text.get_window_extent().size, 72 / page.ax.figure.dpi))


def _style(page: Canvas, options: Mapping[str, Any], node: Any, size: float) -> dict[str, Any]:
    style = {"size": size, "color": tuple(page.shade(1)), "bbox": options.get("bbox")} | CENTRED
    for name, ours in LABEL_OPTIONS.items():
        if name in options:
            style[ours] = for_node(name, options[name], node)
    return style | ({} if np.iterable(options.get("alpha")) else {"alpha": options.get("alpha")})


def with_room_on_nodes(page: Canvas, labels: Labels) -> Canvas:
    """Widen the border until labels that are written on their nodes are whole."""
    letters = np.array([len(words) for words in labels.words])
    sideways = abs(labels.points.real) * page.unit + LETTER_WIDTH * labels.size * letters / 2
    upright = abs(labels.points.imag)
    furthest = np.union1d(sideways.argsort()[-MEASURED:], upright.argsort()[-MEASURED:])
    extents = np.reshape([labels.extent(page, place) for place in furthest], (-1, 2))
    alignments = [labels.options.get(name, "center") for name in CENTRED]
    shares = [0.5 if alignment == "center" else 1 for alignment in alignments]
    return page.with_border(labels.points[furthest], extents * shares + 1)


def add_labels(page: Canvas, labels: Labels) -> None:
    """Write each label on its node. It is never cut, but goes when its node leaves the view."""
    for place, (words, point) in enumerate(zip(labels.words, labels.points, strict=True)):
        style = labels.style(page, place)
        page.ax.annotate(words, (point.real, point.imag), annotation_clip=True, **style)


def add_edge_labels(
    page: Canvas, labels: Sequence[str], curves: Curves, options: Mapping[str, Any]
) -> None:
    """Write each label along the middle of its curve."""
    shared = {
        name: value
        for name, value in options.items()
        if name in LABEL_OPTIONS and not hasattr(value, "items")
    }
    size = float(np.clip(page.disc_points / 20, 6, 9))
    style: dict[str, Any] = {"clip_on": True} | _style(page, shared, None, size) | PLAIN
    style["bbox"] = {"boxstyle": "round,pad=0.15", "facecolor": tuple(page.ground), "linewidth": 0}
    middles = curves.at(np.array([0.49, 0.5, 0.51]))
    for label, (before, point, after) in zip(labels, middles, strict=True):
        turn: dict[str, Any] = {
            "rotation": upright_degrees(after - before),
            "rotation_mode": "anchor",
        }
        page.ax.text(point.real, point.imag, label, zorder=1.5, **turn, **style)


def upright_degrees(direction: complex) -> float:
    """Return the rotation of a text that lies along a direction and is not upside down."""
    return float((np.degrees(np.angle(direction)) + 90) % 180 - 90)
