"""Bring components, each embedded in a ball of its own, into one ball without overlap.

They are moved by isometries, which keep their distances. Two kinds of component stay where they
are: a giant, and any with a fixed node.
"""

import numpy as np
import scipy

from .. import geometry
from ..aliases import Array
from ..start import Start
from . import rings
from .split import Components

# A component is a giant if it has this many times the nodes of the next.
GIANT_RATIO = 3
# The radius of the disc that coordinates share on the page. Larger crowds the rim.
SHARED_RADIUS = 0.97
# Coordinates fill at most this much of their cell's radius, and small ones leave this over their
# size: a node is then nearer to its own component than to the next.
FILL, SMALL_MARGIN = 0.9, 1.25
# Two components with one fixed node each share this part of the distance between those nodes, but
# at least the second number.
FIXED_FILL, MIN_FIXED_DISTANCE = 0.9, 0.01
# Sizes are compared to this many decimals, so that rounding does not rank equal components.
TIE_DECIMALS = 6


def move_apart(points: Array, components: Components, start: Start | None, gap: float) -> Array:
    """Return the points in one ball, moved by isometries only, with a margin of `gap` each."""
    if len(components) < 2:
        return points
    fixed_counts, giant = count_fixed(components, start), find_giant(components)
    if start is not None:
        points = _centre_components(points, components, fixed_counts == 0)
    staying = giant | (fixed_counts > 0)
    if staying.all():
        return points
    extents, dim = components.largest(geometry.hyperbolic_radii(points)), points.shape[1]
    free = np.flatnonzero(~staying)
    free = free[np.argsort(-extents[free].round(TIE_DECIMALS), kind="stable")]
    if staying.any():
        packed = rings.pack_around(
            extents[free] + gap, extents[staying].max(), dim=dim, hyperbolic=True
        )
    else:
        packed = rings.pack_together(extents[free] + gap, dim=dim, hyperbolic=True)
    return _translate_components(points, components, free, packed.distances, packed.angles)


def shrink_to_fit(
    points: Array, components: Components, start: Start | None
) -> tuple[Array, Array]:
    """Return coordinates in one ball, and the factor by which each component was shrunk."""
    labels, shrinks = components.labels, np.ones(len(components))
    if len(components) < 2:
        return points, shrinks
    fixed_counts, giant = count_fixed(components, start), find_giant(components)
    if start is not None:
        points = _centre_components(points, components, fixed_counts == 0)
        points, shrinks = shrink_toward_fixed(
            points, components, start.fixed, (fixed_counts == 1) & ~giant
        )
    staying = giant | (fixed_counts > 0)
    if staying.all():
        return points, shrinks

    free, extents = np.flatnonzero(~staying), components.largest(geometry.hyperbolic_radii(points))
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
    free_radii = np.maximum(far - near, 1e-12) / 2
    shrinks[free] = free_radii / np.maximum(extents[free], free_radii)
    small = geometry.exp_origin(geometry.log_origin(points) * shrinks[labels, None])
    points = np.where(staying[labels, None], points, small)
    return _translate_components(
        points, components, free, (far + near) / 2, np.angle(centres)
    ), shrinks


def count_fixed(components: Components, start: Start | None) -> Array:
    """Count the fixed nodes of each component."""
    if start is None:
        return np.zeros(len(components))
    return np.bincount(components.labels, start.fixed)


def find_giant(components: Components) -> Array:
    """Return a mask of the giant component, if there is one."""
    sizes = components.sizes
    return np.asarray((np.arange(len(sizes)) == 0) & (sizes[0] >= GIANT_RATIO * sizes[1]))


def _translate_components(
    points: Array, components: Components, free: Array, rho: Array, angles: Array
) -> Array:
    """Translate the middles of the `free` components to these polar coordinates."""
    dim = points.shape[1]
    centres = np.zeros((len(components), dim))
    centres[free, :2] = geometry.polar_points(rho, angles)[:, :dim]
    moved = geometry.translate(points, geometry.exp_origin(centres)[components.labels])
    return np.where(np.isin(components.labels, free)[:, None], moved, points)


def _centre_components(points: Array, components: Components, chosen: Array) -> Array:
    """Bring the barycentre of each chosen component to the origin."""
    points = points.copy()
    for nodes in components.batched_nodes(np.flatnonzero(chosen)):
        points[nodes] = geometry.centred(points[nodes])
    return points


def shrink_toward_fixed(
    points: Array, components: Components, fixed: Array, chosen: Array
) -> tuple[Array, Array]:
    """Shrink each chosen component toward its one fixed node, until it clears the next one."""
    labels, shrinks = components.labels, np.ones(len(components))
    fixed_nodes = np.flatnonzero(fixed)
    lone_nodes = fixed_nodes[chosen[labels[fixed_nodes]]]
    if len(fixed_nodes) < 2 or not len(lone_nodes):
        return points, shrinks
    free_radii = _free_radii(lone_nodes, fixed_nodes, points, components.sizes[labels])
    anchors = np.zeros((len(components), points.shape[1]))
    anchors[labels[lone_nodes]] = points[lone_nodes]
    vectors = geometry.log_origin(geometry.translate(points, -anchors[labels]))
    extents = components.largest(geometry.norm(vectors))[labels[lone_nodes]]
    shrinks[labels[lone_nodes]] = free_radii / np.maximum(extents, free_radii)
    small = geometry.exp_origin(vectors * shrinks[labels, None])
    moved = geometry.translate(small, anchors[labels])
    return np.where((chosen[labels] & ~fixed)[:, None], moved, points), shrinks


def _free_radii(lone_nodes: Array, fixed_nodes: Array, points: Array, sizes: Array) -> Array:
    """Share the distance from each node to the next fixed one, by their components' `sizes`."""
    others = fixed_nodes[
        scipy.spatial.KDTree(points[fixed_nodes]).query(points[lone_nodes], k=2)[1][:, 1]
    ]
    ours, theirs = np.sqrt(sizes[[lone_nodes, others]])
    way = np.maximum(
        FIXED_FILL * geometry.distance(points[lone_nodes], points[others]), MIN_FIXED_DISTANCE
    )
    return np.asarray(way * (ours / (ours + theirs)))
