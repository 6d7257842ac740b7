"""NetworkX's conventions for a layout: `scale`, `center` and `store_pos_as`."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from typing import Any

import networkx as nx
import numpy as np

from .. import geometry
from ..aliases import Array, GraphLike, Layout
from ..options import MAX_DIM
from .positions import read_points
from .scalars import integer, positive


@dataclass(frozen=True)
class Frame:
    """Where the unit ball is drawn, and where the result is stored."""

    scale: float
    center: Array
    graph: Any
    attribute: Hashable | list[Hashable] | None

    def to_unit_ball(self, points: Array) -> Array:
        """Undo the frame on a user's points."""
        return np.asarray((points - self.center) / self.scale)

    def from_unit_ball(self, points: Array) -> Array:
        """Move points of the unit ball into the frame."""
        # Adding a distant center rounds, which must not carry a point over the rim.
        margin = 4 * np.finfo(float).eps * float(np.abs(self.center).sum()) / self.scale
        limit = max(0.5, 1 - margin)
        points = points * (limit / np.maximum(geometry.norm(points), limit))[:, None]
        return np.asarray(self.scale * points + self.center)

    def layout(self, nodes: Sequence[Hashable], points: Array) -> Layout:
        """Return points of the frame as a dict, and store them on the graph if that was asked."""
        pos = dict(zip(nodes, points, strict=True))
        if isinstance(self.attribute, list):
            for name, column in zip(self.attribute, points.T.tolist(), strict=True):
                nx.set_node_attributes(self.graph, dict(zip(nodes, column, strict=True)), name)
        elif self.attribute is not None:
            nx.set_node_attributes(self.graph, pos, self.attribute)
        return pos


def read_frame(G: GraphLike, scale: Any, center: Any, dim: Any, store_pos_as: Any) -> Frame:
    """Check the arguments that every layout takes."""
    dim = integer("dim", dim, 1, MAX_DIM)
    center = np.zeros(dim) if center is None else read_points(center, "center")
    if center.shape != (dim,):
        raise ValueError(f"center must have dim={dim} coordinates, not {center.tolist()}.")
    names = store_pos_as if isinstance(store_pos_as, list) else [store_pos_as]
    if not all(isinstance(name, Hashable) for name in names) or (
        names is store_pos_as and not len(names) == len(set(names)) == dim
    ):
        raise ValueError(
            f"store_pos_as must be an attribute name, or a list of {dim} different names, "
            f"not {store_pos_as!r}."
        )
    if store_pos_as is not None and not isinstance(G, nx.Graph):
        raise ValueError(f"store_pos_as needs a NetworkX graph, not {type(G).__name__}.")
    return Frame(positive("scale", scale), center, G, store_pos_as)
