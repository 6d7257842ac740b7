"""Label placement: each label has candidate places, and takes the best that no other label holds.

Points are complex numbers, and lengths are typographic points from the middle of the disc.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import scipy

from ....aliases import Array
from ....geometry import as_rows
from ..curves import Curves
from .boxes import Boxes

# After this many labels have found no place, the rest are not tried. Larger is slower.
MAX_MISSES = 600
# A label gives way to another only for a place that costs at most this much more than its best.
MAX_EXTRA_COST = 0.5
# A label tries this many of its places that another label would have to leave. Larger is slower.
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


@dataclass(frozen=True)
class Obstacles:
    """What is on the page before labels are placed, and how far across and up they may go."""

    markers: Dots
    edges: Dots
    texts: Boxes
    limits: Array

    def leave_free(self, boxes: Boxes) -> Array:
        """Tell which boxes are in view and clear of all text."""
        in_view = (boxes.furthest_corners() <= self.limits).all(axis=1)
        return np.asarray(in_view & ~boxes.overlaps(self.texts).any(axis=1))


@dataclass(frozen=True)
class Places:
    """Places for one label: the `boxes` of its text, and the space that it then `occupies`.

    That space is larger where a line leads from the label to its node. A place that `costs` 1 more
    than another is much harder to read.
    """

    boxes: Boxes
    occupies: Boxes
    costs: Array

    def __getitem__(self, chosen: Array | slice) -> "Places":
        return Places(self.boxes[chosen], self.occupies[chosen], self.costs[chosen])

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
    count: int, required: int, candidates_of: Callable[[int], Places]
) -> dict[int, Places]:
    """Give labels one place each, in turn, so that no two overlap. Those without are left out.

    Where all places of a label are taken, it may still have one that a single label holds, if
    that label can move to another. The first `required` are tried however many find no place.
    """
    taken = Boxes.level(np.full(count, complex(np.inf)), 0)
    candidates: dict[int, Places] = {}
    chosen: dict[int, Places] = {}

    def take(label: int, place: int) -> None:
        chosen[label] = candidates[label][place : place + 1]
        taken[label : label + 1] = chosen[label].occupies

    def find_place(label: int) -> bool:
        wanted = candidates[label].occupies
        overlaps = wanted.overlaps(taken)
        if len(free := np.flatnonzero(~overlaps.any(axis=1))):
            take(label, free[0])
            return True
        for place in np.flatnonzero(overlaps.sum(axis=1) == 1)[:MAX_EVICTIONS]:
            holder = int(overlaps[place].argmax())
            others = taken[np.arange(count) != holder] + wanted[place : place + 1]
            costs = candidates[holder].costs
            nearly_as_good = candidates[holder].occupies[costs <= costs[0] + MAX_EXTRA_COST]
            if len(free := np.flatnonzero(~nearly_as_good.overlaps(others).any(axis=1))):
                take(holder, free[0])
                take(label, place)
                return True
        return False

    misses = 0
    for label in range(count):
        candidates[label] = candidates_of(label)
        misses += not find_place(label) and label >= required
        if misses == MAX_MISSES:
            break
    return chosen
