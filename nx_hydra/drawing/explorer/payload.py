"""Names, sizes, sectors and edges for the explorer, in a form that JSON can always hold."""

from collections import defaultdict
from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy import sparse

from ...aliases import Array
from ...inputs.weights import to_floats
from ...page_points import nearest_distances
from ..styles.categories import Categories
from ..styles.colours import Plain, Scale, read_colours
from ..styles.forms import (
    Sizes,
    Style,
    attribute_style,
    is_attribute,
    read_labels,
    read_sizes,
)
from ..styles.items import Edges, Nodes
from ..styles.texts import text
from .colourings import distinct_values, limits_of, packed, palette_of, with_legend

# CSS has 96 pixels to the inch, and there are 72 points.
PIXELS_PER_POINT = 4 / 3
# The radius of a node whose attribute is 0, and what the largest value adds to it, both as
# multiples of the usual radius.
MIN_RADIUS, RADIUS_RANGE = 0.4, 1.6
# Widths are rounded to this many steps a pixel, since edges of one look are painted together.
WIDTH_STEPS = 4
# Up to this many edges, the usual line is a little wider.
FEW_EDGES = 1000
# A marker has a radius of at most this share of the distance to the nearest node.
ROOM_SHARE = 0.45
# The most sectors that are named. More would not fit around the rim.
MAX_SECTOR_NAMES = 60


def node_names(nodes: Nodes, labels: Any) -> dict[str, Any]:
    """Return the names, and the labels if any were given."""
    names = [text(node) for node in nodes.names]
    if labels is None:
        return {"names": names, "labels": None}
    label_of = read_labels(labels, nodes)
    return {"names": names, "labels": [label_of.get(node, "") for node in nodes.names]}


