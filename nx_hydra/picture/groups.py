"""Give each of the user's groups a sector, with an empty arc between one and the next.

The groups stand in a circular order, by the edges between them, and so do the nodes of each, by the
edges within it, or by all if it has few. Radii keep the order that they have in a free picture.
Points are complex numbers, and all components share one page.
"""

from dataclasses import dataclass

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import dijkstra

from ..aliases import Array, Sparse
from ..geometry import wrapped
from ..graph.trees import sibling_starts
from ..network import arcs_of
from ..ordering.circle import community_angles, edge_strengths
from ..page_points import sum_by
from .clutter import CROWDED_SHARE, crowded_share
from .layout_graph import LayoutGraph
from .outward import with_edges_outward
from .overlaps import Bounds, push_apart
from .sectors import PROBES, SWEEPS
from .small_fit.fit import clear_edges
from .starts.clearing import spaced

# The empty arc between two sectors is this many gaps long, but all those arcs together take between
# these two shares of the circle. With a tenth of it, large groups no longer stand apart.
EMPTY_ARC, EMPTY_SHARES = 6.0, (0.22, 0.45)
# No node but a root lies nearer the middle than this, where the sectors would meet.
INNER_RADIUS = 0.3
# A start stays if this share of its nodes lie in their sectors. Random points have at most a half.
MIN_ARRANGED_SHARE = 0.9


@dataclass(frozen=True)
class Sectors:
    """The middle and the width of each node's sector, and the empty angle between two sectors."""

    graph: LayoutGraph
    middles: Array
    widths: Array
    empty: float

    def hold(self, points: Array) -> Array:
        """Tell which nodes lie in their sectors, or nearer to them than to any other."""
        is_within = abs(wrapped(np.angle(points) - self.middles)) <= (self.widths + self.empty) / 2
        return np.asarray((is_within & (abs(points) > INNER_RADIUS / 2)) | self.graph.is_root)

    def confine(self, points: Array) -> Array:
        """Bring nodes into their sectors, and push them apart."""
        graph, middles, widths = self.graph, self.middles, self.widths
        bounds = Bounds.of_one(graph, graph.max_radius, graph.gap)
        for first in range(0, 32, 4):
            turns = np.clip(wrapped(np.angle(points) - middles), -widths / 2, widths / 2)
            radii = np.maximum(abs(points), INNER_RADIUS * ~graph.is_root)
            points = radii * np.exp(1j * (middles + turns))
            points = push_apart(points[None], bounds, range(first, first + 4))[0]
        return with_edges_outward(graph, clear_edges(graph, points))


def draw_in_groups(
    graph: LayoutGraph, groups: Array, free: Array, *, is_start: bool
) -> tuple[Array, Sectors]:
    """Arrange a `free` picture by group, where -1 is none.

    A start keeps the order of its angles. If it is arranged by these groups already, it stays.
    """
    groups = _with_nearest_group(graph.adjacency, groups)
    if is_start:
        group_keys = np.angle(sum_by(groups, free))
        node_keys = wrapped(np.angle(free) - group_keys[groups])
    else:
        group_keys, node_keys = _order_by_edges(graph, groups)
    sectors = _share_out_circle(graph, groups, group_keys)
    turns = sectors.widths * (_quantiles(groups, node_keys) - 0.5)
    radii = _radii(graph, groups, free, keeps_order=is_start)
    if not is_start:
        turns = _facing_their_neighbours(graph, groups, radii * np.exp(1j * sectors.middles), turns)
    points = radii * np.exp(1j * (sectors.middles + turns))
    if is_start and (stays := sectors.hold(free)).mean() >= MIN_ARRANGED_SHARE:
        kept = np.where(stays, free, points)
        if crowded_share(graph, kept) <= 2 * CROWDED_SHARE:
            wanted = np.where(stays, graph.gap / 2, np.inf)
            return with_edges_outward(graph, spaced(graph, kept, wanted)), sectors
    return sectors.confine(points), sectors


