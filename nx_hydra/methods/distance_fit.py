"""What hydra and hydra+ share: the distances, and the choice of a curvature."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.sparse.csgraph import dijkstra

from .. import geometry
from ..adjustment import curvature, twins
from ..adjustment.lowest_stress import lowest_stress_scale
from ..aliases import Array, Scale
from ..distances.landmarks import AnyTable, LandmarkTable, choose_landmarks, landmark_table
from ..distances.sampled_pairs import SampledPairs, sample_pairs
from ..distances.table import all_pairs
from ..network import Network
from ..options import LANDMARK_SIZE, Options
from ..runtime.parallel import Threads
from ..start import Start


@dataclass(frozen=True)
class Solution:
    """Points at which a distance ``d`` of the network is drawn as about ``scale * d``."""

    points: Array
    raw: Array | None
    scale: Scale
    overflowed: bool = False  # some point lay further out than floats can hold


@dataclass(frozen=True)
class Problem:
    """A connected network, or a batch of them, with its distances and what is asked of it."""

    network: Network
    table: AnyTable
    options: Options
    start: Start | None
    threads: Threads

    @cached_property
    def hydra_tables(self) -> tuple[AnyTable, AnyTable]:
        """The distances that hydra decomposes, and those that judge its adjustments."""
        if isinstance(self.table, LandmarkTable) and isinstance(self.options.landmarks, str):
            return self.table.with_one_group_held_out(self.options.hydra_landmarks)
        return self.table, self.table

    @cached_property
    def sample(self) -> SampledPairs:
        """Pairs on which whole solutions are compared."""
        return sample_pairs(self.table, self.options.rng().random(self.table.size))

    @cached_property
    def readable(self) -> tuple[Scale, Array]:
        """The scale at which hydra's points fill the disc, and whether they must be centred."""
        return curvature.readable_scale(self.hydra_tables[0], self.options.dim, self.options.rng())

    def wanted_spacing(self, scale: Scale) -> Array:
        """Return the hyperbolic distance at which each node's nearest neighbour is wanted."""
        nearest = self.network.shortest_lengths()[..., None]
        return np.asarray(scale * twins.wanted_spacing(nearest, self.table.longest))[..., 0]


Method = Callable[[Problem], Solution]


def find_distances(
    network: Network, options: Options, start: Start | None, threads: Threads
) -> Problem:
    """Search from every node, or from landmarks."""
    landmarks = choose_landmarks(network, options, None if start is None else start.fixed)
    is_large = len(network) > LANDMARK_SIZE
    if isinstance(options.curvature, float) and network.matrix is None and is_large:
        # Half the diameter or more: enough to refuse most such curvatures before the long search.
        farthest = float(dijkstra(network.graph, indices=0).max())
        curvature.given_scale(options.curvature, network.unit, farthest)
    threads.progress.stage("distances")
    if landmarks is None:
        return Problem(network, all_pairs(network, threads), options, start, threads)
    return Problem(network, landmark_table(network, landmarks, threads), options, start, threads)


def at_chosen_curvature(problem: Problem, solve: Callable[[Problem, Scale], Solution]) -> Solution:
    """Solve at the curvature that was given, that fixed nodes imply, or that serves best."""
    table, options = problem.table, problem.options
    if isinstance(options.curvature, float):
        diameter = float(np.max(table.longest))
        scale = curvature.given_scale(options.curvature, problem.network.unit, diameter)
        return solve(problem, scale)
    implied = curvature.scale_of_fixed_nodes(table, problem.start, options.rng())
    if np.all(implied):
        return solve(problem, implied)
    problem.threads.progress.stage("curvature")
    scale = implied + (implied == 0) * problem.readable[0]
    if options.curvature == "auto":
        return solve(problem, scale)

    def stress_at(scale: Scale) -> Array:
        solution = solve(problem, scale)
        stress = problem.sample.squared_stress(solution.points, scale)
        rho = geometry.hyperbolic_radii(solution.points).max(axis=-1)
        overflows = rho > geometry.SAFE_HYPERBOLIC_RADIUS if rho.ndim else solution.overflowed
        return np.where(overflows, np.inf, stress)

    found = lowest_stress_scale(stress_at, scale, table.longest)
    return solve(problem, implied + (implied == 0) * found)
