"""The stages that embed one connected network, in order."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from .. import geometry
from ..aliases import Array
from ..descent.refinement import lower_landmark_stress, lower_stress
from ..descent.start import Start
from ..distances.landmarks import AnyTable, LandmarkTable, choose_landmarks, landmark_table
from ..distances.nearby import nearby_pairs
from ..distances.sampled_pairs import SampledPairs, sample_pairs
from ..distances.table import all_pairs, some_of
from ..distances.trees import shortest_path_tree
from ..network import Network
from ..options import Options
from ..picture import angles, curvature, twins
from ..picture.adjustment import best_adjustment
from ..picture.crossings import keep_uncrossed
from ..runtime.executors import runner_for
from ..runtime.parallel import Threads
from ..spectral import strain


@dataclass(frozen=True)
class Solution:
    """Points at which a distance ``d`` of the network is drawn as about ``scale * d``."""

    points: Array
    raw: Array | None
    scale: float
    overflowed: bool = False  # some point lay further out than floats can hold


def solve_connected(
    network: Network, options: Options, start: Start | None, threads: Threads
) -> Solution:
    """Find the distances, choose the curvature, and solve."""
    landmarks = choose_landmarks(network, options)
    threads.progress.stage("distances")
    table: AnyTable
    if landmarks is None:
        table = all_pairs(network, threads)
    else:
        table = landmark_table(network, landmarks, runner_for(options.executor, threads))
    problem = _Problem(network, table, options, start, threads)
    if not isinstance(options.curvature, str):
        return problem.solve(curvature.given_scale(options.curvature, network.unit, table.longest))
    if scale := problem.pinned_scale():
        return problem.solve(scale)
    threads.progress.stage("curvature")
    scale = curvature.readable_scale(table, options.dim, options.rng())
    if options.curvature == "auto":
        return problem.solve(scale)
    return curvature.lowest_stress(problem.attempt, scale, table.longest)


@dataclass(frozen=True)
class _Problem:
    network: Network
    table: AnyTable
    options: Options
    start: Start | None
    threads: Threads

    @cached_property
    def sample(self) -> SampledPairs:
        return sample_pairs(self.table, self.options.rng().random(self.table.size))

    @cached_property
    def room(self) -> Array:
        return twins.room_around(self.network.shortest_lengths(), self.table.longest)

    def pinned_scale(self) -> float:
        """Return the scale that the fixed nodes imply, or 0 if they leave it open."""
        if self.start is None or not self.start.sets_curvature():
            return 0.0
        points, fixed, sources = self.start.points, self.start.fixed, self.table.sources
        nodes, positions = (np.flatnonzero(mask) for mask in (fixed, fixed[sources]))
        nodes, positions = (a[some_of(len(a), 256, self.options.rng())] for a in (nodes, positions))
        drawn = geometry.cross_distances(points[nodes], points[sources[positions]])
        wanted = self.table.between(nodes, positions)
        return float(curvature.fitted_scale(drawn, wanted, self.table.longest))

    def solve(self, scale: float) -> Solution:
        """Run hydra and, if asked, refine it."""
        options = self.options
        start = self.start and self.start.sized(scale * self.sample.wanted.mean())
        if start is not None and start.given.all():
            raw, points = None, start.points
        else:
            raw, points = self.hydra(scale)
        overflowed = geometry.at_rim(points)
        if options.refine:
            points = self.refine(points if start is None else start.complete(points), scale)
        return Solution(points, raw, scale, overflowed or geometry.at_rim(points))

    def attempt(self, scale: float) -> tuple[float, Solution]:
        """Solve at one of the scales that ``curvature="best"`` compares."""
        solution = self.solve(scale)
        stress = self.sample.residuals(solution.points[self.sample.members]).at(1 / scale)
        return np.inf if solution.overflowed else stress, solution

    def hydra(self, scale: float) -> tuple[Array, Array]:
        options = self.options
        self.threads.progress.stage("eigenvectors")
        raw, points = strain.hydra_points(self.table, scale, options.dim, options.rng())
        if options.alpha != 1 or options.isotropic:
            points = strain.project(raw, options.alpha, options.isotropic)
        self.threads.progress.stage("angles")
        if options.equiangular:
            points = angles.equiangular(points, options.equiangular)
        elif options.equiangular is None:
            parents = shortest_path_tree(self.network, int(raw[:, 0].argmin()))
            points = best_adjustment(self.table, scale, raw, points, parents)
            if options.curvature == "auto" and geometry.is_lopsided(points):
                # A long tail has pushed all else to the rim.
                points = geometry.centred(points)
        if options.separate_twins:
            points = twins.uncover(points, scale * self.room, visibly=options.equiangular is None)
        return raw, points

    def descend(self, points: Array, scale: float, fixed: Array) -> Array:
        self.threads.progress.stage("stress descent")
        if not isinstance(self.table, LandmarkTable):
            return lower_stress(self.table, scale, points, fixed, self.options)
        nearby = None
        if self.network.adjacency is not None:
            parents = shortest_path_tree(self.network, int(geometry.norm(points).argmin()))
            nearby = nearby_pairs(self.network, parents, points, scale, trusted=not self.start)
        return lower_landmark_stress(
            self.table,
            nearby,
            scale,
            points,
            fixed,
            self.options,
            self.threads,
            trusted=not self.start,
        )

    def refine(self, points: Array, scale: float) -> Array:
        fixed = np.zeros(len(points), bool) if self.start is None else self.start.fixed
        room = scale * self.room
        # Coincident points feel the same pull, so the descent alone would never part them.
        before = twins.separate(
            points, room, twins.VISIBLE if self.start else twins.HAIRLINE, fixed
        )
        points = self.descend(before, scale, fixed)
        if (self.start is None or self.start.random) and self.options.iterations != 0:
            points = geometry.centred(points)
            if self.options.dim == 2 and (edges := self.network.tree_edges()):
                points = keep_uncrossed(before, points, *edges, self.sample, scale)
        if self.options.separate_twins:
            points = twins.separate(points, room, twins.HAIRLINE, fixed)
        return points