def _share_out_circle(graph: LayoutGraph, groups: Array, angles: Array) -> Sectors:
    """Share out the circle by the groups' sizes, in the order of their `angles` and near those."""
    sizes = np.bincount(groups)
    least, most = np.multiply(EMPTY_SHARES, 2 * np.pi / len(sizes))
    empty = float(np.clip(EMPTY_ARC * graph.gap, least, most)) if len(sizes) > 1 else 0
    widths = (2 * np.pi - len(sizes) * empty) * sizes / graph.size
    middles = sibling_starts(np.zeros(len(sizes), int), angles, widths + empty) + widths / 2
    middles += np.angle(sizes @ np.exp(1j * (angles - middles)))
    # Between many small groups, pushes carry a node further than the empty arc is wide.
    return Sectors(graph, middles[groups], widths[groups], max(empty, 4 * graph.gap))


def _facing_their_neighbours(graph: LayoutGraph, groups: Array, axes: Array, turns: Array) -> Array:
    """Mirror each group about the middle of its sector, if its edges to others are then shorter.

    `axes` are the nodes' points on those middles, and `turns` their angles from there.
    """
    tail, head = ends = arcs_of(graph.adjacency)
    tail, head = ends[:, groups[tail] != groups[head]]
    for step in range(4):  # Only half of the groups at a time, lest two undo each other's turn.
        points, mirrored = axes * np.exp(1j * turns), axes * np.exp(-1j * turns)
        gains = abs(points[tail] - points[head]) - abs(mirrored[tail] - points[head])
        gains = np.bincount(groups[tail], gains, groups.max() + 1)
        turns = np.where((gains[groups] > 0) & (groups % 2 == step % 2), -turns, turns)
    return turns


def _with_nearest_group(adjacency: Sparse, groups: Array) -> Array:
    """Put each node without a group into the nearest. Those that reach none form a further one."""
    if groups.min() < 0 <= groups.max():
        members = np.flatnonzero(groups >= 0)
        nearest = dijkstra(adjacency, indices=members, min_only=True, return_predecessors=True)[2]
        groups = np.where(groups >= 0, groups, np.where(nearest >= 0, groups[nearest.clip(0)], -1))
    # They are numbered by their first nodes, which does not depend on the order of the input.
    _, firsts, numbers = np.unique(groups, return_index=True, return_inverse=True)
    return np.asarray(firsts.argsort().argsort()[numbers])


def _order_by_edges(graph: LayoutGraph, groups: Array) -> tuple[Array, Array]:
    """Return angles for the groups, and for the nodes, at which their edges are short."""
    ends = arcs_of(graph.adjacency).astype(graph.adjacency.indices.dtype)
    is_inner, count = groups[ends[0]] == groups[ends[1]], groups.max() + 1
    strengths = edge_strengths(graph.adjacency).data[~is_inner]
    ties = csr_array((strengths, groups[ends[:, ~is_inner]]), (count, count))
    between = csr_array((1 / ties.data, ties.indices, ties.indptr), ties.shape)
    within = csr_array((graph.adjacency.data[is_inner], ends[:, is_inner]), (graph.size,) * 2)
    of_groups = community_angles(between, None, graph.options.rng(), 8 * SWEEPS, PROBES)
    of_nodes = community_angles(within, None, graph.options.rng(), SWEEPS, PROBES)
    # A group with few edges of its own, as a side of a bipartite graph, is ordered by all edges.
    is_loose = np.bincount(groups[ends[0, is_inner]], minlength=count) < np.bincount(groups)
    if is_loose.any():
        by_all = community_angles(graph.adjacency, None, graph.options.rng(), SWEEPS, PROBES)
        of_nodes = np.where(is_loose[groups], by_all, of_nodes)
    return of_groups, of_nodes


def _radii(graph: LayoutGraph, groups: Array, free: Array, *, keeps_order: bool) -> Array:
    """Return radii that leave the hubs of each group inside, and most of its nodes near the rim."""
    everyone = np.zeros(graph.size, int)
    ranks = _quantiles(everyone, abs(free))
    if graph.root is None:
        if not keeps_order:  # The middle of a small picture is not always a hub.
            ranks = (ranks + _quantiles(everyone, ranks - graph.degrees)) / 2
        # By the ranks among all nodes alone, a group of leaves would be squeezed against the rim.
        ranks = _quantiles(groups, ranks)
    radii = INNER_RADIUS + (graph.max_radius - INNER_RADIUS) * np.sqrt(ranks)
    return np.asarray(radii * ~graph.is_root)


def _quantiles(groups: Array, keys: Array) -> Array:
    """Return each node's rank in its group, as a fraction."""
    ranks = sibling_starts(groups, keys, np.ones(len(keys)))
    return np.asarray((ranks + 0.5) / np.bincount(groups)[groups])
