"""The local fit of a large graph, in a time that is linear in its size.

Two eigenvectors collapse whatever is narrow. This fit shows meshes, rings, strips, and what hangs
from them. A few pivots find the overall shape in the flat plane (`majorization`), and the other
nodes are placed among them. In the disc, each node is then fitted to the nodes nearby and to the
pivots (`relaxation`). Points are complex numbers, and distances are in units of a typical edge.
"""

import numpy as np

from ..aliases import Array
from ..distances.landmarks import AnyTable
from ..distances.nearby import nearby_distances
from ..distances.sampled_pairs import SampledPairs
from ..network import with_lengths
from ..runtime.parallel import spans
from .layout_graph import LayoutGraph
from .majorization import flat_shapes, flat_stress
from .relaxation import BLOCK_SIZE, LENGTH_RANGE, into_the_disc, relax, sparse_stress
from .scaling import enlarge

# Each node is fitted to about so many nearby nodes, and to so many pivots. More take longer.
NEARBY_COUNT, PIVOT_COUNT = 16, 64
# The pivots are chosen among this many nodes. More spread them more evenly.
PIVOT_CANDIDATES = 512
# The noise, in edges, that parts nodes with the same distances to all pivots. More twists a strip.
NOISE = 0.1
# The longest distance, in edges, that float32 resolves. Beyond it, the unit of length grows.
MAX_DIAMETER = 1e6
# The fit grows on the page as far as that adds no more than this to its relative error.
MAX_ADDED_ERROR = 0.01
# The fit takes as many steps as move so many nodes in all, within the two limits.
# The details that further steps mend are too small to see in a larger picture.
MOVED_NODES, MIN_STEPS, MAX_STEPS = 200_000, 12, 50


def fit_large_graph(graph: LayoutGraph, table: AnyTable) -> Array:
    """Return the points of one component, which are not yet spaced."""
    n, root, rng = graph.size, graph.options.root, graph.options.rng()
    unit = max(graph.typical_length, table.longest / MAX_DIAMETER)
    positions = _choose_pivots(table, rng)
    pivots, from_pivots = table.sources[positions], np.empty((len(positions), n), np.float32)
    for nodes in spans(n, BLOCK_SIZE):
        from_pivots[:, nodes] = table.between(np.r_[nodes], positions).T / unit

    places = _place_pivots(from_pivots[:, pivots].astype(float), graph.points[0, pivots], rng)
    shape = _interpolate(places, from_pivots, rng)

    points, scale = into_the_disc(shape, graph.gap, root)
    lengths = np.maximum(graph.adjacency.data / unit, 1 / LENGTH_RANGE)
    nearby = nearby_distances(with_lengths(graph.adjacency, lengths), NEARBY_COUNT, rng)
    steps = min(max(MOVED_NODES // n, MIN_STEPS), MAX_STEPS)
    points = relax(points, [sparse_stress(nearby, pivots, from_pivots, scale)], steps, root)
    return enlarge(points, SampledPairs(pivots, pivots, from_pivots[:, pivots]), MAX_ADDED_ERROR)


def _choose_pivots(table: AnyTable, rng: np.random.Generator) -> Array:
    """Return the positions of some of the table's sources, each the farthest from those before."""
    candidates = rng.permutation(len(table.sources))[:PIVOT_CANDIDATES]
    distances = table.between(table.sources[candidates], candidates)
    chosen, to_chosen = [0], distances[0].copy()
    while len(chosen) < min(PIVOT_COUNT, len(candidates)):
        to_chosen[chosen[-1]] = -1
        chosen.append(int(to_chosen.argmax()))
        to_chosen = np.minimum(to_chosen, distances[chosen[-1]])
    return candidates[chosen]


def _place_pivots(distances: Array, coordinates: Array, rng: np.random.Generator) -> Array:
    """Return the pivots' places in the flat plane, from the start that ends with least stress."""
    # No two are very near, or the weights would span more than the linear solver can take.
    least = max(distances.max() / len(distances) ** 2, 1 / LENGTH_RANGE)
    distances = np.maximum((distances + distances.T) / 2, least)
    np.fill_diagonal(distances, 0)
    unit = distances.mean()
    shapes = flat_shapes(distances / unit, coordinates, rng)
    return np.asarray(unit * shapes[flat_stress(distances / unit, shapes).argmin()])


def _interpolate(places: Array, from_pivots: Array, rng: np.random.Generator) -> Array:
    """Start each node at a mean of the pivots' `places`, in which the nearest count the most."""
    weights = np.square(np.square((from_pivots.min(axis=0) + 1) / (from_pivots + 1)))
    noise = NOISE * rng.standard_normal((from_pivots.shape[1], 2)) @ [1, 1j]
    sums = places.real @ weights + 1j * (places.imag @ weights)
    return np.asarray(sums / weights.sum(axis=0) + noise)
