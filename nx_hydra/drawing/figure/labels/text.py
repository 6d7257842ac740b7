"""The text of labels, and labels written on their nodes. Lengths are in typographic points."""

from collections.abc import Mapping, Sequence
from copy import copy
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from ....aliases import Array
from ...styles.options import for_node
from ...styles.texts import in_lines
from ..canvas import Canvas
from .boxes import Boxes

# Each option of ``nx.draw``, and Matplotlib's name for it.
LABEL_OPTIONS = {
    "font_size": "size",
    "font_color": "color",
    "font_family": "family",
    "font_weight": "weight",
    "font_style": "style",
    "horizontalalignment": "horizontalalignment",
    "verticalalignment": "verticalalignment",
    "clip_on": "clip_on",
}
# With these properties, words from the graph are never read as markup.
PLAIN: dict[str, Any] = {"parse_math": False, "usetex": False}
CENTRED: dict[str, Any] = {"horizontalalignment": "center", "verticalalignment": "center"}
# The border is set by this many labels, those that seem to extend furthest.
MEASURED_COUNT = 40
# A name of more letters is broken into lines, unless it is written on its node.
MAX_LINE = 32
# The rough width of a letter, in font sizes.
LETTER_WIDTH = 0.6


@dataclass(frozen=True)
class Labels:
    """Nodes with their words and their complex points, and the user's options for the font.

    The points are those of the `anchors`, which are `page_points`, once a canvas has seen them.
    `markers` has the number of each node's marker, or -1 if it has none. The first
    `essential_count` labels are written even where they must hide other nodes. If they are
    `required`, they are written even if two must then overlap.
    """

    nodes: list[Any]
    words: list[str]
    points: Array
    anchors: Array
    markers: Array
    options: Mapping[str, Any]
    markup: bool
    size: float = 0.0
    essential_count: int = 0
    required: bool = False

    def only(self, places: Sequence[int] | Array) -> "Labels":
        """Return the labels at some places."""
        places = np.asarray(places, int)
        nodes, words = ([items[place] for place in places] for items in (self.nodes, self.words))
        points, markers = self.points[places], self.markers[places]
        return replace(
            self,
            nodes=nodes,
            words=words,
            points=points,
            anchors=self.anchors[..., places],
            markers=markers,
            essential_count=int((places < self.essential_count).sum()),
        )

    def in_lines(self, width: int, max_lines: int, whole: int = 0) -> "Labels":
        """Break names into lines of `width` letters, and shorten those that need over `max_lines`.

        Names of up to `whole` letters stay as they are, and so do formulas.
        """
        words = [
            name
            if len(name) <= whole or (self.markup and "$" in name)
            else in_lines(name, width, max_lines)
            for name in self.words
        ]
        return replace(self, words=words)

    def style(self, canvas: Canvas, place: int) -> dict[str, Any]:
        """Return the properties of one label's text."""
        style = text_style(canvas, self.options, self.nodes[place], self.size)
        style.setdefault("clip_on", False)
        return style if self.markup else style | PLAIN

    def anchor(self, canvas: Canvas, place: int) -> dict[str, Any]:
        """Return the properties that tie one label to its node."""
        return canvas.anchor(self.points[place], self.anchors[..., place])

    def extent(self, canvas: Canvas, place: int) -> Array:
        """Return one label's width and height."""
        return measure_text(canvas, self.words[place], self.style(canvas, place))

    def boxes_on_nodes(self, canvas: Canvas) -> Boxes:
        """Return the boxes that the labels take if each is centred on its node."""
        sizes = [complex(*self.extent(canvas, place)) for place in range(len(self.nodes))]
        return Boxes.level(self.points * canvas.unit, np.array(sizes, complex) / 2)


def smaller_fonts(size: float, least: float, options: Mapping[str, Any]) -> list[float]:
    """Return the whole sizes below one, the largest first; or none if the user has set the size."""
    sizes = [] if "font_size" in options else range(round(size) - 1, 0, -1)
    return [float(smaller) for smaller in sizes if smaller >= least]


