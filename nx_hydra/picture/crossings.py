"""Find the edges of a forest that cross, and take back the moves that made them.

Points are complex numbers, in components of `size` nodes that do not meet.
"""

import numpy as np

from ..aliases import Array
from .branches import Branches

MAX_PAIRS = 2**19  # of edges compared at a time: memory against NumPy calls
RING_EDGES = 32  # that end in one ring, at least
FAN_MARGIN = 6  # leaves at each side of a fan that stand for it: safety against time


def _rings(inner: Array, outer: Array) -> tuple[Array, Array]:
    """Cut the disc into rings so wide that an edge meets about two; return each edge and ring."""
    radii = np.sort(outer)
    low, high = radii.searchsorted(inner), radii.searchsorted(outer)
    width = max(RING_EDGES, int((high - low).sum() / max(len(radii), 1)))
    counts = high // width - low // width + 1
    edges = np.repeat(np.arange(len(radii)), counts)
    return edges, np.arange(len(edges)) + (low // width - counts.cumsum() + counts)[edges]


def crossing_nodes(
    points: Array, tail: Array, head: Array, size: int, suspects: Array | None = None
) -> Array:
    """Return a mask of the ends of straight edges that cross.

    Only edges that overlap in angle, within a ring around the middle, are compared. With a mask of
    `suspects`, one of the two must end in such a node.
    """
    a, b = points[tail], points[head]
    sweep = np.angle(b * a.conj())
    # An edge from the very middle has only the angle of its other end.
    first = np.angle(np.where((sweep < 0) & (b != 0), b, a)) % (2 * np.pi)
    outer = np.maximum(abs(a), abs(b))
    inner = np.minimum(abs(a), abs(b)) * np.cos(sweep / 2)
    edges, rings = _rings(inner, outer)
    first = first[edges] + 16 * (rings + (rings.max(initial=0) + 1) * (tail[edges] // size))
    last = first + abs(sweep[edges]) + 1e-9
    again = np.flatnonzero(last % 16 > 2 * np.pi)  # those that pass the end of the circle
    first, last = (np.concatenate([ends, ends[again] - 2 * np.pi]) for ends in (first, last))
    order = first.argsort()
    later = first[order].searchsorted(last[order], "right") - np.arange(len(order)) - 1
    edges = np.concatenate([edges, edges[again]])[order]
    a, b, tail, head, inner, outer = (values[edges] for values in (a, b, tail, head, inner, outer))
    along = (b - a).conj()

    def straddles(i: Array, j: Array) -> Array:
        sides = (along[i] * (a[j] - a[i])).imag * (along[i] * (b[j] - a[i])).imag
        return np.asarray(sides < -1e-32)  # edges on one line straddle each other by rounding

    # A suspect edge meets all that follow it in its range, and any other only the suspect ones.
    places = np.arange(len(later))
    suspect = np.ones(len(later), bool) if suspects is None else suspects[tail] | suspects[head]
    partners, seen = np.concatenate([places, places[suspect]]), suspect.cumsum()
    starts = np.where(suspect, places + 1, len(places) + seen)
    later = np.where(suspect, later, seen[places + later] - seen)
    crossed, totals = np.zeros(len(points), bool), later.cumsum()
    cuts = totals.searchsorted(np.arange(MAX_PAIRS, later.sum(), MAX_PAIRS))
    for some in np.split(places, cuts):
        counts = later[some]
        i = np.repeat(some, counts)
        j = partners[np.arange(len(i)) + np.repeat(starts[some] - counts.cumsum() + counts, counts)]
        near = np.flatnonzero((inner[j] < outer[i]) & (inner[i] < outer[j]))
        near = near[head[i[near]] != head[j[near]]]
        i, j = i[near], j[near]
        hit = np.flatnonzero(straddles(i, j))
        i, j = i[hit], j[hit]
        hit = straddles(j, i) & (tail[i] != head[j]) & (head[i] != tail[j])
        for ends in tail, head:
            crossed[ends[i[hit]]] = crossed[ends[j[hit]]] = True
    return crossed


def watched_edges(branches: Branches, points: Array) -> tuple[Array, Array]:
    """Return the children and parents of the edges to keep uncrossed.

    The leaves deep inside a fan are left out: small moves cannot take them across anything. So are
    lone leaves on a core that is most of the picture, whose edges run among its own.
    """
    watched = branches.parents >= 0
    if watched.mean() < 0.5:
        watched &= ~branches.leaves | watched[branches.parents]
    children = np.flatnonzero(watched)
    parents = branches.parents[children]
    order = np.lexsort((np.angle(points[children] - points[parents]), parents))
    children, parents = children[order], parents[order]
    fans = np.cumsum(~branches.leaves[children] | (np.diff(parents, prepend=-1) != 0))
    inside = np.zeros(len(children), bool)
    inside[FAN_MARGIN:-FAN_MARGIN] = fans[: -2 * FAN_MARGIN] == fans[2 * FAN_MARGIN :]
    return children[~inside], parents[~inside]


def without_new_crossings(
    before: Array, after: Array, branches: Branches, edges: tuple[Array, Array]
) -> Array:
    """Return `after`, with moves taken back until no edge that has moved crosses another.

    A node first keeps the part of its move that runs along its own edge, which is mostly harmless.
    """
    if len(edges[0]) < 2:
        return after
    along = branches.ways(before)
    slid = before + along * ((after - before) * along.conj()).real
    fallback = np.where(abs(slid) < np.maximum(abs(before), abs(after)) + 1e-9, slid, before)
    back = after != before
    while (back := crossing_nodes(after, *edges, branches.size, back) & (after != before)).any():
        after, fallback = np.where(back, fallback, after), np.where(back, before, fallback)
    return after
