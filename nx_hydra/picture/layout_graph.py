"""What every way to draw knows of a graph."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ..aliases import Array, Sparse
from ..graph.nearest_neighbours import local_edges
from ..graph.trees import SpanningTree, find_spanning_tree
from ..methods.distance_fit import Problem
from ..network import Network, arcs_of
from ..options import Options
from ..page_points import as_rows, norms, width_of

# Edges count as at most this many times shorter or longer than the typical one. Without a limit,
# one long edge makes a dot of the rest.
LENGTH_RANGE = 4.0


@dataclass(frozen=True)
class LayoutGraph:
    """A connected graph, or a batch of them. Arrays over nodes have a row for each component."""

    adjacency: Sparse
    is_table: bool  # The edges join nearest neighbours in a table, and will not be drawn.
    problem: Problem | None  # A whole page, whose components no path joins, has no distances.
    mean_distances: Array
    fixed: Array
    keeps_radii: bool  # A given curvature or fixed nodes have set the scale of the coordinates.
    options: Options
    spread: float
    page_share: float = 1.0  # the factor by which the picture will shrink, to share the page

    @classmethod
    def of(cls, problem: Problem, spread: float) -> "LayoutGraph":
        """Return the graph of a problem, for a picture with this gap."""
        means = problem.table.mean_distances.reshape(-1, len(problem.network))
        fixed = np.zeros(means.size, bool) if problem.start is None else problem.start.fixed
        page = cls.of_page(problem.network, problem.options, spread, fixed)
        fixed = fixed.reshape(means.shape)
        return replace(page, problem=problem, mean_distances=means, fixed=fixed)

    @classmethod
    def of_page(
        cls, network: Network, options: Options, spread: float, fixed: Array
    ) -> "LayoutGraph":
        """Return the graph of all components together, as one row."""
        edges, means = local_edges(network, options.rng()), np.zeros((1, len(network)))
        keeps_radii = isinstance(options.curvature, float) or bool(fixed.any())
        spread = max(spread, 1e-3)  # No narrower gap could be seen, and it would take ever longer.
        return cls(*edges, None, means, fixed[None], keeps_radii, options, spread)

    @property
    def solved(self) -> Problem:
        """The problem, for callers that never get a whole page."""
        assert self.problem is not None
        return self.problem

    def relative_error(self, points: Array) -> float:
        """Estimate the error of the points' hyperbolic distances, at their best scale."""
        return float(abs(self.solved.sample.squared_error(as_rows(points)).item()) ** 0.5)

    def drawn_lengths(self, points: Array) -> Array:
        """Return the length of each arc in a picture of one component."""
        heads = points.take(self.adjacency.indices, axis=-1)
        return norms(points.repeat(self.degrees[0], axis=-1) - heads)

    @property
    def root(self) -> int | None:
        """The node that is to lie in the middle."""
        return self.options.root

    @property
    def levels(self) -> Array | None:
        """Numbers that the radius is to follow along the edges, around the root of a digraph."""
        return self.options.levels

    @property
    def size(self) -> int:
        """The number of nodes in each component."""
        return int(self.fixed.shape[1])

    @property
    def dim(self) -> int:
        """2 for a picture in the plane, and 3 for one in the ball."""
        return self.options.dim

    @property
    def gap(self) -> float:
        """The distance that is wanted between nodes, in a picture of radius 1."""
        return float(2 * self.spread / self.size ** (1 / self.dim))

    def gap_among(self, points: Array) -> float:
        """Return the gap in a picture as wide as these points, or at least 1 wide."""
        return float(self.gap * max(width_of(points), 1) / 2)

    @property
    def max_radius(self) -> float:
        """The largest radius of a node: half a gap inside the rim."""
        return 1 / (1 + self.gap / 2)

    @property
    def max_placed_radius(self) -> float:
        """The same for a node that has its place already, which may lie nearer the rim."""
        return max(self.max_radius, 0.97)

    @property
    def is_root(self) -> Array:
        """A mask of the node that is to lie in the middle, if there is one."""
        return np.broadcast_to(np.arange(self.size) == self.root, self.fixed.shape)

    @cached_property
    def pinned(self) -> Array:
        """A mask of the nodes that no spacing may move: the fixed ones, and the root."""
        return np.asarray(self.fixed | self.is_root)

    @cached_property
    def degrees(self) -> Array:
        """Each node's number of edges."""
        return np.asarray(np.diff(self.adjacency.indptr).reshape(self.fixed.shape))

    @cached_property
    def edges(self) -> Array:
        """The two ends of each edge, as two rows."""
        arcs = arcs_of(self.adjacency)
        return np.asarray(arcs.compress(arcs[0] < arcs[1], axis=1))

    @cached_property
    def typical_length(self) -> float:
        """The median length of the edges that have one, from a few thousand of them."""
        lengths = self.adjacency.data[:: 1 + self.adjacency.nnz // 4096]
        return float(np.median(lengths[lengths > 0])) if lengths.any() else 1.0

    @property
    def mean_hops(self) -> float:
        """The mean distance between two nodes, in typical edges."""
        return float(self.mean_distances.mean() / self.typical_length)

    @cached_property
    def lengths(self) -> Array:
        """The length of each arc in typical edges, brought into a range that can be seen."""
        relative = self.adjacency.data / self.typical_length
        return np.asarray(np.clip(relative, 1 / LENGTH_RANGE, LENGTH_RANGE))

    @cached_property
    def is_tree(self) -> Array:
        """For each component, whether it has no cycle."""
        return np.asarray(self.degrees.sum(axis=1) == 2 * (self.size - 1))

    @cached_property
    def spanning_tree(self) -> SpanningTree:
        """A breadth-first tree in each component, from the root or from the middle."""
        return find_spanning_tree(self.adjacency, self.mean_distances, self.root)

    def rows(self, chosen: Array) -> "LayoutGraph":
        """Return the components of a batch that a mask chooses. The distances stay those of all."""
        if chosen.all():
            return self
        nodes = np.flatnonzero(chosen.repeat(self.size))
        adjacency, means = self.adjacency[nodes][:, nodes], self.mean_distances[chosen]
        return replace(self, adjacency=adjacency, mean_distances=means, fixed=self.fixed[chosen])
