"""A fixed sample of pairs, on which candidate layouts are compared."""

from dataclasses import dataclass

import numpy as np

from .. import geometry
from ..aliases import Array, Scale
from ..runtime import elementary
from .landmarks import AnyTable

# Sources and nodes in the sample: noise in the choice against time.
SAMPLED_SOURCES = 192
SAMPLED_NODES = 512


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

    def mean_distance(self) -> Array:
        """Return the mean of the distances, shaped like a scale."""
        return np.asarray(self.wanted.mean(axis=(-2, -1), keepdims=True))

    def squared_stress(self, points: Array, scale: Scale) -> Array:
        """Measure a layout of all nodes, in float32. Leading axes broadcast."""
        p, q = points.take(self.rows, axis=-2), points.take(self.columns, axis=-2)
        errors = elementary.arcsinh(np.sqrt(geometry.half_sinh_squares(p, q)).astype(np.float32))
        errors = errors * np.asarray(2 / np.maximum(scale, 1e-30), np.float32)
        errors -= self.wanted
        return np.asarray(np.einsum("...ij,...ij->...", errors, errors), float)


def sample_pairs(table: AnyTable, key: Array) -> SampledPairs:
    """Sample pairs at even steps in the order of `key`; all of them if the table is small."""

    def spaced(nodes: Array, count: int, phase: float) -> Array:
        if len(nodes) <= count:
            return np.arange(len(nodes))
        steps = (np.arange(count) + phase) * (len(nodes) / count)
        return np.asarray(key[nodes].argsort(kind="stable")[steps.astype(int)])

    nodes = spaced(np.arange(table.size), SAMPLED_NODES, 0.25)
    positions = spaced(table.sources, SAMPLED_SOURCES, 0.75)
    wanted = table.between(nodes, positions).astype(np.float32)
    return SampledPairs(nodes, table.sources[positions], wanted)
