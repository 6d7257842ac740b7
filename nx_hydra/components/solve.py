"""Every component of a network embedded in a ball of its own."""

import math
from dataclasses import dataclass

import numpy as np

from .. import geometry
from ..aliases import Array
from ..descent.start import Start
from ..methods.connected import solve_connected
from ..methods.small_components import solve_stack
from ..options import Options
from ..picture.curvature import given_scale
from ..runtime.parallel import Threads
from .packing import arrange
from .rows import total_residuals
from .split import Components

# Components of up to SMALL_SIZE nodes are solved in stacks, a little less finely, where there are
# more than a FEW of them.
SMALL_SIZE, FEW = 64, 16


@dataclass(frozen=True)
class ComponentPoints:
    """A point for each node, in the ball of its component, and a scale for each component."""

    components: Components
    points: Array
    raw: Array | None
    scales: Array
    overflowed: bool

    def picture(self, options: Options, start: Start | None) -> tuple[Array, float]:
        """Return all points in one ball, and the curvature of the largest component there."""
        if not isinstance(options.curvature, str):
            gap = float(np.clip(0.5 * self.scales.max(initial=0), 0.1, 1))  # half the longest edge
            return arrange(self.points, self.components, start, gap)[0], options.curvature
        points, shrinks = arrange(self.points, self.components, start, None)
        root = (
            float(self.scales[0] * shrinks[0]) / self.components.network.unit if len(points) else 1
        )
        return points, root * root

    def distance(self, i: int, j: int) -> float:
        """Return the embedded distance between two nodes, in the user's units."""
        labels = self.components.labels
        if labels[i] != labels[j]:
            return math.inf
        drawn = float(geometry.distance(self.points[i], self.points[j]))
        return drawn / float(self.scales[labels[i]]) * self.components.network.unit

    def stress(self) -> float:
        """Return the paper's stress of `distance`."""
        residuals = total_residuals(self.components, self.points, self.scales)
        return math.sqrt(residuals.at(1)) * self.components.network.unit


def solve_components(
    components: Components, options: Options, start: Start | None, threads: Threads
) -> ComponentPoints:
    """Embed each component: the large ones in turn, and hosts of small ones in stacks."""
    network, sizes = components.network, components.sizes
    if len(components) == 1 and len(network) > 1:
        found = solve_connected(network, options, start, threads)
        return ComponentPoints(
            components, found.points, found.raw, np.array([found.scale]), found.overflowed
        )

    points = np.zeros((len(network), options.dim)) if start is None else start.points.copy()
    raw = geometry.lorentz(np.zeros_like(points))
    scale = (
        1.0
        if isinstance(options.curvature, str)
        else given_scale(options.curvature, network.unit, 0)
    )
    scales, overflowed = np.full(len(components), scale), False
    small = (sizes > 2) & (sizes <= SMALL_SIZE)
    stacked = (sizes == 2) | (small & (small.sum() > FEW))
    stacked[:1] = False
    spectral = start is None or not start.given.all()

    for component in np.flatnonzero((sizes > 1) & ~stacked).tolist():
        part, nodes = components.part(component), components.members(component)
        found = solve_connected(part, options.among(nodes), start and start.of(nodes), threads)
        points[nodes], scales[component] = found.points, found.scale * (network.unit / part.unit)
        raw[nodes] = geometry.lorentz(found.points) if found.raw is None else found.raw
        overflowed |= found.overflowed
    threads.progress.stage("small components")
    for nodes in components.stacked_nodes(np.flatnonzero(stacked)):
        D = components.distance_matrices(nodes)
        solved = solve_stack(D, network.unit, options, start and start.of(nodes))
        points[nodes], raw[nodes], scales[components.labels[nodes[:, 0]]] = solved
    return ComponentPoints(
        components, points, raw if spectral else None, scales, overflowed or geometry.at_rim(points)
    )
