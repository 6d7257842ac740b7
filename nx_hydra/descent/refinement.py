"""The second half of hydra+: lower the stress of a layout.

Where all the pairs that can change are known, L-BFGS lowers their exact stress. That is so for a
table of all pairs, and where only a few new nodes are free and the searches ran from those. Where
only the distances from landmarks are known, the descent is `stochastic`.
"""

from functools import partial

import numpy as np

from .. import geometry
from ..aliases import Array, Scale
from ..distances.landmarks import AnyTable, LandmarkTable
from ..distances.sampled_pairs import SampledPairs
from ..distances.table import sample_indices
from ..network import Network
from ..options import Options
from . import lbfgs
from .gradient import stress_and_gradient
from .locality import Locality, exact_locality, total_weights
from .stochastic import descend_against_landmarks, fits_edges, landmark_locality


def lower_stress(
    network: Network,
    table: AnyTable,
    sample: SampledPairs,
    scale: Scale,
    points: Array,
    fixed: Array,
    options: Options,
    *,
    is_warm: bool,
) -> Array:
    """Move the points that are not `fixed` downhill. A warm start is the user's own."""
    if options.iterations == 0 or fixed.all():
        return points
    # The preconditioner expects the points around the origin.
    middle = geometry.middle_of(points)
    start = geometry.translate(points, -middle)
    locality = Locality()
    if options.locality:
        locality = exact_locality(options.locality, network.shortest_lengths(), table.longest)

    if isinstance(table, LandmarkTable) and not table.covers(~fixed):
        locality = landmark_locality(table, locality, beside_edges=fits_edges(network, options))
        moved = descend_against_landmarks(
            network, table, sample, scale, locality, start, fixed, options, is_warm=is_warm
        )
        moved = _better_of(moved, start, sample, scale, locality)
    else:
        nodes, table = _pairs_that_change(network, table, fixed, options)
        objective, free = partial(stress_and_gradient, table, scale, locality), ~fixed[nodes]
        mobility, moved = free / total_weights(table, locality, free.shape), start.copy()
        moved[nodes] = lbfgs.minimise(objective, start[nodes], mobility, options)
        if network.is_batch:
            moved = _better_of(moved, start, sample, scale, locality)
    return np.where(fixed[..., None], points, geometry.translate(moved, middle))


def _pairs_that_change(
    network: Network, table: AnyTable, fixed: Array, options: Options
) -> tuple[Array | slice, AnyTable]:
    """Return the nodes that take part in the stress, and their table, with the free ones first."""
    if not isinstance(table, LandmarkTable):
        return slice(None), table
    positions = np.flatnonzero(~fixed[table.sources])
    free, others = table.sources[positions], np.flatnonzero(fixed)
    if table.size > options.all_pairs_limit:  # Then a sample stands for the fixed nodes.
        count = max(512, 2**16 // len(free))
        others = others[sample_indices(len(others), count, options.rng())]
    if network.adjacency is not None:
        beside = network.adjacency[free].indices
        beside = beside[sample_indices(len(beside), 2048, options.rng())]
        others = np.union1d(others, beside[fixed[beside]])
    nodes = np.concatenate([free, others])
    return nodes, LandmarkTable.of(table.between(nodes, positions).astype(np.float32))


def _better_of(
    moved: Array, start: Array, sample: SampledPairs, scale: Scale, locality: Locality
) -> Array:
    """Keep the start of any component whose stress has not fallen.

    Noise can spoil a start that was all but exact, and a descent on the sum over a batch can trade
    one component's stress for another's.
    """
    weights = locality.weights(sample.wanted)
    errors = sample.drawn(np.stack([moved, start])) - scale * sample.wanted
    after, before = (weights * errors**2).sum(axis=(-2, -1))
    return np.where((after < before)[..., None, None], moved, start)
