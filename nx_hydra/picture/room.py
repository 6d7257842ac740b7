"""Give every node room on the page.

Pushing near pairs apart cannot open a pile, whose inside is in balance. Sorting can: around the
circle and then along the radius, nodes keep their order and each takes its share. That gets the
density right, and a few pushes then part the pairs that are left.

Points are complex numbers, with a row for each component.
"""

from dataclasses import dataclass

import numpy as np

from ..aliases import Array
from ..ordering.spacing import spaced, spaced_angles
from .subject import Subject

PACKED = 3**0.5 / 2  # the area of a node in the densest packing, in squared gaps
GOLDEN = (5**0.5 - 1) / 2  # steps of this fraction cover a circle most evenly
FILL = 0.85  # of the circle that piles may take; the rest stays empty, between the communities
# Nodes in a square of two gaps that lack room; and that are more than even the densest packing has.
CROWD, PILE = 3, 5
PUSH = 0.75  # of their overlap, for each of two nodes: above a half, to get on in few steps
# The steps in which near pairs are pushed apart. More give a more even gap, and take longer.
PUSH_STEPS = 24
# The least radius of a picture, however flat its coordinates are.
MIN_RADIUS = 0.5


@dataclass(frozen=True)
class Page:
    """The room that there is.

    Attributes
    ----------
    radius, gap
        For each component, a column: the radius of its picture, and the gap between its nodes.
    pinned
        A mask of the nodes that stay where they are.
    """

    radius: Array
    gap: Array
    pinned: Array


def fit_page(subject: Subject, points: Array, pinned: Array, margin: float) -> Page:
    """Size the page to the points, with a `margin` of so many gaps beyond the outermost."""
    radius = np.clip(abs(points).max(axis=1, keepdims=True), MIN_RADIUS, subject.max_radius)
    outer = np.minimum(radius + margin * subject.gap * radius, subject.max_radius)
    return Page(outer, subject.gap * (radius + outer) / 2, pinned)


def company(points: Array, gap: Array) -> Array:
    """Return for each node the number of nodes in its square of two gaps, itself included."""
    side = int(1 / gap.min()) + 2
    across, up = (((axis + 1) / (2 * gap)).astype(np.int64) for axis in (points.real, points.imag))
    squares = (np.arange(len(points))[:, None] * side + across) * side + up
    _, places, counts = np.unique(squares, return_inverse=True, return_counts=True)
    return np.asarray(counts[places].reshape(points.shape))


def spaced_around(points: Array, page: Page, counts: Array) -> Array:
    """Widen each pile of about `counts` nodes until it is as wide as it will be deep."""
    depths = np.maximum(np.sqrt(counts), PILE)  # in gaps
    # A node's share of the arc, as an angle. Piles near the middle will open outward.
    widths = (counts > 0) * page.gap / depths / np.maximum(abs(points), page.radius / 2)
    angles = spaced_angles(np.angle(points), widths, FILL)
    return np.where(counts > 0, abs(points) * np.exp(1j * angles), points)


def spaced_outward(points: Array, page: Page, area: float = PACKED) -> Array:
    """Give the crowded nodes of each sector, one gap wide at the rim, `area` along its radius.

    In squared radii, equal steps are equal areas. Those of a sector run from 0 to 1 here.
    """
    rows, angles = np.arange(len(points))[:, None], np.angle(points)
    unit = page.gap / page.radius
    count = int(2 * np.pi / unit.max()) + 1
    sectors = (angles / (2 * np.pi) % 1 * count).astype(int) % count + count * rows
    squares = np.minimum(abs(points) / page.radius, 1) ** 2
    is_crowded = ~page.pinned & (company(points, page.gap) >= CROWD)
    widths = is_crowded * area * unit**2 / (np.pi / count)  # over the area of a sector

    # Nodes of one radius, such as the leaves of a hub, are interleaved like a sunflower's seeds.
    seeds = np.empty(points.shape)
    seeds[rows, angles.argsort()] = np.arange(points.shape[1]) * GOLDEN % 1
    keys = (squares + seeds * unit) / 2  # below 2, so that the sectors stay apart
    order = (2 * sectors + keys).argsort(axis=None)
    in_order = (values.ravel()[order] for values in (sectors, squares, widths))
    squares.flat[order] = _within_sectors(*in_order)
    return np.where(page.pinned, points, page.radius * np.sqrt(squares) * np.exp(1j * angles))


def _within_sectors(sectors: Array, values: Array, widths: Array) -> Array:
    """Space the rising values of each sector between 0 and 1. A full sector shares out less."""
    widths = widths / np.maximum(np.bincount(sectors, widths), 1)[sectors]
    totals = np.bincount(sectors, widths)
    lowest = widths.cumsum() - widths / 2 - (totals.cumsum() - totals)[sectors]
    highest = lowest + 1 - totals[sectors]
    shifts = 2 * sectors  # so that all sectors are spaced in one row
    return np.asarray(np.clip(spaced(values + shifts, widths) - shifts, lowest, highest).clip(0))


def pushed_apart(points: Array, page: Page, steps: range, fractions: Array | None = None) -> Array:
    """Part the pairs that are nearer than the gap, or than the lesser of their `fractions` of it.

    Each step cuts the page into strips one gap wide, in another direction, and pushes the nodes
    that follow each other along a strip. That is one sort, however the nodes pile up.
    """
    nodes = np.arange(points.size)
    rows = nodes // points.shape[1]
    # In units of the gap, with the components far apart.
    z, limit = (points / page.gap).ravel(), (page.radius / page.gap)[rows, 0]
    free = ~page.pinned.ravel()
    side = np.ceil(2 / page.gap.min()) + 2  # the disc's width, and a strip to spare on either side
    wanted = same_row = rows[1:] == rows[:-1]
    for step in steps:
        along = np.exp(1j * np.pi * GOLDEN * step)
        offset = step * PACKED % 1  # by another irrational step, so that no seam recurs
        turned = z / along
        strips = np.floor(turned.imag + offset) + side * rows
        order = _rough_order(side * strips + turned.real)
        z, nodes, free = z[order], nodes[order], free[order]  # the rows stay in order
        if fractions is not None:
            own = fractions.take(nodes)
            wanted = same_row * np.minimum(own[1:], own[:-1])
        moved = _pushed_along(z, wanted, along)
        z = np.where(free, moved * (limit / np.maximum(abs(moved), limit)), z)
    result = points.ravel().copy()
    result[nodes[free]] = (z * page.gap[rows, 0])[free]
    return result.reshape(points.shape)


def _pushed_along(z: Array, wanted: Array, along: complex) -> Array:
    """Push apart consecutive points that are nearer than is `wanted`."""
    ways = np.diff(z) + 1e-9 * along  # so that coincident nodes part too
    pushes = PUSH * ways * np.maximum(wanted / abs(ways) - 1, 0)
    return np.asarray(z - np.diff(pushes, prepend=0, append=0))


def _rough_order(keys: Array) -> Array:
    """Sort by the keys' leading bits. Their places fill the rest, which spares a slow argsort."""
    bits = len(keys).bit_length()
    leading = keys * (2.0 ** (62 - bits) / abs(keys).max(initial=1))
    tagged = leading.astype(np.int64) << bits | np.arange(len(keys))
    tagged.sort()
    return np.asarray(tagged & (2**bits - 1))
