"""Bring components, each embedded in a ball of its own, into one ball without overlap.

Coordinates are moved by isometries, which keep their distances. Pictures get an `arrangement` on
the page. Two kinds of component stay where they are: a giant, and any with a fixed node.
"""

import numpy as np
from scipy.spatial import KDTree

from .. import geometry
from ..aliases import Array
from ..options import Options
from ..start import Start
from . import rings
from .arrangement import arrange
from .split import Components

GIANT = 3  # a component is a giant if it has this many times the nodes of the next
# The radius of the disc that coordinates share on the page. Larger crowds the rim.
SHARED_RADIUS = 0.97
# Coordinates fill at most this much of their cell's radius, and small ones leave this over their
# size: a node is then nearer to its own component than to the next.
FILL, SMALL_MARGIN = 0.9, 1.25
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
    extents, dim = components.largest(geometry.reach(points)), points.shape[1]
    free = np.flatnonzero(~staying)
    free = free[np.argsort(-extents[free].round(TIE_DECIMALS), kind="stable")]
    if staying.any():
        packed = rings.around(extents[free] + gap, extents[staying].max(), dim=dim, hyperbolic=True)
    else:
        packed = rings.together(extents[free] + gap, dim=dim, hyperbolic=True)
    return _placed(points, components, free, packed.distances, packed.angles)


def shrunk_to_fit(
    points: Array, components: Components, start: Start | None
) -> tuple[Array, Array]:
    """Return coordinates in one ball, and the factor by which each component was shrunk."""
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

    free, extents = np.flatnonzero(~staying), components.largest(geometry.reach(points))
    sizes, obstacles = components.sizes[free], points[staying[labels]]
    if len(obstacles):
        centres, radii = rings.fit_beside(sizes, obstacles)
    else:
        centres, outer = rings.pack(np.sqrt(sizes), obstacles)
        centres, radii = (a * (SHARED_RADIUS / outer) for a in (centres, np.sqrt(sizes)))
    radii = radii * np.minimum(1 - SMALL_MARGIN / sizes, FILL)
    # A Euclidean disc inside the ball is a hyperbolic disc too, only with another centre.
    near, far = (
        2 * np.arctanh(np.minimum(abs(centres) + r, geometry.RIM)) for r in (-radii, radii)
    )
    room = np.maximum(far - near, 1e-12) / 2
    shrinks[free] = room / np.maximum(extents[free], room)
    small = geometry.exp_origin(geometry.log_origin(points) * shrinks[labels, None])
    points = np.where(staying[labels, None], points, small)
    return _placed(points, components, free, (far + near) / 2, np.angle(centres)), shrinks


def arrange_pictures(
    points: Array, components: Components, start: Start | None, options: Options
) -> tuple[Array, Array]:
    """Return the components' pictures in one disc, and the factor on each one's distances.

    The middle goes to the components that the start has placed, or to the root's, or to a giant.
    """
    labels, shrinks = components.labels, np.ones(len(components))
    if len(components) < 2:
        return points, shrinks
    pins, is_central = _pins(components, start), _giant(components)
    if start is not None and options.keeps_start:
        is_central = np.bincount(labels, start.given) > 0
    elif options.root is not None:
        is_central = np.arange(len(components)) == labels[options.root]
        points = np.where(is_central[labels, None], points - points[options.root], points)
    elif start is not None:
        chosen = (pins == 1) & ~is_central
        points, shrinks = _shrink_to_pins(points, components, start.fixed, chosen)
        is_central |= pins > 0
    if is_central.all():
        return points, shrinks
    z, factors = arrange(points @ [1, 1j], components, is_central, is_fixed=bool(pins.any()))
    return geometry.as_rows(z), shrinks * factors


def _pins(components: Components, start: Start | None) -> Array:
    """Count the fixed nodes of each component."""
    if start is None:
        return np.zeros(len(components))
    return np.bincount(components.labels, start.fixed)


def _giant(components: Components) -> Array:
    """Return a mask of the giant component, if there is one."""
    sizes = components.sizes
    return np.asarray((np.arange(len(sizes)) == 0) & (sizes[0] >= GIANT * sizes[1]))


def _placed(
    points: Array, components: Components, free: Array, reaches: Array, angles: Array
) -> Array:
    """Translate the middles of the `free` components to these polar coordinates."""
    dim = points.shape[1]
    centres = np.zeros((len(components), dim))
    centres[free, :2] = geometry.polar_points(reaches, angles)[:, :dim]
    moved = geometry.translate(points, geometry.exp_origin(centres)[components.labels])
    return np.where(np.isin(components.labels, free)[:, None], moved, points)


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
    extents = components.largest(geometry.norm(vectors))[labels[pins]]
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
