"""What the lengths of a tree's edges ask of its wedges.

Radii alone do not show lengths, since spacing moves the crowded nodes outward, and those are the
ones with short edges. So each edge is pulled toward a length of its own. A short one also gets a
wide wedge, between long siblings, in which its node has space near the parent.
"""

from dataclasses import dataclass

import numpy as np

from ..aliases import Array
from ..geometry import GOLDEN_ANGLE
from ..graph.trees import path_sums, sibling_starts
from ..network import tails
from .layout_graph import LENGTH_RANGE, Batch

# The shortest edge, in typical edges. At 0.25, an edge of no length looks like any other short one.
SHORTEST = 0.1
# A node's share of the rim falls with this power of its edge's length. At 0, the leaves that are
# identical to their hub lie half as far again from it.
SHARE_POWER = 0.75
# Nine nodes in ten want to be within this hyperbolic distance of the middle. At 3, the gap in a
# tree of 5,000 nodes is 15% narrower. At 6, the drawn lengths follow the true ones less closely.
BULK_DEPTH = 4.0
# In a tree of more nodes than this, lengths count ever less, because short edges crowd more nodes
# together than can be pushed apart. At full strength, a third of 20,000 nodes can be hidden.
FULL_SIZE = 200


@dataclass(frozen=True)
class BranchLengths:
    """For each node of some trees, in one flat array: what the edge to its parent wants."""

    shares: Array  # the node's own share of the rim, which is 1 at a typical length
    reaches: Array  # the edge's length on the page, were its parent in the middle
    pulls: Array  # how far it is pulled to that length, from 0 if all edges are equal, up to 1

    @classmethod
    def of(cls, batch: Batch) -> "BranchLengths":
        """Measure the edges of the spanning trees."""
        parents, tail = batch.spanning_tree.parents, tails(batch.adjacency)
        lengths, is_upward = np.ones(len(parents)), parents[tail] == batch.adjacency.indices
        lengths[tail[is_upward]] = batch.adjacency.data[is_upward] / batch.typical_length
        rows = lengths.clip(SHORTEST, LENGTH_RANGE).reshape(batch.fixed.shape)
        depths = path_sums(parents, rows.ravel() * (parents >= 0)).reshape(rows.shape)
        hyperbolic = rows * BULK_DEPTH / np.quantile(depths, 0.9, axis=1, keepdims=True)
        variation = np.log(rows.ravel()[parents >= 0]).reshape(len(rows), -1).std(axis=1)
        emphasis = min(FULL_SIZE / batch.size, 1)
        pulls = emphasis * variation.round(9).clip(max=1).repeat(batch.size)
        return cls(
            rows.ravel() ** (-SHARE_POWER * emphasis), np.tanh(hyperbolic / 2).ravel(), pulls
        )

    def interleaved(self, parents: Array, ranks: Array) -> Array:
        """Rank siblings anew, so that their short edges lie apart. The first stays the first."""
        # This is done only where lengths vary much. In other trees it gains little, and makes the
        # geodesics of large branches bulge across the leaves.
        if not (is_mixed := self.pulls > 0.75).any():
            return ranks
        ones = np.ones(len(parents))
        turns = sibling_starts(parents, -self.shares, ones) * GOLDEN_ANGLE % (2 * np.pi)
        return np.where(is_mixed, sibling_starts(parents, (1 + turns) * (ranks > 0), ones), ranks)
