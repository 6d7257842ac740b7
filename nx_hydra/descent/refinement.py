"""The second half of hydra+: lower the stress of a layout."""

from dataclasses import replace
from functools import partial

import numpy as np

from .. import geometry
from ..aliases import Array, Scale
from ..distances.landmarks import AnyTable, LandmarkTable
from ..distances.nearby import Pairs, nearby_pairs
from ..distances.table import some_of
from ..distances.trees import shortest_path_tree
from ..network import Network
from ..options import Options
from ..runtime.parallel import Threads
from . import lbfgs
from .gradient import batch_stress, cross_stress, landmark_stress, pair_stress, table_stress

# From hydra's start, later steps against landmarks fit the sample rather than the network.
LANDMARK_ITERATIONS = 20


def lower_stress(
    network: Network,
    table: AnyTable,
    scale: Scale,
    points: Array,
    fixed: Array,
    options: Options,
    threads: Threads,
    *,
    trusted: bool,
) -> Array:
    """Move the points that are not `fixed` downhill. `trusted` ones came from hydra."""
    if isinstance(table, LandmarkTable):
        nearby = None
        if network.adjacency is not None:
            parents = shortest_path_tree(network, int(geometry.norm(points).argmin()))
            nearby = nearby_pairs(network, parents, points, scale, trusted=trusted)
        return lower_landmark_stress(
            table, nearby, scale, points, fixed, options, threads, trusted=trusted
        )
    if not network.is_batch:
        return descend(partial(table_stress, table, scale), points, ~fixed / table.size, options)
    # A batch descends on the sum over its components, and none may end worse than it began.
    wanted = scale * table.matrix
    moved = descend(partial(batch_stress, wanted), points, ~fixed / table.size, options)
    after, before = (
        ((geometry.cross_distances(p, p) - wanted) ** 2).sum(axis=(1, 2), keepdims=True)
        for p in (moved, points)
    )
    return np.where(after < before, moved, points)


def lower_landmark_stress(
    table: LandmarkTable,
    nearby: Pairs | None,
    scale: float,
    points: Array,
    fixed: Array,
    options: Options,
    threads: Threads,
    *,
    trusted: bool,
) -> Array:
    """L-hydra+: settle the landmarks, then the other nodes against them and their neighbours.

    Moving both at once would trade the reach of the landmarks against that of all other nodes,
    and lower the sampled stress while raising the true one.
    """
    count, pins = len(table.sources), np.setdiff1d(np.flatnonzero(fixed), table.sources)
    first = np.concatenate([table.sources, pins[some_of(len(pins), count, options.rng())]])
    among = partial(cross_stress, table.between(first, np.arange(count)), scale)
    points = points.copy()
    points[first] = descend(among, points[first], ~fixed[first] / (2 * count), options)

    weights = np.full(table.size, float(count))
    if nearby is not None:
        nearby = replace(nearby, weights=nearby.weights * count)
        for ends in nearby.first, nearby.second:
            weights += np.bincount(ends, nearby.weights, table.size)
    mobility = ~fixed / weights
    mobility[table.sources] = 0

    def objective(points: Array) -> tuple[float, Array]:
        loss, gradient = landmark_stress(table, scale, points)
        if nearby is None:
            return loss, gradient
        more_loss, more_gradient = pair_stress(nearby, scale, points, threads)
        return loss + more_loss, gradient + more_gradient

    if trusted and options.iterations is None:
        options = replace(options, iterations=LANDMARK_ITERATIONS)
    return descend(objective, points, mobility, options)


def descend(objective: lbfgs.Objective, points: Array, mobility: Array, options: Options) -> Array:
    """Run L-BFGS with the points around the origin, where its preconditioner expects them."""
    if options.iterations == 0 or not mobility.any():
        return points
    middle = geometry.middle_of(points)
    start = geometry.translate(points, -middle)
    moved = lbfgs.minimise(objective, start, mobility, options.iterations, options.threshold)[1]
    return np.where(mobility[..., None] > 0, geometry.translate(moved, middle), points)
