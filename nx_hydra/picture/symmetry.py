"""Measure symmetry, turn a drawing to show it, and draw regular shapes. Most are of the plane."""

import numpy as np
from scipy.sparse.csgraph import breadth_first_order, dijkstra

from ..aliases import Array
from ..network import with_lengths
from ..page_points import as_rows, is_planar
from ..spectral.eigen import symmetric_eigh
from .layout_graph import LayoutGraph
from .scaling import reached_radius

# Two nodes count as symmetric if they differ by less than this fraction of an edge. At 0.2,
# symmetry by chance adds 3% to the crossings.
TOLERANCE = 0.02
# A drawing with less height than this, over its width, is laid along the diagonal. NetworkX
# stretches each axis to fill the figure, which would distort a flat drawing.
MIN_ASPECT = 0.45


def symmetric_share(points: Array, edges: Array) -> Array:
    """Return for each row of points the share of nodes that have a mirrored or rotated partner.

    Partners are as far from the middle, and their edges are as long in total.
    """
    n = points.shape[1]
    incidence = np.zeros((edges.shape[1], n), np.float32)
    incidence[np.arange(edges.shape[1]), edges] = 1
    lengths = abs(points[:, edges[0]] - points[:, edges[1]])
    marks = abs(points - points.mean(axis=1, keepdims=True)) + 1j * (lengths @ incidence)
    is_alike = abs(marks[:, :, None] - marks[:, None, :]) < TOLERANCE
    return np.asarray((np.count_nonzero(is_alike, axis=2) > 1).mean(axis=1))


def turn_upright(points: Array) -> Array:
    """Rotate a drawing so that a mirror axis is vertical or horizontal, and it is wide.

    The real axis is a mirror just when the sums of all powers of the points are real. In the ball,
    the widest direction is the first axis and the next is the third, which viewers show as upright.
    """
    if not is_planar(points):
        return np.asarray(symmetric_eigh(np.cov(points))[1].T[[2, 0, 1]] @ points)
    angles, orders = np.radians(np.arange(0, 180, 0.5)), np.arange(2, 13)[:, None]
    sample = points[:: 1 + len(points) // 1000]
    sample = sample - sample.mean()
    sample /= abs(sample).max() or 1
    moments = (sample**orders).mean(axis=1, keepdims=True)
    asymmetry = abs((moments * np.exp(1j * orders * angles)).imag).sum(axis=0)
    asymmetry = np.minimum(asymmetry, np.roll(asymmetry, len(angles) // 2))
    heights = np.ptp(as_rows(sample) @ [np.sin(angles), np.cos(angles)], axis=0)
    # The height only has to choose between mirror axes.
    best = (asymmetry + 0.1 * heights).argmin()
    is_flat = heights[best] < MIN_ASPECT * heights[best - len(angles) // 2]
    return np.asarray(points * np.exp(1j * (angles[best] + is_flat * np.pi / 4)))


def regular_polygon(n: int) -> Array:
    """Return the corners of a regular polygon that stands on one of its sides."""
    return np.asarray(-0.75j * np.exp(2j * np.pi * (np.arange(n) + 0.5) / n))


def circle(graph: LayoutGraph) -> Array:
    """Lay a cycle on a circle, with its arcs in proportion to its lengths."""
    # A search goes both ways around, and reaches the two sides by turns.
    reached = breadth_first_order(graph.adjacency, 0, return_predecessors=False)
    order = np.concatenate([reached[::2], reached[1::2][::-1]])
    lengths = with_lengths(graph.adjacency, graph.lengths)[order, np.roll(order, 1)]
    turns = (lengths.cumsum() - lengths[0] / 2) / lengths.sum()
    return np.asarray(-0.75j * np.exp(2j * np.pi * turns[order.argsort()]))


def straight_line(graph: LayoutGraph) -> Array:
    """Lay a path along the diagonal of the page, with its root or its centre in the middle."""
    lengths = graph.adjacency.data / (graph.adjacency.data.mean() or 1)
    visible = with_lengths(graph.adjacency, np.maximum(lengths, 0.2))
    places = dijkstra(visible, indices=graph.degrees.argmin())
    places -= places.max() / 2 if graph.root is None else places[graph.root]
    radius = max(0.65, reached_radius(graph.size) + 0.04)  # The last tenth lies beyond the bulk.
    along = np.tanh(np.arctanh(radius) * places / abs(places).max())
    # The line is bent a little, since rounding can make edges on one straight line seem to cross.
    return np.asarray((along + 1e-6j * along**2) * np.exp(1j * np.pi / 4))
