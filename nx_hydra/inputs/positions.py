"""Check positions, in any of the forms that they may have."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from itertools import compress
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from .. import geometry
from ..aliases import Array, Positions
from ..page_points import from_rows
from .data_frames import is_data_frame, read_data_frame


def _unwrapped(pos: Any) -> Any:
    """Return the positions of an `Embedding`, and anything else as it is."""
    return pos.pos if hasattr(pos, "poincare") and not is_data_frame(pos) else pos


def by_node(pos: Any, nodes: Sequence[Hashable], name: str = "pos") -> Mapping[Any, Any]:
    """Return positions in any form as a mapping. Rows without labels follow `nodes`."""
    if isinstance(pos := _unwrapped(pos), Mapping):
        return pos
    if is_data_frame(pos):
        table = read_data_frame(pos, name)
        rows, columns = (len(set(a or ()).intersection(nodes)) for a in (table.rows, table.columns))
        if columns > rows and len(table.columns) > len(table.values):  # as pd.DataFrame(pos) is
            return dict(zip(table.columns, table.values.T, strict=True))
        # An index that only counts the rows, and does not cover the nodes, labels nothing.
        counts = table.rows == tuple(range(len(nodes))) and rows < len(nodes)
        if table.rows is not None and not counts:
            return dict(zip(table.rows, table.values, strict=True))
        pos = table.values
    elif hasattr(pos, "items"):  # a series of points
        return dict(pos.items())
    points = _floats(pos, name)
    if points.ndim != 2 or len(points) != len(nodes):
        raise ValueError(
            f"{name} must hold a point for each of {len(nodes)} nodes, not shape {points.shape}."
        )
    found = zip(nodes, points, strict=True)  # A node whose row is masked has no position.
    return dict(compress(found, ~pos.mask.any(axis=1)) if np.ma.is_masked(pos) else found)


def _floats(values: Any, name: str) -> Array:
    try:
        if np.ma.is_masked(values):
            return np.asarray(values.astype(float).filled(np.nan))
        return np.array(values, dtype=float)
    except (TypeError, ValueError) as error:
        raise ValueError(f"{name} must hold points of numbers, all of one length.") from error


def read_points(
    pos: Positions | ArrayLike, name: str = "pos", nodes: Sequence[Hashable] | None = None
) -> Array:
    """Return finite float coordinates: one row for each of `nodes`, or all that there are."""
    nodes = keys_of(pos) if nodes is None else nodes
    if nodes is None:
        points = _floats(read_data_frame(pos, name).values if is_data_frame(pos) else pos, name)
    elif not nodes:
        return np.empty((0, 2))
    elif isinstance(pos, np.ndarray) and pos.shape[:1] == (len(nodes),):
        points = _floats(pos, name)
    else:
        pos = by_node(pos, nodes, name)
        try:
            points = _floats([pos[node] for node in nodes], name)
        except KeyError as error:
            raise ValueError(f"node {error.args[0]!r} has no position in {name}.") from None
    if points.ndim == 0 or (nodes is not None and points.ndim != 2):
        raise ValueError(f"{name} must hold points, each a sequence of coordinates.")
    refuse_points(~np.isfinite(points).all(axis=-1), points, name, nodes, "which is not finite.")
    return points


def keys_of(pos: Any) -> list[Hashable] | None:
    """Return the nodes of a dict of positions or an `Embedding`, and None for any other form."""
    return list(pos) if isinstance(pos := _unwrapped(pos), Mapping) else None


def point_of(pos: Any, points: Array, node: Any) -> Array:
    """Return the row of `points`, read from `pos`, that a key, a label or a row number names."""
    labels = _labels_of(pos)
    by_label = labels is not None and (not is_data_frame(pos) or node in labels)
    try:
        return np.asarray(points[labels.index(node) if labels is not None and by_label else node])
    except (ValueError, IndexError):
        raise ValueError(f"node {node!r} has no position in pos.") from None


def read_ball(
    pos: Positions | ArrayLike, name: str = "pos", nodes: Sequence[Hashable] | None = None
) -> Array:
    """Read points, as `read_points` does, that must lie strictly inside the unit ball."""
    nodes = keys_of(pos) if nodes is None else nodes
    points = read_points(pos, name, nodes)
    advice = "which is not inside the unit ball. Undo any scale and center first."
    squares = geometry.dot(points, points)
    if 1 <= squares.max(initial=0) < 1 + 1e-6 and (np.float32(points) == points).all():
        advice = (
            "which is on the rim, and not inside the unit ball. If the points were cast to "
            "float32, keep them in float64: in the plane, 'links' and 'routes' need it."
        )
    refuse_points(squares >= 1, points, name, nodes, advice)
    return points


def refuse_points(
    bad: Array | np.bool_, points: Array, name: str, nodes: Sequence[Hashable] | None, why: str
) -> None:
    """Raise an error that shows the first bad point, if there is one."""
    if bad.any():
        first = int(np.argmax(bad))
        point = points.reshape(-1, points.shape[-1])[first].tolist()
        what = "a point" if nodes is None else f"node {nodes[first]!r}"
        raise ValueError(f"{name} has {what} at {point}, {why}")


def read_pair(p: ArrayLike, q: ArrayLike, *, closed: bool = False) -> tuple[Array, Array]:
    """Read two arguments of points of the same ball, whose rim counts if it is `closed`."""
    p, q = ((read_points if closed else read_ball)(z, name) for z, name in ((p, "p"), (q, "q")))
    if p.shape[-1] != q.shape[-1]:
        raise ValueError(f"p has dim {p.shape[-1]} but q has dim {q.shape[-1]}.")
    for z, name in ((p, "p"), (q, "q")) if closed else ():
        is_outside = geometry.dot(z, z) > 1 + 1e-12
        refuse_points(is_outside, z, name, None, "which is outside the unit ball.")
    return p, q


def require_plane(points: Array) -> None:
    """Refuse points that are not of the plane."""
    if points.shape[-1] != 2:
        raise ValueError(f"polar coordinates need points of dim 2, not {points.shape[-1]}.")


def drawn_dim(pos: Mapping[Any, Any], nodes: Iterable[Hashable]) -> int:
    """Return 3 if the first node with a position lies in the ball, and else 2."""
    first = next((pos[node] for node in nodes if node in pos), ())
    return 3 if _floats(first, "pos").shape == (3,) else 2


def drawn_points(pos: Positions, nodes: Sequence[Hashable], dim: int) -> Array:
    """Return the positions of nodes as `page_points`, which must have this dimension."""
    points = read_ball(pos, "pos", nodes) if nodes else np.empty((0, dim))
    if points.shape[1] != dim:
        raise ValueError(
            f"pos has points of dim {points.shape[1]}. Drawing needs dim=2, or for draw dim=3; "
            "explore and draw_geodesic_edges are flat."
        )
    return from_rows(points)


def read_common(pos: Any, reference: Any) -> tuple[Array, Array]:
    """Return the points of the nodes that two layouts share; rows without labels pair in order."""
    nodes, others = _labels_of(pos), _labels_of(reference)
    if nodes is not None and others is not None:
        known = set(others)
        nodes = [node for node in nodes if node in known]
        if not nodes:
            raise ValueError(
                "reference has none of the nodes of pos, so there is nothing to match."
            )
        ours, theirs = read_points(pos, "pos", nodes), read_points(reference, "reference", nodes)
    else:
        ours, theirs = read_points(pos), read_points(reference, "reference")
    if ours.shape != theirs.shape or ours.ndim != 2:
        raise ValueError(f"reference has points in shape {theirs.shape}, but pos in {ours.shape}.")
    return ours, theirs


def _labels_of(pos: Any) -> Sequence[Hashable] | None:
    return read_data_frame(pos, "pos").rows if is_data_frame(pos) else keys_of(pos)
