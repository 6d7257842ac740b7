"""Remove overlaps between nodes.

Pushing near pairs apart cannot spread a dense cluster, inside which the pushes cancel. Sorting can:
around the circle and then along the radius, nodes keep their order and each takes its share. That
gets the density right, and a few pushes then part the pairs that are left.

Points are `page_points`, with a row for each component. Sorting works in the plane alone.
"""

from dataclasses import dataclass
from typing import Any

import numpy as np

from ..aliases import Array
from ..geometry import GOLDEN_ANGLE
from ..network import with_lengths
from ..ordering.spacing import enforce_angular_gaps, enforce_gaps
from ..page_points import axes_of, is_planar, norms
from .layout_graph import Batch, LayoutGraph
from .sphere import rotation

# The area of a node in the densest packing, in squared gaps.
PACKED_AREA = 3**0.5 / 2
# Overlapping nodes spread over at most this share of the circle. At 1, purity is 1% lower.
MAX_FILLED_SHARE = 0.85
# A square that is two gaps wide holds overlapping nodes if it has this many. Even the densest
# packing has fewer.
MIN_OVERLAP_COUNT = 5
# The steps in which near pairs are pushed apart. With 8, networks of hubs have 14% less gap.
PUSH_STEPS = 24


@dataclass(frozen=True)
class Bounds:
    """The space that a picture has."""

    radius: Array  # a column, with the radius of each component's picture
    gap: Array  # a column, with the gap between each one's nodes
    pinned: Array  # a mask of the nodes that stay where they are

    @classmethod
    def of_one(cls, graph: LayoutGraph, radius: float, gap: float) -> "Bounds":
        """Return the bounds of a single picture."""
        return cls(np.array([[radius]]), np.array([[gap]]), graph.pinned[None])


def fit_bounds(batch: Batch, points: Array, pinned: Array, margin: float) -> Bounds:
    """Size the bounds to the points, with a `margin` of so many gaps beyond the outermost."""
    radius = np.clip(norms(points).max(axis=1, keepdims=True), 0.5, batch.max_radius)
    outer = np.minimum(radius + margin * batch.gap * radius, batch.max_radius)
    return Bounds(outer, batch.gap * (radius + outer) / 2, pinned)


def local_density(points: Array, gap: Array) -> Array:
    """Return for each node the number of nodes in its square of two gaps, itself included."""
    side = int(1 / gap.min()) + 2
    across, up = (((axis + 1) / (2 * gap)).astype(np.int64) for axis in (points.real, points.imag))
    squares = (np.arange(len(points))[:, None] * side + across) * side + up
    _, places, counts = np.unique(squares, return_inverse=True, return_counts=True)
    return np.asarray(counts[places].reshape(points.shape))


def spread_angles(points: Array, bounds: Bounds, counts: Array) -> Array:
    """Spread the angles of each cluster of about `counts` nodes, until it is as wide as deep."""
    depths = np.maximum(np.sqrt(counts), MIN_OVERLAP_COUNT)  # in gaps
    # A node's share of the arc, as an angle. Clusters near the middle will spread outward.
    widths = (counts > 0) * bounds.gap / depths / np.maximum(abs(points), bounds.radius / 2)
    angles = enforce_angular_gaps(np.angle(points), widths, MAX_FILLED_SHARE)
    return np.where(counts > 0, abs(points) * np.exp(1j * angles), points)


def spread_radii(points: Array, bounds: Bounds, area: float = PACKED_AREA) -> Array:
    """Give the crowded nodes of each sector, one gap wide at the rim, `area` along its radius.

    In squared radii, equal steps are equal areas. Those of a sector run from 0 to 1 here.
    """
    rows, angles = np.arange(len(points))[:, None], np.angle(points)
    unit = bounds.gap / bounds.radius
    count = int(2 * np.pi / unit.max()) + 1
    sectors = (angles / (2 * np.pi) % 1 * count).astype(int) % count + count * rows
    squares = np.minimum(abs(points) / bounds.radius, 1) ** 2
    is_crowded = ~bounds.pinned & (local_density(points, bounds.gap) > 2)
    widths = is_crowded * area * unit**2 / (np.pi / count)  # over the area of a sector
    # Nodes of one radius, such as the leaves of a hub, are interleaved like a sunflower's seeds.
    seeds = angles.argsort().argsort() * (1 - GOLDEN_ANGLE / (2 * np.pi)) % 1
    order = (2 * sectors + (squares + seeds * unit) / 2).argsort(axis=None)
    in_order = (values.ravel()[order] for values in (sectors, squares, widths))
    squares.flat[order] = _spread_within_sectors(*in_order)
    return np.where(bounds.pinned, points, bounds.radius * np.sqrt(squares) * np.exp(1j * angles))


