"""L-hydra+: descend against the landmarks, and let neighbours stand in for the near pairs.

Each step meets another group of landmarks, so together they estimate the stress over all pairs.
But few landmarks are near any node, and nothing in that estimate keeps neighbours together. So the
nodes turn toward their neighbours now and then, and under `locality` edges add a pull of their own.
"""

from dataclasses import dataclass

import numpy as np

from ..aliases import Array, Sparse
from ..distances.landmarks import AUTO_COUNT, PICTURE_SIZE, LandmarkTable
from ..distances.sampled_pairs import SampledPairs, sample_pairs
from ..network import Network
from ..options import Options
from .gradient import landmark_gradient, partner_gradient
from .locality import Locality, total_weights
from .stochastic import stochastic_descent
from .turning import turned_to_neighbours

STEPS, LEAST_STEPS = 64, 16  # where the user sets none: stress against time
POOR_START = 0.4  # a relative error that hydra seldom reaches: such a start is not worth keeping
NEAR_SHARE = 1 / 32  # of the landmarks, the nearest, which weigh the same under locality
# The weight of an edge, as a fraction of the landmarks', for each power of locality up to a last.
EDGE_WEIGHT, LAST_POWER = 0.1, 4
LONGEST_TURN = 3.0  # of a node toward its neighbours, in lengths of its shortest edge


@dataclass(frozen=True)
class _Pulls:
    """What moves the nodes. Without an `adjacency`, only the landmarks do."""

    table: LandmarkTable
    scale: float
    locality: Locality
    adjacency: Sparse | None
    edge_weights: Array
    longest_turns: Array

    def gradient(self, step: int, points: Array) -> Array:
        """Return the gradient against one group of landmarks, and one edge of every node."""
        group = step % len(self.table.groups)
        far = landmark_gradient(self.table, group, self.scale, self.locality, points)
        if self.adjacency is None or not self.locality.power:
            return far
        arcs = self.adjacency.indptr[:-1] + step % np.diff(self.adjacency.indptr)
        partners, wanted = self.adjacency.indices[arcs], self.scale * self.adjacency.data[arcs]
        return np.asarray(far + partner_gradient(points, partners, wanted, self.edge_weights))

    def turn(self, points: Array, moves: Array) -> Array:
        """Turn the nodes toward their neighbours, given how far they have come since last time."""
        power = self.locality.power
        # Beyond the plane, neighbours have room to follow their distances to the landmarks.
        if self.adjacency is None or (points.shape[1] != 2 and not power):
            return points
        # Without locality a turn is only there to undo noise, and must add none to a good fit.
        limits = self.longest_turns if power else np.minimum(self.longest_turns, moves)
        return turned_to_neighbours(self.adjacency, points, limits, power)


def against_landmarks(
    network: Network,
    table: LandmarkTable,
    scale: float,
    locality: Locality,
    points: Array,
    fixed: Array,
    options: Options,
    *,
    warm: bool,
) -> Array:
    """Move the points that are not `fixed` downhill. A `warm` start is the user's own."""
    if power := locality.power:
        locality = Locality(
            power, max(locality.near, np.quantile(table.among(AUTO_COUNT), NEAR_SHARE))
        )
    weights = total_weights(table, locality) / len(table.groups)  # of a node's pairs in one step
    edge_weights = EDGE_WEIGHT * min(power, LAST_POWER) * weights * (network.adjacency is not None)
    longest_turns = LONGEST_TURN * scale * network.shortest_lengths() * ~fixed
    pulls = _Pulls(table, scale, locality, network.adjacency, edge_weights, longest_turns)

    sample = sample_pairs(table, options.rng().random(table.size))
    is_good = bool(sample.squared_error(points) < POOR_START**2)
    # In the plane, hydra's adjusted points have not far to go, unless locality moves the goal.
    is_near = is_good and not warm and options.dim <= 2 and not power
    steps = options.iterations or (_steps_from_nearby(table.size) if is_near else STEPS)

    mobility = ~fixed / (weights + edge_weights)
    moved = stochastic_descent(
        pulls.gradient, pulls.turn, points, mobility, steps, power, settled=warm and is_good
    )
    # Noise can spoil a start that was all but exact, as that of a path is.
    after, before = (_squared_stress(sample, p, scale, locality) for p in (moved, points))
    return moved if after < before else points


def _steps_from_nearby(n: int) -> int:
    """Return fewer steps for more nodes: half as many for eight times as many.

    The late steps of a long descent chiefly fit the landmarks at hand, which tell ever less of
    all pairs as the network grows.
    """
    return int(np.clip(STEPS * (PICTURE_SIZE / n) ** (1 / 3), LEAST_STEPS, STEPS))


def _squared_stress(sample: SampledPairs, points: Array, scale: float, locality: Locality) -> float:
    errors = sample.drawn(points) - scale * sample.wanted
    return float(np.vdot(locality.weights(sample.wanted), errors**2))
