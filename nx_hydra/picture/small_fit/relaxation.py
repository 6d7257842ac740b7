"""Fit hyperbolic distances, with the most weight on the short ones.

Each term of the fit proposes a move for a node, and has a weight. In a step, every node takes the
weighted mean of its proposals: the localised form of stress majorization. A pair at distance ``d``
has the weight ``1 / d**2``, with ``d`` in typical edges. Points are complex numbers in the disc.
"""

from collections.abc import Callable, Sequence
from typing import TypeAlias

import numpy as np

from ...aliases import Array
from ...runtime.parallel import checkpoint

# A term of the fit takes the points and the number of the step. It returns each node's sum of
# weighted moves, and its sum of weights.
Terms: TypeAlias = Callable[[Array, int], tuple[Array, Array]]

# The fit starts at the first radius if the gap is short beside an edge, and at the second if it is
# long. `GAPS_IN_EDGES` has those two lengths. With 0.7 for all, 30% more graphs lack their gap.
RADII, GAPS_IN_EDGES = (0.76, 0.62), (0.4, 1.0)
# A node's distance from a root weighs this many times all its other distances together. At 0, the
# rank correlation of radius and distance is as low as 0.63, and at 0.5 it is 0.78 or more.
ROOT_WEIGHT = 0.5


def into_the_disc(shape: Array, gap: float, root: int | None) -> tuple[Array, float]:
    """Carry a flat shape into the disc, keeping the directions and distances from its middle.

    Return the points, and the hyperbolic length of an edge. `gap` is for a radius of 1.
    """
    shape = shape - (shape.mean() if root is None else shape[root])
    extent = abs(shape).max()
    scale = float(2 * np.arctanh(np.interp(gap * extent, GAPS_IN_EDGES, RADII)) / extent)
    return np.tanh(scale * abs(shape) / 2) * np.exp(1j * np.angle(shape)), scale


def relax(
    points: Array, terms: Sequence[Terms], steps: int, pinned: Array, longest_move: float = 1
) -> Array:
    """Return the points after so many steps, of which the later half grow ever shorter."""
    start, points = points, points.astype(np.complex64)
    velocity = np.zeros_like(points)
    for step in range(steps):
        checkpoint()
        moves, weights = map(sum, zip(*(term(points, step) for term in terms), strict=True))
        velocity *= 0.75  # momentum
        velocity += moves / weights
        velocity *= min(1, 2 - 2 * step / steps) / np.maximum(abs(velocity) / longest_move, 1)
        velocity[pinned] = 0
        points += velocity
        points /= np.maximum(abs(points) / 0.95 * ~pinned, 1)
    return np.where(pinned, start, points.astype(complex))


def all_pairs_stress(weights: Array, wanted: Array, root: int | None = None) -> Terms:
    """Want the pairs at these hyperbolic distances. Those from a `root` count far more."""
    weights, wanted = weights.astype(np.float32), wanted.astype(np.float32)
    if root is not None:
        weights[root] = ROOT_WEIGHT * weights.sum(axis=0) * (wanted[root] > 0)
    totals = weights.sum(axis=0)

    def terms(points: Array, step: int) -> tuple[Array, Array]:
        moves = geodesic_moves(points, points[:, None], wanted, weights).sum(axis=0)
        return moves * (1 - abs(points) ** 2) / 2, totals

    return terms


def geodesic_moves(points: Array, others: Array, wanted: Array, weights: Array) -> Array:
    """Return the weighted moves, along geodesics, that put points at `wanted` from others.

    The isometry that takes ``z`` to the origin takes ``w`` to ``(w - z) / (1 - conj(z) w)``. That
    point has the direction of the geodesic at ``z``, and the modulus ``tanh(distance / 2)``. The
    moves have hyperbolic lengths, which are ``2 / (1 - |z|**2)`` times those on the page.
    """
    numerator, conjugate_denominator = others - points, 1 - points * others.conj()
    above, below = abs(numerator) + np.float32(1e-12), abs(conjugate_denominator)
    errors = np.log((below + above) / (below - above)) - wanted
    return np.asarray(numerator * conjugate_denominator * (weights * errors / (above * below)))
