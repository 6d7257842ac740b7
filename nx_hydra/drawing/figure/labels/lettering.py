"""All the text on the disc: which labels go where, so that none is in another's way.

The ring of tips comes first, since it sets the size of the disc. Then come the labels of edges,
which have few places to choose from, and last those beside nodes.
"""

from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np

from ....aliases import Array
from ..canvas import VIEW, Canvas
from ..curves import Curves
from ..panels import has_names
from .along_edges import EdgeLabels, add_edge_labels, boxes_in_the_middle, places_along_edge
from .beside_nodes import add_node_labels, marker_weights, places_beside_node
from .placement import Dots, Obstacles, Places, choose_places, sample_edges
from .text import (
    LETTER_WIDTH,
    MAX_LINE,
    Labels,
    add_labels,
    existing_texts,
    smaller_fonts,
    with_border_for_labels,
)
from .tip_ring import TipRing, add_ring, needs_ring, plan_ring

# Labels of at most this many letters, on average, fit inside their markers.
MAX_SHORT_LABEL = 3
# The font shrinks down to this size if more labels then find a place.
MIN_FONT_SIZE = 6
# Edge labels that would cover more than this share of the disc cannot be kept apart, and go on the
# middles of their edges. The names of hubs have precedence only until they cover this share too. At
# a half, they and their lines bury a small disc.
MAX_COVERED_SHARE = 0.2
# Smaller fonts are tried only if the usual one places at least this share of the labels. Each try
# takes as long as the first, and in a large graph no font names nearly all.
MIN_PLACED_SHARE = 0.5


@dataclass(frozen=True)
class Lettering:
    """The labels of nodes, and the canvas that has a border for them.

    Each is written `on_nodes`, in a `ring`, or `beside` its node if it finds a place there.
    """

    canvas: Canvas
    on_nodes: Labels
    beside: Labels
    ring: TipRing | None = None


@dataclass(frozen=True)
class PlacedText:
    """Labels of edges and labels beside nodes, with their places by their numbers.

    `clear_count` of them hide nothing.
    """

    edges: EdgeLabels
    edge_places: dict[int, Places]
    nodes: Labels
    node_places: dict[int, Places]
    clear_count: int

    @property
    def score(self) -> float:
        """A measure by which a tenth more labels make up for a font that is a fifth smaller."""
        return float(self.clear_count * self.edges.size**0.5)


def letter_on_nodes(canvas: Canvas, labels: Labels, marker_diameter: float) -> Lettering:
    """Choose a font and a border for labels that are written on their nodes."""
    # Names that are wider than their markers would hide the edges if they grew with the markers.
    are_short = sum(map(len, labels.words)) <= MAX_SHORT_LABEL * len(labels.words)
    size = float(np.clip(0.55 * marker_diameter, 4, 12 if are_short else 9))
    labels = replace(labels, size=size)
    return Lettering(with_border_for_labels(canvas, labels), labels, labels.only([]))


def letter_beside_nodes(canvas: Canvas, labels: Labels, tips: Array) -> Lettering:
    """Choose a font and a border for automatic labels. Those at `tips` may go in a ring."""
    labels = replace(labels, size=_usual_font_size(canvas))
    beside = labels.in_lines(MAX_LINE, 2)
    if not needs_ring(canvas, labels, tips):
        # A minor node with a name longer than most may go unnamed, but not shrink the disc.
        letters = np.array([len(words) for words in beside.words])
        is_usual = letters <= np.median(letters if len(letters) else 0)
        is_usual[: labels.essential_count] = True
        if not has_names(canvas.ax):  # Those would move into each other if the disc shrank.
            canvas = with_border_for_labels(canvas, beside.only(np.flatnonzero(is_usual)))
        return Lettering(canvas, labels.only([]), beside)
    ring = plan_ring(replace(canvas, window=None), labels, tips)
    inner = np.setdiff1d(np.arange(len(labels.nodes)), tips)
    if ring.is_sample:  # Beside a sample of tips, as many inner nodes are enough.
        inner = inner[: max(len(ring.tips), labels.essential_count)]
    beside = replace(beside.only(inner), size=ring.labels.size)
    return Lettering(ring.canvas, labels.only([]), beside, ring)


