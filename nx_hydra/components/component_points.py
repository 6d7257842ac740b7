"""Every component embedded in a ball of its own, and the distances that follow."""

import math
from dataclasses import dataclass

import numpy as np

from .. import geometry
from ..aliases import Array
from ..options import Options
from ..start import Start
from .goodness_of_fit import total_residuals
from .packing import move_apart
from .split import Components


@dataclass(frozen=True)
class ComponentPoints:
    """A point for each node, in the ball of its component, and a scale for each component."""

    components: Components
    points: Array
    raw: Array | None
    scales: Array
    overflowed: bool

    def in_one_ball(self, options: Options, start: Start | None) -> tuple[Array, float]:
        """Return all points in one ball, and the curvature of the largest component there."""
        if isinstance(options.curvature, float):
            margin = float(np.clip(self.scales.max(initial=0) / 2, 0.1, 1))  # half the longest edge
            return move_apart(self.points, self.components, start, margin)[0], options.curvature
        points, shrinks = move_apart(self.points, self.components, start, None)
        return points, self.curvature(shrinks)

    def curvature(self, shrinks: Array | None = None) -> float:
        """Return the largest component's curvature, after each has shrunk by any factor."""
        if not len(self.points):
            return 1
        scale = float(self.scales[0] * (1 if shrinks is None else shrinks[0]))
        scale /= self.components.network.unit
        return scale * scale

    def distances(self, first: Array | int, second: Array | int) -> Array:
        """Return the embedded distances between nodes, in the user's units."""
        labels, unit = self.components.labels, self.components.network.unit
        drawn = geometry.distance(self.points.take(first, axis=0), self.points.take(second, axis=0))
        own = labels[first]
        return np.where(own == labels[second], drawn / self.scales[own] * unit, np.inf)

    def nearest(self, node: int, count: int) -> tuple[Array, Array]:
        """Return the nearest other nodes of a component, nearest first, and their distances."""
        others = self.components.members(self.components.labels[node])
        others = others[others != node]
        if count < len(others):
            apart = geometry.half_sinh_squares(self.points[node, None], self.points.take(others, 0))
            others = others[apart[0].argpartition(count)[:count]]
        distances = self.distances(node, others)
        order = np.lexsort((others, distances))
        return others[order], distances[order]

    def stress(self) -> float:
        """Return the paper's stress of `distance`."""
        residuals = total_residuals(self.components, self.points, self.scales)
        return math.sqrt(residuals.at(1)) * self.components.network.unit
