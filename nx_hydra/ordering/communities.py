"""Angles that keep communities together, which two eigenvectors cannot if they are many."""

import numpy as np

from ..aliases import Array, Sparse
from ..network import with_lengths
from .circle import circular_order
from .coarsening import coarsen

SHORTEST = 0.1  # of the mean length, added to each, so that no one edge outweighs all the others


def community_angles(
    adjacency: Sparse, points: Array | None, rng: np.random.Generator, sweeps: int, probes: int
) -> Array:
    """Order a connected graph, with its largest clusters where any complex `points` have them."""
    levels = coarsen(edge_strengths(adjacency), rng, probes)
    return circular_order(levels, rng, sweeps, guide=points)


def edge_strengths(adjacency: Sparse) -> Sparse:
    """Weigh edges by their inverse lengths."""
    relative = adjacency.data / (adjacency.data.mean() or 1)
    return with_lengths(adjacency, 1 / (relative + SHORTEST))
