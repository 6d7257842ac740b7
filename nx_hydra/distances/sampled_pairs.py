"""A fixed sample of pairs, on which candidate layouts are compared."""

from dataclasses import dataclass

import numpy as np

from .. import geometry
from ..aliases import Array
from .landmarks import AnyTable
from .residuals import Residuals

# Sources and nodes in the sample: noise in the choice against time.
SAMPLED_SOURCES = 192
SAMPLED_NODES = 512


@dataclass(frozen=True)
class SampledPairs:
    """A fixed sample of pairs, on which candidate layouts are compared."""

    members: Array  # the nodes of the rows of `wanted`, and then those of its columns
    wanted: Array

    def residuals(self, points: Array) -> Residuals:
        """Measure a layout, given the points of the members."""
        rows = len(self.wanted)
        return Residuals.of(geometry.cross_distances(points[:rows], points[rows:]), self.wanted)


def sample_pairs(table: AnyTable, key: Array) -> SampledPairs:
    """Sample pairs at even steps in the order of `key`; all of them if the table is small."""

    def spaced(values: Array, count: int, phase: float) -> Array:
        if len(values) <= count:
            return np.arange(len(values))
        steps = (np.arange(count) + phase) * (len(values) / count)
        return np.asarray(values.argsort(kind="stable")[steps.astype(int)])

    nodes, positions = (
        spaced(key, SAMPLED_NODES, 0.25),
        spaced(key[table.sources], SAMPLED_SOURCES, 0.75),
    )
    return SampledPairs(
        np.concatenate([nodes, table.sources[positions]]), table.between(nodes, positions)
    )
