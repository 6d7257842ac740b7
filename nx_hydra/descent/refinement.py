"""The second half of hydra+: lower the stress of a layout."""

from functools import partial

import numpy as np

from .. import geometry
from ..aliases import Array, Scale
from ..distances.landmarks import AUTO_COUNT, PICTURE_SIZE, AnyTable, LandmarkTable
from ..distances.sampled_pairs import sample_pairs
from ..distances.table import Table
from ..network import Network
from ..options import Options
from . import lbfgs
from .gradient import batch_stress, landmark_gradient, partner_gradient, table_stress
from .locality import Locality, exact_locality, weight_sums
from .newcomers import among_the_fixed, are_newcomers
from .stochastic import stochastic_descent
from .turning import turned_to_neighbours

# Few landmarks are near any node. So under locality this share of them, the nearest, weigh the
# same, and edges make up for it, with this fraction of the landmarks' weight for each power.
NEAR_SHARE, EDGE_WEIGHT = 1 / 32, 0.1
LONGEST_TURN = 3.0  # of a node toward its neighbours, in lengths of its shortest edge
STEPS, LEAST_STEPS = 64, 16  # against landmarks, where the user sets none: stress against time
POOR_START = 0.4  # a relative error that hydra seldom reaches: such a start is not worth keeping


def lower_stress(
    network: Network,
    table: AnyTable,
    scale: Scale,
    points: Array,
    fixed: Array,
    options: Options,
    *,
    warm: bool,
) -> Array:
    """Move the points that are not `fixed` downhill. A `warm` start is the user's own."""
    if options.iterations == 0 or fixed.all():
        return points
    # The preconditioner expects the points around the origin.
    middle = geometry.middle_of(points)
    start = geometry.translate(points, -middle)
    locality = Locality()
    if options.locality:
        locality = exact_locality(options.locality, network.shortest_lengths(), table.longest)
    if are_newcomers(table, fixed):
        moved = among_the_fixed(network, table, scale, locality, start, fixed, options)
    elif isinstance(table, LandmarkTable):
        moved = _against_landmarks(
            network, table, scale, locality, start, fixed, options, warm=warm
        )
    elif network.is_batch:
        moved = _in_a_batch(table.matrix, scale, locality, start, fixed, options)
    else:
        objective = partial(table_stress, table, scale, locality)
        moved = lbfgs.minimise(objective, start, ~fixed / _total_weights(table, locality), options)[
            1
        ]
    return np.where(fixed[..., None], points, geometry.translate(moved, middle))


def _total_weights(table: AnyTable, locality: Locality) -> Array:
    """Return the weight of each node's pairs with the table's sources."""
    if not locality.power:
        return np.full(table.size, len(table.sources))
    totals = np.full(table.size, 1e-30)
    for piece, (by_row, by_column) in table.sweep(weight_sums, totals, locality):
        totals[piece.rows] += by_row
        if isinstance(table, Table) and piece.share == 1:
            totals[piece.columns] += by_column
    return totals


def _in_a_batch(
    wanted: Array, scale: Scale, locality: Locality, points: Array, fixed: Array, options: Options
) -> Array:
    """Descend on the sum over the components, and let none end worse than it began."""
    weights = locality.weights(wanted) if locality.power else np.ones(wanted.shape[1:])
    objective = partial(batch_stress, wanted, scale, locality)
    moved = lbfgs.minimise(objective, points, ~fixed / (weights.sum(axis=-1) + 1e-30), options)[1]
    after, before = (
        (weights * (geometry.cross_distances(p, p) - scale * wanted) ** 2).sum(axis=(1, 2))
        for p in (moved, points)
    )
    return np.where((after < before)[:, None, None], moved, points)


def _against_landmarks(
    network: Network,
    table: LandmarkTable,
    scale: float,
    exact: Locality,
    points: Array,
    fixed: Array,
    options: Options,
    *,
    warm: bool,
) -> Array:
    """Descend against the landmarks, and let neighbours stand in for the near pairs."""
    adjacency, groups, locality = network.adjacency, len(table.groups), exact
    if exact.power:
        locality = Locality(
            exact.power, max(exact.near, np.quantile(table.among(AUTO_COUNT), NEAR_SHARE))
        )
    totals, edge_weights = _total_weights(table, locality) / groups, None
    if exact.power and adjacency is not None:
        # Each step takes one edge of every node, in turn.
        edge_weights = EDGE_WEIGHT * min(exact.power, 4) * totals
        totals = totals + edge_weights
    farthest = LONGEST_TURN * scale * network.shortest_lengths() * ~fixed

    def gradient(step: int, points: Array) -> Array:
        far = landmark_gradient(table, step % groups, scale, locality, points)
        if adjacency is None or edge_weights is None:
            return far
        arcs = adjacency.indptr[:-1] + step % np.diff(adjacency.indptr)
        wanted = scale * adjacency.data[arcs]
        return np.asarray(
            far + partner_gradient(points, adjacency.indices[arcs], wanted, edge_weights)
        )

    def turn(points: Array, moves: Array) -> Array:
        # Beyond the plane, neighbours have room to follow their distances to the landmarks.
        if adjacency is None or (options.dim != 2 and not exact.power):
            return points
        # Without locality a turn is only there to undo noise, and must add none to a good fit.
        limits = farthest if exact.power else np.minimum(farthest, moves)
        return turned_to_neighbours(adjacency, points, limits, exact.power)

    sample = sample_pairs(table, options.rng().random(table.size))
    is_good = sample.fit(points)[1] < POOR_START
    # In the plane, hydra's adjusted points have not far to go, unless locality moves the goal.
    is_near = is_good and not warm and options.dim <= 2 and not exact.power
    steps = options.iterations or (_steps_from_nearby(table.size) if is_near else STEPS)
    moved = stochastic_descent(
        gradient, turn, points, ~fixed / totals, steps, exact.power, settled=warm and is_good
    )
    # Noise can spoil a start that was all but exact, as that of a path is.
    weights = locality.weights(sample.wanted)
    after, before = (
        np.vdot(weights, (sample.drawn(p) - scale * sample.wanted) ** 2) for p in (moved, points)
    )
    return moved if after < before else points


def _steps_from_nearby(n: int) -> int:
    """Return fewer steps for more nodes: half as many for eight times as many.

    The late steps of a long descent chiefly fit the landmarks at hand, which tell ever less of
    all pairs as the network grows.
    """
    return int(np.clip(STEPS * (PICTURE_SIZE / n) ** (1 / 3), LEAST_STEPS, STEPS))
