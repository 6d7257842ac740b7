"""Label placement: each label has candidate places, and takes the best that no other label holds.

Points are complex numbers, and lengths are typographic points from the origin of the axes.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
import scipy

from ....aliases import Array
from ....page_points import as_rows
from ..curves import Curves
from .boxes import Boxes

# Where a label has found no place, later ones nearby are not tried. The radius of that area grows
# by so many points with each such label, which bounds the time in a network of any size. At 0.1,
# there are up to a seventh more names, in a third more time.
SKIPPED_RADIUS_PER_MISS = 0.3
# A label gives way to another only for a place that costs at most this much more than its best.
MAX_EXTRA_COST = 0.5
# A label that has no free place tries at most this many places that one other label could leave.
MAX_EVICTIONS = 12
# Edges are sampled at this distance from point to point. Larger lets a label slip between samples.
EDGE_SAMPLE_STEP = 3.0
# Edges that would take more samples cover the disc, and labels do not try to avoid them.
MAX_EDGE_SAMPLES = 30_000
# The space that a label keeps on each side of its text.
PADDING = 0.6


class Dots:
    """Round obstacles: the markers of nodes, or samples along edges. Each has an owner's number."""

    def __init__(self, points: Array, radii: Array, owners: Array) -> None:
        self.points, self.radii, self.owners = points, radii, owners
        self.largest = radii.max(initial=0)

    @cached_property
    def tree(self) -> "scipy.spatial.KDTree":
        """The index of the points, which a figure without labels never builds."""
        return scipy.spatial.KDTree(as_rows(self.points))

    def radius_of(self, number: int) -> float:
        """Return the radius of a dot, or 0 for the number -1."""
        return float(self.radii[number]) if number >= 0 else 0.0

    def near(self, boxes: Boxes, owner: int = -1, clearance: float = 0) -> Array:
        """Return the dots that may come within `clearance` of a box, but for one owner's."""
        centre, radius = boxes.bounding_circle()
        radius += self.largest + clearance
        near = np.array(self.tree.query_ball_point((centre.real, centre.imag), radius), int)
        return np.asarray(near[self.owners[near] != owner])

    def count_covered(self, boxes: Boxes, owner: int = -1) -> Array:
        """Return how many dots each box touches, but for one owner's."""
        if not (len(boxes) and len(self.points)):
            return np.zeros(len(boxes), int)
        near = self.near(boxes, owner)
        return np.asarray((boxes.distances(self.points[near]) < self.radii[near]).sum(axis=1))

    def count_roughly(self, boxes: Boxes) -> Array:
        """Do the same for level boxes and many small dots, to within about a typographic point."""
        totals, cuts = self._summed_area_table
        half = boxes.halves + (1 + 1j) * self.largest
        corners = np.array([boxes.centres - half, boxes.centres + half])
        x, y = (cuts[1:].searchsorted(axis) for axis in (corners.real, corners.imag))
        return np.asarray(np.diff(np.diff(totals[x[:, None], y], axis=0), axis=1)[0, 0])

    @cached_property
    def _summed_area_table(self) -> tuple[Array, Array]:
        """The number of dots below and to the left of each crossing of some cuts, and the cuts."""
        reach = abs(self.points).max(initial=1)
        cuts = np.linspace(-reach, reach, min(int(2 * reach), 1000) + 2)
        counts = np.histogram2d(self.points.real, self.points.imag, cuts)[0]
        return np.pad(counts.cumsum(axis=0).cumsum(axis=1), (1, 0)), cuts


@dataclass(frozen=True)
class Obstacles:
    """What is on the page before labels are placed, and the `limits` around its `middle`.

    Each marker has a weight, from 1 up, which tells how bad it is to hide.
    """

    markers: Dots
    weights: Array
    edges: Dots
    texts: Boxes
    middle: complex
    limits: Array

    def leave_free(self, boxes: Boxes) -> Array:
        """Tell which boxes are in view and clear of all text."""
        in_view = (boxes.furthest_corners(self.middle) <= self.limits).all(axis=1)
        return np.asarray(in_view & ~boxes.overlaps(self.texts).any(axis=1))


