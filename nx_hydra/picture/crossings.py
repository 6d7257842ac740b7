"""Find the edges of a forest that cross, and take back the moves that made them.

Points are complex numbers, in components of `size` nodes that do not meet.
"""

import numpy as np

from ..aliases import Array
from .branches import Branches

MAX_PAIRS = 2**19  # of edges compared at a time: memory against NumPy calls
FAN_MARGIN = 6  # leaves at each side of a fan that stand for it: safety against time


def crossing_nodes(points: Array, tail: Array, head: Array, size: int) -> Array:
    """Return a mask of the ends of straight edges that cross.

    Only edges that overlap in angle are compared.
    """
    a, b = points[tail], points[head]
    sweep = np.angle(b * a.conj())
    first = np.angle(np.where(sweep < 0, b, a)) % (2 * np.pi)
    # An edge from the very middle has only the angle of its other end.
    first = np.where(b == 0, np.angle(a) % (2 * np.pi), first) + 16 * (tail // size)
    last = first + abs(sweep) + 1e-12
    again = np.flatnonzero(last % 16 > 2 * np.pi)  # those that pass the end of the circle
    edges = np.concatenate([np.arange(len(tail)), again])
    first, last = (np.concatenate([ends, ends[again] - 2 * np.pi]) for ends in (first, last))
    order = first.argsort()
    edges, later = edges[order], first[order].searchsorted(last[order]) - np.arange(len(order)) - 1
    a, b, tail, head = a[edges], b[edges], tail[edges], head[edges]
    along = (b - a).conj()
    outer = np.maximum(abs(a), abs(b))
    inner = np.minimum(abs(a), abs(b)) * np.cos(sweep[edges] / 2)

    def straddles(i: Array, j: Array) -> Array:
        return np.asarray((along[i] * (a[j] - a[i])).imag * (along[i] * (b[j] - a[i])).imag < 0)

    crossed, totals = np.zeros(len(points), bool), later.cumsum()
    cuts = totals.searchsorted(np.arange(MAX_PAIRS, later.sum(), MAX_PAIRS))
    for some in np.split(np.arange(len(later)), cuts):
        counts = later[some]
        i = np.repeat(some, counts)
        j = np.arange(len(i)) + np.repeat(some + 1 - counts.cumsum() + counts, counts)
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
    along = (before - before[branches.parents]) * (branches.parents >= 0)
    along /= abs(along) + 1e-300
    slid = before + along * ((after - before) * along.conj()).real
    fallback = np.where(abs(slid) < np.maximum(abs(before), abs(after)) + 1e-9, slid, before)
    while (back := crossing_nodes(after, *edges, branches.size) & (after != before)).any():
        after, fallback = np.where(back, fallback, after), np.where(back, before, fallback)
    return after
