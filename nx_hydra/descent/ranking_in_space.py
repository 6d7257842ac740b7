"""The gradient of the `ranking` loss beyond the plane, where a direction is a unit vector.

A random projection tree (Dasgupta and Freund, STOC 2008) cuts the nodes into blocks of similar
directions, anew in each step. A node's negatives are those of its block, and the innermost nodes.
For the radii ``r`` and ``s`` and the directions ``u`` and ``v``, the law of cosines is

    2 cosh(distance) = exp(r - s) + exp(s - r) + sinh(r) sinh(s) |u - v|^2.

That is a product of ``dim + 4`` features of each point. So a block's distances and their gradients
are matrix products. Directions are taken from a member of the block, which lets float32 do.
"""

from dataclasses import dataclass

import numpy as np
from scipy.sparse import csc_array

from .. import geometry
from ..aliases import Array
from ..runtime.parallel import Threads, spans

# The range of the hyperbolic radius. Up to its end, float32 holds a point to a hundredth of a unit.
RHO_RANGE = 0.1, 13.0
# The most nodes in a block. With 32, facebook's precision is 2% lower.
BLOCK_SIZE = 96
# This many of the innermost nodes are negatives for every node. With 1, a twelfth fewer of the best
# guesses at yeast's hidden edges are right.
HUB_COUNT = 16
# Each node is drawn toward the middle by this force for each dimension, up to 16. At 0, hubs come
# between new nodes and their neighbours. At twice as much, the precision is 1% lower.
RADIAL_DECAY = 0.005


def power_in(dim: int) -> int:
    """Return the power of the affinity. A steeper one keeps edges better, but predicts fewer."""
    return min(int(np.log2(dim) + 0.7), 6)


def normalised(directions: Array) -> Array:
    """Bring moved directions back to the sphere."""
    return geometry.directions(directions)


def noisy_gradient(
    edges: Array,
    sample: tuple[Array, Array],
    rho: Array,
    directions: Array,
    rng: np.random.Generator,
    threads: Threads,
) -> tuple[Array, Array]:
    """Draw negatives, and return the gradient by the radii and by the directions."""
    n, dim = directions.shape
    hubs = rho.argpartition(min(HUB_COUNT, n) - 1)[:HUB_COUNT]
    negatives = Negatives.of(random_blocks(directions, rng), hubs, edges, n)
    drawn = edges.take(sample[0], axis=1), sample[1]
    by_rho, by_direction = gradient(negatives, drawn, rho.astype(np.float32), directions, threads)
    return by_rho + np.float32(RADIAL_DECAY * min(dim, 16)), by_direction


