"""What the ways to draw know of a graph: of a whole page, of one component, or of a batch."""

from dataclasses import dataclass, replace
from enum import Enum, auto
from functools import cached_property

import numpy as np

from ..aliases import Array, Sparse
from ..graph.nearest_neighbours import local_edges
from ..graph.trees import SpanningTree, find_spanning_tree
from ..methods.distance_fit import Problem
from ..network import Network, arcs_of
from ..options import Options
from ..page_points import as_rows, norms, width_of
from ..start import Start

# Edges count as at most this many times shorter or longer than the typical one. Without a limit,
# one long edge makes a dot of the rest.
LENGTH_RANGE = 4.0


class Kept(Enum):
    """What a picture must keep of the coordinates, because the user's arguments have set it."""

    NOTHING = auto()
    ANGLES = auto()  # their order, which `equiangular` or a start has set
    RADII = auto()  # the radii as well, whose scale a curvature or fixed nodes have set

    @classmethod
    def by(cls, options: Options, start: Start | None) -> "Kept":
        """Return what these arguments have set."""
        if isinstance(options.curvature, float) or (start is not None and start.fixed.any()):
            return cls.RADII
        return cls.NOTHING if start is None and options.equiangular == "auto" else cls.ANGLES


@dataclass(frozen=True)
class BaseGraph:
    """What one graph and a batch have in common. The last axis of an array runs over the nodes."""

    adjacency: Sparse
    mean_distances: Array
    fixed: Array
    kept: Kept
    options: Options
    spread: float

    @property
    def root(self) -> int | None:
        """The node that is to lie in the middle."""
        return self.options.root

    @property
    def size(self) -> int:
        """The number of nodes in the graph, or in each graph of a batch."""
        return int(self.fixed.shape[-1])

    @property
    def dim(self) -> int:
        """2 for a picture in the plane, and 3 for one in the ball."""
        return self.options.dim

    @property
    def gap(self) -> float:
        """The distance that is wanted between nodes, in a picture of radius 1."""
        return float(2 * self.spread / self.size ** (1 / self.dim))

    @property
    def max_radius(self) -> float:
        """The largest radius of a node: half a gap inside the rim."""
        return 1 / (1 + self.gap / 2)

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
    def typical_length(self) -> float:
        """The median length of the edges that have one, from a few thousand of them."""
        lengths = self.adjacency.data[:: 1 + self.adjacency.nnz // 4096]
        return float(np.median(lengths[lengths > 0])) if lengths.any() else 1.0

    @property
    def is_tree(self) -> Array:
        """Whether a connected graph, or each of a batch, has no cycle."""
        return np.asarray(self.degrees.sum(axis=-1) == 2 * (self.size - 1))


@dataclass(frozen=True)
class Batch(BaseGraph):
    """Connected graphs of one size, which are spaced side by side. Each has a row of an array."""

    @classmethod
    def of(cls, problem: Problem, spread: float) -> "Batch":
        """Return the graphs of a problem, for pictures with this gap."""
        options, start, means = problem.options, problem.start, problem.table.mean_distances
        fixed = np.zeros(means.shape, bool) if start is None else start.fixed
        adjacency = local_edges(problem.network, options.rng())[0]
        return cls(adjacency, means, fixed, Kept.by(options, start), options, spread)

    @cached_property
    def spanning_tree(self) -> SpanningTree:
        """A breadth-first tree in each graph, from the root or from the middle."""
        return find_spanning_tree(self.adjacency, self.mean_distances, self.root)

    def rows(self, chosen: Array) -> "Batch":
        """Return the graphs that a mask chooses."""
        if chosen.all():
            return self
        nodes = np.flatnonzero(chosen.repeat(self.size))
        adjacency, means = self.adjacency[nodes][:, nodes], self.mean_distances[chosen]
        return replace(self, adjacency=adjacency, mean_distances=means, fixed=self.fixed[chosen])


@dataclass(frozen=True)
class LayoutGraph(BaseGraph):
    """One graph, which need not be connected.

    If it `is_table`, its edges join the nearest neighbours in a table, and will not be drawn. Its
    picture will shrink by the factor `page_share`, to leave space for other components.
    """

    is_table: bool
    page_share: float

    @staticmethod
    def of_page(
        network: Network, options: Options, spread: float, start: Start | None
    ) -> "LayoutGraph":
        """Return the graph of all components together, whose mean distances count as zero."""
        adjacency, is_table = local_edges(network, options.rng())
        means, kept = np.zeros(len(network)), Kept.by(options, start)
        fixed = np.zeros(len(network), bool) if start is None else start.fixed.ravel()
        return LayoutGraph(adjacency, means, fixed, kept, options, spread, is_table, page_share=1)

    @cached_property
    def as_batch(self) -> Batch:
        """A batch of this graph alone."""
        means, fixed = self.mean_distances[None], self.fixed[None]
        return Batch(self.adjacency, means, fixed, self.kept, self.options, self.spread)

    @property
    def levels(self) -> Array | None:
        """Numbers that the radius is to follow along the edges, around the root of a digraph."""
        return self.options.levels

    @property
    def max_placed_radius(self) -> float:
        """The largest radius of a node that has its place already, which may be near the rim."""
        return max(self.max_radius, 0.97)

    @cached_property
    def edges(self) -> Array:
        """The two ends of each edge, as two rows."""
        arcs = arcs_of(self.adjacency)
        return np.asarray(arcs.compress(arcs[0] < arcs[1], axis=1))

    @property
    def mean_hops(self) -> float:
        """The mean distance between two nodes, in typical edges."""
        return float(self.mean_distances.mean() / self.typical_length)

    @cached_property
    def lengths(self) -> Array:
        """The length of each arc in typical edges, brought into a range that can be seen."""
        relative = self.adjacency.data / self.typical_length
        return np.asarray(np.clip(relative, 1 / LENGTH_RANGE, LENGTH_RANGE))

    def gap_among(self, points: Array) -> float:
        """Return the gap in a picture as wide as these points, or at least 1 wide."""
        return float(self.gap * max(width_of(points), 1) / 2)

    def drawn_lengths(self, points: Array) -> Array:
        """Return the length of each arc in a picture."""
        heads = points.take(self.adjacency.indices, axis=-1)
        return norms(points.repeat(self.degrees, axis=-1) - heads)


@dataclass(frozen=True)
class ConnectedGraph(LayoutGraph):
    """One component, with the `problem` that holds its distances."""

    problem: Problem

    @classmethod
    def of(cls, problem: Problem, spread: float, page_share: float = 1) -> "ConnectedGraph":
        """Return the graph of a problem, for a picture with this gap."""
        page = LayoutGraph.of_page(problem.network, problem.options, spread, problem.start)
        means = problem.table.mean_distances.ravel()
        page = replace(page, mean_distances=means, page_share=page_share)
        return cls(**vars(page), problem=problem)

    def relative_error(self, points: Array) -> float:
        """Estimate the error of the points' hyperbolic distances, at their best scale."""
        return float(abs(self.problem.sample.squared_error(as_rows(points)).item()) ** 0.5)
