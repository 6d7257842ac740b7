"""Geodesics of the Poincaré ball: arcs of circles that meet the rim at right angles.

An arc is given by its ends and its `bend`, the angle between it and its chord. Unlike a centre
and a radius, that stays finite as the arc straightens into a diameter.
"""

import numpy as np
from numpy.typing import ArrayLike

from .. import geometry
from ..aliases import Array
from ..inputs.positions import read_points
from ..inputs.values import integer

SAG = 3e-4  # how far a polyline may stray from its arc, in disc radii: smoothness against time


def geodesic_bends(p: Array, q: Array) -> Array:
    """Return the bends of the geodesics between points of the complex unit disc."""
    chord = q - p
    # The second argument is 1 - p.q, in a form that does not cancel at the rim.
    room = np.maximum(1 - abs(p) ** 2, 0) + np.maximum(1 - abs(q) ** 2, 0)
    return np.asarray(np.arctan2(-(p.conj() * chord).imag, (room + abs(chord) ** 2) / 2))


def along_arcs(p: Array, q: Array, bends: Array, t: Array | float) -> Array:
    """Return the complex points at the fraction `t` of the way along arcs."""
    stretch = t * np.sinc(bends * t / np.pi) / np.sinc(bends / np.pi)
    return np.asarray(p + (q - p) * stretch * np.exp(1j * bends * (t - 1)))


def polylines(p: Array, q: Array, bends: Array) -> list[Array]:
    """Return each arc as rows of coordinates, with no more corners than it needs."""
    needed = np.sqrt(abs(q - p) * abs(bends) / (4 * SAG))
    pieces = np.ceil(np.maximum(needed, abs(bends) * (needed > 0.5) * 2)).astype(int).clip(1)
    lines: list[Array] = [np.empty(0)] * len(p)
    for count in np.unique(pieces):
        chosen = np.flatnonzero(pieces == count)
        t = np.linspace(0, 1, count + 1)
        curves = along_arcs(p[chosen, None], q[chosen, None], bends[chosen, None], t)
        for i, line in zip(chosen.tolist(), curves[..., None].view(float), strict=True):
            lines[i] = line
    return lines


def geodesic(p: ArrayLike, q: ArrayLike, num: int = 32) -> Array:
    """Return points from `p` to `q` along their geodesic, evenly spaced as the eye sees them.

    Parameters
    ----------
    p, q : array_like
        Points of the unit ball, of any one dimension. They may lie on the rim.
    num : int, default 32
        The number of points, both ends included.

    Returns
    -------
    ndarray of shape (num, dim)

    Examples
    --------
    >>> nx_hydra.geodesic((1, 0), (0, 1), num=3).round(3).tolist()
    [[1.0, 0.0], [0.293, 0.293], [0.0, 1.0]]
    """
    num = integer("num", num, 2)
    p, q = read_points(p, "p"), read_points(q, "q")
    if p.ndim != 1 or p.shape != q.shape:
        raise ValueError(
            f"p and q must be two points of one dim, not shapes {p.shape} and {q.shape}."
        )
    for name, point in ("p", p), ("q", q):
        if point @ point > 1 + 1e-12:
            raise ValueError(f"{name} is at {point.tolist()}, which is outside the unit ball.")
    # The geodesic lies in the plane of the chord and the origin.
    forward = geometry.directions(q - p)
    aside = p - (p @ forward) * forward
    ends = np.array([p @ forward, q @ forward]) + 1j * geometry.norm(aside)
    curve = along_arcs(ends[0], ends[1], geodesic_bends(*ends), np.linspace(0, 1, num))
    points: Array = np.outer(curve.real, forward) + np.outer(curve.imag, geometry.directions(aside))
    points[0], points[-1] = p, q
    return points
