"""What every way to draw knows of a graph."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from ..aliases import Array, Sparse
from ..distances.landmarks import AnyTable
from ..distances.sampled_pairs import SampledPairs
from ..graph.nearest_neighbours import local_edges
from ..graph.trees import SpanningTree, find_spanning_tree
from ..methods.distance_fit import Problem
from ..network import Network, tails
from ..options import Options

# No narrower gap, in even spacings, could be seen. The time for spacing grows as the gap shrinks.
MIN_SPREAD = 1e-3
# Edges count as at most this many times shorter or longer than the typical one. Without a limit,
# one long edge makes a dot of the rest.
LENGTH_RANGE = 4.0


@dataclass(frozen=True)
class LayoutGraph:
    """A connected graph, or a batch of them. Arrays over nodes have a row for each component.

    Attributes
    ----------
    adjacency, is_table
        The graph; or the nearest neighbours in a table of distances, which will not be drawn.
    problem
        The distances. A whole page, whose components no path joins, has none.
    mean_distances, fixed
        Each node's mean distance from the others, and whether it must stay.
    keeps_radii
        Whether a given curvature or fixed nodes have set the scale of the coordinates.
    page_share
        The factor by which the picture will shrink to share the page with other components.
    """

    adjacency: Sparse
    is_table: bool
    problem: Problem | None
    mean_distances: Array
    fixed: Array
    keeps_radii: bool
    root: int | None
    spread: float
    seed: int
    page_share: float = 1.0

    @classmethod
    def of(cls, problem: Problem, spread: float) -> "LayoutGraph":
        """Return the graph of a problem, for a picture with this gap."""
        options, table, start = problem.options, problem.table, problem.start
        means = table.mean_distances.reshape(-1, len(problem.network))
        fixed = np.zeros(means.shape, bool) if start is None else start.fixed.reshape(means.shape)
        return cls(
            *local_edges(problem.network, options.rng()),
            problem,
            means,
            fixed,
            keeps_radii=isinstance(options.curvature, float) or bool(fixed.any()),
            root=options.root,
            spread=max(spread, MIN_SPREAD),
            seed=options.seed,
        )

    @classmethod
    def of_page(
        cls, network: Network, options: Options, spread: float, fixed: Array
    ) -> "LayoutGraph":
        """Return the graph of all components together, as one row."""
        return cls(
            *local_edges(network, options.rng()),
            None,
            np.zeros((1, len(network))),
            fixed[None],
            keeps_radii=bool(fixed.any()),
            root=options.root,
            spread=max(spread, MIN_SPREAD),
            seed=options.seed,
        )

    @property
    def table(self) -> AnyTable:
        """The distances that are known."""
        assert self.problem is not None
        return self.problem.table

    @property
    def sample(self) -> SampledPairs:
        """The distances on which pictures are compared."""
        assert self.problem is not None
        return self.problem.sample

    def rng(self) -> np.random.Generator:
        """Return a fresh generator, so that no stage's draws depend on another's."""
        return np.random.default_rng(self.seed)

    @property
    def shape(self) -> tuple[int, ...]:
        """The number of components, and of nodes in each."""
        return self.fixed.shape

    @property
    def size(self) -> int:
        """The number of nodes in each component."""
        return self.shape[1]

    @property
    def gap(self) -> float:
        """The distance that is wanted between nodes, in a picture of radius 1."""
        return float(2 * self.spread / np.sqrt(self.size))

    def gap_among(self, points: Array) -> float:
        """Return the gap in a picture as wide as these complex points, or at least 1 wide."""
        return float(self.gap * max(np.ptp(points.real), np.ptp(points.imag), 1) / 2)

    @property
    def max_radius(self) -> float:
        """The largest radius of a node: half a gap inside the rim."""
        return 1 / (1 + self.gap / 2)

    @property
    def is_root(self) -> Array:
        """A mask of the node that is to lie in the middle, if there is one."""
        return np.broadcast_to(np.arange(self.size) == self.root, self.shape)

    @cached_property
    def pinned(self) -> Array:
        """A mask of the nodes that no spacing may move: the fixed ones, and the root."""
        return np.asarray(self.fixed | self.is_root)

    @cached_property
    def degrees(self) -> Array:
        """Each node's number of edges."""
        return np.asarray(np.diff(self.adjacency.indptr).reshape(self.shape))

    @cached_property
    def edges(self) -> Array:
        """The two ends of each edge, as two rows."""
        arcs = np.array([tails(self.adjacency), self.adjacency.indices], np.intp)
        return np.asarray(arcs.compress(arcs[0] < arcs[1], axis=1))

    @cached_property
    def typical_length(self) -> float:
        """The median length of the edges that have one, from a few thousand of them."""
        lengths = self.adjacency.data[:: 1 + self.adjacency.nnz // 4096]
        return float(np.median(lengths[lengths > 0])) if lengths.any() else 1.0

    @cached_property
    def lengths(self) -> Array:
        """The length of each arc in typical edges, brought into a range that can be seen."""
        relative = self.adjacency.data / self.typical_length
        return np.asarray(np.clip(relative, 1 / LENGTH_RANGE, LENGTH_RANGE))

    @cached_property
    def is_tree(self) -> Array:
        """For each component, whether it has no cycle."""
        return np.asarray(self.degrees.sum(axis=1) == 2 * (self.size - 1))

    @property
    def is_path(self) -> Array:
        """For each component, whether it is a tree without a branch."""
        return np.asarray(self.is_tree & (self.degrees.max(axis=1) == 2))

    @cached_property
    def spanning_tree(self) -> SpanningTree:
        """A breadth-first tree in each component, from the root or from the middle."""
        return find_spanning_tree(self.adjacency, self.mean_distances, self.root)

    @cached_property
    def measurements(self) -> dict[Any, Any]:
        """What has been measured of this graph's pictures, so that nothing is measured twice."""
        return {}

    def rows(self, chosen: Array) -> "LayoutGraph":
        """Return the components of a batch that a mask chooses. The distances stay those of all."""
        if chosen.all():
            return self
        nodes = np.flatnonzero(chosen.repeat(self.size))
        return replace(
            self,
            adjacency=self.adjacency[nodes][:, nodes],
            mean_distances=self.mean_distances[chosen],
            fixed=self.fixed[chosen],
        )
