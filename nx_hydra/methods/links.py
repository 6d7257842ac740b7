"""The method "links": each node's neighbours are the nodes nearest it."""

import numpy as np
from scipy.sparse.csgraph import dijkstra

from .. import geometry
from ..adjustment import twins
from ..aliases import Array, Sparse
from ..descent.ranking import first_steps, rank_neighbours_first, rho_range
from ..descent.ranking_by_search import are_few, search_places
from ..network import Network
from ..options import Options
from ..ordering.spacing import enforce_angular_gaps
from ..ordering.sphere_directions import MAX_CIRCLE_DIM, beside_neighbours, neighbourly_directions
from ..runtime.parallel import Threads
from ..start import Start

# Radii that follow the depth below a root take this share of their usual steps. At 1, their rank
# correlation with it is 0.05 to 0.15 lower.
ROOTED_SHARE = 0.4
# From this dimension on, radii follow that depth. In the plane, it would take the precision of
# WordNet's mammals from 0.99 to 0.70.
MIN_DEPTH_DIM = 5


def links(network: Network, options: Options, start: Start | None, threads: Threads) -> Array:
    """Return points for a whole network, with all its components in one ball."""
    adjacency, dim = network.graph, options.dim
    degrees = np.maximum(np.diff(adjacency.indptr), 1)
    rho, is_free = _radii_by_degree(degrees, dim), np.ones(len(network), bool)
    has_root = options.root is not None and start is None and dim > 2
    follows_depth = has_root and dim >= MIN_DEPTH_DIM

    threads.progress.stage("directions")
    if start is None:
        directions = neighbourly_directions(adjacency, dim, options.rng())
    else:
        (rho, directions), is_free = _from_start(adjacency, rho, start, options), ~start.fixed
    if follows_depth:
        rho = _radii_by_depth(adjacency, rho, options)
    if has_root:  # Moved there afterwards, it would take the others beyond the range of float32.
        rho[options.root], is_free[options.root] = 0, False

    threads.progress.stage("neighbours first")
    if start is not None and are_few(is_free, dim):
        points = search_places(adjacency, _points(rho, directions), is_free, options.rng())
    else:
        rates = first_steps(adjacency, directions) * is_free
        rates[0] *= ROOTED_SHARE if follows_depth else 1
        found = rank_neighbours_first(adjacency, rho, directions, rates, options.rng(), threads)
        points = _points(*found)
    points = _distinct(points)
    return points if start is None else np.where(is_free[:, None], points, start.points)


def _radii_by_degree(degrees: Array, dim: int) -> Array:
    """Return about the radius at which each degree lies in a hyperbolic random graph."""
    lowest, highest = rho_range(dim)
    if dim == 2:
        depth = min(2 * np.log(len(degrees)) + 2, highest - 1)
        return np.asarray(np.maximum(depth - 2 * np.log(degrees), lowest))
    # Directions near a circle leave most of the sphere empty, so nodes must lie further out.
    factor = 3.6 if dim <= MAX_CIRCLE_DIM else 2.2
    depth = min(factor * np.log(len(degrees)) / (dim - 1), highest - 2.5)
    return np.asarray(2 + depth * (1 - np.log(degrees) / np.log(len(degrees))))


def _radii_by_depth(adjacency: Sparse, rho: Array, options: Options) -> Array:
    """Move the radii of the root's component halfway toward being in proportion to the depths."""
    hops = dijkstra(adjacency, indices=options.root, unweighted=True)
    joined, rho = np.isfinite(hops), rho.copy()
    depths = (hops if options.levels is None else options.levels)[joined]
    rho[joined] = (rho[joined] + 1.3 * np.median(rho) * depths / max(np.median(depths), 1)) / 2
    return rho


def _from_start(
    adjacency: Sparse, rho: Array, start: Start, options: Options
) -> tuple[Array, Array]:
    """Return the start's radii and directions. Other nodes go beside it, or as afresh."""
    given, own = start.given, geometry.hyperbolic_radii(start.points)
    rho = np.where(given, own, rho + np.median((own - rho)[given]))
    directions, placed = geometry.directions(start.points), given
    directions[~directions.any(axis=1), 0] = 1
    if given.mean() >= 0.2:  # Around fewer, all the others would start in a few heaps.
        directions, placed = beside_neighbours(adjacency, directions, given, options.rng())
    if not placed.all():
        fresh = neighbourly_directions(adjacency, options.dim, options.rng())
        directions[~placed] = fresh[~placed] @ geometry.best_turn(fresh[given], directions[given])
    return rho, directions


def _points(rho: Array, directions: Array) -> Array:
    return np.asarray(np.tanh(rho / 2)[:, None] * geometry.directions(directions))


def _distinct(points: Array) -> Array:
    """Part any points that coincide, by too little to change which are nearest."""
    n, dim = points.shape
    if dim > 2:
        return twins.separate(points, np.ones(n), twins.SMALL_RADIUS)
    angles = enforce_angular_gaps(geometry.angles_of(points)[None], np.full((1, n), 1e-3 / n))
    return geometry.polar_points(geometry.norm(points), angles[0])
