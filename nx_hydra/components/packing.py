"""Bring components, each embedded in a ball of its own, into one ball without overlap.

They are moved by isometries, which keep their distances. Where the curvature is ours to choose,
they first shrink, or they would be specks at the rim. Two kinds of component stay as they are: a
giant, and any with a fixed node.
"""

import numpy as np

from .. import geometry
from ..aliases import Array
from ..start import Start
from . import rings
from .split import Components


def move_apart(
    points: Array, components: Components, start: Start | None, margin: float | None
) -> tuple[Array, Array]:
    """Return the points in one ball, and the factor by which each component has shrunk.

    None shrinks if there is a `margin`, the hyperbolic distance to leave around each.
    """
    labels, sizes, shrinks = components.labels, components.sizes, np.ones(len(components))
    if len(components) < 2:
        return points, shrinks
    staying = components.is_giant
    if start is not None:
        is_fixed, points = np.bincount(labels, start.fixed) > 0, points.copy()
        for nodes in components.batched_nodes(np.flatnonzero(~is_fixed)):
            points[nodes] = geometry.centred(points[nodes])
        staying = staying | is_fixed
    if staying.all():
        return points, shrinks

    extents, dim = components.largest(geometry.hyperbolic_radii(points)), points.shape[1]
    if margin is None:
        # Areas follow sizes, and each node is nearer to its own component than to the next.
        radii = (1 if staying.any() else 2) * np.sqrt(sizes / sizes[~staying].sum())
        room = radii * np.clip(1 - 1.25 / sizes, 0.1, 0.9)
        shrinks = np.where(staying, 1, room / np.maximum(extents, room))
        moved = geometry.exp_origin(geometry.log_origin(points) * shrinks[labels, None])
    else:
        radii, moved = extents + margin, points
    free = np.flatnonzero(~staying)
    free = free[np.argsort(-radii[free].round(6), kind="stable")]  # Rounding must not rank copies.
    if staying.any():
        packed = rings.pack_around(radii[free], extents[staying].max(), dim=dim, hyperbolic=True)
    else:
        packed = rings.pack_together(radii[free], dim=dim, hyperbolic=True)
    centres = np.zeros((len(components), dim))
    centres[free, :2] = geometry.polar_points(packed.distances, packed.angles)[:, :dim]
    moved = geometry.translate(moved, geometry.exp_origin(centres)[labels])
    return np.where(staying[labels, None], points, moved), shrinks
