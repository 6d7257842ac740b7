"""Widen the parts of a picture that hold more nodes than have space there.

Springs draw a branch of nearest neighbours as a thin band. Pushing near pairs apart would take as
many steps as the band is to be wide, squared. So the excess of nodes in each cell of a grid flows
outward like an incompressible fluid: an excess of area ``a`` moves a node at the distance ``r`` by
``a / (2 pi r)``, and in the ball by ``a / (4 pi r^2)``. The flow is smooth, and so keeps the shape.
Points are `page_points`.
"""

import numpy as np

from ...aliases import Array
from ...page_points import at_most, in_single_precision, norms
from ..layout_graph import LayoutGraph
from ..scaling import widen
from .repulsion import Grid

# The area that each node gets, in squared gaps. At 1.2 the gap is 3% narrower, and at 1.8 the
# branches of a lineage grow together.
NODE_AREA = 1.3
# The most cells of the grid, and the most steps. A step moves a node by at most one cell.
MAX_CELLS, MAX_STEPS = 10_000, 8


def inflated(graph: LayoutGraph, points: Array) -> Array:
    """Return a picture none of whose parts is too dense for the gap."""
    if not points.any():  # Pressure has no direction where all nodes lie in the very middle.
        return points
    dim = graph.dim
    grid = Grid.of(min(graph.size, MAX_CELLS) ** (1 / dim), dim - 1, dim)
    charges = np.ones(graph.size, np.float32)
    for step in range(MAX_STEPS):
        cell, gap = 2 * norms(points).max() / grid.cells, graph.gap_among(points)
        capacity = (cell / gap) ** dim / NODE_AREA
        flow = grid.repulsion(in_single_precision(points), charges, step, capacity)
        moves = at_most(flow / (2 * (dim - 1) * np.pi * capacity), 1) * cell
        if np.quantile(norms(moves), 0.9) < gap / 4:
            break
        moves -= 0 if graph.root is None else moves[..., [graph.root]]
        moved = widen(graph, points + moves)
        points = np.where(graph.pinned, points, at_most(moved, graph.max_radius))
    return points
