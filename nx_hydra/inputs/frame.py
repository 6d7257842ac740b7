"""NetworkX's conventions for a layout: `scale`, `center` and `store_pos_as`."""

from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import networkx as nx
import numpy as np

from .. import geometry
from ..aliases import Array, GraphLike, Layout
from ..options import MAX_DIM
from .positions import read_points
from .values import integer, positive


@dataclass(frozen=True)
class Frame:
    """Where the unit ball is drawn, and where the result is stored."""

    scale: float
    center: Array
    graph: Any
    attribute: Hashable | None

    def to_unit_ball(self, pos: Mapping[Any, Any]) -> Layout:
        """Undo the frame on a user's positions, and check that those of nodes lie inside it."""
        known = isinstance(self.graph, nx.Graph)
        nodes = [node for node in pos if not known or node in self.graph]
        if not nodes:
            return {}
        points = read_points(pos, "pos", nodes)
        if points.shape[1] != len(self.center):
            raise ValueError(
                f"pos has points of dim {points.shape[1]}, but dim is {len(self.center)}."
            )
        unit = (points - self.center) / self.scale
        if (outside := geometry.dot(unit, unit) >= 1).any():
            first = int(outside.argmax())
            raise ValueError(
                f"pos has node {nodes[first]!r} at {points[first].tolist()}, which is not inside "
                f"the disc of radius {self.scale:g} around {self.center.tolist()}."
            )
        return dict(zip(nodes, unit, strict=True))

    def layout(self, nodes: Sequence[Hashable], points: Array) -> Layout:
        """Move points of the unit ball into the frame."""
        # Adding a distant center rounds, which must not carry a point over the rim.
        margin = 4 * np.finfo(float).eps * float(np.abs(self.center).sum()) / self.scale
        limit = max(0.5, 1 - margin)
        points = points * (limit / np.maximum(geometry.norm(points), limit))[:, None]
        return dict(zip(nodes, self.scale * points + self.center, strict=True))

    def store(self, pos: Layout) -> Layout:
        """Store a finished layout on the graph, if that was asked for, and return it."""
        if self.attribute is not None:
            nx.set_node_attributes(self.graph, pos, self.attribute)
        return pos


def read_frame(G: GraphLike, scale: Any, center: Any, dim: Any, store_pos_as: Any) -> Frame:
    """Check the arguments that every layout takes."""
    dim = integer("dim", dim, 1, MAX_DIM)
    center = np.zeros(dim) if center is None else read_points(center, "center")
    if center.shape != (dim,):
        raise ValueError(f"center must have dim={dim} coordinates, not {center.tolist()}.")
    if not isinstance(store_pos_as, Hashable):
        raise ValueError(f"store_pos_as must be an attribute name, not {store_pos_as!r}.")
    if store_pos_as is not None and not isinstance(G, nx.Graph):
        raise ValueError(f"store_pos_as needs a NetworkX graph, not {type(G).__name__}.")
    return Frame(positive("scale", scale), center, G, store_pos_as)
