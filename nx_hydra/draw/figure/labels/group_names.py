"""The names of the user's groups, each outside the disc beside its sector.

Names are level where they then keep clear of each other, and otherwise run along the radius.
Lengths are in typographic points.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from ....aliases import Array
from ....ordering.spacing import enforce_angular_gaps
from ..canvas import Canvas
from .boxes import Boxes
from .text import CENTRED, PLAIN, measure_text, upright_degrees

# The space between the rim and a name.
NAME_GAP = 5.0


@dataclass(frozen=True)
class GroupNames:
    """Words, their angles, half their lengths and heights as complex numbers, and their font."""

    words: list[str]
    angles: Array
    halves: Array
    style: dict[str, Any]
    are_level: bool = True

    def boxes(self, canvas: Canvas) -> Boxes:
        """Return where the names stand around the disc of a canvas."""
        angles, halves, rim = self.angles, self.halves, canvas.disc_points + NAME_GAP
        if self.are_level:
            # Each box touches the tangent of the rim, and slides along it to lie clear of the disc.
            x, y = np.cos(angles), np.sin(angles)
            shifts = np.clip(3 * x, -1, 1) * halves.real + 1j * np.clip(3 * y, -1, 1) * halves.imag
            return Boxes.level(rim * np.exp(1j * angles) + shifts, halves)
        outward = np.exp(1j * enforce_angular_gaps(angles[None], 2 * halves.imag[None] / rim)[0])
        return Boxes((rim + halves.real) * outward, outward, halves)


def plan_group_names(
    canvas: Canvas, names: Mapping[str, complex], options: Mapping[str, Any]
) -> tuple[GroupNames, Canvas]:
    """Choose how to write names that lie in these directions; give the canvas a border for them."""
    size = float(np.clip(canvas.disc_points / 18, 7, 12))
    style: dict[str, Any] = {"size": size, "color": tuple(canvas.shade(1)), "weight": "bold"}
    if isinstance(options.get("font_family"), str):
        style["family"] = options["font_family"]
    style |= CENTRED | PLAIN
    halves = np.array([complex(*measure_text(canvas, words, style)) / 2 for words in names])
    found = GroupNames(list(names), np.angle(list(names.values())), halves, style)
    bordered = _with_border(canvas, found)
    if (boxes := found.boxes(bordered)).overlaps(boxes).sum() > len(boxes):
        found = GroupNames(
            found.words, found.angles, 0.8 * halves, style | {"size": 0.8 * size}, False
        )
        bordered = _with_border(canvas, found)
    return found, bordered


def _with_border(canvas: Canvas, names: GroupNames) -> Canvas:
    boxes, outward = names.boxes(canvas), np.exp(1j * names.angles)
    beyond = boxes.centres - canvas.disc_points * outward
    spans = boxes.spans()
    extents = np.column_stack([abs(beyond.real) + spans.real, abs(beyond.imag) + spans.imag])
    return canvas.with_border(canvas.radius * outward, extents + 1)


def add_group_names(canvas: Canvas, names: GroupNames) -> None:
    """Write the names."""
    boxes = names.boxes(canvas)
    for words, centre, axis in zip(
        names.words, boxes.centres / canvas.unit, boxes.axes, strict=True
    ):
        turn: dict[str, Any] = {"rotation": upright_degrees(axis), "rotation_mode": "anchor"}
        canvas.ax.text(centre.real, centre.imag, words, **names.style, **turn)
