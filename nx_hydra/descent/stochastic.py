"""L-hydra+: stochastic gradient descent against landmarks.

In each step every node, the landmarks too, moves against one group of landmarks that are held
still. That estimates the gradient of the stress over all pairs without bias, which a sum over
landmarks alone would not. The steps shrink, so that the noise averages out.

Few landmarks are near any node, and nothing in that estimate keeps neighbours together. So the
nodes turn toward their neighbours now and then. Under locality beyond the plane, where there is
space to fit them, the `short_edges` join the sum.
"""

import numpy as np

from .. import geometry
from ..aliases import Array
from ..distances.landmarks import LandmarkTable
from ..distances.sampled_pairs import SampledPairs
from ..network import Network
from ..options import AUTO_COUNT, LANDMARK_SIZE, Options
from .chart import Chart, limit_steps
from .gradient import stress_and_gradient
from .locality import Locality, total_weights
from .short_edges import ShortEdges
from .turning import turn_toward_neighbours

# The steps where the user sets none, and the fewest from a good start in a large network. With 32,
# real networks have 2% more error. With 64 at any size, they have 1% less.
STEPS, MIN_STEPS = 64, 16
# A start is good if its relative error is below this, as hydra's nearly always is.
MAX_GOOD_ERROR = 0.4
# The last step is this part of a Newton step. At 0.2, noise lowers the precision by 9%.
LAST_RATE = 0.02
# Steps around the middle are this many times longer. At 1, errors are 1.4% higher.
ANGULAR_FACTOR = 2.5
# The longest step, as a hyperbolic distance. At 1, near landmarks cost a tenth of the precision.
MAX_STEP = 0.3
# From a good warm start, a node's gain is multiplied by the first factor after a step with its
# trend, and by the second after one against it (Jacobs, Neural Networks 1988).
GAIN_RISE, GAIN_FALL = 1.5, 0.4
# Nodes turn toward their neighbours after these shares of the steps, or precision falls by 25%.
TURN_TIMES = (0.2, 0.4, 0.55, 0.7, 0.85, 1.0)
# Under locality, this nearest share of the landmarks weigh alike; the second, beside short edges.
# At 0, precision is 7% less. With the first in ten dimensions, an ontology has 0.58 and not 0.75.
NEAR_SHARE, NEAR_SHARE_BESIDE_EDGES = 1 / 32, 1 / 128
# Short edges take so many times the steps, and so many times longer ones around the middle. Without
# both, an ontology's precision is a quarter lower.
EDGE_EFFORT, EDGE_ANGULAR_FACTOR = 2, 3
# Under locality, nodes turn in up to so many dimensions. In ten, yeast would lose a third of its
# precision by it.
MAX_TURNING_DIM = 4


def landmark_locality(table: LandmarkTable, locality: Locality, *, beside_edges: bool) -> Locality:
    """Level the weights of the nearest landmarks, of which a node meets too few to average."""
    if not locality.power:
        return locality
    share, least = (NEAR_SHARE_BESIDE_EDGES, 2) if beside_edges else (NEAR_SHARE, 1)
    near = np.quantile(table.among(AUTO_COUNT), share)
    return Locality(locality.power, max(least * locality.near, near))


def fits_edges(network: Network, options: Options) -> bool:
    """Tell whether the short edges join the descent."""
    return bool(options.locality) and options.dim > 2 and network.adjacency is not None


def descend_against_landmarks(
    network: Network,
    table: LandmarkTable,
    sample: SampledPairs,
    scale: float,
    locality: Locality,
    points: Array,
    fixed: Array,
    options: Options,
    *,
    is_warm: bool,
) -> Array:
    """Move the points that are not `fixed` downhill. A warm start is the user's own."""
    power, adjacency = locality.power, network.adjacency
    groups = [table[k : k + 1] for k in range(len(table.groups))]
    weights = total_weights(table, locality, fixed.shape, sources_move=False) / len(groups)
    edges, effort, angular, rng = None, 1, ANGULAR_FACTOR, options.rng()
    if fits_edges(network, options):
        edges = ShortEdges.of(adjacency, locality, len(table.sources) / len(groups) / table.size)
        weights += edges.totals()
        effort, angular = EDGE_EFFORT, angular * EDGE_ANGULAR_FACTOR
    mobility = ~fixed / weights

    is_good = bool(sample.squared_error(points) < MAX_GOOD_ERROR**2)
    # In the plane, hydra's adjusted points have not far to go, unless locality moves the goal.
    is_near = is_good and not is_warm and options.dim <= 2 and not power
    steps = options.iterations or effort * STEPS
    if is_near and not options.iterations:
        # Late steps chiefly fit the landmarks, which tell ever less of all pairs as n grows.
        steps = int(np.clip(STEPS * (LANDMARK_SIZE / table.size) ** (1 / 3), MIN_STEPS, STEPS))
    # Beyond the plane, neighbours have space to follow their distances to the landmarks.
    has_few_dims = options.dim <= MAX_TURNING_DIM if power else options.dim == 2
    may_turn = adjacency is not None and has_few_dims
    turn_steps = {round(part * steps) - 1 for part in TURN_TIMES if may_turn}
    longest_turns = 3.0 * scale * network.shortest_lengths() * ~fixed  # three edges

    adapts_gains = is_good and is_warm
    gains, trend = np.full(len(points), LAST_RATE if adapts_gains else 1.0), np.zeros_like(points)
    vectors = geometry.log_origin(points)
    for step, rate in enumerate(np.linspace(1, LAST_RATE**0.5, steps) ** 2):
        chart, group = Chart(vectors, power), groups[step % len(groups)]
        gradient = stress_and_gradient(group, scale, locality, chart.points, sources_move=False)[1]
        if edges is not None:
            gradient += edges.gradient(chart.points, scale, rng)
        newton = chart.precondition(chart.pull_back(gradient), angular)
        if adapts_gains:
            factors = np.where(geometry.dot(newton, trend) > 0, GAIN_RISE, GAIN_FALL)
            gains, trend = np.clip(gains * factors, LAST_RATE, 1), 0.7 * trend + newton
        elif edges is not None:  # In a long, thin graph, their longer steps make nodes swing.
            ways = geometry.directions(newton)
            swings = geometry.dot(ways, trend) < -0.7
            gains, trend = np.clip(gains * np.where(swings, 0.6, 1.1), LAST_RATE, 1), ways
        lengths = rate / 2 * gains * mobility  # The Hessian of a square is 2.
        vectors = chart.vectors - limit_steps(lengths[:, None] * newton, MAX_STEP)
        if step in turn_steps:
            moved, limits = geometry.exp_origin(vectors), longest_turns
            if not power:  # Then a turn only undoes noise, and must add none to a good fit.
                limits = np.minimum(limits, geometry.distance(moved, points))
            points = turn_toward_neighbours(adjacency, moved, limits, power)
            vectors = geometry.log_origin(points)
    return geometry.exp_origin(vectors)
