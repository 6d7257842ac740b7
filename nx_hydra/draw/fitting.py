"""As many labels as fit, each of them plainly its own node's. Lengths are in points.

A label touches no other. It stands nearer its own node than any other, or has a line to it, or is
left out. Where the tips of a tree crowd the rim, their labels run outward along the radius.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy.spatial import KDTree

from ..aliases import Array
from .boxes import Boxes
from .canvas import VIEW, Canvas
from .labels import CENTRED, LETTER_WIDTH, Labels, upright_degrees, with_room_on_nodes

SIDES = np.exp(2j * np.pi * np.arange(16) / 16)  # of a node, where its label may go
LEADERS = (0, 7, 14, 22)  # lengths of the line to a label; longer ones are hard to follow
PADDING = 0.6  # around a label
CLEARANCE = 2  # between a label without a line and the markers of other nodes
AMBIGUITY = 2.5  # by which another node's middle may be nearer to a label than its own node's
NODES_PER_HIDDEN = 400  # a label may cover one node for so many that are drawn
PATIENCE = 150  # labels in a row that find no room, after which the rest are not tried
NEAR_RIM = 0.6  # of the outermost node's radius, beyond which a tip's label may be radial
BACKING = 0.75  # the opacity of the disc's colour behind a label


@dataclass(frozen=True)
class Place:
    """Where a label goes: its box, the room that it keeps, and whether a line leads to it."""

    box: Boxes
    kept: Boxes
    leader: bool = False


def radial_tips(page: Canvas, labels: Labels, degrees: Array) -> Array:
    """Return the places of the labels to write along the radius, in order around the disc."""
    radii = abs(labels.points)
    tips = np.flatnonzero((degrees == 1) & (radii > NEAR_RIM * radii.max(initial=0)))
    length = LETTER_WIDTH * labels.size * sum(len(labels.words[tip]) for tip in tips)
    most_are_tips = (degrees == 1).sum() >= len(degrees) / 2
    if not (most_are_tips and length > np.pi * page.disc_points):
        return tips[:0]
    return np.asarray(tips[np.angle(labels.points[tips]).argsort(kind="stable")])


def with_room_beside_nodes(page: Canvas, labels: Labels, tips: Array, radius: float) -> Canvas:
    """Widen the border for labels. A few very long ones do not shrink the disc."""
    if not len(tips):
        return with_room_on_nodes(page, labels)
    by_length = sorted(tips, key=lambda tip: len(labels.words[tip]))
    length, height = labels.extent(page, by_length[len(tips) * 19 // 20]) + 2 * PADDING
    outward = np.exp(1j * np.angle(labels.points[tips]))
    reaches = (length + radius) * abs(np.column_stack([outward.real, outward.imag])) + height / 2
    return page.with_border(labels.points[tips], reaches)


class Fitter:
    """The markers on a page, and the room that labels have taken so far."""

    def __init__(self, page: Canvas, points: Array, radii: Array) -> None:
        self.page, self.points, self.radii = page, points * page.unit, radii
        self.tree = KDTree(np.column_stack([self.points.real, self.points.imag]))
        self.named = np.zeros(len(points), bool)
        self.taken = Boxes(*np.zeros((3, 0), complex))
        self.limits = VIEW * page.disc_points + np.array(page.border)
        for text in page.ax.texts:  # labels of edges, and the user's own
            half = complex(*text.get_window_extent().size) * 36 / page.ax.figure.dpi
            self.taken += _upright(np.array([complex(*text.get_position()) * page.unit]), half)

    def add(self, labels: Labels, own: Array, tips: Array) -> None:
        """Write the `tips` and then the other labels in turn. `own` are their markers, or -1."""
        for place in tips.tolist():
            self._try(labels, place, own[place], radial=True)
        misses = 0
        for place in np.setdiff1d(np.arange(len(own)), tips).tolist():
            misses = 0 if self._try(labels, place, own[place], radial=False) else misses + 1
            if misses == PATIENCE:
                break

    def _try(self, labels: Labels, place: int, marker: int, *, radial: bool) -> bool:
        point = labels.points[place] * self.page.unit
        radius = self.radii[marker] if marker >= 0 else 0.0
        if not labels.words[place] or (self.taken.distances(np.array([point])) == 0).any():
            return False
        if radial and self.taken.meet(_along_radius(point, radius, 0.5j * labels.size)).any():
            return False  # most tips of a large tree end here, before their text is measured
        half = complex(*labels.extent(self.page, place) / 2 + PADDING)
        near = self._near(point, marker, radius + LEADERS[-1] + 2 * abs(half))
        find = self._radial if radial else self._level
        if (found := next(find(point, radius, half, near), None)) is None:
            return False
        self.taken += found.kept
        self.named[marker] |= marker >= 0
        _write(self.page, labels, place, found, radius)
        return True

    def _near(self, point: complex, marker: int, reach: float) -> Array:
        """Return the other markers that a label of this one could touch."""
        reach += self.radii.max(initial=0)
        near = np.array(self.tree.query_ball_point((point.real, point.imag), reach), int)
        return np.asarray(near[near != marker])

    def _radial(self, point: complex, radius: float, half: complex, near: Array) -> Iterator[Place]:
        box = _along_radius(point, radius, half)
        covered = box.distances(self.points[near]) < self.radii[near] / 2
        if self._free(box, box, covered, near).all():
            yield Place(box, box)

    def _level(self, point: complex, radius: float, half: complex, near: Array) -> Iterator[Place]:
        """Yield the best level place for each length of line, where there is one."""
        outward = (SIDES * np.exp(-1j * np.angle(point))).real
        for leader in LEADERS:
            boxes = _around(point, radius + leader, half)
            kept = _including(boxes, point + radius * SIDES) if leader else boxes
            distances = boxes.distances(self.points[near])
            covered = distances < self.radii[near] / 2
            if leader:  # a line that runs through a node would seem to end there
                line = Boxes(
                    point + (radius + leader / 2) * SIDES, SIDES, np.full_like(SIDES, leader / 2)
                )
                covered |= line.distances(self.points[near]) < self.radii[near]
            free = self._free(boxes, kept, covered, near)
            if not leader:
                nearest = np.maximum(self.radii[near] + CLEARANCE, radius - AMBIGUITY)
                free &= (distances >= nearest).all(axis=1)
            if free.any():
                touched = (distances < self.radii[near]).sum(axis=1)
                best = np.where(free, touched - outward / 3, np.inf).argmin(0, keepdims=True)
                yield Place(boxes[best], kept[best], leader > 0)

    def _free(self, boxes: Boxes, kept: Boxes, covered: Array, near: Array) -> Array:
        """Tell which places are in view, meet no label, and hide few nodes and no named one."""
        free = boxes.within(*self.limits) & ~kept.meet(self.taken)
        free &= covered.sum(axis=1) <= len(self.points) // NODES_PER_HIDDEN
        return np.asarray(free & ~covered[:, self.named[near]].any(axis=1))


def _upright(centres: Array, halves: Array | complex) -> Boxes:
    return Boxes(centres, np.ones_like(centres), halves + np.zeros_like(centres))


def _along_radius(point: complex, radius: float, half: complex) -> Boxes:
    outward = np.exp(1j * np.angle([point]))
    return Boxes(point + (radius + half.real) * outward, outward, np.array([half]))


def _around(point: complex, distance: float, half: complex) -> Boxes:
    """Return level boxes on every side of a point, whose nearest parts lie at a distance."""
    across, up = np.sign(SIDES.real.round(9)), np.sign(SIDES.imag.round(9))
    return _upright(point + distance * SIDES + across * half.real + 1j * up * half.imag, half)


def _including(boxes: Boxes, points: Array) -> Boxes:
    """Return level boxes, each grown to hold its point."""
    corners = np.array([boxes.centres - boxes.halves, boxes.centres + boxes.halves, points])
    low = corners.real.min(axis=0) + 1j * corners.imag.min(axis=0)
    high = corners.real.max(axis=0) + 1j * corners.imag.max(axis=0)
    return _upright((low + high) / 2, (high - low) / 2)


def _write(page: Canvas, labels: Labels, place: int, found: Place, radius: float) -> None:
    point, style = labels.points[place], labels.style(page, place) | CENTRED
    offset = found.box.centres[0] - point * page.unit
    style["bbox"] = style["bbox"] or {
        "boxstyle": "round,pad=0.05,rounding_size=0.3",
        "facecolor": (*page.ground, BACKING),
        "linewidth": 0,
    }
    page.ax.annotate(
        labels.words[place],
        (point.real, point.imag),
        (offset.real, offset.imag),
        textcoords="offset points",
        rotation=upright_degrees(found.box.axes[0]),
        rotation_mode="anchor",
        arrowprops=_leader(page, offset, radius) if found.leader else None,
        annotation_clip=True,
        **style,
    )


def _leader(page: Canvas, offset: complex, radius: float) -> dict[str, Any]:
    """Return the properties of a line from the label's nearest corner or side to the marker."""
    start = [0.5 - np.sign(round(part, 6)) / 2 for part in (offset.real, offset.imag)]
    line: dict[str, Any] = {"arrowstyle": "-", "linewidth": 0.6, "color": tuple(page.shade(1))}
    line["linestyle"] = (0, (1.2, 1.6))  # dotted, or it would pass for an edge
    return line | {"relpos": start, "shrinkA": 0, "shrinkB": radius, "patchA": None}
