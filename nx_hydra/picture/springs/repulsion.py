"""The repulsion between all near nodes, by a convolution on a grid.

Each node's charge is shared among the corners of its cell, and its force is read from them
with the same shares, so that no node pushes itself. The force is the slope of a potential, which
ends after a fixed number of cells. A coarse level has a coarse grid, so the coarse levels supply
the repulsion from afar. Points are `page_points` in single precision.
"""

import math
from dataclasses import dataclass

import numpy as np
import scipy

from ...aliases import Array
from ...geometry import GOLDEN_ANGLE
from ...page_points import axes_of, from_axes, is_planar, norms
from ..sphere import rotation

# The cells across the picture for each even spacing, in the plane and in the ball. In the plane,
# long graphs lose a quarter of their gap at 1.5. At 2.5, nodes jitter, and more edges cross.
CELLS = {2: 2.0, 3: 1.5}
# The plane has this many cells more. Without them, a strip of 400 nodes loses a quarter of its gap.
EXTRA_CELLS = {2: 10, 3: 0}
# The force falls with a power of the distance, which is the dimension plus this number. At -1, the
# middle is left empty, and there are a quarter more crossings.
STEEPNESS = 0.4
# The force ends at this many cells, by dimension. In the plane, 6 add a tenth to the crossings.
REACH = {2: 16, 3: 5}
# A small picture has at least so many cells across.
MIN_CELLS = {2: 16, 3: 10}
# This is added to each squared distance, in cells. At 0.1, sparse networks have a fifth more
# crossings. At 0.5, the gap is 1% narrower.
SOFTENING = 0.25


@dataclass(frozen=True)
class Grid:
    """The number of cells across a picture, and the Fourier transform of one charge's potential."""

    cells: int
    side: int
    spectrum: Array

    @classmethod
    def for_nodes(cls, n: int, dim: int) -> "Grid":
        """Return the grid on which so many nodes repel each other."""
        return cls.of(CELLS[dim] * n ** (1 / dim) + EXTRA_CELLS[dim], dim + STEEPNESS, dim)

    @classmethod
    def of(cls, cells: float, exponent: float, dim: int) -> "Grid":
        """Return a grid for a force of this power, with a margin over which none wraps around."""
        cells = max(int(cells), MIN_CELLS[dim])
        reach = REACH[dim]
        side = scipy.fft.next_fast_len(cells + reach + 2, real=True)
        offsets = np.ix_(*[np.arange(-reach, reach + 1)] * dim)  # Negative ones count from the end.
        distances = np.sqrt(sum(axis**2 for axis in offsets) + SOFTENING).clip(max=reach)
        # The Box-Cox transform is the integral of a power, and for the power -1 the logarithm.
        at_reach, here = (scipy.special.boxcox(r, 1 - exponent) for r in (reach, distances))
        potential = np.zeros((side,) * dim, np.float32)
        potential[offsets] = at_reach - here
        return cls(cells, side, scipy.fft.rfftn(potential))

    def repulsion(self, points: Array, charges: Array, step: int, capacity: float = 0) -> Array:
        """Return each node's force. The grid turns with each step, lest nodes line up on it.

        Only the charge by which a cell exceeds its `capacity` repels.
        """
        if is_planar(points):
            turn = np.complex64(np.exp(-1j * GOLDEN_ANGLE * step))
            return np.asarray(self._forces(points * turn, charges, capacity) * turn.conj())
        matrix = rotation(step).astype(np.float32)
        return np.asarray(matrix.T @ self._forces(matrix @ points, charges, capacity))

    def _forces(self, points: Array, charges: Array, capacity: float) -> Array:
        axes, scale = axes_of(points), self.cells / 2 / norms(points).max()
        corners, shares, offsets = np.zeros(len(charges), np.intp), charges[None], np.zeros(1, int)
        for axis in axes:
            places = axis * np.float32(scale) + np.float32(self.cells / 2 + 1.01)
            cells = np.floor(places)
            corners = corners * self.side + cells.astype(np.intp)
            offsets = np.concatenate([offsets * self.side, offsets * self.side + 1])
            upper = shares * (places - cells)
            shares = np.concatenate([shares - upper, upper])
        corners, shape = corners + offsets[:, None], (self.side,) * len(axes)
        density = np.bincount(corners.ravel(), shares.ravel(), math.prod(shape)).astype(np.float32)
        if capacity:
            density = np.maximum(density - np.float32(capacity), 0)
        product = scipy.fft.rfftn(density.reshape(shape)) * self.spectrum
        potential = scipy.fft.irfftn(product, shape, overwrite_x=True).ravel()
        # The force along an axis is half the fall from the corner before to the corner after.
        strides = [self.side**k for k in reversed(range(len(axes)))]
        falls = ((potential[: -2 * k] - potential[2 * k :]).take(corners - k) for k in strides)
        return from_axes([np.einsum("ij,ij->j", fall, shares) / 2 for fall in falls])
