"""Average over each node's nearby neighbours.

A neighbour at nearly a node's own angle is of its community, and one far around the circle is not.
With pulls that fade with the angle, averaging draws each community together, where a plain mean
would draw all nodes to one direction.
"""

from dataclasses import dataclass

import numpy as np

from ..aliases import Array, Sparse
from ..network import with_lengths


@dataclass(frozen=True)
class NearbyNeighbours:
    """The pull along each arc, and its sum at each node."""

    pulls: Sparse
    totals: Array

    def drift(self, values: Array) -> Array:
        """Return the way from each node's value to the mean, in which the node itself counts 1."""
        return np.asarray((self.pulls @ values - self.totals * values) / (1 + self.totals))

    def averaged(self, directions: Array, steps: int, free: Array | bool = True) -> Array:
        """Let the `free` rows drift so many times. The result is not normalised."""
        columns = list(directions.T)  # one by one, SciPy's products are faster
        for _ in range(steps):
            columns = [column + free * self.drift(column) for column in columns]
        return np.column_stack(columns)


def nearby_neighbours(
    adjacency: Sparse, directions: Array, angle: float, strengths: Array | float = 1.0
) -> NearbyNeighbours:
    """Weigh the arcs of a graph without isolated nodes, given a unit vector for each node.

    At `angle` from a node, a neighbour's pull has halved.
    """
    squares, degrees = np.zeros(adjacency.nnz, np.float32), np.diff(adjacency.indptr)
    for column in np.ascontiguousarray(directions.T, np.float32):
        squares += np.square(column.repeat(degrees) - column.take(adjacency.indices))
    nearness = 1 / (1 + squares / np.float32(angle) ** 2)
    pulls = with_lengths(adjacency, np.multiply(strengths, nearness, dtype=float))
    return NearbyNeighbours(pulls, np.add.reduceat(pulls.data, adjacency.indptr[:-1]))
