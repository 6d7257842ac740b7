"""The names of the user's groups, each outside the disc beside its sector.

Names are level where they then keep clear of each other, and leave the disc most of its space.
Otherwise they run along the rim or along the radius, and are wrapped or shortened. Where not all
fit around the rim, the largest groups are named. Lengths are in typographic points.
"""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any, Literal

import numpy as np

from ....aliases import Array
from ....ordering.spacing import enforce_angular_gaps
from ...styles.texts import in_lines
from ..canvas import Canvas
from .boxes import Boxes
from .text import CENTRED, PLAIN, measure_text, upright_degrees

# The space between the rim and a name.
NAME_GAP = 5.0
# The disc keeps this share of its radius, if names of a few letters allow it.
MIN_DISC_SHARE = 0.65
# The most names. More could not be told apart by the colours of their groups.
MAX_NAMES = 60
# The letters in a line of a name, and its lines, in the order in which they are tried.
FORMATS = ((40, 1), (20, 2), (12, 2), (12, 1), (8, 1))


@dataclass(frozen=True)
class GroupNames:
    """Words, their angles, half their lengths and heights as complex numbers, and their font."""

    words: list[str]
    angles: Array
    halves: Array
    style: dict[str, Any]
    direction: Literal["level", "rim", "radius"]

    def boxes(self, canvas: Canvas) -> Boxes:
        """Return where the names stand around the disc of a canvas."""
        angles, halves, rim = self.angles, self.halves, canvas.disc_points + NAME_GAP
        if self.direction == "level":
            # Each box touches the tangent of the rim, and slides along it to lie clear of the disc.
            x, y = np.cos(angles), np.sin(angles)
            shifts = np.clip(3 * x, -1, 1) * halves.real + 1j * np.clip(3 * y, -1, 1) * halves.imag
            return Boxes.level(rim * np.exp(1j * angles) + shifts, halves)
        if self.direction == "rim":
            return Boxes(
                (rim + halves.imag) * np.exp(1j * angles), 1j * np.exp(1j * angles), halves
            )
        outward = np.exp(1j * enforce_angular_gaps(angles[None], 2 * halves.imag[None] / rim)[0])
        return Boxes((rim + halves.real) * outward, outward, halves)


def plan_group_names(
    canvas: Canvas, names: Mapping[str, complex], options: Mapping[str, Any]
) -> tuple[GroupNames, Canvas]:
    """Choose how to write names that lie in these directions; give the canvas a border for them.

    The names come in the order of their importance.
    """
    size = float(np.clip(canvas.disc_points / 18, 7, 12))
    style: dict[str, Any] = {"size": size, "color": tuple(canvas.shade(1)), "weight": "bold"}
    if isinstance(options.get("font_family"), str):
        style["family"] = options["font_family"]
    style |= CENTRED | PLAIN
    words, angles = _those_that_fit(names, size / (MIN_DISC_SHARE * canvas.disc_points + NAME_GAP))
    for found in _ways_to_write(canvas, words, angles, style):
        boxes = found.boxes(bordered := _with_border(canvas, found))
        if found.direction == "radius":  # These make way for each other, as far as the rim allows.
            are_clear = found.halves.imag.sum() <= np.pi * (bordered.disc_points + NAME_GAP)
        else:
            are_clear = boxes.overlaps(boxes).sum() <= len(boxes)
        if are_clear and bordered.disc_points >= MIN_DISC_SHARE * canvas.disc_points:
            break
    return found, bordered


def _those_that_fit(names: Mapping[str, complex], line: float) -> tuple[list[str], Array]:
    """Return the names that fit around the rim, and their angles.

    `line` is the angle that one line of text takes. If not all fit, each is kept only if it lies
    that far from all more important ones.
    """
    words, angles = list(names), np.angle(list(names.values()))
    if len(words) <= min(MAX_NAMES, 2 * np.pi / line):
        return words, angles
    chosen, is_free = list[int](), np.ones(len(words), bool)
    while is_free.any() and len(chosen) < MAX_NAMES:
        chosen.append(first := int(is_free.argmax()))
        is_free &= np.cos(angles - angles[first]) < np.cos(1.2 * line)
    return [words[k] for k in chosen], angles[chosen]


def _ways_to_write(
    canvas: Canvas, words: list[str], angles: Array, style: dict[str, Any]
) -> Iterator[GroupNames]:
    """Yield the ways to write the names, the most readable first."""
    for width, lines in FORMATS:
        texts = [in_lines(name, width, lines) for name in words]
        halves = np.array([complex(*measure_text(canvas, text, style)) / 2 for text in texts])
        yield GroupNames(texts, angles, halves, style, "level")
        yield GroupNames(texts, angles, halves, style, "rim")
        yield GroupNames(
            texts, angles, 0.8 * halves, style | {"size": 0.8 * style["size"]}, "radius"
        )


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
