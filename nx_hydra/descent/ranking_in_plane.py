"""The gradient of the `ranking` loss in the plane, where a direction is an angle.

A pair's affinity is ``cosh(distance) ** -1.5``. Under a steeper power, only the nearest negative
would count. Those that count lie near the node in angle, or near the middle.
"""

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from .. import geometry
from ..aliases import Array
from ..runtime.parallel import Threads

# This many of the innermost nodes are negatives for every node. With 2, precision falls by 0.3%.
HUB_COUNT = 16
# Ranges of places along the circle. From each, one negative is drawn to stand for all.
STRATA = np.array([1, 2, 3, *2 ** np.arange(2, 11)])
# No node lies nearer the origin than this, so that sinh is near enough to half of exp.
RHO_RANGE = 1, geometry.SAFE_HYPERBOLIC_RADIUS


def normalised(angles: Array) -> Array:
    """Bring moved angles back into one turn."""
    return angles % (2 * np.pi)


def noisy_gradient(
    edges: Array,
    sample: tuple[Array, Array],
    rho: Array,
    angles: Array,
    rng: np.random.Generator,
    threads: Threads,
) -> tuple[Array, Array]:
    """Draw negatives, and return the gradient by the radii and by the angles."""
    n, order = len(rho), angles.argsort()
    rank, bounds = np.empty(n, np.intp), np.unique(STRATA.clip(max=(n + 1) // 2))
    rank[order] = np.arange(n)
    strata = rng.integers(bounds[:-1], bounds[1:]), np.diff(bounds)
    ranked, polar = rank.take(edges), np.stack([rho[order], angles[order]])
    drawn = ranked.take(sample[0], axis=1), sample[1]
    by_rho, by_angle = ranking_gradient(ranked, drawn, polar, strata, threads).take(rank, axis=1)
    return by_rho, by_angle


class Pairs:
    """Affinities between the nodes `first` and `second`, which broadcast, and their slopes."""

    def __init__(self, first: Array, second: Array, exp_rho: Array, angles: Array) -> None:
        self.first, self.second, self._size = first, second, len(angles)
        halves = (angles.take(first) - angles.take(second)).astype(np.float32)
        halves /= 2
        ours, theirs, sines = exp_rho.take(first), exp_rho.take(second), np.sin(halves)
        ratios, across = ours / theirs, ours * theirs * sines
        inverses, sideways = 1 / ratios, across * sines
        # The law of cosines, with sinh taken for half of exp, since no point is near the middle:
        # 2 cosh(distance) = exp(r - s) + exp(s - r) + exp(r + s) sin(angle / 2)^2.
        nearness = 1 / (ratios + inverses + sideways)
        self.affinities = nearness * np.sqrt(nearness)
        self._outward, self._apart = sideways * nearness, (ratios - inverses) * nearness
        self._around = across * np.cos(halves) * nearness

    def totals(self, values: Array, ends: Array) -> Array:
        """Add up a value of each pair at one of its ends."""
        if ends.shape != values.shape:
            values = values.sum(axis=ends.shape.index(1))
        return np.bincount(ends.ravel(), values.ravel(), self._size)

    def gradient(self, weights: Array) -> Array:
        """Differentiate the weighted sum of ``log(cosh(distance))`` by radius and by angle."""
        outward, apart, around = (weights * s for s in (self._outward, self._apart, self._around))
        first, second = self.first, self.second
        by_rho = self.totals(outward + apart, first) + self.totals(outward - apart, second)
        by_angle = self.totals(around, first) - self.totals(around, second)
        return np.stack([by_rho, by_angle])


def ranking_gradient(
    edges: Array,
    sample: tuple[Array, Array],
    polar: Array,
    strata: tuple[Array, Array],
    threads: Threads,
) -> Array:
    """Return the gradient of the loss, over the power, for nodes numbered around the circle.

    `sample` holds the ends of the edges that count, and the weights of the arcs from those ends.
    `strata` holds distances along the circle, and how many negatives each stands for.
    """
    n, (drawn, weights), (offsets, counts) = polar.shape[1], sample, strata
    nodes, hubs = np.arange(n)[None], polar[0].argpartition(min(HUB_COUNT, n) - 1)[:HUB_COUNT]
    along = sliding_window_view(np.tile(nodes[0], 2), n)[offsets]
    ends = [tuple(drawn), (nodes, along), (nodes, hubs[:, None])]
    exp_rho = np.exp(polar[0]).astype(np.float32)
    linked, beside, inner = threads.map(Pairs, [(*pair, exp_rho, polar[1]) for pair in ends])

    _clear_neighbours(beside, inner, edges, offsets, hubs)
    # A hub adds nothing along the circle, since it is a negative of every node already.
    is_other = np.bincount(hubs, minlength=n) == 0
    affinities = beside.affinities * counts[:, None].astype(np.float32)
    ahead, behind = affinities * is_other.take(beside.second), affinities * is_other
    negatives = ahead.sum(axis=0) + beside.totals(behind, beside.second)
    negatives += inner.affinities.sum(axis=0)

    # An arc's loss pulls its ends together by negatives / (affinity + negatives), and pushes each
    # negative away by that one's affinity over the same sum.
    negatives = negatives.astype(np.float32).take(drawn)
    arcs = weights / (linked.affinities + negatives + np.float32(1e-30))
    pushes = -np.bincount(drawn.ravel(), arcs.ravel(), n).astype(np.float32)
    tasks = [
        (linked, (arcs * negatives).sum(axis=0)),
        (beside, ahead * pushes + behind * pushes.take(beside.second)),
        (inner, inner.affinities * pushes),
    ]
    return np.asarray(sum(threads.map(Pairs.gradient, tasks)))


def _clear_neighbours(
    beside: Pairs, inner: Pairs, edges: Array, offsets: Array, hubs: Array
) -> None:
    """Zero the affinities of nodes to themselves and to their neighbours."""
    n, ends = beside.affinities.shape[1], edges.ravel()
    # An edge joins a pair along the circle if its second end lies an offset ahead, or behind. For
    # each difference of the ends, `places` has the pair's flat index less its first end.
    is_pair, places = np.zeros(2 * n, bool), np.zeros(2 * n, np.intp)
    ahead, behind = np.array([offsets, offsets - n]), np.array([-offsets, n - offsets])
    row_starts = n * np.arange(len(offsets))
    is_pair[ahead] = is_pair[behind] = True
    places[ahead], places[behind] = row_starts, row_starts + behind
    differences = edges[1] - edges[0]
    hits = np.flatnonzero(is_pair.take(differences))
    beside.affinities.put(places.take(differences.take(hits)) + ends.take(hits), 0)

    is_hub, hub_starts = np.zeros(n, bool), np.zeros(n, np.intp)
    is_hub[hubs], hub_starts[hubs] = True, n * np.arange(len(hubs))
    hits = np.flatnonzero(is_hub.take(ends))
    other_ends = ends.take(hits - edges.shape[1])
    inner.affinities.put(hub_starts.take(ends.take(hits)) + other_ends, 0)
    inner.affinities.put(hub_starts[hubs] + hubs, 0)
