"""Geodesics of the Poincaré ball: arcs of circles that meet the rim at right angles.

An arc is given by its ends and its `bend`, the angle between it and its chord. Unlike a centre
and a radius, that stays finite as the arc straightens into a diameter.
"""

import numpy as np
from numpy.typing import ArrayLike

from .. import geometry
from ..aliases import Array
from ..inputs.positions import read_pair
from ..inputs.scalars import integer

# A polyline strays from its arc by at most this many radii of the disc. Smaller is slower.
MAX_SAG = 3e-4


def geodesic_bends(p: Array, q: Array) -> Array:
    """Return the bends of the geodesics between points of the complex unit disc."""
    chord = q - p
    # The second argument is 1 - p.q, in a form that does not cancel at the rim.
    rim_terms = np.maximum(1 - abs(p) ** 2, 0) + np.maximum(1 - abs(q) ** 2, 0)
    return np.asarray(np.arctan2(-(p.conj() * chord).imag, (rim_terms + abs(chord) ** 2) / 2))


def geodesic_planes(p: Array, q: Array) -> Array:
    """Return two axes, as the parts of a complex vector, of the plane of rows and the origin.

    The geodesic between the rows lies in that plane. Where they leave it open, any will do.
    """
    if p.shape[-1] == 1:
        return np.ones(p.shape, complex)
    return np.asarray(np.linalg.qr(np.stack([q - p, p], axis=-1))[0] @ [1, 1j])


def along_arcs(p: Array, q: Array, bends: Array, t: Array | float) -> Array:
    """Return the complex points at the fraction `t` of the way along arcs."""
    stretch = t * np.sinc(bends * t / np.pi) / np.sinc(bends / np.pi)
    return np.asarray(p + (q - p) * stretch * np.exp(1j * bends * (t - 1)))


def piece_counts(p: Array, q: Array, bends: Array) -> Array:
    """Return how many straight pieces each arc needs."""
    needed = np.sqrt(abs(q - p) * abs(bends) / (4 * MAX_SAG))
    return np.asarray(
        np.ceil(np.maximum(needed, abs(bends) * (needed > 0.5) * 2)).astype(int).clip(1)
    )


def geodesic(p: ArrayLike, q: ArrayLike, num: int = 32) -> Array:
    """Return points from `p` to `q` along their geodesic, evenly spaced as the eye sees them.

    Parameters
    ----------
    p, q : array_like
        Points of the unit ball, of any one dimension. They may lie on the rim. Leading axes
        broadcast.
    num : int, default 32
        The number of points, both ends included.

    Returns
    -------
    ndarray of shape (..., num, dim)

    Examples
    --------
    >>> nx_hydra.geodesic((1, 0), (0, 1), num=3).round(3).tolist()
    [[1.0, 0.0], [0.293, 0.293], [0.0, 1.0]]
    """
    num = integer("num", num, 2)
    p, q = np.broadcast_arrays(*read_pair(p, q, closed=True))
    planes = geodesic_planes(p, q)
    first, last = (geometry.dot(z, planes)[..., None] for z in (p, q))
    curve = along_arcs(first, last, geodesic_bends(first, last), np.linspace(0, 1, num))
    points: Array = (curve[..., None] * planes.conj()[..., None, :]).real.copy()
    points[..., 0, :], points[..., -1, :] = p, q
    return points
