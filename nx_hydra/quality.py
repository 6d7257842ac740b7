"""How faithful a layout is to its graph."""

import math
from dataclasses import dataclass

import numpy as np

from .aliases import Array, GraphLike, Positions, Seed, Weight
from .components.navigation import greedy_arrivals, precision_sum
from .components.rows import Rows, drawn_rows, total_residuals, visit_rows
from .components.split import Components, split
from .inputs.graphs import read_graph
from .inputs.options import read_seed
from .inputs.positions import read_ball
from .inputs.values import positive
from .runtime.parallel import threads


def stress(
    G: GraphLike, pos: Positions, *, curvature: float | None = None, weight: Weight = "weight"
) -> float:
    """Return the paper's stress of a layout.

    That is the root of the sum, over all ordered pairs that a path joins, of the squared difference
    between the shortest path and the hyperbolic distance. In a component of more than 20,000 nodes
    it is an estimate from 256 random rows.

    Parameters
    ----------
    G : graph
        As in `hyperbolic_layout`.
    pos : dict or array_like
        A point of the unit ball for each node.
    curvature : float, optional
        The paper's kappa. By default, the one that fits `pos` best.
    weight : str, function or None, default "weight"
        As in `hyperbolic_layout`.

    Returns
    -------
    float
        In the units of the weights.

    Examples
    --------
    >>> G = nx.path_graph(3)
    >>> round(nx_hydra.stress(G, {0: (-0.5, 0), 1: (0, 0), 2: (0.5, 0)}), 6)
    0.0
    """
    return _fit(G, pos, curvature, weight, 0).stress


@dataclass(frozen=True)
class Quality:
    """Measures of a layout, over the pairs of nodes that a path joins; `quality` returns them.

    Attributes
    ----------
    stress : float
        As `stress` gives it.
    relative_error : float
        The stress over the root of the sum of squared path lengths. 0 is perfect.
    distortion : float
        The mean of ``|drawn - length| / length``, over pairs at a length above zero. 0 is perfect.
    mean_average_precision : float
        For a node and a neighbour, take the share of neighbours among the nodes drawn at least as
        near. This is the mean over its neighbours, and then over the nodes. 1 is perfect.
    greedy_success : float
        The share of ordered pairs for which always stepping to the neighbour drawn nearest the
        target arrives, without meeting a node twice. 1 is perfect.

    Examples
    --------
    >>> nx_hydra.quality(nx.path_graph(2), {0: (0, 0), 1: (0.5, 0)}).greedy_success
    1.0
    """

    stress: float
    relative_error: float
    distortion: float
    mean_average_precision: float
    greedy_success: float


def quality(
    G: GraphLike,
    pos: Positions,
    *,
    curvature: float | None = None,
    weight: Weight = "weight",
    seed: Seed = None,
) -> Quality:
    """Measure how well a layout keeps distances, neighbourhoods and routes.

    In a component of more than 20,000 nodes the measures are estimates from 256 random nodes.

    Parameters
    ----------
    G, pos, curvature, weight
        As in `stress`.
    seed : int, RandomState, Generator or None
        Chooses that sample.

    Returns
    -------
    Quality

    Examples
    --------
    >>> G = nx.path_graph(20)
    >>> found = nx_hydra.quality(G, nx_hydra.hyperbolic_layout(G))
    >>> round(found.relative_error, 6), found.mean_average_precision, found.greedy_success
    (0.0, 1.0, 1.0)
    """
    sample = read_seed(seed)
    fit = _fit(G, pos, curvature, weight, sample)

    def measure(rows: Rows) -> Array:
        """Return what the block adds to the top and the bottom of each ratio."""
        drawn, wanted = drawn_rows(rows, fit.points), rows.distances
        errors, apart = np.abs(fit.unit * drawn - wanted), wanted > 0
        sources = wanted.shape[0] * wanted.shape[1]
        ratios = [
            (np.vdot(errors, errors), np.vdot(wanted, wanted)),
            (np.divide(errors, wanted, where=apart, out=np.zeros_like(errors)).sum(), apart.sum()),
            (sources - precision_sum(rows, drawn), sources),
            (wanted.size - sources - greedy_arrivals(rows, drawn), wanted.size - sources),
        ]
        return np.asarray(rows.weight * np.array(ratios, float))

    with threads(None) as pool:
        faults, totals = sum(visit_rows(fit.components, measure, pool, sample), np.zeros((4, 2))).T
    squares, distortion, imprecision, lost = (faults / np.where(totals > 0, totals, 1)).tolist()
    return Quality(fit.stress, math.sqrt(squares), distortion, 1 - imprecision, 1 - lost)


@dataclass(frozen=True)
class _Fit:
    components: Components
    points: Array
    unit: float  # what a drawn length of 1 stands for, in the network's lengths
    stress: float


def _fit(G: GraphLike, pos: Positions, curvature: float | None, weight: Weight, seed: int) -> _Fit:
    if curvature is not None:
        curvature = positive("curvature", curvature, " or None")
    network = read_graph(G, weight)
    components, points = split(network), read_ball(pos, "pos", network.nodes)
    residuals = total_residuals(components, points, seed=seed)
    unit = residuals.best_unit if curvature is None else curvature**-0.5 / network.unit
    return _Fit(components, points, unit, math.sqrt(residuals.at(unit)) * network.unit)
