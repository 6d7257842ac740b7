"""Public helpers that convert, move and measure points of the unit ball."""

from collections.abc import Callable
from typing import Any, overload

import numpy as np
from numpy.typing import ArrayLike

from . import geometry
from .aliases import Array, Layout, Positions
from .inputs import positions
from .inputs.positions import keys_of, read_ball, read_points, refuse_points
from .inputs.scalars import positive


def _convert(
    pos: Positions | ArrayLike,
    change: Callable[[Array], Array],
    read: Callable[[Any], Array] = read_ball,
) -> Layout | Array:
    result = change(read(pos))
    nodes = keys_of(pos)
    return result if nodes is None else dict(zip(nodes, result, strict=True))


@overload
def to_polar(pos: Positions, *, hyperbolic: bool = False) -> Layout: ...
@overload
def to_polar(pos: ArrayLike, *, hyperbolic: bool = False) -> Array: ...
def to_polar(pos: Positions | ArrayLike, *, hyperbolic: bool = False) -> Layout | Array:
    """Convert points of the disc to ``(r, theta)``, with theta in ``[0, 2 pi)``.

    Parameters
    ----------
    pos : dict, Embedding or array_like
        Points of the unit disc.
    hyperbolic : bool, default False
        Give r as the hyperbolic distance from the middle, ``2 artanh |z|``, instead of ``|z|``.

    Returns
    -------
    dict or ndarray
        The same kind as `pos`; a dict for an `Embedding`.

    Examples
    --------
    >>> nx_hydra.to_polar({"a": (0, 0.5)})["a"].round(3).tolist()
    [0.5, 1.571]
    """

    def change(points: Array) -> Array:
        positions.require_plane(points)
        radii = geometry.norm(points)
        angles = geometry.angles_of(points) % (2 * np.pi)
        angles = np.where(angles < 2 * np.pi, angles, 0)  # a tiny negative angle rounds up to 2 pi
        return np.stack([2 * np.arctanh(radii) if hyperbolic else radii, angles], axis=-1)

    return _convert(pos, change)


@overload
def from_polar(polar: Positions, *, hyperbolic: bool = False) -> Layout: ...
@overload
def from_polar(polar: ArrayLike, *, hyperbolic: bool = False) -> Array: ...
def from_polar(polar: Positions | ArrayLike, *, hyperbolic: bool = False) -> Layout | Array:
    """Convert ``(r, theta)`` to points of the disc: the inverse of `to_polar`.

    Parameters
    ----------
    polar : dict or array_like
        Pairs of a radius and an angle.
    hyperbolic : bool, default False
        Read r as the hyperbolic distance from the middle.

    Returns
    -------
    dict or ndarray
        The same kind as `polar`.

    Examples
    --------
    >>> nx_hydra.from_polar([np.log(3), 0], hyperbolic=True).round(3).tolist()
    [0.5, 0.0]
    """
    nodes = keys_of(polar)

    def change(pairs: Array) -> Array:
        positions.require_plane(pairs)
        radii = pairs[..., 0]
        refuse_points(radii < 0, pairs, "polar", nodes, "whose radius is negative.")
        if hyperbolic:
            radii = np.minimum(np.tanh(radii / 2), geometry.RIM)
        advice = "whose radius is not below 1. Pass hyperbolic=True for hyperbolic radii."
        refuse_points(radii >= 1, pairs, "polar", nodes, advice)
        return geometry.polar_points(radii, pairs[..., 1])

    return _convert(polar, change, lambda pairs: read_points(pairs, "polar"))


@overload
def to_lorentz(pos: Positions) -> Layout: ...
@overload
def to_lorentz(pos: ArrayLike) -> Array: ...
def to_lorentz(pos: Positions | ArrayLike) -> Layout | Array:
    """Lift points of the ball to the hyperboloid.

    Parameters
    ----------
    pos : dict, Embedding or array_like
        Points of the unit ball.

    Returns
    -------
    dict or ndarray
        The same kind as `pos`; a dict for an `Embedding`. The time-like coordinate comes first.

    Examples
    --------
    >>> nx_hydra.to_lorentz([0.5, 0]).round(3).tolist()
    [1.667, 1.333, 0.0]
    """
    return _convert(pos, geometry.lorentz)


