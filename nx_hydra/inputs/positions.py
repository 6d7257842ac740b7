"""The door for positions."""

from collections.abc import Hashable, Mapping, Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from .. import geometry
from ..aliases import Array, Positions


def read_points(
    pos: Positions | ArrayLike, name: str = "pos", nodes: Sequence[Hashable] | None = None
) -> Array:
    """Return finite float coordinates; from a mapping, one row for each of `nodes`, or for all."""
    if isinstance(pos, Mapping):
        nodes = list(pos) if nodes is None else nodes
        try:
            values: Any = [pos[node] for node in nodes]
        except KeyError as error:
            raise ValueError(f"node {error.args[0]!r} has no position in {name}.") from None
        if not values:
            return np.empty((0, 2))
    else:
        values = pos
    try:
        points = np.array(values, dtype=float)
    except (TypeError, ValueError) as error:
        raise ValueError(f"{name} must hold points of numbers, all of one length.") from error
    if points.ndim == 0 or (nodes is not None and points.ndim != 2):
        raise ValueError(f"{name} must hold points, each a sequence of coordinates.")
    if nodes is not None and len(points) != len(nodes):
        raise ValueError(f"{name} holds {len(points)} points for {len(nodes)} nodes.")
    refuse_points(~np.isfinite(points).all(axis=-1), points, name, nodes, "which is not finite.")
    return points


def read_ball(
    pos: Positions | ArrayLike, name: str = "pos", nodes: Sequence[Hashable] | None = None
) -> Array:
    """Read points, as `read_points` does, that must lie strictly inside the unit ball."""
    if nodes is None and isinstance(pos, Mapping):
        nodes = list(pos)
    points = read_points(pos, name, nodes)
    advice = "which is not inside the unit ball. Undo any scale and center first."
    refuse_points(geometry.dot(points, points) >= 1, points, name, nodes, advice)
    return points


def refuse_points(
    bad: Array, points: Array, name: str, nodes: Sequence[Hashable] | None, why: str
) -> None:
    """Raise an error that shows the first bad point, if there is one."""
    if bad.any():
        first = int(np.argmax(bad))
        point = points.reshape(-1, points.shape[-1])[first].tolist()
        what = "a point" if nodes is None else f"node {nodes[first]!r}"
        raise ValueError(f"{name} has {what} at {point}, {why}")


def read_pair(p: ArrayLike, q: ArrayLike) -> tuple[Array, Array]:
    """Read two arguments of points of the same ball."""
    p, q = read_ball(p, "p"), read_ball(q, "q")
    if p.shape[-1] != q.shape[-1]:
        raise ValueError(f"p has dim {p.shape[-1]} but q has dim {q.shape[-1]}.")
    return p, q


def require_plane(points: Array) -> None:
    """Refuse points that are not of the plane."""
    if points.shape[-1] != 2:
        raise ValueError(f"polar coordinates need points of dim 2, not {points.shape[-1]}.")
