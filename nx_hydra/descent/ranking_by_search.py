"""Place a few new nodes among fixed ones, so that each has its neighbours nearest.

A new node's neighbours were placed without it, and often lie apart. A descent on the `ranking` loss
then ends between them, among negatives. So a random search looks for the place with the best
average precision instead. In the plane, that finds a sixth more of the neighbours.

A place is judged against the negatives that are nearest to the places tried so far. A new place may
have others near it, so it is accepted only once those have been looked up too.
"""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from .. import geometry
from ..aliases import Array, Sparse
from ..runtime.parallel import checkpoint, spans
from .gradient import dual, features

# A node ranks at most so many of its neighbours, and each look-up adds so many negatives.
NEIGHBOUR_COUNT, NEGATIVE_COUNT = 48, 32
# The look-ups. After each but the last, so many rounds try so many places. Twice as many of any of
# them find no more neighbours.
LOOK_UPS, ROUNDS, CANDIDATES = 4, 3, 16
# The most new nodes. Each look-up visits their pairs with all nodes.
MAX_NEW_COUNT = 1000


def are_few(free: Array, dim: int) -> bool:
    """Tell whether a search does better for the `free` nodes than a descent.

    All search at once, and so get in each other's way. But in few dimensions a descent does worse.
    """
    return bool(free.sum() <= min(MAX_NEW_COUNT, len(free) / (2 if dim < 5 else 20)))


def search_places(adjacency: Sparse, points: Array, free: Array, rng: np.random.Generator) -> Array:
    """Move each `free` node to where its neighbours rank best, of the places that it tries."""
    new, points = np.flatnonzero(free & (np.diff(adjacency.indptr) > 0)), points.copy()
    if not len(new):
        return points
    rows, lifted = adjacency[new], features(points)
    ranked, trial = Ranked.of(rows), points[new]
    for look_ups_left in reversed(range(LOOK_UPS)):
        ranked = ranked.with_negatives(_nearest_negatives(lifted, trial, new, rows))
        points[new] = trial = ranked.best(points, np.stack([points[new], trial], axis=1))
        lifted[new] = features(trial)
        for _ in range(ROUNDS if look_ups_left else 0):
            trial = ranked.best(points, _places_to_try(points, trial, ranked, rng))
    return points


@dataclass(frozen=True)
class Ranked:
    """For each new node, a row of neighbours and a row of negatives, padded with -1."""

    neighbours: Array
    negatives: Array

    @classmethod
    def of(cls, rows: Sparse) -> "Ranked":
        """Take evenly spaced neighbours from the new nodes' rows of the adjacency."""
        degrees = np.diff(rows.indptr)[:, None]
        steps = np.arange(min(degrees.max(), NEIGHBOUR_COUNT))
        picks = rows.indptr[:-1, None] + steps * np.maximum(degrees, len(steps)) // len(steps)
        neighbours = np.where(steps < degrees, rows.indices.take(picks, mode="clip"), -1)
        return cls(neighbours, neighbours[:, :0])

    @cached_property
    def nodes(self) -> Array:
        """The neighbours, and then the negatives."""
        return np.hstack([self.neighbours, self.negatives])

    def with_negatives(self, found: Array) -> "Ranked":
        """Add those of a row of negatives for each node that are new."""
        is_known = (found[:, :, None] == self.negatives[:, None]).any(axis=2)
        return replace(self, negatives=np.hstack([self.negatives, np.where(is_known, -1, found)]))

    def apart(self, points: Array, places: Array) -> Array:
        """Return numbers that order the `nodes` by their distance from each place of a row."""
        others = points[self.nodes]
        ours, theirs = places - places[:, :1], others - places[:, :1]  # Squares would cancel.
        squares = geometry.dot(ours, ours)[..., None] + geometry.dot(theirs, theirs)[:, None]
        squares -= 2 * ours @ theirs.swapaxes(1, 2)
        factors = np.where(self.nodes < 0, np.inf, 1 / (1 - geometry.dot(others, others)))
        return np.asarray((abs(squares) + 1e-30) * factors[:, None], np.float32)

    def best(self, points: Array, places: Array) -> Array:
        """Return from each node's row of places the first with the best average precision."""
        is_neighbour = np.pad(self.neighbours >= 0, [(0, 0), (0, self.negatives.shape[1])])
        # Positive floats sort like their bits, of which the last is made to mark the neighbours.
        keys = self.apart(points, places).view(np.uint32) >> 1 << 1 | is_neighbour[:, None]
        marks = (np.sort(keys, axis=2) & 1).astype(np.float32)
        scores = (marks * marks.cumsum(axis=2) / np.arange(1, keys.shape[2] + 1)).sum(axis=2)
        return np.asarray(places[np.arange(len(places)), scores.argmax(axis=1)])


def _nearest_negatives(lifted: Array, places: Array, nodes: Array, rows: Sparse) -> Array:
    """Return for the place of each of the nodes the nearest others that are not its neighbours."""
    count, found = min(NEGATIVE_COUNT, len(lifted)), []
    for span in spans(len(nodes), 2**18 // len(lifted)):
        checkpoint()
        apart = (dual(features(places[span])) @ lifted.T).astype(np.float32)
        apart[rows[span].nonzero()] = apart[np.arange(len(apart)), nodes[span]] = np.inf
        nearest = apart.argpartition(count - 1, axis=1)[:, :count]
        found.append(np.where(np.take_along_axis(apart, nearest, 1) < np.inf, nearest, -1))
    return np.vstack(found)


def _places_to_try(points: Array, places: Array, ranked: Ranked, rng: np.random.Generator) -> Array:
    """Return each place, two in the directions of its neighbours, and others around it.

    Those turn toward a random mixture of the neighbours, and away from the negatives before them.
    """
    nodes, count, shape = ranked.nodes, ranked.neighbours.shape[1], (len(places), CANDIDATES, 1)
    apart, is_real = ranked.apart(points, places[:, None])[:, 0], ranked.neighbours[..., None] >= 0
    is_before = (apart[:, None, count:] < 1.1 * apart[:, :count, None]) & is_real
    shares = is_before / (1 + is_before.sum(axis=2, keepdims=True, dtype=np.float32))
    mixtures = rng.random((*shape[:2], count), np.float32) ** 2
    pulls = mixtures * shares.sum(axis=2)[:, None]
    weights = np.concatenate([pulls, -mixtures @ shares], axis=2)
    weights *= 10 ** rng.uniform(-1.5, 0, shape) / (pulls.sum(axis=2, keepdims=True) + 1e-20)
    picks = rng.integers(is_real.sum(axis=1, keepdims=True), size=(len(places), 2, 1))
    weights[:, -2:] = picks == np.arange(nodes.shape[1])

    own = geometry.directions(places)[:, None]
    ways = geometry.directions(own + weights @ (geometry.directions(points[nodes]) - own))
    rho = geometry.hyperbolic_radii(places)[:, None, None] + rng.normal(0, 0.2, shape)
    found = np.tanh(rho.clip(0.1, geometry.SAFE_HYPERBOLIC_RADIUS) / 2) * ways
    found[:, 0] = places
    return np.asarray(found)
