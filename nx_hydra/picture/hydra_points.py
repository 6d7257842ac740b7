"""The points from which a picture starts: hydra's, as `page_points`."""

from dataclasses import replace

import numpy as np
from scipy.sparse.csgraph import dijkstra

from ..adjustment.angles import equiangular
from ..aliases import Array
from ..geometry import directions
from ..methods.distance_fit import Problem, Solution, find_distances
from ..methods.hydra import hydra, hydra_at
from ..network import Network, normalise, with_lengths
from ..page_points import as_rows, from_rows, norms, with_radii
from .layout_graph import ConnectedGraph
from .outward import distances_by_level
from .scaling import flattened
from .shape import MAX_SHAPE_ERROR, shape_error

# A component that gets less than this share of the page's width starts from a `sketch`. Otherwise
# 30 components of 600 nodes take three times as long.
MINOR_SHARE = 0.3
# hydra's points for a table are kept if they have less shape error than this. Those of a noisy
# sheet have under 0.1, and those of a star of lineages 0.24 to 0.41.
MAX_MAP_ERROR = 0.15


def starting_points(graph: ConnectedGraph) -> Array:
    """Return hydra's points. Around a root, their radii follow the distances from it."""
    points = from_rows((sketch if graph.page_share < MINOR_SHARE else hydra)(graph.problem).points)
    if graph.is_table and shape_error(graph, flattened(points)) > MAX_MAP_ERROR:
        points = _along_neighbours(graph, points)
    graph.problem.threads.progress.stage("picture")
    if graph.root is None:
        return np.asarray(points)
    distances = dijkstra(with_lengths(graph.adjacency, graph.lengths), indices=graph.root)
    distances = distances_by_level(graph, distances)
    half_rho = distances * np.arctanh(np.median(norms(points)).clip(0.5)) / np.median(distances)
    # Seen from a root that lies far out, nearly all nodes lie to one side, so they are fanned out.
    # Otherwise a power grid has twice the crossings.
    ways = as_rows(points - points[..., [graph.root]])
    if graph.dim == 2:
        ways = equiangular(ways, 0.5)
    else:
        ways = directions(ways)
        ways -= ways.mean(axis=0)
    return with_radii(from_rows(ways), np.tanh(half_rho.clip(max=15)))


def _along_neighbours(graph: ConnectedGraph, points: Array) -> Array:
    """Return hydra's points for the paths between a table's neighbours, if they have more shape.

    Branches in many dimensions are all about equally far apart, and the table's own points mix
    them. Paths lead through their common stem, as in Isomap, and tell them apart.
    """
    lengths, options = normalise(graph.adjacency.data)[0], replace(graph.options, landmarks=64)
    network = Network(range(graph.size), with_lengths(graph.adjacency, lengths))
    along = from_rows(sketch(find_distances(network, options, None, graph.problem.threads)).points)
    own, found = (shape_error(graph, flattened(z)) for z in (points, along))
    return np.asarray(along if found < min(own, MAX_SHAPE_ERROR) else points)


def sketch(problem: Problem) -> Solution:
    """Run hydra in a nearly flat space, without choosing a curvature."""
    longest = problem.table.longest
    return hydra_at(problem, 2.0 / (longest + (longest == 0)), may_centre=False)
