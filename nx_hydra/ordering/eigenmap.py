"""Find the order of a network that is a ring at large, as a hyperbolic random graph is.

Moves of single clusters get an order right in detail, but cannot undo a fold, or swap whole arcs.
The Laplacian eigenmap (Belkin and Niyogi, Neural Computation 2003) has no such local minima. On a
ring its two coordinates are the cosine and the sine of the angle, so its points lie on a circle.
Where they do not, they single out a few communities, and say nothing of the others' order.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import scipy

from ..aliases import Array
from .coarsening import Level

# The eigenmap is of the coarsest level with the first number of clusters, unless that has more than
# the second. Coarser levels leave folds, and finer ones single out more clusters that dangle.
MIN_CLUSTERS, MAX_CLUSTERS = 100, 600
# The least correlation of the points with an evenly filled circle. Hyperbolic random graphs have
# 0.74 to 0.99, and facebook, yeast and oregon 0.2 to 0.72.
MIN_ROUNDNESS = 0.73
# The least ratio of the next eigenvalue to the second. Those graphs have 1.1 to 2.8. A small world
# or a collaboration network may look round by chance, but then has under 1.07.
MIN_SEPARATION = 1.1


class Ring(NamedTuple):
    """The number of a level, some of its clusters, and their places as fractions of the circle."""

    depth: int
    clusters: Array
    places: Array


def ring_order(levels: Sequence[Level]) -> Ring | None:
    """Order the clusters of the largest component, or return None if it is no ring."""
    inside = np.arange(len(levels[-1].sizes)) == levels[-1].sizes.argmax()
    depth = len(levels) - 1
    while depth and inside.sum() < MIN_CLUSTERS:
        if (finer := inside[levels[depth - 1].clusters]).sum() > MAX_CLUSTERS:
            break
        inside, depth = finer, depth - 1
    clusters = np.flatnonzero(inside)
    if (count := len(clusters)) < 4:  # Fewer have only one circular order.
        return None
    weights = levels[depth].adjacency[clusters][:, clusters].toarray()
    # Great hubs link across the ring. So edges count less where chance alone would give as many.
    volumes = weights.sum(axis=1)
    weights /= 1 + np.outer(volumes, volumes) / volumes.sum()
    roots = np.sqrt(weights.sum(axis=1, keepdims=True))
    # The largest eigenvalue belongs to a constant. The Laplacian's are 1 less the others.
    wanted = count - 4, count - 2
    values, vectors = scipy.linalg.eigh(weights / roots / roots.T, subset_by_index=wanted)
    if len(values) < 3:  # LAPACK may find none where one is repeated many times, as in a clique.
        return None
    points, sizes = (vectors[:, 1:] / roots) @ [1, 1j], levels[depth].sizes[clusters]
    is_round = _roundness(points, sizes) >= MIN_ROUNDNESS
    if not is_round or 1 - values[0] < MIN_SEPARATION * (1 - values[1]):
        return None
    return Ring(depth, clusters, np.angle(points) / (2 * np.pi) % 1)


def _roundness(points: Array, sizes: Array) -> float:
    """Correlate the clusters' points with those of a circle that they fill in the same order."""
    order = np.angle(points).argsort()
    points, shares = points[order], sizes[order] / sizes.sum()
    circle = np.exp(2j * np.pi * (shares.cumsum() - shares / 2))
    return float(abs(np.vdot(circle, shares * points)) / np.sqrt(shares @ abs(points) ** 2))
