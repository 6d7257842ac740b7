"""The second half of hydra+: lower the stress of a layout, by the descent that suits its table.

Where all the pairs that can change are known, L-BFGS lowers their exact stress. Where only the
distances from landmarks are, the descent is stochastic.
"""

from functools import partial

import numpy as np

from .. import geometry
from ..aliases import Array, Scale
from ..distances.landmarks import AnyTable, LandmarkTable
from ..network import Network
from ..options import Options
from . import lbfgs
from .against_landmarks import against_landmarks
from .gradient import batch_stress, table_stress
from .locality import Locality, exact_locality, total_weights
from .newcomers import among_the_fixed, are_newcomers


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
        moved = against_landmarks(network, table, scale, locality, start, fixed, options, warm=warm)
    elif network.is_batch:
        moved = _in_a_batch(table.matrix, scale, locality, start, fixed, options)
    else:
        objective = partial(table_stress, table, scale, locality)
        moved = lbfgs.minimise(objective, start, ~fixed / total_weights(table, locality), options)
    return np.where(fixed[..., None], points, geometry.translate(moved, middle))


def _in_a_batch(
    wanted: Array, scale: Scale, locality: Locality, points: Array, fixed: Array, options: Options
) -> Array:
    """Descend on the sum over the components, and let none end worse than it began."""
    weights = locality.weights(wanted) if locality.power else np.ones(wanted.shape[1:])
    objective = partial(batch_stress, wanted, scale, locality)
    moved = lbfgs.minimise(objective, points, ~fixed / (weights.sum(axis=-1) + 1e-30), options)
    after, before = (
        (weights * (geometry.cross_distances(p, p) - scale * wanted) ** 2).sum(axis=(1, 2))
        for p in (moved, points)
    )
    return np.where((after < before)[:, None, None], moved, points)