@overload
def to_klein(pos: Positions) -> Layout: ...
@overload
def to_klein(pos: ArrayLike) -> Array: ...
def to_klein(pos: Positions | ArrayLike) -> Layout | Array:
    """Convert points of the Poincaré ball to the Klein model, where geodesics are straight.

    Parameters
    ----------
    pos : dict, Embedding or array_like
        Points of the unit ball.

    Returns
    -------
    dict or ndarray
        The same kind as `pos`; a dict for an `Embedding`.

    Examples
    --------
    >>> nx_hydra.to_klein([0.5, 0]).tolist()
    [0.8, 0.0]
    """
    return _convert(pos, lambda p: 2 * p / (1 + geometry.dot(p, p)[..., None]))


@overload
def to_native(pos: Positions) -> Layout: ...
@overload
def to_native(pos: ArrayLike) -> Array: ...
def to_native(pos: Positions | ArrayLike) -> Layout | Array:
    """Convert points of the Poincaré ball to the native model, where the radius is hyperbolic.

    It shows embeddings that lie so deep that the Poincaré disc has only a ring.

    Parameters
    ----------
    pos : dict, Embedding or array_like
        Points of the unit ball.

    Returns
    -------
    dict or ndarray
        The same kind as `pos`; a dict for an `Embedding`. The directions are unchanged.

    Examples
    --------
    >>> nx_hydra.to_native([0, np.tanh(5)]).round(3).tolist()
    [0.0, 10.0]
    """
    return _convert(pos, geometry.log_origin)


@overload
def recenter(pos: Positions, node: Any) -> Layout: ...
@overload
def recenter(pos: ArrayLike, node: Any) -> Array: ...
def recenter(pos: Positions | ArrayLike, node: Any) -> Layout | Array:
    """Bring a node to the middle by an isometry, which keeps every hyperbolic distance.

    Parameters
    ----------
    pos : dict, Embedding or array_like
        Points of the unit ball.
    node : node or int
        A key of the dict, a label of a data frame, or a row of the array.

    Returns
    -------
    dict or ndarray
        The same kind as `pos`; a dict for an `Embedding`.

    Examples
    --------
    >>> nx_hydra.recenter({"a": (0.5, 0), "b": (0, 0)}, "a")["b"].tolist()
    [-0.5, 0.0]
    """
    return _convert(pos, lambda p: geometry.translate(p, -positions.point_of(pos, p, node)))


@overload
def align(pos: Positions, reference: Positions | ArrayLike) -> Layout: ...
@overload
def align(pos: ArrayLike, reference: Positions | ArrayLike) -> Array: ...
def align(pos: Positions | ArrayLike, reference: Positions | ArrayLike) -> Layout | Array:
    """Turn or mirror a layout about the middle, to lie nearest another.

    That keeps every hyperbolic distance, and steadies the frames of a changing graph.

    Parameters
    ----------
    pos, reference : dict, Embedding or array_like
        Layouts around the origin. They are compared on the nodes that both have.

    Returns
    -------
    dict or ndarray
        The same kind as `pos`, with all its nodes; a dict for an `Embedding`.

    Examples
    --------
    >>> nx_hydra.align({"a": (0.5, 0), "b": (0.2, 0)}, {"a": (0, 0.4)})["b"].round(3).tolist()
    [0.0, 0.2]
    """
    turn = geometry.best_turn(*positions.read_common(pos, reference))
    return _convert(pos, lambda points: points @ turn, read_points)


def hyperbolic_distance(p: ArrayLike, q: ArrayLike, curvature: float = 1.0) -> Any:
    """Return the hyperbolic distance between points of the unit ball.

    Parameters
    ----------
    p, q : array_like
        Points along the last axis. Leading axes broadcast.
    curvature : float, default 1
        The paper's kappa: the space has sectional curvature ``-curvature``.

    Returns
    -------
    float or ndarray

    Examples
    --------
    >>> print(round(nx_hydra.hyperbolic_distance((0, 0), (0.5, 0)), 4))  # log(3)
    1.0986
    """
    return geometry.distance(*positions.read_pair(p, q)) / np.sqrt(positive("curvature", curvature))
