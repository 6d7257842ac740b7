"""The last stage of a layout: make a picture of coordinates.

Coordinates are judged by their error, which far pairs rule. They are content to mix communities, to
stack one in a single spot, and to leave most of the disc empty. A picture is judged by what can be
seen. So communities get `sectors`, or a tree's subtrees get wedges (`branches`); the points are
scaled to fill the disc (`filling`); and every node gets `room`. The `skeleton` tells which of these
apply. Points are complex numbers here, with a row for each component.
"""

from dataclasses import replace

import numpy as np

from .. import geometry
from ..aliases import Array, Sparse
from ..network import Network
from ..options import Options
from ..start import Start
from . import branches, room, sectors
from .filling import rescaled
from .room import Page
from .skeleton import Skeleton, find_skeleton

LEAST_RADIUS = 0.5  # of a picture, however flat the coordinates
MARGIN = 2  # gaps beyond the outermost nodes, so that a pile there can open in all directions
LEAST_SPREAD = 1e-3  # no narrower gap could be seen, and there are as many sectors as gaps
STEPS = 24  # of pushing near pairs apart: an even gap against time


def make_picture(
    network: Network,
    coordinates: Array,
    remoteness: Array,
    communities: Array | None,
    options: Options,
    start: Start | None,
) -> Array:
    """Return points of the disc with communities in sectors, trees uncrossed, and room for each.

    The network is connected, or a batch. `remoteness` is each node's mean distance from the others,
    and `communities` holds the `community_angles` if the method has found them already.
    """
    n, adjacency = len(network), network.adjacency
    if n < 3:
        return coordinates
    points, remoteness = (coordinates @ [1, 1j]).reshape(-1, n), remoteness.reshape(-1, n)
    fixed = np.zeros(points.shape, bool) if start is None else start.fixed.reshape(-1, n)
    may_scale = isinstance(options.curvature, str) and not fixed.any()
    may_turn = may_scale and options.equiangular is None
    # An animation keeps the order of its last frame, which the descent has stirred.
    order = _angles_of_start(points, start) if may_turn else np.angle(points)

    gap = 2 * max(options.spread, LEAST_SPREAD) / np.sqrt(n)  # for a radius of 1
    skeleton = find_skeleton(adjacency, remoteness, options.root, gap)
    skeleton = replace(skeleton, is_tree=skeleton.is_tree & ~fixed.any(axis=1))

    turned = None
    if may_turn and network.matrix is None and skeleton.has_a_body():
        angles = communities if order is None else order
        turned = sectors.in_sectors(adjacency, points, remoteness, angles, gap, options.rng())
    points = points if turned is None else turned

    middles = _middles(skeleton, options.root)
    points = _around(points, middles)
    widest = 1 / (1 + gap / 2)  # half a gap inside the rim
    if may_scale:
        points = rescaled(points, skeleton.thin, widest)
    page = _page(points, skeleton, gap, widest, pinned=fixed | middles)

    if skeleton.is_tree.any():
        points = _as_trees(adjacency, points, skeleton, page, order)
    else:
        points = _opened(adjacency, points, page, ~page.pinned, all_piled=turned is not None)
        points = room.pushed_apart(points, page, range(STEPS))
    return np.stack([points.real, points.imag], axis=-1).reshape(coordinates.shape)


def _angles_of_start(points: Array, start: Start | None) -> Array | None:
    """Return the angles of the user's start, if any, and of `points` where it has none."""
    if start is None or start.random:
        return None
    given, angles = start.given, geometry.angles_of(start.points)
    return np.where(given.reshape(points.shape), angles.reshape(points.shape), np.angle(points))


def _middles(skeleton: Skeleton, root: int | None) -> Array:
    """Return a mask of the user's root, or else of each tree's one centroid, or two."""
    n = skeleton.thin.shape[1]
    if root is not None:
        return np.asarray(np.arange(n)[None] == root)
    return np.asarray(skeleton.is_tree[:, None] & (2 * skeleton.sizes >= n).reshape(-1, n))


def _around(points: Array, middles: Array) -> Array:
    """Bring the mean of the masked nodes, where there are any, to the middle by an isometry."""
    counts = np.maximum(middles.sum(axis=1, keepdims=True), 1)
    middle = (points * middles).sum(axis=1, keepdims=True) / counts
    return np.asarray((points - middle) / (1 - middle.conj() * points))


def _page(points: Array, skeleton: Skeleton, gap: float, widest: float, pinned: Array) -> Page:
    """Size the page to the points. A tree needs no margin, since its piles open inward."""
    radius = np.clip(abs(points).max(axis=1, keepdims=True), LEAST_RADIUS, widest)
    margin = np.where(skeleton.is_tree[:, None], 0, MARGIN * gap * radius)
    outer = np.minimum(radius + margin, widest)
    return Page(outer, gap * (radius + outer) / 2, skeleton.thin, pinned | skeleton.thin)


def _opened(
    adjacency: Sparse | None, points: Array, page: Page, may_turn: Array, *, all_piled: bool
) -> Array:
    """Sort the piles by community, and open them by angle and then by radius."""
    counts = room.company(points, page.gap)
    is_piled = may_turn & (all_piled | (counts >= room.PILE))
    if is_piled.any():
        if adjacency is not None:
            points = sectors.gathered(adjacency, points, is_piled)
        points = room.spaced_around(points, page, counts * is_piled)
    return room.spaced_outward(points, page)


def _as_trees(
    adjacency: Sparse | None, points: Array, skeleton: Skeleton, page: Page, order: Array | None
) -> Array:
    """Open the piles with each tree in its wedges. A batch may hold other components too."""
    is_tree = skeleton.is_tree[:, None]
    angles = branches.wedge_angles(points, skeleton, order)
    wedges = branches.find_branches(points, angles, skeleton, page)
    points = np.where(is_tree, abs(points) * np.exp(1j * angles), points)
    points = _opened(adjacency, points, page, ~(page.pinned | is_tree), all_piled=False)
    return branches.settled(points, wedges, page)
