"""Bring components, each embedded in a ball of its own, into one ball without overlap.

Every component gets a hyperbolic disc, centred in the plane of the first two axes. Two kinds
stay where they are: a giant component, and any with a fixed node.
"""

import numpy as np
from scipy.spatial import KDTree

from .. import geometry
from ..aliases import Array
from ..start import Start
from . import rings
from .split import Components

GIANT = 3  # a component is a giant if it has this many times the nodes of the next
SHARED_RADIUS = 0.97  # of the Euclidean disc that components of like size share
SMALL_CELL = 0.025  # the largest Euclidean radius of a lone node's cell beside a giant
# Small components' share of the disc is their share of the nodes to this power. A few
# fit into the bays of the giant, whose distances suffer when it shrinks.
SMALL_ROOM = 1.55
BEARINGS = 512  # directions in which the outline of a giant is measured


def arrange(
    points: Array, components: Components, start: Start | None, gap: float | None, spread: bool
) -> tuple[Array, Array]:
    """Return the points in one ball, and the factor by which each component was shrunk.

    With a `gap`, the margin around each component, they are moved by isometries only. Points that
    were `spread` are shrunk as on the page, which keeps them apart, and even a giant gives way.
    """
    sizes, labels = components.sizes, components.labels
    shrinks = np.ones(len(sizes))
    if len(sizes) < 2:
        return points, shrinks
    pins = np.zeros(len(sizes)) if start is None else np.bincount(labels, start.fixed)
    giant = np.zeros(len(sizes), bool)
    giant[0] = sizes[0] >= GIANT * sizes[1]
    if start is not None:
        points = _centred(points, components, pins == 0)
        if gap is None:
            points, shrinks = _shrink_to_pins(points, components, start.fixed, (pins == 1) & ~giant)
    staying = giant | (pins > 0)
    if staying.all():
        return points, shrinks

    free, dim = np.flatnonzero(~staying), points.shape[1]
    extents = _largest(geometry.reach(points), components)
    if spread and gap is None and giant[0] and not pins[0]:
        # Leave the others a ring whose area follows their share, and that holds the largest.
        radius = np.sqrt(1 - (1 - sizes[0] / len(points)) ** SMALL_ROOM)
        radius = min(radius, 1 - (np.sqrt(sizes[1]) - 2) / np.sqrt(len(points)))
        shrinks[0] = min(1, radius / np.tanh(extents[0] / 2))
        points = points * shrinks[labels, None]
    obstacles = points[staying[labels]]
    if gap is None:
        distances, angles, room = _cells(sizes[free], obstacles)
        room, extents = (np.tanh(r / 2) if spread else r for r in (room, extents))
        shrinks[free] = room / np.maximum(extents[free], room)
    else:
        free = free[np.argsort(-extents[free].round(6), kind="stable")]
        if len(obstacles):
            packed = rings.around(
                extents[free] + gap, extents[staying].max(), dim=dim, hyperbolic=True
            )
        else:
            packed = rings.together(extents[free] + gap, dim=dim, hyperbolic=True)
        distances, angles = packed.distances, packed.angles
    centres = np.zeros((len(sizes), dim))
    centres[free, :2] = geometry.polar_points(distances, angles)[:, :dim]
    small = geometry.exp_origin(geometry.log_origin(points) * shrinks[labels, None])
    if spread:
        small = points * shrinks[labels, None]
    moved = geometry.translate(small, geometry.exp_origin(centres)[labels])
    return np.where(staying[labels, None], points, moved), shrinks


def _largest(values: Array, components: Components) -> Array:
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
    others = fixed_nodes[KDTree(points[fixed_nodes]).query(points[pins], k=2)[1][:, 1]]
    ours, theirs = np.sqrt(components.sizes[labels[[pins, others]]])
    room = np.maximum(0.9 * geometry.distance(points[pins], points[others]), 0.01)
    room *= ours / (ours + theirs)
    anchors = np.zeros((len(components), points.shape[1]))
    anchors[labels[pins]] = points[pins]
    vectors = geometry.log_origin(geometry.translate(points, -anchors[labels]))
    extents = _largest(geometry.norm(vectors), components)[labels[pins]]
    shrinks[labels[pins]] = room / np.maximum(extents, room)
    moved = geometry.translate(
        geometry.exp_origin(vectors * shrinks[labels, None]), anchors[labels]
    )
    return np.where((chosen[labels] & ~fixed)[:, None], moved, points), shrinks


def _cells(sizes: Array, obstacles: Array) -> tuple[Array, Array, Array]:
    """Share out the visible area by size; return each disc's reach, angle and hyperbolic radius."""
    radii = np.sqrt(sizes)
    if len(obstacles):
        distances, angles, cells = _beside(radii, obstacles)
    else:
        packed = rings.together(radii, dim=obstacles.shape[1], hyperbolic=False)
        factor = SHARED_RADIUS / packed.outer
        distances, angles, cells = factor * packed.distances, packed.angles, factor * radii
    radii = cells * np.minimum(1 - 1.25 / sizes, 0.9)  # keeps a node nearest to its own kind
    near, far = (2 * np.arctanh(np.minimum(distances + r, geometry.RIM)) for r in (-radii, radii))
    return (far + near) / 2, angles, np.maximum(far - near, 1e-12) / 2


def _beside(radii: Array, obstacles: Array) -> tuple[Array, Array, Array]:
    """Pack discs between the obstacles' convex hull and the rim, where there is most room.

    Returns their Euclidean distances and angles, and their radii as scaled to fit.
    """
    dim = obstacles.shape[1]
    outline = _outline(obstacles) if dim > 1 else np.full(BEARINGS, np.abs(obstacles).max())
    tries = []
    for inner in np.unique(np.quantile(outline, [0.25, 0.5, 0.75, 1], method="higher")):
        clear = np.flatnonzero(outline <= inner)
        arc, outer = len(clear) / BEARINGS, inner + 0.9 * (1 - inner)
        by_area = np.sqrt(0.7 * arc * (outer**2 - inner**2) / (radii @ radii))
        depth = 0.499 * (outer - inner)
        # The largest may lose half its size, rather than hold all the others back.
        factor = min(by_area, 2 * depth / radii[0], max(SMALL_CELL, depth / radii[0] / 2))
        for _ in range(100):
            cells = np.minimum(factor * radii, depth)
            packed = rings.around(cells, inner, dim=dim, hyperbolic=False, arc=arc)
            if packed.outer <= outer:
                break
            factor *= min(0.92, np.sqrt((outer - inner) / (packed.outer - inner)))
        # Close up the ring's gaps again: angles were laid out as if the clear bearings adjoined.
        step, part = np.divmod(packed.angles * (BEARINGS / (2 * np.pi)), 1)
        angles = (clear[step.astype(int) % len(clear)] + part) * (2 * np.pi / BEARINGS)
        tries.append((cells.sum() * np.sqrt(arc), packed.distances, angles, cells))
    return max(tries, key=lambda found: found[0])[1:]


def _outline(points: Array) -> Array:
    """Bound, for each bearing, how far any point lies in that direction."""
    step = 2 * np.pi / BEARINGS
    bearings = np.floor(geometry.angles_of(points) / step).astype(int) % BEARINGS
    furthest = np.zeros(BEARINGS)
    np.maximum.at(furthest, bearings, geometry.norm(points[:, :2]))
    apart = np.arange(BEARINGS)
    nearness = np.cos(step * np.maximum(np.minimum(apart, BEARINGS - apart) - 1, 0))
    return np.asarray((furthest * nearness[apart[:, None] - apart]).max(axis=1))
