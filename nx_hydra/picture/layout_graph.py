"""What a picture is made from: a graph, its coordinates, and what the call leaves free."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from .. import geometry
from ..aliases import Array, Sparse
from ..graph.nearest_neighbours import nearest_neighbour_graph
from ..network import Network, tails
from ..options import Options
from ..start import Start

# No narrower gap, in even spacings, could be seen. The time for spacing grows as the gap shrinks.
MIN_SPREAD = 1e-3
# Each point of a table is joined to its log2(n) nearest, or to this many. More blur small clusters.
MAX_NEIGHBOURS = 10
# A graph with lengths is drawn as a table of distances if it joins more than half of all pairs, and
# its mean degree is above this. Single edges cannot be followed there, and the clusters would blur.
MAX_TRACEABLE_DEGREE = 12


@dataclass(frozen=True)
class LayoutGraph:
    """A connected graph, or a batch of them. Points are complex, with a row for each component.

    Attributes
    ----------
    adjacency
        The graph; for a table of distances, that of the nearest neighbours.
    is_table
        Whether `adjacency` holds such nearest neighbours, and not the edges that will be drawn.
    find_coordinates
        Returns the method's coordinates. It is called only if a way to draw needs them.
    mean_distances, fixed
        Each node's mean distance from the others, and whether it must stay.
    start_angles
        The angles that the user's start gives the nodes, if there is one.
    """

    adjacency: Sparse
    is_table: bool
    find_coordinates: Callable[[], Array]
    mean_distances: Array
    fixed: Array
    start_angles: Array | None
    options: Options

    @cached_property
    def points(self) -> Array:
        """Each node's coordinates."""
        return np.asarray((self.find_coordinates() @ [1, 1j]).reshape(self.shape))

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
        return float(2 * max(self.options.spread, MIN_SPREAD) / np.sqrt(self.size))

    @property
    def max_radius(self) -> float:
        """The largest radius of a node: half a gap inside the rim."""
        return 1 / (1 + self.gap / 2)

    @property
    def may_scale(self) -> bool:
        """Whether the radii are free, since neither a curvature nor fixed nodes have set them."""
        return not (self.options.keeps_curvature or self.fixed.any())

    @property
    def may_rearrange(self) -> bool:
        """Whether the angles are free as well."""
        return self.may_scale and self.options.adjusts_points

    @property
    def is_free(self) -> bool:
        """Whether nothing that the user has set ties the picture to the coordinates."""
        return self.may_rearrange and self.start_angles is None

    @property
    def is_root(self) -> Array:
        """A mask of the node that is to lie in the middle, if there is one."""
        return np.broadcast_to(np.arange(self.size) == self.options.root, self.shape)

    @cached_property
    def degrees(self) -> Array:
        """Each node's number of edges, in rows like the points."""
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
    def is_tree(self) -> Array:
        """For each component, whether it has no cycle."""
        return np.asarray(self.degrees.sum(axis=1) == 2 * (self.size - 1))

    def rows(self, chosen: Array) -> "LayoutGraph":
        """Return the components of a batch that a mask chooses."""
        if chosen.all():
            return self
        nodes = np.flatnonzero(chosen.repeat(self.size))
        return replace(
            self,
            adjacency=self.adjacency[nodes][:, nodes],
            find_coordinates=lambda: geometry.as_rows(self.points[chosen]),
            mean_distances=self.mean_distances[chosen],
            fixed=self.fixed[chosen],
            start_angles=None if self.start_angles is None else self.start_angles[chosen],
        )


def build_layout_graph(
    network: Network,
    find_coordinates: Callable[[], Array],
    mean_distances: Array,
    options: Options,
    start: Start | None,
) -> LayoutGraph:
    """Collect what the ways to draw need to know of a connected network, or of a batch."""
    mean_distances = mean_distances.reshape(-1, len(network))
    fixed, angles = np.zeros(mean_distances.shape, bool), None
    if start is not None and not start.random:
        own = geometry.angles_of(find_coordinates())
        angles = np.where(start.given, geometry.angles_of(start.points), own).reshape(fixed.shape)
        fixed = start.fixed.reshape(fixed.shape)
    adjacency, is_table = graph_to_draw(network, options)
    return LayoutGraph(
        adjacency, is_table, find_coordinates, mean_distances, fixed, angles, options
    )


def graph_to_draw(network: Network, options: Options) -> tuple[Sparse, bool]:
    """Return the edges that shape a picture, and whether they are a table's nearest neighbours."""
    if (table := _as_table(network)) is None:
        return network.adjacency, False
    count = min(int(np.log2(len(network))) + 1, MAX_NEIGHBOURS)
    return nearest_neighbour_graph(table, count, options.rng()), True


def _as_table(network: Network) -> Array | None:
    """Return the given distances, or the lengths of a nearly complete graph; else None."""
    n, adjacency = len(network), network.adjacency
    if adjacency is None:
        return network.matrix
    is_dense = not network.is_batch and adjacency.nnz > n * max(n / 2, MAX_TRACEABLE_DEGREE)
    if not is_dense or adjacency.data.min() == adjacency.data.max():
        return None
    lengths = np.full((n, n), np.inf)
    lengths[tails(adjacency), adjacency.indices] = adjacency.data
    return lengths
