"""Pairs of nearby nodes, with bounds on their distances that need no search.

Landmarks cannot tell neighbours apart, nor siblings, so L-hydra+ adds these to its objective.
"""

from dataclasses import dataclass

import numpy as np

from .. import geometry
from ..aliases import Array
from ..network import Network, tails

# The weight of a node's edges, and of its sibling, as fractions of that of its landmarks: local
# detail against global error.
EDGE_WEIGHT, SIBLING_WEIGHT = 1 / 32, 1 / 8


@dataclass(frozen=True)
class Pairs:
    """Weighted pairs of nodes whose distance lies from `low` to `high`."""

    first: Array
    second: Array
    low: Array
    high: Array
    weights: Array

    def __getitem__(self, span: slice) -> "Pairs":
        return Pairs(*(column[span] for column in vars(self).values()))


def nearby_pairs(
    network: Network, parents: Array, points: Array, scale: float, *, trusted: bool
) -> Pairs:
    """Return the edges, and a tree's siblings that lie side by side in a layout.

    Siblings are only held as far apart as the layout has them. There is seldom room for their
    true distance, and pushing for it tangles the branches. So too the edges of a `trusted` layout
    are only kept from getting worse: an expander has no room for them all to be short.
    """
    adjacency = network.adjacency
    assert adjacency is not None
    nearest, degrees = network.shortest_lengths(), np.diff(adjacency.indptr)
    tail, head = tails(adjacency), adjacency.indices
    once = tail < head
    tail, head, lengths = tail[once], head[once], adjacency.data[once]

    key = geometry.angles_of(points) if points.shape[1] > 1 else points[:, 0]
    order = np.lexsort((key, parents)).astype(np.int32)
    left, right = order[:-1], order[1:]
    siblings = parents[left] == parents[right]
    left, right = left[siblings], right[siblings]
    if len(left):
        edges = tail.astype(np.int64) * len(network) + head  # rising, as CSR keeps them
        keys = np.minimum(left, right).astype(np.int64) * len(network) + np.maximum(left, right)
        apart = edges[np.minimum(edges.searchsorted(keys), len(edges) - 1)] != keys
        left, right = left[apart], right[apart]

    first, second = np.concatenate([tail, left]), np.concatenate([head, right])
    drawn = geometry.distance(points.take(first, axis=0), points.take(second, axis=0)) / scale
    longest = np.maximum(lengths, drawn[: len(tail)]) if trusted else lengths
    high = np.concatenate([longest, np.full(len(left), np.inf)])
    edge_weights = EDGE_WEIGHT / np.minimum(degrees[tail], degrees[head])
    weights = np.concatenate([edge_weights, np.full(len(left), SIBLING_WEIGHT)])
    # Any route other than a direct edge has a first edge and a last one.
    low = np.concatenate([lengths, drawn[len(tail) :]])
    return Pairs(first, second, np.minimum(nearest[first] + nearest[second], low), high, weights)