def _spread_within_sectors(sectors: Array, values: Array, widths: Array) -> Array:
    """Space the rising values of each sector between 0 and 1. A full sector shares out less."""
    widths = widths / np.maximum(np.bincount(sectors, widths), 1)[sectors]
    totals = np.bincount(sectors, widths)
    lowest = widths.cumsum() - widths / 2 - (totals.cumsum() - totals)[sectors]
    highest = lowest + 1 - totals[sectors]
    shifts = 2 * sectors  # so that all sectors are spaced in one row
    spaced = enforce_gaps(values + shifts, widths) - shifts
    return np.asarray(np.clip(spaced, lowest, highest).clip(0))


def push_apart(
    points: Array, bounds: Bounds, steps: range, fractions: Array | None = None
) -> Array:
    """Part the pairs that are nearer than the gap, in one push for each of the numbered `steps`.

    With `fractions`, each node needs only its fraction of the gap, and a pair the lesser of its
    two. Each step cuts the page into strips one gap wide, or the ball into tubes, in another
    direction. It pushes the nodes that follow each other along one. That is one sort, however dense
    the nodes.
    """
    nodes = np.arange(bounds.pinned.size)
    rows, free = nodes // bounds.pinned.shape[1], ~bounds.pinned.ravel()
    # In units of the gap, with the components far apart.
    gaps, limit = bounds.gap[rows, 0], (bounds.radius / bounds.gap)[rows, 0]
    result = points.reshape(-1 if is_planar(points) else (3, -1)).copy()
    z = result / gaps
    # This is the disc's width, and a strip to spare on either side.
    side = np.ceil(2 / bounds.gap.min()) + 2
    wanted = same_row = rows[1:] == rows[:-1]
    for step in steps:
        along, (ahead, *across) = _turned(z, step)
        strips = rows
        for axis in across:  # They shift by another irrational step, so that no seam recurs.
            strips = np.floor(axis + step * PACKED_AREA % 1) + side * strips
        order = (side * strips + ahead).argsort()
        z, nodes, free = z.take(order, axis=-1), nodes[order], free[order]  # Rows stay in order.
        if fractions is not None:
            own = fractions.take(nodes)
            wanted = same_row * np.minimum(own[1:], own[:-1])
        ways = z[..., 1:] - z[..., :-1] + 1e-9 * along  # so that coincident nodes part too
        pushes, moved = ways * (0.75 * np.maximum(wanted / norms(ways) - 1, 0)), z.copy()
        moved[..., 1:] += pushes
        moved[..., :-1] -= pushes
        z = np.where(free, moved * (limit / np.maximum(norms(moved), limit)), z)
    result[..., nodes[free]] = (z * gaps)[..., free]
    return result.reshape(points.shape)


def _turned(points: Array, step: int) -> tuple[Any, Any]:
    """Return a direction, and the points' coordinates along and across it. No direction recurs."""
    if is_planar(points):
        along = np.exp(1j * (np.pi - GOLDEN_ANGLE / 2) * step)
        return along, axes_of(points * along.conj())
    return rotation(step)[0, :, None], rotation(step) @ points


def push_on_page(graph: LayoutGraph, points: Array, wanted: Array | float = np.inf) -> Array:
    """Push the near pairs of one picture apart, to the gap or to the lesser `wanted` distance."""
    gap = graph.gap_among(points)
    radius = norms(points)[~graph.fixed].max(initial=graph.max_radius)
    bounds = Bounds.of_one(graph, radius, gap)
    # Even a node that is not pushed must not share its place with another.
    fractions = np.clip(np.divide(wanted, gap), 1e-3, 1) if np.ndim(wanted) else None
    return push_apart(points, bounds, range(PUSH_STEPS), fractions)


def push_within_edges(graph: LayoutGraph, points: Array, gap_in_edges: float = 0.9) -> Array:
    """Push near pairs apart, to the gap or to `gap_in_edges` of their edges, whichever is less.

    A node whose gap is longer than its edges makes a chain zigzag, and crumples a mesh. In the
    plane its shortest edge counts, lest edges cross. In the ball its longest does.
    """
    adjacency, degrees = graph.adjacency, graph.degrees
    extreme = np.minimum if graph.dim == 2 else np.maximum
    lengths = extreme.reduceat(graph.drawn_lengths(points), adjacency.indptr[:-1])
    # Without this averaging, two neighbours that happen to overlap would never be parted.
    averaging = with_lengths(adjacency, (1 / degrees).repeat(degrees))
    for _ in range(3):
        lengths = (lengths + averaging @ lengths) / 2
    return push_on_page(graph, points, gap_in_edges * lengths)
