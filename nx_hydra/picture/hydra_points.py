"""The points from which a picture starts: hydra's, as complex numbers."""

import numpy as np
from scipy.sparse.csgraph import dijkstra

from ..adjustment.angles import equiangular
from ..aliases import Array
from ..geometry import angles_of, as_rows
from ..methods.distance_fit import Problem
from ..methods.hydra import hydra
from ..network import with_lengths
from .layout_graph import LayoutGraph

# How far the angles around a root go toward even spacing. At 0, a mesh around one of its corners
# keeps to a quarter of the disc.
FANNING = 0.5


def starting_points(graph: LayoutGraph, problem: Problem) -> Array:
    """Return hydra's points. Around a root, their radii follow the distances from it."""
    points = hydra(problem).points @ [1, 1j]
    problem.threads.progress.stage("picture")
    if graph.root is None:
        return np.asarray(points)
    distances = dijkstra(with_lengths(graph.adjacency, graph.lengths), indices=graph.root)
    half_rho = distances * np.arctanh(np.median(abs(points)).clip(FANNING)) / np.median(distances)
    # Seen from a root that lies far out, nearly all nodes lie to one side, so they are fanned out.
    angles = angles_of(equiangular(as_rows(points - points[graph.root]), FANNING))
    return np.asarray(np.tanh(half_rho.clip(max=15)) * np.exp(1j * angles))
