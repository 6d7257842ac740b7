"""How much room each node wants on the page, and pushing near pairs apart until they have it.

Points are complex numbers, in components of `size` nodes, one after another. A node's *gap* is the
distance that it wants from all others.
"""

import numpy as np
from scipy.spatial import KDTree

from ..aliases import Array, Sparse
from .branches import Branches
from .crossings import watched_edges, without_new_crossings

CHECKED_EDGES = 40_000  # for crossings, over all rounds: visible nodes against time on large trees
PILE = 3  # nodes within a gap that are too many to be parted by pushing
LINE_HOPS = 3  # a node with no junction this near lies along a line
ROUNDS, STEPS = 8, 5  # at most, of looking for near pairs; and of pushing them apart, in each
ENOUGH, FEW = 0.85, 0.02  # the pushing stops when so few nodes lack so much of their gap


def _tree(points: Array, size: int, nodes: Array) -> KDTree:
    side_by_side = points[nodes] + 4 * (nodes // size)
    return KDTree(side_by_side.view(float).reshape(-1, 2), balanced_tree=False, compact_nodes=False)


def nearest_gaps(points: Array, size: int, limit: float) -> Array:
    """Return each node's distance from the nearest other, and from the `PILE`-th, up to `limit`."""
    tree = _tree(points, size, np.arange(len(points)))
    return np.asarray(tree.query(tree.data, [2, PILE + 1], distance_upper_bound=limit)[0].T)


def gap_limits(adjacency: Sparse | None, points: Array) -> Array:
    """Let nodes along a line ask for no more than they have, since the line could only zigzag."""
    if adjacency is None:
        return np.full(len(points), np.inf)
    starts, ends = adjacency.indptr[:-1], adjacency.indptr[1:] - 1
    on_line, sides = ends - starts < 2, adjacency.indices[[starts, ends]]
    for _ in range(LINE_HOPS):
        on_line &= on_line[sides].all(axis=0)
    return np.where(on_line, 0.9 * abs(points - points[sides]).min(axis=0), np.inf)


def twin_share(adjacency: Sparse | None, size: int) -> float:
    """Return the share of nodes that have the very neighbours of a crowd of others."""
    if adjacency is None:
        return 0.0
    marks = np.random.default_rng(0).integers(2**40, size=adjacency.shape[0])
    sums = np.add.reduceat(marks[adjacency.indices], adjacency.indptr[:-1])
    counts = np.unique(sums, return_counts=True)[1]
    return float(counts[counts > 3 * np.sqrt(size)].sum() / len(marks))


def pushed_apart(
    points: Array, gaps: Array, least: float, movable: Array, branches: Branches
) -> Array:
    """Push near pairs apart, as far as no branch crosses another. Late rounds insist on `least`."""
    edges, radii = watched_edges(branches, points), abs(points)
    outer = np.maximum(np.minimum(1 - gaps / 2, radii.max() + gaps / 4), radii)
    pushing = np.flatnonzero(gaps >= gaps.max() / 4)  # a dense line would make countless idle pairs
    for number in range(min(ROUNDS, max(2, CHECKED_EDGES // max(1, len(edges[0]))))):
        tree = _tree(points, branches.size, pushing)
        i, j = pushing[tree.query_pairs(1.25 * gaps.max(), output_type="ndarray").T]
        wanted, moved = np.minimum(gaps[i], gaps[j]), points.copy()
        enough = np.minimum(ENOUGH * wanted, least if number > 2 else np.inf)
        if (abs(points[i] - points[j]) < enough).sum() <= int(FEW / 2 * len(points)) * (number > 0):
            break
        for _ in range(STEPS):
            apart, step = moved[i] - moved[j] + 1e-12, np.zeros_like(moved)
            push = apart * np.maximum(wanted / abs(apart) - 1, 0)
            np.add.at(step, i, push)
            np.subtract.at(step, j, push)
            moved += step * movable / 2
            moved *= outer / np.maximum(abs(moved), outer)
        points = without_new_crossings(points, np.where(movable, moved, points), branches, edges)
    return points
