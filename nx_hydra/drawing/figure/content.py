"""What a figure shows, and where its nodes and their labels lie on the page."""

from collections import Counter
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from ...aliases import Array
from ...inputs.groups import NO_SECTORS
from ...inputs.positions import drawn_dim, drawn_points
from ...inputs.scalars import flag, integer, is_word
from ...page_points import norms
from ..styles.forms import is_sequence, read_edge_labels, read_labels, read_markup
from ..styles.groups import Grouping
from ..styles.items import Edges, Nodes
from . import density
from .curves import on_page
from .labels.text import Labels
from .lines import Lines, read_lines
from .nodes import Markers, read_markers

# So many hubs are named even where their names hide other nodes. At 30, the lines from the
# densest cluster of the yeast network run through most of their names.
HUB_COUNT = 12
# The most labels that are written whatever the overlap, if the user has picked their nodes.
MAX_CHOSEN_COUNT = 30


@dataclass(frozen=True)
class Content:
    """What a figure shows, checked before any layout is made or anything is drawn.

    `kept` are the places of the edges to draw. `automatic` tells that the user left it to us to
    choose them. Labels are `fitted` beside their nodes, or else written on them.
    """

    markers: Markers
    edges: Edges
    lines: Lines
    kept: Array
    automatic: bool
    labels: dict[Any, str]
    markup: bool
    fitted: bool
    edge_labels: dict[int, str]


def read_content(G: Any, options: dict[str, Any], edges_per_node: Any, seed: int) -> Content:
    """Check the options for nodes, edges and labels."""
    labelling = options.get("with_labels", "labels" in options)
    fitted = is_word(labelling, "auto")
    on_nodes = not fitted and flag("with_labels", labelling, " or 'auto'")
    nodes = Nodes(G, list(options["nodelist"]) if "nodelist" in options else None)
    edges = Edges(G, list(options["edgelist"]) if "edgelist" in options else None)
    markers = read_markers(nodes, options, labelled=on_nodes)
    # The one label in a legend is the nodes', and so is an alpha for each.
    for_nodes = {"label", "alpha"} if np.iterable(options.get("alpha")) else {"label"}
    lines = read_lines(edges, {name: options[name] for name in options.keys() - for_nodes})

    labels, markup = {}, None
    if fitted or on_nodes:
        markup = read_markup(options.get("labels"), nodes)
        labels = read_labels(options.get("labels"), nodes) if markup is None else markup
    if fitted:
        labels = {node: words for node, words in labels.items() if words}

    automatic = is_word(edges_per_node, "auto") and not _one_by_one(options)
    if automatic:
        kept = density.within_limit(edges.ends, len(G), lines.weights, seed)
    elif edges_per_node is None or is_word(edges_per_node, "auto"):
        kept = np.arange(len(edges))
    else:
        per_node = integer("edges_per_node", edges_per_node, 0, alternatives=", 'auto' or None")
        kept = density.sample_by_node(edges.ends, per_node, seed)
    edge_labels = read_edge_labels(options.get("edge_labels"), edges)
    return Content(
        markers, edges, lines, kept, automatic, labels, markup is not None, fitted, edge_labels
    )


def _one_by_one(options: dict[str, Any]) -> bool:
    """Tell whether the user has listed, labelled or styled single edges, which must then show."""
    styles = [options.get(name) for name in ("edge_color", "width", "style")]
    styled = any(is_sequence(style) or hasattr(style, "items") for style in styles)
    return styled or "edgelist" in options or "edge_labels" in options


@dataclass(frozen=True)
class Scene:
    """The `page_points` of markers and labels in the model, and of the edges' `ends` as given.

    `tips` are the numbers of the labels that may go in a ring. `sectors` has the direction of each
    group that has a name.
    """

    points: Array
    ends: Array
    labels: Labels
    tips: Array
    sectors: dict[str, complex]


def set_scene(
    content: Content,
    pos: Any,
    model: str,
    options: dict[str, Any],
    grouping: Grouping | None,
    root: Any,
) -> Scene:
    """Look up the points of all that is shown."""
    dim = drawn_dim(pos, content.edges.graph)
    if dim > 2 and grouping is not None:
        raise ValueError(NO_SECTORS)
    ends = drawn_points(pos, content.edges.nodes, dim)
    points = on_page(drawn_points(pos, content.markers.nodes.names, dim), model)
    nodes, words = list(content.labels), list(content.labels.values())
    shown = content.markers.nodes.names if nodes else []
    marker_of = {node: place for place, node in enumerate(shown)}
    markers = np.array([marker_of.get(node, -1) for node in nodes], int)
    anchors, tips = on_page(drawn_points(pos, nodes, dim), model), markers[:0]
    labels = Labels(nodes, words, np.zeros(len(nodes)), anchors, markers, options, content.markup)
    if content.fitted:
        labels, tips = _by_importance(content.edges.graph, labels, root)
    sectors = _sector_directions(grouping, pos) if grouping is not None and grouping.names else {}
    # The names of groups take the place of a ring of tips, and a ball that turns has no ring.
    return Scene(points, ends, labels, tips[:0] if sectors or dim > 2 else tips, sectors)


def _by_importance(G: Any, labels: Labels, root: Any) -> tuple[Labels, Array]:
    """Sort labels, the root's first and then by degree, and mark those that must not be missed.

    Also return the places of the leaves' labels, which may go in a ring. Those count only in a
    tree, or where they are at least half of all labels.
    """
    degree_of, roots = dict(G.degree), [root]
    if root is None and G.is_directed():
        ends = [[node for node, count in view if not count] for view in (G.in_degree, G.out_degree)]
        roots = [nodes[0] for nodes in ends if len(nodes) == 1]
    degrees = np.array([degree_of.get(node, 0) for node in labels.nodes], float)
    # A layout puts its root in the very middle.
    is_root = np.array([node in roots for node in labels.nodes], bool)
    degrees[is_root | (norms(labels.anchors) == 0)] = np.inf
    order = np.argsort(-degrees, kind="stable")
    labels, degrees = labels.only(order), degrees[order]
    if len(degrees) <= MAX_CHOSEN_COUNT and len(degrees) < len(G):
        labels = replace(labels, essential_count=len(degrees), required=True)
    elif len(degrees):
        count = (degrees[:HUB_COUNT] > np.median([*degree_of.values(), 0])).sum()
        labels = replace(labels, essential_count=int(count))
    leaves, is_tree = np.flatnonzero(degrees == 1), G.number_of_edges() == len(G) - 1
    return labels, leaves if is_tree or len(leaves) >= len(degrees) / 2 else leaves[:0]


def _sector_directions(grouping: Grouping, pos: Any) -> dict[str, complex]:
    """Return the sum of each named group's points, toward its sector; the largest group first."""
    by_node, sums = grouping.categories(), dict[str, complex]()
    nodes = [node for node in by_node if node in pos]
    for node, point in zip(nodes, drawn_points(pos, nodes, 2).tolist(), strict=True):
        sums[by_node[node]] = sums.get(by_node[node], 0) + point
    return {name: sums[name] for name, _ in Counter(by_node[node] for node in nodes).most_common()}
