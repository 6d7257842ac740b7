"""Level labels beside their nodes, each of them plainly its own node's. Lengths are in points.

A label touches no other. It stands nearer its own node than any other, or has a line to it, or is
left out. Among such places it prefers one without a line, off the edges, and away from the middle.
"""

from collections.abc import Mapping

import numpy as np

from ....aliases import Array
from ..canvas import Canvas
from .boxes import Boxes
from .placement import PADDING, Dots, Obstacles, Places
from .text import CENTRED, Labels, leader_style

# The directions from a node in which its label may go.
DIRECTIONS = np.exp(2j * np.pi * np.arange(16) / 16)
# The lengths that the line to a label may have. Longer lines are hard to follow.
LEADER_LENGTHS = np.array([0, 7, 14, 22, 32])
# A line up to this length is short.
MAX_SHORT_LEADER = 14
# A label without a short line keeps this far from the markers of other nodes.
CLEARANCE = 2
# The middle of another node may be nearer to such a label than its own node's by this much.
MAX_AMBIGUITY = 2.5
# A label may cover one marker for so many that are drawn. Larger leaves large graphs fewer names.
NODES_PER_COVERED_NODE = 400
# A place costs this much for each point of its line, if the text lies wholly on edges, for each
# marker that it covers or nearly touches, and if it points toward the middle of the disc.
LEADER_COST, EDGE_COST, MARKER_COST, INWARD_COST = 0.06, 0.4, 0.5, 0.1
# The opacity of the disc's colour behind a label.
BACKING_OPACITY = 0.75


def places_beside_node(canvas: Canvas, labels: Labels, label: int, obstacles: Obstacles) -> Places:
    """Return the places around a label's node that the obstacles allow, the best first."""
    point, marker = labels.points[label] * canvas.unit, labels.markers[label]
    markers, radius = obstacles.markers, obstacles.markers.radius_of(marker)
    half = complex(*labels.extent(canvas, label) / 2 + PADDING)
    crossed = _count_crossed(point, radius, marker, markers)
    max_covered = len(markers.points) // NODES_PER_COVERED_NODE
    length_numbers, sides = np.nonzero(crossed <= max_covered)
    lengths, directions = LEADER_LENGTHS[length_numbers], DIRECTIONS[sides]
    ends, signs = point + (radius + PADDING + lengths) * directions, _signs(directions)
    boxes = Boxes.level(ends + signs.real * half.real + 1j * signs.imag * half.imag, half)
    occupies = _grown_to_hold(boxes, point + radius * directions)

    near = markers.near(boxes, marker, CLEARANCE + radius)
    distances, radii = boxes.distances(markers.points[near]), markers.radii[near]
    covered = (distances < radii).sum(axis=1) + crossed[length_numbers, sides]
    is_nearest = (distances >= np.maximum(radii + CLEARANCE, radius - MAX_AMBIGUITY)).all(axis=1)
    allowed = covered <= max_covered
    # A short line outweighs a nearby marker in the reader's eye, and a long one does not.
    has_short_line = (lengths > 0) & (lengths <= MAX_SHORT_LEADER)
    allowed &= (is_nearest | has_short_line) & obstacles.leave_free(occupies)

    on_edges = np.tanh(obstacles.edges.count_covered(boxes[allowed]) / (2 * half.imag))
    inward = (1 - (directions * np.exp(-1j * np.angle(point))).real) / 2
    costs = LEADER_COST * lengths + MARKER_COST * (covered + ~is_nearest) + INWARD_COST * inward
    costs[allowed] += EDGE_COST * on_edges
    return Places(boxes, occupies, costs).ranked(allowed)


def _count_crossed(point: complex, radius: float, marker: int, markers: Dots) -> Array:
    """Return how many markers a line would meet, and seem to end at, by length and direction."""
    near = markers.near(Boxes.level(np.array([point]), radius + LEADER_LENGTHS[-1]), marker)
    seen = (markers.points[near] - point) * DIRECTIONS.conj()[:, None]
    is_met = (seen.real > 0) & (abs(seen.imag) < markers.radii[near])
    met_after = np.where(is_met, seen.real - markers.radii[near] - radius, np.inf).clip(0)
    return np.asarray((met_after < LEADER_LENGTHS[:, None, None]).sum(axis=2))


def _signs(points: Array) -> Array:
    """Return the signs of both coordinates, as a complex number."""
    return np.asarray(np.sign(points.real.round(6)) + 1j * np.sign(points.imag.round(6)))


def _grown_to_hold(boxes: Boxes, points: Array) -> Boxes:
    """Return level boxes, each grown to hold its point."""
    corners = np.array([boxes.centres - boxes.halves, boxes.centres + boxes.halves, points])
    low = corners.real.min(axis=0) + 1j * corners.imag.min(axis=0)
    high = corners.real.max(axis=0) + 1j * corners.imag.max(axis=0)
    return Boxes.level((low + high) / 2, (high - low) / 2)


def add_node_labels(
    canvas: Canvas, labels: Labels, places: Mapping[int, Places], markers: Dots
) -> None:
    """Write the labels at their places, with a line to each node that is not right beside."""
    backing = {
        "boxstyle": "round,pad=0.05,rounding_size=0.3",
        "facecolor": (*canvas.ground, BACKING_OPACITY),
        "linewidth": 0,
    }
    for label, place in places.items():
        point, radius = labels.points[label], markers.radius_of(labels.markers[label])
        offset = place.boxes.centres[0] - point * canvas.unit
        has_leader = (
            place.boxes.distances(np.array([point * canvas.unit]))[0, 0]
            > radius + LEADER_LENGTHS[1] / 2
        )
        style = labels.style(canvas, label) | CENTRED
        style["bbox"] = style["bbox"] or backing
        canvas.ax.annotate(
            labels.words[label],
            (point.real, point.imag),
            (offset.real, offset.imag),
            textcoords="offset points",
            arrowprops=leader_style(canvas, -_signs(offset).item() / 2, radius)
            if has_leader
            else None,
            annotation_clip=True,
            **style,
        )
