"""Complete a start: give every node a place that fits it, with a fresh picture as the guide.

The fresh picture is turned to match the start. A node without a place goes beside its neighbours,
or else lies as it does there. Points are `page_points`.
"""

import numpy as np

from ...aliases import Array
from ...geometry import best_turn
from ...network import arcs_of
from ...page_points import as_rows, deviation_of, from_rows, mean_of, norms, sum_by
from ..layout_graph import LayoutGraph
from .new_nodes import place_beside_neighbours

# A node starts again, like a new one, if its edges are much longer than in the fresh picture. The
# limit is this fraction of their length, divided by the root of their number. At 2, a node that
# joins the community next to its own often stays behind. Without the root, many leaves of an
# unchanged tree start again.
MAX_STRETCH = 1.25
# At most this share of the nodes start again. Where more have changed, all move together, by a
# step of limited length.
MAX_RESTARTED_SHARE = 0.05


def best_match(pictures: list[Array], points: Array, given: Array) -> Array:
    """Turn or mirror fresh pictures toward the `given` points, and return the nearest of them."""
    wanted = as_rows(points)[given]
    turned = (rows @ best_turn(rows[given], wanted) for rows in map(as_rows, pictures))
    return from_rows(min(turned, key=lambda rows: ((rows[given] - wanted) ** 2).sum()))


def trusted(graph: LayoutGraph, points: Array, given: Array, fresh: Array) -> Array:
    """Return a mask of the `given` nodes that keep their start, since their edges are short."""
    ends = arcs_of(graph.adjacency)
    first, second = ends[:, given[ends].all(axis=0)]

    def total(ours: Array, theirs: Array) -> Array:
        lengths = norms(ours[..., first] - theirs[..., second])
        return np.bincount(first, lengths + graph.gap, graph.size)

    # No move shortens the edges of a node whose neighbours lie far apart.
    counts = np.bincount(first, minlength=graph.size).clip(1)
    least = total(sum_by(first, points[..., second], graph.size) / counts, points)
    wanted = np.maximum(total(fresh, fresh), least)
    stretches = np.sqrt(counts) * (total(points, points) / (wanted + 1e-12) - 1)
    limit = max(MAX_STRETCH, np.quantile(stretches[given], 1 - MAX_RESTARTED_SHARE))
    return np.asarray(given & ((stretches <= limit) | graph.pinned))


def completed(graph: LayoutGraph, points: Array, given: Array, fresh: Array) -> Array:
    """Return places for all nodes. A component without a `given` one lies as in `fresh`."""
    placed = given
    if 2 * given.sum() >= graph.size:
        points, placed = place_beside_neighbours(graph, points, given)
    points = np.where(placed, points, fresh)
    if not graph.fixed.any():  # The old picture makes space, or it would grow against the rim.
        least = given.mean() ** (1 / graph.dim)
        points = points * np.clip(deviation_of(fresh) / (deviation_of(points) or 1), least, 1)
    if not graph.pinned.any():  # Many new nodes would make one side of the disc the fuller.
        points = points + min(2 * (1 - given.mean()) ** 2, 1) * (mean_of(fresh) - mean_of(points))
    # Points that lie further out than a picture of this graph reaches are mirrored inward.
    excess = np.maximum(norms(points) / max(graph.max_radius, norms(fresh).max()), 1)
    return np.where(graph.fixed, points, points / excess**2)
