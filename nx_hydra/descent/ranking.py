"""Bring each node's neighbours nearer to it than any other node, by a softmax loss for each edge.

A pair's *affinity* is a negative power of the cosh of its distance. A node's *negatives* are the
nodes that are not its neighbours. The loss of the arc from a node to a neighbour is
``log(1 + negatives / affinity)``, with the sum of the node's affinities to its negatives.

Points are a hyperbolic radius and a direction, since many lie too near the rim for coordinates.
Only near negatives count. They are found along the circle in `ranking_in_plane`, and by a random
tree in `ranking_in_space`. In the plane, a tree was slower, and up to 2% less precise.
"""

from collections.abc import Iterator
from types import ModuleType

import numpy as np

from .. import geometry
from ..aliases import Array, Sparse
from ..network import arcs_of
from ..runtime.parallel import Threads
from . import ranking_in_plane, ranking_in_space

# The steps of the descent, in the plane and beyond. With 40, facebook loses 4% of its precision
# in 16 dimensions. With 140, it gains 3%.
PLANE_STEPS, SPACE_STEPS = 100, 70
# In a step, a node draws about so many of its edges.
SAMPLED_DEGREE = 6
# The first turn, in even spacings. In three and four dimensions, nodes start near a circle, and a
# turn of 0.25 would halve the precision on a collaboration network.
TURN_SHARES = {2: 0.18, 3: 0.02, 4: 0.025}


def rho_range(dim: int) -> tuple[float, float]:
    """Return the least and the largest hyperbolic radius."""
    return ranking_in_plane.RHO_RANGE if dim == 2 else ranking_in_space.RHO_RANGE


def first_steps(adjacency: Sparse, directions: Array) -> Array:
    """Return two rows: each node's first step along its radius, and its first turn in radians.

    A node turns by a part of an even spacing, and a hub by more.
    """
    (n, dim), degrees = directions.shape, np.maximum(np.diff(adjacency.indptr), 1)
    turns = TURN_SHARES.get(dim, 0.2) * (2 * np.pi / n * np.sqrt(degrees)) ** (1 / (dim - 1))
    radial = np.full(n, 0.05 if dim in (3, 4) else 0.1)
    if dim == 2 or dim >= 8:
        return np.stack([radial, turns])
    # The twigs of a tree start far closer together than that, and in few dimensions would not find
    # each other again.
    tail, head = arcs_of(adjacency)
    rough = directions.astype(np.float32)
    squares = sum((axis.take(tail) - axis.take(head)) ** 2 for axis in rough.T.copy())
    logarithms = np.bincount(tail, np.log(squares + 1e-12), n) / (2 * degrees)
    for _ in range(3):
        logarithms = (logarithms + adjacency @ logarithms / degrees) / 2
    return np.stack([radial, np.minimum(turns, np.exp(logarithms))])


def rank_neighbours_first(
    adjacency: Sparse,
    rho: Array,
    directions: Array,
    rates: Array,
    rng: np.random.Generator,
    threads: Threads,
) -> tuple[Array, Array]:
    """Lower the loss, and return the new radii and directions.

    The `rates` are like those of `first_steps`.
    """
    arcs, workers = arcs_of(adjacency), threads.quietly().for_size(len(rho))
    edges = arcs.compress(arcs[0] < arcs[1], axis=1)
    is_planar = directions.shape[1] == 2
    steps = PLANE_STEPS if is_planar else SPACE_STEPS
    samples = _samples(edges, np.diff(adjacency.indptr), rng)
    space: ModuleType
    if is_planar:
        space, places = ranking_in_plane, geometry.angles_of(directions)
    else:
        space, places = ranking_in_space, directions.astype(np.float32)
    rho, radial, angular = rho.clip(*space.RHO_RANGE), _Adam(), _Adam()
    for step in threads.progress.track(range(steps), steps):
        by_rho, by_place = space.noisy_gradient(edges, next(samples), rho, places, rng, workers)
        rate = 1 - step / steps
        rho = rho - radial.step(by_rho, rate * rates[0])
        rho = rho.clip(*space.RHO_RANGE)
        places = space.normalised(places - angular.step(by_place, rate * rates[1]))
    return rho, geometry.polar_points(np.ones(1), places) if is_planar else places.astype(float)


def _samples(
    edges: Array, degrees: Array, rng: np.random.Generator
) -> Iterator[tuple[Array, Array]]:
    """Yield the places of edges that are drawn at random, and the weights of their two arcs.

    Every node counts alike, however many edges it has, and whichever of them are drawn.
    """
    shares = 1 / degrees.astype(np.float32).take(edges)
    chances = np.minimum(SAMPLED_DEGREE * shares.max(axis=0), 1)
    weights = shares / chances
    while True:
        drawn = np.flatnonzero(rng.random(len(chances), np.float32) < chances)
        yield drawn, weights.take(drawn, axis=1)


class _Adam:
    """Adam (Kingma and Ba, ICLR 2015), for a number or a vector at each node."""

    def __init__(self) -> None:
        self._count, self._mean, self._square = 0, np.zeros(1, np.float32), np.zeros(1, np.float32)

    def step(self, gradient: Array, rates: Array) -> Array:
        """Return the next step uphill, which is about as long as each node's rate."""
        rows, self._count = gradient.reshape(len(rates), -1), self._count + 1
        self._mean = 0.8 * self._mean + 0.2 * rows
        self._square = 0.95 * self._square + 0.05 * geometry.dot(rows, rows)
        spread = np.sqrt(self._square / (1 - 0.95**self._count)) + 1e-6
        factors = (rates / (1 - 0.8**self._count) / spread).astype(rows.dtype)
        return np.asarray((factors[:, None] * self._mean).reshape(gradient.shape))
