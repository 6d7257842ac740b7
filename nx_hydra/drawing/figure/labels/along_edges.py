"""Labels along their edges, clear of nodes and of each other where they can be.

Every label is written. Lengths are in typographic points.
"""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from ....aliases import Array
from ..canvas import Canvas
from ..curves import Curves
from .boxes import Boxes
from .placement import PADDING, Obstacles, Places
from .text import LABEL_OPTIONS, LETTER_WIDTH, PLAIN, measure_text, text_style, upright_degrees

# A label may lie at these fractions of the way along its edge.
FRACTIONS = np.linspace(0.15, 0.85, 15)
# It may lie on the edge, or so many of its own half heights to the left or right.
OFFSETS = np.array([0, 1.2, -1.2, 2.2, -2.2, 3.6, -3.6])
# The cost of a place is its distance from the middle of the edge, in fractions of the way; plus
# this much for each half height of offset, this much if it lies wholly on other edges, and this
# much if it hides an end of its own edge, where the arrowhead is.
OFFSET_COST, EDGE_COST, END_COST = 0.25, 0.5, 0.6
# The length that an edge keeps in view at each marker.
END_LENGTH = 5
# The padding of the box behind a label, in font sizes.
BOX_PADDING = 0.15
# A label that is at most this many times as wide as high stays level, which is easier to read.
MAX_LEVEL_ASPECT = 1.3


@dataclass(frozen=True)
class EdgeLabels:
    """Words for some of the `curves`, whose numbers are `edges`, and the options for the font."""

    edges: list[int]
    words: list[str]
    curves: Curves
    options: Mapping[str, Any]
    size: float

    def style(self, canvas: Canvas) -> dict[str, Any]:
        """Return the properties of the text. Options that are given node by node do not apply."""
        shared = {
            name: value
            for name, value in self.options.items()
            if name in LABEL_OPTIONS and not hasattr(value, "items")
        }
        box = {"boxstyle": f"round,pad={BOX_PADDING}", "facecolor": tuple(canvas.ground), "lw": 0}
        return (
            {"clip_on": True} | text_style(canvas, shared, None, self.size) | PLAIN | {"bbox": box}
        )


def places_along_edge(
    canvas: Canvas, labels: EdgeLabels, label: int, obstacles: Obstacles
) -> Places:
    """Return the places that touch the fewest obstacles, the best first."""
    edge = labels.edges[label]
    curve = labels.curves[np.array([edge])]
    extent = measure_text(canvas, labels.words[label], labels.style(canvas))
    half = complex(*extent / 2 + PADDING + BOX_PADDING * labels.size)
    fractions, offsets = np.tile(FRACTIONS, len(OFFSETS)), OFFSETS.repeat(len(FRACTIONS))
    points, tangents = curve.at(fractions)[0], curve.tangents(fractions)[0]
    boxes = Boxes.level(points * canvas.unit + 1j * tangents * offsets * half.imag, half)
    if half.real > MAX_LEVEL_ASPECT * half.imag:
        boxes = replace(boxes, axes=tangents)

    faults = obstacles.markers.count_covered(boxes) + ~obstacles.leave_free(boxes)
    with_ends = Boxes(boxes.centres, tangents, boxes.halves + END_LENGTH)
    is_short = curve.lengths()[0] * canvas.unit < 2 * (half.real + 3 * END_LENGTH)  # as loops are
    hides_end = (offsets == 0) & (is_short | (obstacles.markers.count_covered(with_ends) > 0))
    on_edges = np.tanh(obstacles.edges.count_covered(boxes, edge) / half.imag)
    costs: Array = abs(fractions - 0.5) + OFFSET_COST * abs(offsets)
    costs += EDGE_COST * on_edges + END_COST * hides_end
    return Places.without_lines(boxes, costs, faults == 0).ranked(faults == faults.min())


def boxes_in_the_middle(canvas: Canvas, labels: EdgeLabels) -> Boxes:
    """Return a box on the middle of each label's edge, with a size that is only estimated."""
    curves = labels.curves[np.array(labels.edges, int)]
    middles, tangents = curves.at(0.5)[:, 0], curves.tangents(0.5)[:, 0]
    widths = LETTER_WIDTH * np.array([len(words) for words in labels.words])
    return Boxes(middles * canvas.unit, tangents, labels.size * (widths + 1j) / 2)


def add_edge_labels(canvas: Canvas, labels: EdgeLabels, places: Mapping[int, Places]) -> None:
    """Write the labels at their places."""
    style: dict[str, Any] = labels.style(canvas) | {"rotation_mode": "anchor", "zorder": 1.5}
    for label, words in enumerate(labels.words):
        box = places[label].boxes
        centre, turn = box.centres[0] / canvas.unit, upright_degrees(box.axes[0])
        middle = labels.curves[np.array([labels.edges[label]])].points_at(0.5)[..., 0, 0]
        canvas.ax.annotate(words, **canvas.anchor(centre, middle), rotation=turn, **style)
