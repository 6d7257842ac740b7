"""Bring components, each embedded in a ball of its own, into one ball without overlap.

Every component gets a hyperbolic disc, centred in the plane of the first two axes. Two kinds
stay where they are: a giant component, and any with a fixed node.
"""

import numpy as np
from scipy.spatial import KDTree

from .. import geometry
from ..aliases import Array
from ..start import Start
from . import cells, rings
from .split import Components

GIANT = 3  # a component is a giant if it has this many times the nodes of the next
# Small components' share of the disc is their share of the nodes to this power. A few
# fit into the bays of the giant, whose distances suffer when it shrinks.
SMALL_ROOM = 1.55
BAY = 2  # the root of the nodes that fit into such a bay
# Of the way between two fixed nodes, which their components share; and the least that they get.
PINNED_FILL, LEAST_PINNED = 0.9, 0.01
TIE_DECIMALS = 6  # to which sizes are compared, so that rounding does not rank equal components


def moved_apart(points: Array, components: Components, start: Start | None, gap: float) -> Array:
    """Return the points in one ball, moved by isometries only, with a margin of `gap` each."""
    if len(components) < 2:
        return points
    pins, giant = _pins(components, start), _giant(components)
    if start is not None:
        points = _centred(points, components, pins == 0)
    staying = giant | (pins > 0)
    if staying.all():
        return points
    extents, dim = _largest(geometry.reach(points), components), points.shape[1]
    free = np.flatnonzero(~staying)
    free = free[np.argsort(-extents[free].round(TIE_DECIMALS), kind="stable")]
    if staying.any():
        packed = rings.around(extents[free] + gap, extents[staying].max(), dim=dim, hyperbolic=True)
    else:
        packed = rings.together(extents[free] + gap, dim=dim, hyperbolic=True)
    return _placed(points, components, free, packed.distances, packed.angles)


def shrunk_to_fit(
    points: Array, components: Components, start: Start | None, *, spread: bool
) -> tuple[Array, Array]:
    """Return the points in one ball, and the factor by which each component was shrunk.

    Points that were `spread` shrink as on the page, which keeps them apart; even a giant gives way.
    """
    labels, shrinks = components.labels, np.ones(len(components))
    if len(components) < 2:
        return points, shrinks
    pins, giant = _pins(components, start), _giant(components)
    if start is not None:
        points = _centred(points, components, pins == 0)
        points, shrinks = _shrink_to_pins(points, components, start.fixed, (pins == 1) & ~giant)
    staying = giant | (pins > 0)
    if staying.all():
        return points, shrinks

    free, extents = np.flatnonzero(~staying), _largest(geometry.reach(points), components)
    if spread and giant[0] and not pins[0]:
        shrinks[0] = min(1, _giant_radius(components.sizes) / np.tanh(extents[0] / 2))
        points = points * shrinks[labels, None]
    reaches, angles, room = cells.share_out(components.sizes[free], points[staying[labels]])
    if spread:
        room, extents = np.tanh(room / 2), np.tanh(extents / 2)
    shrinks[free] = room / np.maximum(extents[free], room)
    factors = shrinks[labels, None]
    if spread:
        small = points * factors
    else:
        small = geometry.exp_origin(geometry.log_origin(points) * factors)
    points = np.where(staying[labels, None], points, small)
    return _placed(points, components, free, reaches, angles), shrinks


def _pins(components: Components, start: Start | None) -> Array:
    """Count the fixed nodes of each component."""
    if start is None:
        return np.zeros(len(components))
    return np.bincount(components.labels, start.fixed)


def _giant(components: Components) -> Array:
    """Return a mask of the giant component, if there is one."""
    sizes = components.sizes
    return np.asarray((np.arange(len(sizes)) == 0) & (sizes[0] >= GIANT * sizes[1]))


def _giant_radius(sizes: Array) -> float:
    """Leave the others a ring whose area follows their share, and that holds the largest."""
    n = sizes.sum()
    by_area = np.sqrt(1 - (1 - sizes[0] / n) ** SMALL_ROOM)
    return float(min(by_area, 1 - (np.sqrt(sizes[1]) - BAY) / np.sqrt(n)))


def _placed(
    points: Array, components: Components, free: Array, reaches: Array, angles: Array
) -> Array:
    """Translate the middles of the `free` components to these polar coordinates."""
    dim = points.shape[1]
    centres = np.zeros((len(components), dim))
    centres[free, :2] = geometry.polar_points(reaches, angles)[:, :dim]
    moved = geometry.translate(points, geometry.exp_origin(centres)[components.labels])
    return np.where(np.isin(components.labels, free)[:, None], moved, points)


def _largest(values: Array, components: Components) -> Array:
    """Return each component's largest of the nodes' values."""
    return np.asarray(np.maximum.reduceat(values[components.order], components.starts[:-1]))


def _centred(points: Array, components: Components, chosen: Array) -> Array:
    """Bring the barycentre of each chosen component to the origin."""
    points = points.copy()
    for nodes in components.batched_nodes(np.flatnonzero(chosen)):
        points[nodes] = geometry.centred(points[nodes])
    return points


def _shrink_to_pins(
    points: Array, components: Components, fixed: Array, chosen: Array
) -> tuple[Array, Array]:
    """Shrink each chosen component toward its one fixed node, until it clears the next one."""
    labels, shrinks = components.labels, np.ones(len(components))
    fixed_nodes = np.flatnonzero(fixed)
    pins = fixed_nodes[chosen[labels[fixed_nodes]]]
    if len(fixed_nodes) < 2 or not len(pins):
        return points, shrinks
    room = _room_around(pins, fixed_nodes, points, components.sizes[labels])
    anchors = np.zeros((len(components), points.shape[1]))
    anchors[labels[pins]] = points[pins]
    vectors = geometry.log_origin(geometry.translate(points, -anchors[labels]))
    extents = _largest(geometry.norm(vectors), components)[labels[pins]]
    shrinks[labels[pins]] = room / np.maximum(extents, room)
    small = geometry.exp_origin(vectors * shrinks[labels, None])
    moved = geometry.translate(small, anchors[labels])
    return np.where((chosen[labels] & ~fixed)[:, None], moved, points), shrinks


def _room_around(pins: Array, fixed_nodes: Array, points: Array, sizes: Array) -> Array:
    """Share the way from each pin to the next fixed node, by the `sizes` of their components."""
    others = fixed_nodes[KDTree(points[fixed_nodes]).query(points[pins], k=2)[1][:, 1]]
    ours, theirs = np.sqrt(sizes[[pins, others]])
    way = np.maximum(PINNED_FILL * geometry.distance(points[pins], points[others]), LEAST_PINNED)
    return np.asarray(way * (ours / (ours + theirs)))
