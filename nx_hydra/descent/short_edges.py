"""The stress of the edges, which `locality` weighs most, and which landmarks hardly ever meet.

Against landmarks, all pairs within some distance weigh alike, since a node meets too few of them to
average. The edges are known without any search, so they get back the weight that this takes.
"""

from dataclasses import dataclass

import numpy as np
from scipy.sparse import csr_array

from .. import geometry
from ..aliases import Array, Sparse
from ..network import arcs_of
from .locality import Locality

# In a step, a node draws about so many of its edges. With all, facebook takes twice as long.
SAMPLED_DEGREE = 12
# Edges count so many times, for the near pairs that are no edge. At 1, precision is 2% lower.
EMPHASIS = 2


@dataclass(frozen=True)
class ShortEdges:
    """Each arc's ends, length and weight, and its chance to be drawn in a step."""

    arcs: Array
    lengths: Array
    weights: Array
    chances: Array

    @classmethod
    def of(cls, adjacency: Sparse, levelled: Locality, share: float) -> "ShortEdges":
        """Weigh the arcs for a sum that holds this `share` of the other pairs."""
        arcs, lengths = arcs_of(adjacency), adjacency.data
        ratios = levelled.near / np.where(
            lengths > 0, lengths.clip(max=levelled.near), levelled.near
        )
        # Beyond ten thousand times the others, a weight would only freeze its node.
        weights = EMPHASIS * share * np.expm1(np.minimum(levelled.power * np.log(ratios), 9))
        chances = np.minimum(SAMPLED_DEGREE / np.diff(adjacency.indptr), 1)[arcs[0]]
        return cls(arcs, lengths, weights, chances)

    def totals(self) -> Array:
        """Return the weight of each node's arcs."""
        return np.bincount(self.arcs[0], self.weights)

    def gradient(self, points: Array, scale: float, rng: np.random.Generator) -> Array:
        """Estimate the gradient of each node's squared errors, with its neighbours held still."""
        drawn, n = np.flatnonzero(rng.random(len(self.chances)) < self.chances), len(points)
        (tail, head), a = self.arcs.take(drawn, axis=1), 1 / (1 - geometry.dot(points, points))
        ways = points.take(tail, axis=0) - points.take(head, axis=0)
        # The names and the derivative are those of `gradient`.
        t = np.maximum(a[tail] * a[head] * geometry.dot(ways, ways), 1e-30)
        errors = 2 * np.arcsinh(np.sqrt(t)) - scale * self.lengths[drawn]
        w = self.weights[drawn] / self.chances[drawn] * errors / np.sqrt(t * (1 + t))
        starts = tail.searchsorted(np.arange(n + 1))
        pulls = csr_array((w * a[head], np.arange(len(w)), starts), (n, len(w))) @ ways
        return np.asarray(4 * a[:, None] * (np.bincount(tail, w * t, n)[:, None] * points + pulls))
