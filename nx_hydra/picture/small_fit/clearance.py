"""Terms of the fit that keep each node clear of other nodes, and of edges that are not its own.

A node that lies on an edge shows two edges that do not exist. Both clearances are measured on the
page, where edges are straight. Points are complex numbers.
"""

import numpy as np

from ...aliases import Array
from ...page_points import sum_by
from .relaxation import Terms

# The weight of keeping nodes apart. Two nodes in one place cost this many times the stress of a
# node that lies one edge from its right place. At 0.5, the gap is 3% narrower.
NODE_STIFFNESS = 2.0
# The weight of keeping nodes off edges. A node on an edge costs as much as this many edges of twice
# their right length. At 0, there are 9% more crossings.
EDGE_STIFFNESS = 14.0
# The edges' term grows to its full weight over this many steps, in which nodes can pass edges.
WARM_UP_STEPS = 10


def node_clearance(gaps: Array, unit: float, stress_totals: Array) -> Terms:
    """Push apart the nodes that are nearer than the smaller of their `gaps`.

    `stress_totals` is the weight of each node's other terms, which this one has to overcome.
    """
    # The same weight for both nodes of a pair, or the pair would push the whole picture along.
    stiffness = NODE_STIFFNESS * (unit / gaps.max()) ** 2
    weights = stiffness * (stress_totals[:, None] + stress_totals) / 2
    least = np.minimum(gaps[:, None], gaps).astype(np.float32)
    np.fill_diagonal(least, 0)

    def terms(points: Array, step: int) -> tuple[Array, Array]:
        n, apart = len(points), points[:, None] - points
        pairs = np.flatnonzero(abs(apart) < least)
        nodes, apart, weight = pairs // n, apart.take(pairs), weights.take(pairs)
        moves = apart * (least.take(pairs) / (abs(apart) + 1e-12) - 1)
        return sum_by(nodes, weight * moves, n), np.bincount(nodes, weight, n)

    return terms


def edge_clearance(edges: Array, clearances: Array, unit: float) -> Terms:
    """Push a node and an edge apart, where the node is beside it and nearer than its clearance."""
    full_weight = EDGE_STIFFNESS * (unit / clearances.max()) ** 2
    limits = clearances.astype(np.float32)[:, None]
    own_ends = edges, np.arange(edges.shape[1])

    def terms(points: Array, step: int) -> tuple[Array, Array]:
        n, (starts, ends) = len(points), points[edges]
        lengths = abs(ends - starts) + np.float32(1e-12)
        directions = (ends - starts) / lengths
        # Each node's place along each edge is the real part, and across it the imaginary part.
        places = (points[:, None] - starts) * directions.conj()
        is_beside = (abs(places.imag) < limits) & (places.real > 0) & (places.real < lengths)
        is_beside[own_ends] = False
        pairs = np.flatnonzero(is_beside)
        (nodes, beside), place = np.divmod(pairs, len(lengths)), places.take(pairs)
        moves = 1j * directions[beside] * (np.copysign(clearances[nodes], place.imag) - place.imag)
        # The edge gives way too, at each end by the law of the lever.
        along = place.real / lengths[beside]
        shares = np.stack([np.ones_like(along), along - 1, -along])
        moved = np.concatenate([nodes, edges[:, beside].ravel()])
        weight = full_weight * min(1, (step + 1) / WARM_UP_STEPS)
        totals = np.bincount(moved, abs(shares).ravel(), n)
        return weight * sum_by(moved, (shares * moves).ravel(), n), weight * totals

    return terms
