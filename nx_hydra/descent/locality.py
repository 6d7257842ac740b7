"""The weight of a pair in the stress: its distance to the power ``-locality``.

Most pairs are far apart, so they rule a plain sum. These weights hand it to the near ones. They are
scaled to be at most 1, which keeps any power within the range of floats.
"""

from dataclasses import dataclass
from typing import Any

import numpy as np

from ..aliases import Array, Scale
from ..distances.landmarks import AnyTable, LandmarkTable

# Pairs nearer than this fraction of the diameter all weigh the same. Smaller slows the descent.
MIN_DISTANCE = 1e-4


@dataclass(frozen=True)
class Locality:
    """Weights that are 1 up to the distance `near`, and fall by `power` beyond it.

    A pair at no distance has no such weight, and is left out. Its ends have the same distances to
    all other nodes, which keeps them together.
    """

    power: float = 0.0
    near: float = 1.0

    def weights(self, distances: Array, dtype: Any = float) -> Array:
        """Return the weights of pairs."""
        weights: Array = np.maximum(distances, self.near, dtype=dtype)
        np.divide(self.near, weights, out=weights)
        with np.errstate(under="ignore"):
            weights **= self.power
        weights *= distances > 0
        return weights


def exact_locality(power: float, shortest: Array, longest: Scale) -> Locality:
    """Return weights that follow the power over all distances; `shortest` is each node's least."""
    least = float(shortest.min(where=shortest > 0, initial=np.max(longest)))
    return Locality(power, max(least, MIN_DISTANCE * float(np.max(longest))) or 1.0)


def _weight_sums(
    values: Array, _rows: Any, _columns: Any, locality: Locality
) -> tuple[Array, Array]:
    """Return the sums of a piece's weights, by row and by column."""
    weights = locality.weights(values, np.float32)
    return weights.sum(axis=-1), weights.sum(axis=-2)


def total_weights(
    table: AnyTable, locality: Locality, shape: tuple[int, ...], *, sources_move: bool = True
) -> Array:
    """Return the weight of the pairs that pull on each node, in an array of this shape."""
    totals = np.full(shape, 1e-30)
    if not locality.power:
        totals += len(table.sources)
        if sources_move and isinstance(table, LandmarkTable):
            totals[table.sources] += table.size
        return totals
    for piece, (by_row, by_column) in table.sweep(_weight_sums, totals[..., None], locality):
        totals[..., piece.rows] += by_row
        if sources_move and piece.share == 1:
            totals[..., piece.columns] += by_column
    return totals
