"""Complete a start: give every node a place that fits it, with a fresh picture as the guide.

The fresh picture is turned to match the start. A node without a place then lies as it does there,
but displaced as the nodes around it in the graph are. Points are complex numbers.
"""

import numpy as np
from scipy.sparse import csr_array, identity
from scipy.sparse.csgraph import laplacian
from scipy.sparse.linalg import cg

from ...aliases import Array
from ...geometry import as_rows, best_turn
from ...network import tails, with_lengths
from ..layout_graph import LayoutGraph
from .new_nodes import place_beside_neighbours

# A node starts again, like a new one, if its edges are longer than in the fresh picture by this
# fraction over the root of their number. At 2, a node that joins the community next to its own
# often stays behind. Without the root, many leaves of an unchanged tree start again.
MAX_STRETCH = 1.25
# A displacement fades over about this distance on the page. If it does not, two fixed nodes push
# the whole picture against the rim.
FADING_DISTANCE = 0.4
# A start keeps its size unless a fresh picture is this many times as large.
MAX_SHRINKAGE = 1.15


def best_match(pictures: list[Array], points: Array, given: Array) -> Array:
    """Turn or mirror fresh pictures toward the `given` points, and return the nearest of them."""
    wanted = as_rows(points[given])
    turned = (rows @ best_turn(rows[given], wanted) for rows in map(as_rows, pictures))
    return np.asarray(min(turned, key=lambda rows: ((rows[given] - wanted) ** 2).sum()) @ [1, 1j])


def enlarged(graph: LayoutGraph, points: Array, given: Array, fresh: Array) -> Array:
    """Give a start that is much smaller than the fresh picture that picture's size and middle."""
    own, wanted = points[given], fresh[given]
    if graph.fixed.any() or not 0 < MAX_SHRINKAGE * own.std() < wanted.std():
        return points
    middles = (own.mean(), wanted.mean()) if graph.root is None else (0, 0)
    return _inside(graph, (points - middles[0]) * (wanted.std() / own.std()) + middles[1], fresh)


def trusted(graph: LayoutGraph, points: Array, given: Array, fresh: Array) -> Array:
    """Return a mask of the `given` nodes that keep their start, since their edges are short."""
    ends = np.array([tails(graph.adjacency), graph.adjacency.indices])
    first, second = ends[:, given[ends].all(axis=0)]

    def total(lengths: Array) -> Array:
        return np.bincount(first, abs(lengths) + graph.gap, graph.size)

    # No move shortens the edges of a node whose neighbours lie far apart.
    counts = np.bincount(first, minlength=graph.size).clip(1)
    x, y = (np.bincount(first, axis[second], graph.size) for axis in (points.real, points.imag))
    least = total(((x + 1j * y) / counts)[first] - points[second])
    wanted = np.maximum(total(fresh[first] - fresh[second]), least)
    is_short = total(points[first] - points[second]) <= (1 + MAX_STRETCH / np.sqrt(counts)) * wanted
    # Where most edges are long, those that are short are so by chance.
    is_short &= np.mean(is_short[first]) > 0.5 if len(first) else True
    return np.asarray(given & (is_short | graph.pinned[0]))


def completed(graph: LayoutGraph, points: Array, given: Array, fresh: Array) -> Array:
    """Return places for all nodes. A component without a `given` one lies as in `fresh`."""
    placed = given
    if 2 * given.sum() >= graph.size:
        points, placed = place_beside_neighbours(graph, points, given)
    if not placed.all():
        points = np.where(placed, points, fresh + _displacements(graph, points, placed, fresh))
    if not graph.fixed.any():  # The old picture makes space, or it would grow against the rim.
        points = points * np.clip(fresh.std() / (points.std() or 1), np.sqrt(given.mean()), 1)
    if not graph.pinned.any():  # Many new nodes would make one side of the disc the fuller.
        points = points + min(2 * (1 - given.mean()) ** 2, 1) * (fresh.mean() - points.mean())
    return np.where(graph.fixed[0], points, _inside(graph, points, fresh))


def _displacements(graph: LayoutGraph, points: Array, placed: Array, fresh: Array) -> Array:
    """Extend the displacements of the `placed` nodes along the edges, and let them fade.

    They solve a screened Poisson equation, in which an edge is as long as in the fresh picture.
    """
    lengths = abs(fresh[tails(graph.adjacency)] - fresh[graph.adjacency.indices]) + graph.gap
    free, moves = np.flatnonzero(~placed), np.where(placed, points - fresh, 0)
    stiffness = with_lengths(graph.adjacency, (FADING_DISTANCE / lengths) ** 2)
    rows = csr_array(laplacian(stiffness))[free]
    if (pull := -(rows @ moves)).any():
        moves[free] = cg(rows[:, free] + identity(len(free), complex), pull, atol=0, maxiter=200)[0]
    return moves


def _inside(graph: LayoutGraph, points: Array, fresh: Array) -> Array:
    """Mirror the points inward that lie further out than a picture of this graph reaches."""
    limit = max(graph.max_radius, abs(fresh).max())
    return np.asarray(points / np.maximum(abs(points) / limit, 1) ** 2)
