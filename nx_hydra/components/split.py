"""Split a network into its connected components, at a cost linear in its size.

The adjacency is renumbered once, so that each component's nodes are consecutive. A component, or a
batch of them, is then a slice of its rows.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.sparse import csc_array, csr_array
from scipy.sparse.csgraph import breadth_first_order, connected_components

from ..aliases import Array, Sparse
from ..network import Network, normalise, normalise_in_place, tails
from ..runtime.parallel import spans

# Components of up to the first number of nodes are small, if there are more of them than the second
# number. In larger ones, a batch's work on all triples of nodes costs more than the calls it saves.
MAX_SMALL_SIZE, MIN_SMALL_COUNT = 99, 16


@dataclass(frozen=True)
class Components:
    """The components of a network, numbered from the largest down.

    Component ``c`` holds the nodes ``order[starts[c]:starts[c + 1]]``.
    """

    network: Network
    labels: Array
    order: Array
    starts: Array

    def __len__(self) -> int:
        return len(self.starts) - 1

    @cached_property
    def sizes(self) -> Array:
        """The number of nodes in each component."""
        return np.diff(self.starts)

    @cached_property
    def is_small(self) -> Array:
        """A mask of the components that cost more in NumPy's calls than in arithmetic.

        Those of one size are solved and measured together, as a *batch*.
        """
        sizes = self.sizes
        is_within = (sizes > 2) & (sizes <= MAX_SMALL_SIZE)
        return np.asarray((sizes == 2) | (is_within & (is_within.sum() > MIN_SMALL_COUNT)))

    @property
    def is_giant(self) -> Array:
        """A mask of the largest component, if it has three times the nodes of the next."""
        return np.asarray((np.arange(len(self)) == 0) & (self.sizes[0] >= 3 * self.sizes[1]))

    @cached_property
    def _renumbered(self) -> Sparse:
        """The adjacency with its nodes numbered as in `order`."""
        rows, places = self.network.graph[self.order], np.empty(len(self.order), np.int32)
        places[self.order] = np.arange(len(places))
        # It is its own transpose, and transposing sorts the rows in linear time.
        return csc_array((rows.data, places.take(rows.indices), rows.indptr), rows.shape).tocsr()

    def whole(self) -> Network:
        """Return the whole network, with its nodes numbered as in `order`."""
        nodes, matrix, unit = range(len(self.order)), self.network.matrix, self.network.unit
        if matrix is not None:
            is_in_order = (np.diff(self.order) > 0).all()  # A large table is not copied in vain.
            matrix = matrix if is_in_order else matrix[np.ix_(self.order, self.order)]
            return Network(nodes, matrix=matrix, unit=unit)
        return Network(nodes, self._renumbered, unit=unit)

    def renumbered(self) -> "Components":
        """Return the same components of the `whole` network, where their nodes are consecutive."""
        labels = self.labels[self.order]
        return Components(self.whole(), labels, np.arange(len(labels)), self.starts)

    def members(self, component: int) -> Array:
        """Return the nodes of a component."""
        return self.order[self.starts[component] : self.starts[component + 1]]

    def largest(self, values: Array) -> Array:
        """Return each component's largest of the nodes' values."""
        return np.asarray(np.maximum.reduceat(values[self.order], self.starts[:-1]))

    def are_trees(self) -> Array:
        """Tell which components are graphs without a cycle."""
        if (adjacency := self.network.adjacency) is None:
            return np.zeros(len(self), bool)
        return np.asarray(np.bincount(self.labels, np.diff(adjacency.indptr)) < 2 * self.sizes)

    def part(self, component: int) -> Network:
        """Return a component as the network that it would be on its own."""
        whole, members = self.network, self.members(component)
        nodes = range(len(members))
        if len(self) == 1 and (np.diff(members) > 0).all():
            return whole
        if len(self) == 1 and whole.adjacency is not None:
            return self.whole()
        if whole.matrix is not None:
            matrix = whole.matrix[np.ix_(members, members)]
            return Network(nodes, matrix=matrix, unit=normalise_in_place(matrix) * whole.unit)
        first, end = self.starts[component : component + 2].tolist()
        rows = self._renumbered[first:end]
        lengths, unit = normalise(rows.data)
        adjacency = csr_array((lengths, rows.indices - first, rows.indptr), shape=(len(nodes),) * 2)
        return Network(nodes, adjacency, unit=unit * whole.unit)

    def batched_nodes(self, components: Array) -> Iterator[Array]:
        """Yield the nodes of small components, one row for each, in batches of one size."""
        sizes = self.sizes[components]
        for size in np.unique(sizes).tolist():
            alike = components[sizes == size]
            for span in spans(len(alike), 2**19 // size**2):
                yield self.order[self.starts[alike[span], None] + np.arange(size)]

    def batch_adjacency(self, nodes: Array) -> Sparse:
        """Return the adjacency among a batch's nodes, numbered row after row."""
        places = (self.starts[self.labels[nodes[:, :1]]] + np.arange(nodes.shape[1])).ravel()
        rows = self._renumbered[places]
        shifts = (np.arange(nodes.size) - places).astype(rows.indices.dtype)
        heads = rows.indices + shifts.repeat(np.diff(rows.indptr))
        return csr_array((rows.data, heads, rows.indptr), shape=(nodes.size,) * 2)

    def edge_matrices(self, nodes: Array, absent: float) -> Array:
        """Return a batch's edge lengths as dense matrices."""
        adjacency, size = self.batch_adjacency(nodes), nodes.shape[1]
        lengths = np.full((nodes.size, size), absent, float)
        lengths[tails(adjacency), adjacency.indices % size] = adjacency.data
        return lengths.reshape(-1, size, size)

    def batch(self, nodes: Array) -> Network:
        """Return small components of one size as a batch."""
        matrix = self.distance_matrices(nodes)
        adjacency = None if self.network.adjacency is None else self.batch_adjacency(nodes)
        return Network(range(nodes.shape[1]), adjacency, matrix, self.network.unit)

    def distinct(self, nodes: Array) -> tuple[Array, Array]:
        """Return the rows of a batch that differ, and which of those each row is a copy of."""
        given = self.network.matrix is not None
        lengths = self.distance_matrices(nodes) if given else self.edge_matrices(nodes, -1)
        rows = np.ascontiguousarray(lengths).reshape(len(nodes), -1)
        as_bytes = rows.view(np.dtype((np.void, rows[0].nbytes))).ravel()
        return np.unique(as_bytes, return_index=True, return_inverse=True)[1:]

    def distance_matrices(self, nodes: Array) -> Array:
        """Return a batch's distances."""
        if self.network.matrix is not None:
            return np.asarray(self.network.matrix[nodes[:, :, None], nodes[:, None, :]])
        # Floyd-Warshall, with the batch as the last axis so that the inner loops are long.
        D = np.ascontiguousarray(self.edge_matrices(nodes, np.inf).transpose(1, 2, 0))
        D[np.arange(len(D)), np.arange(len(D))] = 0
        for via in range(len(D)):
            np.minimum(D, D[:, via, None] + D[None, via], out=D)
        return np.ascontiguousarray(D.transpose(2, 0, 1))