def random_blocks(directions: Array, rng: np.random.Generator) -> Array:
    """Return a row of nodes for each leaf of a random projection tree. A few nodes are repeated.

    Each cell is halved across the line between two of its members.
    """
    n = len(directions)
    depth = (-(-n // BLOCK_SIZE) - 1).bit_length()
    cells = np.append(np.arange(n), rng.integers(n, size=-n % 2**depth))[None]
    for _ in range(depth):
        (count, size), points = cells.shape, directions.take(cells, axis=0)
        first, second = points[np.arange(count), rng.integers(size, size=(2, count))]
        heights = (points @ (first - second)[..., None])[..., 0]
        order = heights.argpartition(size // 2, axis=1) + size * np.arange(count)[:, None]
        cells = cells.take(order).reshape(2 * count, -1)
    return cells


@dataclass(frozen=True)
class Negatives:
    """For each block, which of its `candidates` are negatives of which of its members.

    The members are the first candidates. `places` has each node's flat index among all members.
    """

    candidates: Array
    is_negative: Array  # by block, candidate and member
    places: Array

    @classmethod
    def of(cls, blocks: Array, shared: Array, edges: Array, n: int) -> "Negatives":
        """Add `shared` candidates to all blocks, and leave out repeats and neighbours."""
        (count, size), places, rows = blocks.shape, np.empty(n, np.intp), np.zeros(n, np.intp)
        places[blocks.ravel()] = numbers = np.arange(blocks.size)
        rows[shared] = size + np.arange(len(shared))
        is_member = (places[blocks.ravel()] == numbers).reshape(blocks.shape)
        counts = np.hstack([is_member & (rows[blocks] == 0), np.ones((count, len(shared)), bool)])
        is_negative = counts[:, :, None] & is_member[:, None, :]
        block, column = np.divmod(places, size)
        rows = np.where(rows > 0, rows, column)
        is_negative[block, rows, column] = False
        ends, is_shared = block.take(edges), (rows >= size).take(edges)
        starts = block * is_negative[0].size + column
        for end in 0, 1:
            hits = np.flatnonzero((ends[0] == ends[1]) | is_shared[1 - end])
            members, others = edges[end].take(hits), edges[1 - end].take(hits)
            is_negative.put(starts.take(members) + size * rows.take(others), False)
        return cls(np.hstack([blocks, np.tile(shared, (count, 1))]), is_negative, places)


def gradient(
    negatives: Negatives,
    sample: tuple[Array, Array],
    rho: Array,
    directions: Array,
    threads: Threads,
) -> tuple[Array, Array]:
    """Differentiate the loss, over the power. The `sample` holds edges and their arcs' weights."""
    (n, dim), (ends, weights), candidates = directions.shape, sample, negatives.candidates
    power, parts = power_in(dim), spans(len(candidates), 64)
    tasks = [(candidates[s], negatives.is_negative[s], rho, directions, power) for s in parts]
    blocks = list(threads.map(Blocks, tasks))
    log_totals = np.concatenate([part.log_totals for part in blocks]).take(negatives.places)

    sinh, cosh = np.sinh(rho).take(ends), np.cosh(rho).take(ends)
    ways = directions.take(ends[0], axis=0) - directions.take(ends[1], axis=0)
    squares, ratios = geometry.dot(ways, ways), np.exp(rho.take(ends[0]) - rho.take(ends[1]))
    t = ratios + 1 / ratios + sinh[0] * sinh[1] * squares
    # An arc's loss pulls its ends together by negatives / (affinity + negatives), and the node's
    # negatives share an equal push by their affinities.
    forces = weights * (1 + np.tanh((log_totals.take(ends) + power * np.log(t)) / 2)) / 2
    pulls, apart = forces.sum(axis=0) / t, ratios - 1 / ratios
    outward = pulls * (cosh * sinh[::-1] * squares + [apart, -apart])
    by_rho = np.bincount(ends.ravel(), outward.ravel(), n).astype(np.float32)
    inward = 2 * pulls * sinh[0] * sinh[1]
    by_direction = _sums_at(ends.T, np.column_stack([inward, -inward]), ways, n)

    pushes = np.bincount(ends.ravel(), forces.ravel(), n).astype(np.float32)
    slopes = np.concatenate(list(threads.map(Blocks.gradient, [(part, pushes) for part in blocks])))
    nodes = candidates.reshape(-1, 1)
    slopes = _sums_at(nodes, np.ones(nodes.shape, np.float32), slopes, n)
    by_direction -= slopes[:, 1:]
    by_direction -= directions * geometry.dot(by_direction, directions)[:, None]
    return by_rho - slopes[:, 0], by_direction


class Blocks:
    """The affinities in some blocks, and the logarithm of each member's total."""

    def __init__(
        self, candidates: Array, is_negative: Array, rho: Array, directions: Array, power: int
    ) -> None:
        size = is_negative.shape[2]
        self._members, self._rho = candidates[:, :size], rho.take(candidates)[..., None]
        self._ways = directions.take(candidates, axis=0)
        self._ways -= self._ways[:, :1].copy()
        # The excess keeps rounding from making a squared distance negative.
        self._squares = geometry.dot(self._ways, self._ways)[..., None] * np.float32(1 + 1e-6)
        exp, sinh = np.exp(self._rho), np.sinh(self._rho)
        parts = [1 / exp, exp, sinh, sinh * self._squares, sinh * self._ways]
        self._features = np.concatenate(parts, axis=-1)
        dual = -2 * self._features[:, :size]
        dual[..., :4] = self._features[:, :size, [1, 0, 3, 2]]
        nearness = is_negative / np.maximum(self._features @ dual.swapaxes(1, 2), 2)
        # Relative to each member's nearest negative, powers stay within the range of float32.
        largest = nearness.max(axis=1, keepdims=True) + np.float32(1e-20)
        nearness /= largest
        np.maximum(nearness, 1e-20 ** (1 / (power + 1)), out=nearness)
        affinities = nearness * nearness
        for _ in range(power - 2):
            affinities *= nearness
        totals = affinities.sum(axis=1, keepdims=True)
        self.log_totals = (np.log(totals) + power * np.log(largest)).ravel()
        self._slopes = np.multiply(affinities, nearness, out=nearness)
        self._factors = largest / totals

    def gradient(self, pushes: Array) -> Array:
        """Differentiate the sum of ``log(cosh(distance))``, weighted by shares of the `pushes`.

        Each candidate gets a row, with the derivative by its radius and then by its direction.
        """
        size, factors = self._members.shape[1], self._factors[:, 0] * pushes.take(self._members)
        sums = self._slopes @ (factors[..., None] * self._features[:, :size])
        sums[:, :size] += factors[..., None] * (self._slopes.swapaxes(1, 2) @ self._features)
        exp, ways = np.exp(self._rho), self._ways
        across = sums[..., 2:3] * self._squares + sums[..., 3:4]
        across -= 2 * geometry.dot(sums[..., 4:], ways)[..., None]
        by_rho = exp * sums[..., :1] - sums[..., 1:2] / exp + np.cosh(self._rho) * across
        by_direction = 2 * np.sinh(self._rho) * (sums[..., 2:3] * ways - sums[..., 4:])
        return np.concatenate([by_rho, by_direction], axis=-1).reshape(-1, ways.shape[-1] + 1)


def _sums_at(nodes: Array, factors: Array, rows: Array, n: int) -> Array:
    """Add up each of the `rows`, times its `factors`, at its `nodes`."""
    starts = np.arange(0, nodes.size + 1, nodes.shape[1])
    return np.asarray(csc_array((factors.ravel(), nodes.ravel(), starts), (n, len(rows))) @ rows)