def sectors(groups: Style | None) -> list[dict[str, Any]]:
    """Return the name of each of the largest groups, and an even sample of its members."""
    members = defaultdict(list)
    for node, name in enumerate([] if groups is None else groups.values):
        if name is not None:
            members[name].append(node)
    largest = sorted(members.items(), key=lambda item: -len(item[1]))[:MAX_SECTOR_NAMES]
    return [{"name": name, "members": nodes[:: 1 + len(nodes) // 64]} for name, nodes in largest]


def _size_range(sizes: Sizes) -> dict[str, Any] | None:
    """Return the name and the range of the attribute that sizes follow, if they follow one."""
    known = sizes.numbers[~np.isnan(sizes.numbers)]
    if sizes.title is None or not len(known):
        return None
    return {"name": sizes.title, "range": limits_of(known.min(), known.max())}


def node_radii(nodes: Nodes, node_size: Any, degrees: Array) -> dict[str, Any]:
    """Return each node's radius in pixels, were it in the middle of the disc."""
    usual = float(np.clip(16 / max(len(nodes), 1) ** 0.12, 5, 10))
    sizes = read_sizes("node_size", node_size, nodes, repeat=False)
    if sizes.title is not None:
        radii = usual * (MIN_RADIUS + RADIUS_RANGE * np.sqrt(sizes.fractions()))
    elif node_size is None and len(nodes):
        radii = usual * ((degrees + 1) / (degrees + 1).mean()) ** 0.2
    else:
        radii = np.nan_to_num(np.sqrt(sizes.numbers) * PIXELS_PER_POINT / 2, nan=usual)
    return {"radii": packed(radii, "<f4"), "sizeKey": _size_range(sizes)}


def rooms(points: Array) -> str | None:
    """Return the radius that each marker has room for, were it in the middle of the unit disc."""
    if len(points) < 2:
        return None
    distances = nearest_distances(points) / (1 - abs(points) ** 2)
    return packed(ROOM_SHARE * distances, "<f4")


@dataclass(frozen=True)
class Links:
    """One line for each of the `pairs` of joined nodes, the lower number first.

    `order` has the places of the edges that are no loops, line by line, and `lines` the line of
    each. Their `heads` are 1 if they point at the first node, and 2 if at the second.
    """

    edges: Edges
    pairs: Array
    order: Array
    lines: Array
    heads: Array

    @classmethod
    def of(cls, edges: Edges) -> "Links":
        """Drop loops, and gather parallel and opposite edges."""
        number_of = {node: number for number, node in enumerate(edges.graph)}
        ends = np.array([number_of[node] for node in edges.nodes], int)[edges.ends]
        keys = np.sort(ends, axis=1)
        order = np.lexsort(keys.T[::-1])
        order = order[keys[order, 0] != keys[order, 1]]
        is_first = np.diff(keys[order], axis=0, prepend=-1).any(axis=1)
        heads = 1 + (ends[order, 0] < ends[order, 1])
        return cls(edges, keys[order[is_first]], order, is_first.cumsum() - 1, heads)

    def arcs(self, count: int) -> sparse.csr_array:
        """Return the adjacency matrix, with the edges' directions if they have any."""
        heads = self.heads if self.edges.graph.is_directed() else np.full_like(self.heads, 3)
        forward, back = (self.pairs[np.unique(self.lines[heads & end > 0])] for end in (2, 1))
        arcs = np.vstack([forward, back[:, ::-1]])
        return sparse.csr_array((np.ones(len(arcs)), tuple(arcs.T)), shape=(count, count))


def edge_styles(links: Links, edge_color: Any, width: Any, scale: Scale) -> dict[str, Any]:
    """Return the lines' ends, and each edge's line, head, width and colour, where they tell any.

    `edgeFacts` are the values that colours and widths stand for, and all other attributes.
    """
    edges, order, facts = links.edges, links.order, {}
    sizes = read_sizes("width", width, edges)
    data: dict[str, Any] = {"edges": packed(links.pairs, "<u4"), "edgeTotal": len(edges)}
    if len(order) > len(links.pairs):
        data["lines"] = packed(links.lines, "<u4")
    if edges.graph.is_directed():
        data["heads"] = packed(links.heads, "u1")
    if edge_color is not None:
        colouring = read_colours("edge_color", edge_color, edges, scale, like_networkx=False)
        name = "colour"
        if is_attribute(edge_color, edges):
            name = edge_color
            colouring = with_legend(colouring, attribute_style(edge_color, edges))
        data["edgeColours"] = palette_of(name, colouring, order)
        if isinstance(colouring, Categories) and colouring.names[-1:] == ["other"]:
            values = [colouring.values[place] for place in order.tolist()]
            data["edgeColours"] |= distinct_values(values) | {"mapped": True}
        if not isinstance(colouring, Plain):
            facts[data["edgeColours"]["name"]] = colouring.values
    if not np.isnan(sizes.numbers).all():
        widths = np.nan_to_num(sizes.numbers * PIXELS_PER_POINT, nan=1)
        if sizes.title is not None:
            usual = PIXELS_PER_POINT if len(links.pairs) <= FEW_EDGES else 1
            widths = usual * sizes.relative_widths()
            facts[sizes.title] = sizes.numbers
        data["widths"] = packed(np.ceil(widths[order] * WIDTH_STEPS).clip(0, 255), "u1")
    for name in dict.fromkeys(name for attributes in edges.attributes for name in attributes):
        if text(name) not in facts:
            values = attribute_style(name, edges).values
            are_floats = all(value is None or isinstance(value, float) for value in values)
            facts[text(name)] = to_floats(values) if are_floats else values
    data["edgeFacts"] = [{"name": name} | _fact(values, order) for name, values in facts.items()]
    return data | {"widthKey": _size_range(sizes), "widthStep": 1 / WIDTH_STEPS}


def _fact(values: Array | list[str | None], order: Array) -> dict[str, Any]:
    """Return the numbers of edges in some order, or their distinct texts and the code of each."""
    if isinstance(values, np.ndarray):
        return {"numbers": packed(values[order], "<f8")}
    found = distinct_values(values)
    return found | {"codes": packed(np.array(found["codes"])[order], "<i4")}