def measure_text(canvas: Canvas, words: str, style: Mapping[str, Any]) -> Array:
    """Return the width and height of a level text."""
    from matplotlib.text import Text

    text = Text(0, 0, words, **style, figure=canvas.ax.figure)
    return np.asarray(np.multiply(text.get_window_extent().size, 72 / canvas.ax.figure.dpi))


def text_style(
    canvas: Canvas, options: Mapping[str, Any], node: Any, size: float
) -> dict[str, Any]:
    """Return the properties of a text, from the user's options where they say anything."""
    style = {"size": size, "color": tuple(canvas.shade(1)), "bbox": options.get("bbox")} | CENTRED
    for name, ours in LABEL_OPTIONS.items():
        if name in options:
            style[ours] = for_node(name, options[name], node)
    return style | ({} if np.iterable(options.get("alpha")) else {"alpha": options.get("alpha")})


def with_border_for_labels(canvas: Canvas, labels: Labels) -> Canvas:
    """Widen the border until labels that are written on their nodes are whole."""
    letters, points = np.array([len(words) for words in labels.words]), labels.points
    sideways = abs((points - canvas.centre).real) * canvas.unit
    sideways += LETTER_WIDTH * labels.size * letters / 2
    upright = abs((points - canvas.centre).imag)
    furthest = np.union1d(sideways.argsort()[-MEASURED_COUNT:], upright.argsort()[-MEASURED_COUNT:])
    extents = np.reshape([labels.extent(canvas, place) for place in furthest], (-1, 2))
    alignments = [labels.options.get(name, "center") for name in CENTRED]
    shares = [0.5 if alignment == "center" else 1 for alignment in alignments]
    return canvas.with_border(points[furthest], extents * shares + 1)


def existing_texts(canvas: Canvas) -> Boxes:
    """Return the boxes of the texts on the axes, as they will lie around the canvas's disc."""
    from matplotlib.text import Text

    ax, rows = canvas.ax, []
    if ax.texts:
        canvas.frame()
        ax.apply_aspect()
    for text in ax.texts:
        # This also moves an annotation to its place, and gives a box of one pixel if it is hidden.
        if text.get_window_extent().height > 1:
            middle = Text.get_window_extent(text).get_points().mean(axis=0)
            level = copy(text)
            level.set_rotation(0)
            size = complex(*Text.get_window_extent(level).size) * 72 / ax.figure.dpi
            centre = complex(*ax.transData.inverted().transform(middle))
            centre *= canvas.unit / canvas.data_unit
            rows.append((centre, np.exp(1j * np.radians(text.get_rotation())), size / 2))
    centres, axes, halves = np.array(rows, complex).reshape(-1, 3).T
    return Boxes(centres, axes, halves)


def add_labels(canvas: Canvas, labels: Labels) -> None:
    """Write each label on its node. It is never cut, but goes when its node leaves the view."""
    for place, words in enumerate(labels.words):
        canvas.ax.annotate(words, **labels.anchor(canvas, place), **labels.style(canvas, place))


def leader_style(canvas: Canvas, start: complex, marker_radius: float) -> dict[str, Any]:
    """Return the properties of a line from a label to the outline of its node's marker.

    The line starts at `start`, given in fractions of the text's bounding box from its middle.
    """
    return {
        "arrowstyle": "-",
        "color": tuple(canvas.shade(0.7)),
        "linewidth": 0.55,
        "linestyle": (0, (1.6, 2.4)),  # A solid line would pass for an edge.
        "capstyle": "butt",
        "relpos": (0.5 + start.real, 0.5 + start.imag),
        "patchA": None,
        "shrinkA": 0,
        "shrinkB": marker_radius,
    }


def upright_degrees(direction: complex) -> float:
    """Return the rotation of a text that lies along a direction and is not upside down."""
    return float((np.degrees(np.angle(direction)) + 90) % 180 - 90)
