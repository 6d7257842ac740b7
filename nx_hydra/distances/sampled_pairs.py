"""A fixed sample of pairs, on which candidate layouts are compared."""

from dataclasses import dataclass

import numpy as np

from .. import geometry
from ..aliases import Array, Scale
from ..network import as_scale
from ..runtime import elementary
from .landmarks import AnyTable


@dataclass(frozen=True)
class SampledPairs:
    """The distances from the nodes `rows` to the nodes `columns`."""

    rows: Array
    columns: Array
    wanted: Array

    def compact(self) -> tuple[Array, "SampledPairs"]:
        """Return the nodes that occur, and the same pairs for a layout of those nodes alone."""
        nodes, places = np.unique(np.concatenate([self.rows, self.columns]), return_inverse=True)
        return nodes, SampledPairs(places[: len(self.rows)], places[len(self.rows) :], self.wanted)

    def drawn(self, points: Array) -> Array:
        """Return the pairs' distances in a layout of all nodes, in float32."""
        p, q = points.take(self.rows, axis=-2), points.take(self.columns, axis=-2)
        return elementary.distances_from(geometry.half_sinh_squares(p, q).astype(np.float32))

    def squared_stress(self, points: Array, scale: Scale) -> Array:
        """Measure a layout, or each of a batch."""
        errors = self.drawn(points) * np.asarray(1 / np.maximum(scale, 1e-30), np.float32)
        errors -= self.wanted
        return _products(errors, errors)

    def squared_error(self, points: Array) -> Array:
        """Return the squared relative error at the scale that fits best, for each layout."""
        drawn = self.drawn(points)
        sizes = _products(drawn, drawn) * _products(self.wanted, self.wanted)
        return np.asarray(1 - _products(drawn, self.wanted) ** 2 / (sizes + 1e-300))

    def best_scale(self, points: Array) -> Scale:
        """Return the scale at which a layout fits best, or each of a batch."""
        drawn = self.drawn(points)
        squares, moment = _products(drawn, drawn) + 1e-300, _products(drawn, self.wanted)
        return as_scale(np.where(moment > 0, squares / (moment + 1e-300), 1))


def sample_pairs(table: AnyTable, key: Array, count: int = 40_000) -> SampledPairs:
    """Sample `count` pairs at even steps in the order of `key`, or all of a small table."""

    def spaced(nodes: Array, count: int, phase: float) -> Array:
        if len(nodes) <= count:
            return np.arange(len(nodes))
        steps = (np.arange(count) + phase) * (len(nodes) / count)
        return np.asarray(key[nodes].argsort(kind="stable")[steps.astype(int)])

    positions = spaced(table.sources, 128, 0.75)
    nodes = spaced(np.arange(table.size), count // len(positions), 0.25)
    wanted = table.between(nodes, positions).astype(np.float32)
    return SampledPairs(nodes, table.sources[positions], wanted)


def _products(a: Array, b: Array) -> Array:
    return np.asarray(np.einsum("...ij,...ij->...", a, b), float)