def place_text(
    lettering: Lettering, markers: Dots, curves: Curves, edge_words: Mapping[int, str]
) -> PlacedText:
    """Place the labels of edges and those beside nodes. Edges are numbered as their `curves`.

    The font is the largest in which all find a place, or else the one with the best `score`.
    """
    canvas, nodes, ring = lettering.canvas, lettering.beside, lettering.ring
    size = nodes.size if nodes.nodes else _usual_font_size(canvas)
    edges = EdgeLabels(list(edge_words), list(edge_words.values()), curves, nodes.options, size)
    if not (count := len(edges.words) + len(nodes.words)):
        return PlacedText(edges, {}, nodes, {}, 0)
    if not nodes.required:
        letters = np.cumsum([len(words) for words in nodes.words[: nodes.essential_count]])
        fitting = (
            LETTER_WIDTH * size**2 * letters <= MAX_COVERED_SHARE * np.pi * canvas.disc_points**2
        )
        nodes = replace(nodes, essential_count=int(fitting.sum()))
    texts = existing_texts(canvas)
    # Text that is placed by the axes' corners would move if the border grew.
    limits = VIEW * canvas.unit * canvas.reach + canvas.border if len(texts) else canvas.half_size
    texts += lettering.on_nodes.boxes_on_nodes(canvas)
    if ring is not None:
        texts, curves = texts + ring.boxes, curves + ring.radial_lines()
    weights, samples = marker_weights(markers, nodes), sample_edges(curves, canvas.unit)
    obstacles = Obstacles(markers, weights, samples, texts, canvas.centre * canvas.unit, limits)

    middles = boxes_in_the_middle(canvas, edges)
    area = 4 * middles.halves.real @ middles.halves.imag
    if area > MAX_COVERED_SHARE * np.pi * canvas.disc_points**2:
        places = Places.without_lines(middles, np.zeros(len(middles)), np.zeros(len(middles), bool))
        obstacles = replace(obstacles, texts=texts + middles)
        placed = _place_in_one_font(canvas, replace(edges, edges=[], words=[]), nodes, obstacles)
        return replace(
            placed, edges=edges, edge_places={k: places[k : k + 1] for k in range(len(middles))}
        )

    trials = [_place_in_one_font(canvas, edges, nodes, obstacles)]
    least = np.inf if ring is not None and ring.is_sample else MIN_FONT_SIZE
    for smaller in smaller_fonts(size, least, nodes.options):
        if not MIN_PLACED_SHARE * count <= trials[-1].clear_count < count:
            break
        edges, nodes = replace(edges, size=smaller), replace(nodes, size=smaller)
        trials.append(_place_in_one_font(canvas, edges, nodes, obstacles))
    return max(trials, key=lambda trial: (trial.clear_count == count, trial.score))


def _place_in_one_font(
    canvas: Canvas, edges: EdgeLabels, nodes: Labels, obstacles: Obstacles
) -> PlacedText:
    """Place all labels in one font: those of edges, and those of nodes that fit or are required."""
    count, total = len(edges.words), len(edges.words) + len(nodes.words)

    def candidates_of(label: int) -> Places:
        if label < count:
            return places_along_edge(canvas, edges, label, obstacles)
        return places_beside_node(canvas, nodes, label - count, obstacles)

    required = total if nodes.required else count
    middles = edges.curves[np.array(edges.edges, int)].at(0.5)[:, 0]
    points = canvas.unit * np.append(middles, nodes.points)
    chosen = choose_places(points, count + nodes.essential_count, required, candidates_of)
    edge_places = {label: place for label, place in chosen.items() if label < count}
    node_places = {label - count: place for label, place in chosen.items() if label >= count}
    clear_count = sum(bool(place.clear[0]) for place in chosen.values())
    return PlacedText(edges, edge_places, nodes, node_places, clear_count)


def with_border_for(canvas: Canvas, text: PlacedText) -> Canvas:
    """Extend the border over any space beside the disc that labels have used."""
    middle, shown = canvas.centre * canvas.unit, VIEW * canvas.unit * canvas.reach
    used = [place.boxes.furthest_corners(middle)[0] - shown for place in text.node_places.values()]
    across, up = np.max([canvas.border, *used], axis=0)
    return replace(canvas, border=(across, up))


def _usual_font_size(canvas: Canvas) -> float:
    return float(np.clip(canvas.disc_points / 24, 6, 9))


def add_text(lettering: Lettering, text: PlacedText, markers: Dots) -> None:
    """Write all labels."""
    add_edge_labels(lettering.canvas, text.edges, text.edge_places)
    if lettering.ring is not None:
        add_ring(lettering.ring, markers)
    add_node_labels(lettering.canvas, text.nodes, text.node_places, markers)
    add_labels(lettering.canvas, lettering.on_nodes)
