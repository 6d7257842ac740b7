"""Level labels beside their nodes, each of them plainly its own node's. Lengths are in points.

A label touches no other. It stands nearer its own node than any other, or has a line to it, or is
left out. Among such places it prefers one without a line, off the edges, and away from the middle.
An essential label may also lie over other nodes, or at the end of a long line.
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
# An essential label may have these too, which give thirty names a place around one clique.
ESSENTIAL_LENGTHS = np.append(LEADER_LENGTHS, [44, 58, 74, 92, 112])
# A line up to this length is short.
MAX_SHORT_LEADER = 14
# A label without a short line keeps this far from the markers of other nodes.
CLEARANCE = 2
# The middle of another node may be nearer to such a label than its own node's by this much.
MAX_AMBIGUITY = 2.5
# A label may cover one marker for each this many that are drawn. Otherwise a large graph would have
# no place for any name.
NODES_PER_COVERED_NODE = 400
# The cost of a place has four parts: the first for each point of its line; the second if its text
# lies wholly on edges; the third for each doubling of the markers that it hides or nearly touches;
# and the last if it lies toward the middle of the disc.
LEADER_COST, EDGE_COST, MARKER_COST, INWARD_COST = 0.06, 0.4, 0.5, 0.1
# The opacity of the disc's colour behind a label.
BACKING_OPACITY = 0.8


def places_beside_node(canvas: Canvas, labels: Labels, label: int, obstacles: Obstacles) -> Places:
    """Return the places around a label's node that the obstacles allow, the best first."""
    point, marker = labels.points[label] * canvas.unit, labels.markers[label]
    markers, radius = obstacles.markers, obstacles.markers.radius_of(marker)
    is_essential = label < labels.essential_count
    lengths = ESSENTIAL_LENGTHS if is_essential else LEADER_LENGTHS
    crossed = _weigh_crossed(point, radius, marker, lengths, obstacles)
    max_covered = len(markers.points) // NODES_PER_COVERED_NODE
    length_numbers, sides = np.nonzero((crossed <= max_covered) | is_essential)
    lengths, directions = lengths[length_numbers], DIRECTIONS[sides]
    half = complex(*labels.extent(canvas, label) / 2 + PADDING)
    ends, signs = point + (radius + PADDING + lengths) * directions, _signs(directions)
    boxes = Boxes.level(ends + signs.real * half.real + 1j * signs.imag * half.imag, half)
    lines = Boxes(ends - lengths / 2 * directions, directions, lengths / 2 + 1j * PADDING)
    occupies = _grown_to_hold(boxes, point + radius * directions)

    near = markers.near(boxes, marker, CLEARANCE + radius)
    distances, radii = boxes.distances(markers.points[near]), markers.radii[near]
    covered = (distances < radii) @ obstacles.weights[near] + crossed[length_numbers, sides]
    is_nearest = (distances >= np.maximum(radii + CLEARANCE, radius - MAX_AMBIGUITY)).all(axis=1)
    # A short line outweighs a nearby marker in the reader's eye, and a long one does not.
    has_short_line = (lengths > 0) & (lengths <= MAX_SHORT_LEADER)
    clear = (covered <= max_covered) & (is_nearest | has_short_line)
    clear &= obstacles.leave_free(occupies)
    allowed = clear
    if is_essential:
        is_free = obstacles.leave_free(boxes) & (obstacles.leave_free(lines) | labels.required)
        allowed = clear | (is_free & (lengths > 0))

    on_edges = np.tanh(obstacles.edges.count_roughly(boxes) / (2 * half.imag))
    inward = (1 - (directions * np.exp(-1j * np.angle(point))).real) / 2
    # In a dense cluster a label hides nodes wherever it goes, so each further one counts less.
    hidden = np.log2(1 + covered) + ~is_nearest + 2 * ~clear
    costs = LEADER_COST * lengths + MARKER_COST * hidden + INWARD_COST * inward
    costs += EDGE_COST * on_edges
    return Places(boxes, lines, occupies, costs, clear).ranked(allowed)


def marker_weights(markers: Dots, labels: Labels) -> Array:
    """Weigh markers by their areas. Those of essential labels must stay in sight."""
    areas = markers.radii**2
    weights = np.maximum(areas / (np.median(areas) or 1), 1).round() if len(areas) else areas
    essential = labels.markers[: labels.essential_count]
    weights[essential[essential >= 0]] = 100 * len(weights)
    return np.asarray(weights)


def _weigh_crossed(
    point: complex, radius: float, marker: int, lengths: Array, obstacles: Obstacles
) -> Array:
    """Weigh the markers that a line would meet, and seem to end at, by length and direction."""
    markers = obstacles.markers
    near = markers.near(Boxes.level(np.array([point]), radius + lengths[-1]), marker)
    seen = (markers.points[near] - point) * DIRECTIONS.conj()[:, None]
    is_met = (seen.real > 0) & (abs(seen.imag) < markers.radii[near])
    met_after = np.where(is_met, seen.real - markers.radii[near] - radius, np.inf).clip(0)
    return np.asarray((met_after < lengths[:, None, None]) @ obstacles.weights[near])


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
    from matplotlib.patheffects import withStroke

    backing = {
        "boxstyle": "round,pad=0.05,rounding_size=0.3",
        "facecolor": (*canvas.ground, BACKING_OPACITY),
        "linewidth": 0,
    }
    solid = {"dash_offset": 0, "dash_list": None}
    halo = withStroke(linewidth=2, foreground=tuple(canvas.ground), dashes=solid)
    for label, place in places.items():
        point, radius = labels.points[label], markers.radius_of(labels.markers[label])
        offset = place.boxes.centres[0] - point * canvas.unit
        distance = place.boxes.distances(np.array([point * canvas.unit]))[0, 0]
        leader = leader_style(canvas, -_signs(offset).item() / 2, radius)
        leader |= {"color": tuple(canvas.shade(1)), "path_effects": [halo]}
        if not place.clear[0]:  # A dotted line is lost among the nodes that it crosses.
            leader["linestyle"] = "solid"
        style = labels.style(canvas, label) | CENTRED
        style["bbox"] = style["bbox"] or backing
        # A line that must cross an earlier name passes beneath it, and still above the nodes.
        style["zorder"] = 3 if place.clear[0] else 2.5 + 0.4 / (1 + label)
        canvas.ax.annotate(
            labels.words[label],
            **labels.anchor(canvas, label),
            xytext=(offset.real, offset.imag),
            textcoords="offset points",
            arrowprops=leader if distance > radius + LEADER_LENGTHS[1] / 2 else None,
            **style,
        )