@dataclass(frozen=True)
class Places:
    """Places for one label: the `boxes` of its text, and of the `lines` that lead to its node.

    It `occupies` a box around both. A place that `costs` 1 more than another is much harder to
    read. One that is not `clear` hides something.
    """

    boxes: Boxes
    lines: Boxes
    occupies: Boxes
    costs: Array
    clear: Array

    @classmethod
    def without_lines(cls, boxes: Boxes, costs: Array, clear: Array) -> "Places":
        """Return places that are only text."""
        return cls(boxes, boxes, boxes, costs, clear)

    def __len__(self) -> int:
        return len(self.costs)

    def __getitem__(self, chosen: Array | slice) -> "Places":
        return Places(*(field[chosen] for field in vars(self).values()))

    def __add__(self, other: "Places") -> "Places":
        boxes = self.boxes + other.boxes, self.lines + other.lines, self.occupies + other.occupies
        costs, clear = np.append(self.costs, other.costs), np.append(self.clear, other.clear)
        return Places(*boxes, costs, clear)

    def ranked(self, allowed: Array) -> "Places":
        """Return the allowed places, the cheapest first."""
        order = self.costs.argsort(kind="stable")
        return self[order[allowed[order]]]


def sample_edges(curves: Curves, unit: float) -> Dots:
    """Return points along the edges, whose coordinates are in units of `unit` points."""
    # So many edges have too many samples whatever their lengths, which are then not measured.
    counts = np.zeros(0, int)
    if len(curves.p) <= MAX_EDGE_SAMPLES:
        counts = np.ceil(curves.lengths() * unit / EDGE_SAMPLE_STEP).astype(int)
    if counts.sum() > MAX_EDGE_SAMPLES:
        counts = counts[:0]
    owners = np.repeat(np.arange(len(counts)), counts)
    steps = np.arange(len(owners)) - (counts.cumsum() - counts)[owners]
    points = curves[owners].at(((steps + 0.5) / counts[owners])[:, None])[:, 0] * unit
    return Dots(points, np.full(len(points), EDGE_SAMPLE_STEP / 3), owners)


def choose_places(
    points: Array, essential: int, required: int, candidates_of: Callable[[int], Places]
) -> dict[int, Places]:
    """Give labels one place each, in turn, so that no two overlap. Those without are left out.

    The labels belong to these `points`. Where all places of a label are taken, it may still have
    one that a single label holds, if that label can move to another. Failing that, the first
    `essential` labels need only keep their text off that of others, and the first `required` not
    even that.
    """
    candidates: dict[int, Places] = {}
    holders: list[int] = []

    def with_place(taken: Places, wanted: Places, label: int) -> Places | None:
        overlaps = wanted.occupies.overlaps(taken.occupies)
        if len(free := np.flatnonzero(~overlaps.any(axis=1))):
            return taken + wanted[free[:1]]
        for place in np.flatnonzero(overlaps.sum(axis=1) == 1)[:MAX_EVICTIONS]:
            row = int(overlaps[place].argmax())
            moves = candidates[holders[row]]
            nearly_as_good = moves.occupies[moves.costs <= moves.costs[0] + MAX_EXTRA_COST]
            blocked = nearly_as_good.overlaps(taken.occupies + wanted.occupies[place : place + 1])
            blocked[:, row] = False
            if len(free := np.flatnonzero(~blocked.any(axis=1))):
                return taken[:row] + moves[free[:1]] + taken[row + 1 :] + wanted[place : place + 1]
        if label >= essential or not len(wanted):
            return None
        hidden = wanted.boxes.overlaps(taken.boxes).sum(axis=1)
        if hidden.min() and label >= required:
            return None
        crossed = wanted.lines.overlaps(taken.boxes) | wanted.boxes.overlaps(taken.lines)
        best = wanted[np.lexsort([crossed.sum(axis=1), hidden])[:1]]
        return taken + replace(best, clear=np.zeros(1, bool))

    nothing = np.zeros(0, bool)
    taken = Places.without_lines(Boxes.level(nothing * 1j, 0), nothing, nothing)
    is_skipped = np.zeros(len(points), bool)
    for label in range(len(points)):
        if is_skipped[label] and label >= essential:
            continue
        candidates[label] = candidates_of(label)
        if (more := with_place(taken, candidates[label], label)) is not None:
            taken = more
            holders.append(label)
        else:
            radius = SKIPPED_RADIUS_PER_MISS * (len(candidates) - len(holders))
            is_skipped |= abs(points - points[label]) < radius
    return {label: taken[row : row + 1] for row, label in enumerate(holders)}
