"""The one guess about `pos`: whether it is a picture of the graph, or else coordinates."""

import numpy as np

from ..aliases import Array
from ..geometry import nearest_distances
from ..graph.nearest_neighbours import local_edges
from ..network import Network, tails
from ..start import Start

# A node has space if it has this fraction of the gap. In a picture, the first share of nodes do if
# edges are very short, and the second if they are barely so. Of random points, about 0.78 do.
MIN_GAP_FRACTION, MIN_SPACED_SHARES = 0.75, (0.65, 0.97)
# A node with two to this many edges may lie on a line, and needs no more space than their length.
MAX_LINE_DEGREE = 4
# The most that a picture's mean squared edge is of that of all pairs. A dense graph may have more.
MAX_EDGE_RATIO, RATIO_PER_DENSITY = 0.8, 0.4


def is_picture(
    network: Network, start: Start, spread: float, rng: np.random.Generator, order: Array
) -> bool:
    """Tell whether a start has its nodes apart and its edges short. Samples follow `order`."""
    nodes = order[start.given[order]]
    if start.random or start.was_scaled or len(nodes) < max(len(order) / 2, 3):
        return False
    points, sample = start.points @ [1, 1j], nodes[:: 1 + len(nodes) // 1024]
    rows = local_edges(network, rng)[0][sample]
    is_given = start.given[rows.indices]
    owners = tails(rows)[is_given]
    lengths = abs(points[sample[owners]] - points[rows.indices[is_given]])
    density = len(lengths) / len(sample) / (len(nodes) - 1)
    limit = (MAX_EDGE_RATIO + RATIO_PER_DENSITY * density) * 2 * points[nodes].var(ddof=1)
    limit *= 1 - 1 / np.sqrt(len(lengths) + 4)  # A few edges can be short by chance.
    if (squares := lengths @ lengths / max(len(lengths), 1)) >= limit:
        return False

    width = np.ptp(start.points[nodes], axis=0).max()
    needed = np.full(len(sample), spread * width / np.sqrt(len(nodes)))
    degrees = np.bincount(owners, minlength=len(sample))[owners]
    in_line = (degrees >= 2) & (degrees <= MAX_LINE_DEGREE)
    np.minimum.at(needed, owners[in_line], lengths[in_line])
    nearest = nearest_distances(points[nodes], points[sample])
    least_share = np.interp(squares, (0, limit), MIN_SPACED_SHARES)
    return bool(np.mean(nearest > MIN_GAP_FRACTION * needed) >= least_share)
