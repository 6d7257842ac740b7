"""Every component of a network embedded in a ball of its own."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from .. import geometry
from ..aliases import Array
from ..descent.start import Start
from ..methods.hydra import hydra
from ..methods.hydra_plus import hydra_plus
from ..network import Network
from ..options import Options
from ..picture.curvature import given_scale
from ..runtime.parallel import Threads
from .packing import arrange
from .rows import total_residuals
from .split import Components

# Components of up to SMALL_SIZE nodes are solved in batches, where there are more
# than a FEW of them.
SMALL_SIZE, FEW = 64, 16

METHODS = {"hydra": hydra, "hydra+": hydra_plus}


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
            return arrange(self.points, self.components, start, gap, False)[0], options.curvature
        points, shrinks = arrange(self.points, self.components, start, None, options.spread)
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
    """Embed each component: the large ones in turn, and hosts of small ones in batches."""
    network, method = components.network, METHODS[options.method]
    points = np.zeros((len(network), options.dim)) if start is None else start.points.copy()
    raw = geometry.lorentz(np.zeros_like(points))
    scales, overflowed = np.ones(len(components)), False
    if not isinstance(options.curvature, str):
        scales *= given_scale(options.curvature, network.unit, 0)
    for nodes, part, copies in _parts(components, merge_copies=start is None):
        own = options if part.is_batch else options.among(nodes)
        found = method(part, own, start and start.of(nodes), threads)
        points[nodes] = found.points[copies]
        raw[nodes] = geometry.lorentz(points[nodes]) if found.raw is None else found.raw[copies]
        scale = np.broadcast_to(found.scale, (*found.points.shape[:-2], 1, 1))[copies]
        scales[components.labels[nodes[..., 0]]] = scale[..., 0, 0] * (network.unit / part.unit)
        overflowed |= found.overflowed
    spectral = start is None or not start.given.all()
    return ComponentPoints(components, points, raw if spectral else None, scales, overflowed)


def _parts(
    components: Components, *, merge_copies: bool
) -> Iterator[tuple[Array, Network, Array | slice]]:
    """Yield nodes, their network, and the index that takes its results to those nodes."""
    sizes = components.sizes
    small = (sizes > 2) & (sizes <= SMALL_SIZE)
    batched = (sizes == 2) | (small & (small.sum() > FEW))
    batched[:1] = False
    for component in np.flatnonzero((sizes > 1) & ~batched).tolist():
        yield components.members(component), components.part(component), slice(None)
    for nodes in components.batched_nodes(np.flatnonzero(batched)):
        # In an unweighted graph most small components are copies of a few.
        firsts, copies = components.distinct(nodes) if merge_copies else (slice(None),) * 2
        yield nodes, components.batch(nodes[firsts]), copies
