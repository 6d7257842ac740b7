"""The measure by which a start has fallen behind a fresh picture. Lower is better.

It is the mean logarithm of the edges' lengths on the page, in which short and strong edges count
more. To that it adds the logarithms of the crossings, and of the factor by which nodes lack their
gap. Unlike `clutter`, it looks at every edge, so a small change of the graph changes it a little.
Points are `page_points`.
"""

from dataclasses import dataclass

import numpy as np

from ...aliases import Array
from ...network import tails
from ...page_points import deviation_of, nearest_distances
from ..clutter import OVERLAP_WEIGHT, crossings_per_edge
from ..layout_graph import LayoutGraph

# How much more short edges count. The logarithm of an edge's weight rises by this much for each
# standard deviation by which the logarithm of its length falls. At 1, a split by weights shows up
# to a frame later.
EMPHASIS = 1.5
# That standard deviation counts as at least this, so that nearly equal lengths weigh nearly alike.
MIN_VARIATION = 0.25
# The weight of the crossings, and the number for each edge below which fewer hardly help. Without
# them, the frames of a sparse network have twice as many.
CROSSING_WEIGHT, FEW_CROSSINGS = 0.2, 0.2
# The lag is at least this many times the logarithm of the factor by which crossings exceed the
# fresh picture's, less a tenth. At 0, they pile up in a sparse network of 150 nodes, until a frame
# jumps by a quarter of its width.
LAG_PER_CROSSING = 0.25


@dataclass(frozen=True)
class Misfit:
    """A picture's misfit, and two of the things from which it follows."""

    total: float
    crossings: float  # for each edge
    spaces: Array  # each node's distance from the nearest other

    @classmethod
    def of(cls, graph: LayoutGraph, points: Array) -> "Misfit":
        """Measure a picture."""
        crossings, spaces = crossings_per_edge(graph, points), nearest_distances(points)
        shortfalls = np.clip(graph.gap_among(points) / (spaces + 1e-12), 1, 1000)
        total = _edge_misfit(graph, points) + OVERLAP_WEIGHT * np.log(shortfalls).mean()
        total += CROSSING_WEIGHT * np.log(FEW_CROSSINGS + crossings)
        return cls(float(total), crossings, spaces)

    def lag_behind(self, other: "Misfit") -> float:
        """Return the excess over another misfit. Short edges do not make up for many crossings."""
        ratio = (FEW_CROSSINGS + self.crossings) / (FEW_CROSSINGS + other.crossings)
        return max(self.total - other.total, float(LAG_PER_CROSSING * np.log(ratio / 1.1)))


def _edge_misfit(graph: LayoutGraph, points: Array) -> float:
    if not graph.adjacency.nnz:
        return 0.0
    tail, logarithms = tails(graph.adjacency), np.log(graph.lengths)
    weights = np.exp(-EMPHASIS * logarithms / max(logarithms.std(), MIN_VARIATION))
    weights /= graph.degrees[tail]  # Otherwise the many edges of one clique would decide.
    drawn = graph.drawn_lengths(points) / (deviation_of(points) or 1)
    return float(np.average(np.log(drawn + graph.gap), weights=weights))
