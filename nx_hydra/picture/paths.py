"""Draw a path as a geodesic through the origin, and a cycle as a circle. Points are complex."""

import numpy as np
from scipy.sparse.csgraph import breadth_first_order

from ..aliases import Array
from ..graph.trees import breadth_first_forest, path_sums
from ..network import tails, with_lengths
from .layout_graph import LayoutGraph
from .scaling import reached_radius
from .symmetry import POLYGON_RADIUS

# The least radius of a path's ends. Larger makes a longer line, whose ends are more crowded.
RADIUS = 0.65
# No edge is shorter than this fraction of the mean, so that no two nodes share a place.
MIN_LENGTH = 0.2
# The line is bent this little, since rounding can make edges on one straight line seem to cross.
CURVATURE = 1e-6


def straight_lines(graph: LayoutGraph) -> Array:
    """Lay each path along the diagonal of the page, with its root or its centre in the middle."""
    adjacency, (count, n) = graph.adjacency, graph.shape
    parents = breadth_first_forest(adjacency, graph.degrees.argmin(axis=1) + n * np.arange(count))
    nodes = tails(adjacency)
    upward = adjacency.indices == parents[nodes]
    lengths = np.bincount(nodes[upward], adjacency.data[upward], count * n).reshape(count, n)
    means = lengths.sum(axis=1, keepdims=True) / (n - 1) + 1e-300
    places = path_sums(parents, np.maximum(lengths / means, MIN_LENGTH).ravel())
    places = places.reshape(count, n)
    if (root := graph.root) is None:
        places -= (places.min(axis=1, keepdims=True) + places.max(axis=1, keepdims=True)) / 2
    else:
        places -= places[0, root]
    radius = max(
        RADIUS, reached_radius(n) + 0.04
    )  # The last tenth of the nodes lies beyond the bulk.
    along = np.tanh(np.arctanh(radius) * places / abs(places).max(axis=1, keepdims=True))
    return np.asarray((along + 1j * CURVATURE * along**2) * np.exp(1j * np.pi / 4))


def circle(graph: LayoutGraph) -> Array:
    """Lay one cycle on a circle, with its arcs in proportion to its lengths."""
    # A search goes both ways around, and reaches the two sides by turns.
    reached = breadth_first_order(graph.adjacency, 0, return_predecessors=False)
    order = np.concatenate([reached[::2], reached[1::2][::-1]])
    lengths = with_lengths(graph.adjacency, graph.lengths)[order, np.roll(order, 1)]
    turns = np.empty(graph.size)
    turns[order] = (lengths.cumsum() - lengths[0] / 2) / lengths.sum()
    return np.asarray(-1j * POLYGON_RADIUS * np.exp(2j * np.pi * turns))