def split(network: Network, order: Array | None = None) -> Components:
    """Find the components of a network. They, and the nodes in each, keep to `order`."""
    n = len(network)
    order = np.arange(n) if order is None else order
    if not n:
        labels = np.zeros(0, int)
    elif network.matrix is not None:
        labels = np.isfinite(network.matrix).argmax(axis=1)  # the first node that each can reach
    elif len(breadth_first_order(network.adjacency, 0, return_predecessors=False)) == n:
        return Components(network, np.zeros(n, np.int8), order, np.array([0, n]))
    else:
        labels = connected_components(network.adjacency, connection="strong")[1]
    return _largest_first(network, labels, order)


def _largest_first(network: Network, labels: Array, order: Array) -> Components:
    """Number components by falling size, and those of one size by their first nodes in `order`."""
    n = len(labels)
    sizes, firsts = np.bincount(labels), np.full(labels.max(initial=-1) + 1, n)
    np.minimum.at(firsts, labels[order], np.arange(n))
    by_size = np.lexsort((firsts, -sizes))
    labels = np.argsort(by_size)[labels]
    starts = np.concatenate([[0], np.cumsum(sizes[by_size][: np.count_nonzero(sizes)])])
    return Components(network, labels, order[np.argsort(labels[order], kind="stable")], starts)
