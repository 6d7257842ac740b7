"""The repulsion between all near nodes, by a convolution on a grid.

Each node's charge is shared among the corners of its cell, and its force is read from them
with the same shares, so that no node pushes itself. The force ends after a fixed number of cells.
A coarse level has a coarse grid, so the coarse levels supply the repulsion from afar. Points are
`page_points` in single precision.
"""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np
import scipy

from ...aliases import Array
from ...geometry import GOLDEN_ANGLE
from ...page_points import axes_of, from_axes, in_single_precision, is_planar, norms
from ..sphere import rotation

# The cells across the picture for each even spacing, in the plane and in the ball. In the plane,
# long graphs lose a quarter of their gap at 1.5. At 2.5, nodes jitter, and a tenth more edges cross.
CELLS = {2: 2.0, 3: 1.5}
# The plane has this many cells more. Without them, a strip of 400 nodes loses a quarter of its gap.
EXTRA_CELLS = {2: 10, 3: 0}
# The force falls with the distance to the power of the dimension and this much. At -1, the middle
# is left empty, and there are a quarter more crossings.
STEEPNESS = 0.4
# It ends after so many cells. In the plane, a reach of 6 adds a tenth to the crossings.
REACH = {2: 16, 3: 5}
# A small picture has at least so many cells across.
MIN_CELLS = {2: 16, 3: 10}


@dataclass(frozen=True)
class Grid:
    """The number of cells across a picture, and the Fourier transform of one charge's force."""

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
        side = scipy.fft.next_fast_len(cells + REACH[dim] + 2, real=True)
        axes = [np.arange(-REACH[dim], REACH[dim] + 1)] * dim
        offsets = from_axes(np.array(np.meshgrid(*axes, indexing="ij"), np.float32))
        distances = norms(offsets)
        near = offsets * (distances <= REACH[dim]) / (distances**2 + 0.15) ** ((exponent + 1) / 2)
        near = in_single_precision(near)
        forces = np.zeros((*near.shape[:-dim], *[side] * dim), near.dtype)
        cube: tuple[Any, ...] = (..., *np.ix_(*axes))  # Negative offsets count from the far end.
        forces[cube] = near
        spectrum = scipy.fft.fft2(forces) if dim == 2 else scipy.fft.rfftn(forces, axes=(1, 2, 3))
        return cls(cells, side, spectrum)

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
            places = axis * np.float32(scale) + np.float32(self.cells / 2 + 0.01)
            cells = np.floor(places)
            corners = corners * self.side + cells.astype(np.intp)
            offsets = np.concatenate([offsets * self.side, offsets * self.side + 1])
            upper = shares * (places - cells)
            shares = np.concatenate([shares - upper, upper])
        corners, shape = corners + offsets[:, None], (self.side,) * len(axes)
        density = np.bincount(corners.ravel(), shares.ravel(), math.prod(shape)).astype(np.float32)
        if capacity:
            density = np.maximum(density - np.float32(capacity), 0)
        field = self._convolved(density.reshape(shape))
        return np.asarray((field.take(corners, axis=-1) * shares).sum(axis=-2))

    def _convolved(self, density: Array) -> Array:
        """Return the force at each corner, numbered along one axis."""
        if density.ndim == 2:  # Both of its coordinates come from one complex transform.
            product = scipy.fft.fft2(density) * self.spectrum
            return np.asarray(scipy.fft.ifft2(product, overwrite_x=True).ravel())
        product = scipy.fft.rfftn(density) * self.spectrum
        return np.asarray(scipy.fft.irfftn(product, density.shape, overwrite_x=True).reshape(3, -1))
