"""Hand the components of a network to a method, and collect the results.

No distance joins two components, so each is embedded in a ball of its own, at its own scale.
"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import groupby
from typing import Any

import numpy as np

from .. import geometry
from ..adjustment.curvature import given_scale
from ..aliases import Array
from ..methods.catalogue import EDGE_METHODS
from ..methods.distance_fit import Method, Problem, Solution, find_distances
from ..network import Network
from ..options import Options
from ..runtime.parallel import Threads
from ..start import Start
from .component_points import ComponentPoints
from .goodness_of_fit import fitted_scales
from .split import Components


@dataclass(frozen=True)
class Part:
    """A network to solve, and a row of `nodes` for each component that gets its solution.

    `copies` is the index from the solution to the rows. For a single component it adds their axis.
    """

    nodes: Array
    network: Network
    copies: Array | slice | None

    def problem(self, options: Options, start: Start | None, threads: Threads) -> Problem:
        """Find the distances. The options and the start are those of the whole network."""
        nodes = self.nodes if self.network.is_batch else self.nodes[0]
        start = start and start.of(nodes)
        return find_distances(self.network, options.among(nodes), start, threads)


def solve_components(
    method: Method, components: Components, options: Options, start: Start | None, threads: Threads
) -> ComponentPoints:
    """Embed each component: the large ones in turn, and small ones in batches."""
    parts = find_parts(components, options, start)
    solved = ((part, method(part.problem(options, start, threads))) for part in parts)
    return collect(components, solved, options, start)


def find_parts(
    components: Components, options: Options, start: Start | None, may_batch: Array | bool = True
) -> Iterator[Part]:
    """Yield the components of two or more nodes, singly or in batches."""
    sizes, root = components.sizes, options.root
    merge_copies = start is None and not isinstance(options.landmarks, np.ndarray)
    batched = components.is_small & may_batch
    batched[:1] = False
    if root is not None:  # A batch has no root.
        batched[components.labels[root]] = False
    singles = np.flatnonzero((sizes > 1) & ~batched).tolist()
    for _, of_one_size in groupby(singles, sizes.item):
        yield from _single_parts(components, list(of_one_size), root, merge_copies=merge_copies)
    for nodes in components.batched_nodes(np.flatnonzero(batched)):
        # In an unweighted graph most small components are copies of a few.
        firsts, copies = components.distinct(nodes) if merge_copies else (slice(None),) * 2
        yield Part(nodes, components.batch(nodes[firsts]), copies)


def _single_parts(
    components: Components, chosen: list[int], root: int | None, *, merge_copies: bool
) -> Iterator[Part]:
    """Yield components one by one. Equal ones get one part, with a row of nodes for each."""
    found: dict[Any, tuple[Network, list[Array]]] = {}
    for component in chosen:
        network, nodes = components.part(component), components.members(component)
        key: Any = component
        if merge_copies and len(chosen) > 1 and (arcs := network.adjacency) is not None:
            arrays = arcs.indptr, arcs.indices, arcs.data
            key = network.unit, root in nodes, *(array.tobytes() for array in arrays)
        found.setdefault(key, (network, []))[1].append(nodes)
    for network, rows in found.values():
        yield Part(np.array(rows), network, np.newaxis)


def collect(
    components: Components,
    solved: Iterable[tuple[Part, Solution]],
    options: Options,
    start: Start | None,
) -> ComponentPoints:
    """Put the solutions of parts together. Other nodes stay at their start, or at the origin."""
    network = components.network
    points = np.zeros((len(network), options.dim)) if start is None else start.points.copy()
    raw = geometry.lorentz(np.zeros_like(points))
    scales, overflowed = np.ones(len(components)), False
    if isinstance(options.curvature, float):
        scales *= given_scale(options.curvature, network.unit, 0)
    for part, found in solved:
        nodes, copies = part.nodes, part.copies
        points[nodes] = found.points[copies]
        raw[nodes] = geometry.lorentz(points[nodes]) if found.raw is None else found.raw[copies]
        scale = np.broadcast_to(found.scale, (*found.points.shape[:-2], 1, 1))[copies][..., 0, 0]
        scales[components.labels[nodes[..., 0]]] = scale * (network.unit / part.network.unit)
        overflowed |= found.overflowed
    spectral = start is None or not start.given.all()
    return ComponentPoints(components, points, raw if spectral else None, scales, overflowed)


def solve_at_once(
    components: Components, options: Options, start: Start | None, threads: Threads
) -> ComponentPoints:
    """Run one of the `EDGE_METHODS`, which place the components too."""
    n = len(components.network)
    points = np.zeros((n, options.dim)) if start is None else start.points.copy()
    if n > 1:
        method, order = EDGE_METHODS[options.method], components.order
        points[order] = method(
            components.whole(), options.among(order), start and start.of(order), threads
        )
    threads.progress.stage("curvature")
    scales = fitted_scales(components, points, threads, options.seed, most=32)
    return ComponentPoints(components, points, None, scales, overflowed=False)
