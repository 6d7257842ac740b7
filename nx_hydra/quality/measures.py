"""How faithful a layout is to its graph."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..aliases import Array, GraphLike, Positions, Seed, Weight
from ..components.distance_blocks import Rows, affordable_rows, visit_rows
from ..components.goodness_of_fit import Residuals, drawn_rows, total_residuals
from ..components.split import Components, split
from ..edge_lengths import with_rule
from ..inputs.advice import refuse_non_nodes, warn_if_read_as_strengths
from ..inputs.positions import read_ball
from ..inputs.request import read_network
from ..inputs.scalars import integer, is_word, positive
from ..inputs.settings import read_seed
from ..runtime.parallel import threads
from .navigation import greedy_arrivals, precision_sum

# A ratio's bin is the leading bits of its float32, which makes 4,096 bins for each doubling.
RATIO_BINS = 2**20


def stress(
    G: GraphLike,
    pos: Positions,
    *,
    curvature: float | None = None,
    weight: Weight = "weight",
    edge_lengths: str = "weight",
    landmarks: int | str | None = "auto",
) -> float:
    """Return the paper's stress of a layout.

    That is the root of the sum, over all ordered pairs that a path joins, of the squared difference
    between the shortest path and the hyperbolic distance.

    Parameters
    ----------
    G : graph
        As in `hyperbolic_layout`.
    pos : dict, Embedding or array_like
        A point of the unit ball for each node.
    curvature : float, optional
        The paper's kappa. By default, the one that fits `pos` best.
    weight : str, function or None, default "weight"
        As in `hyperbolic_layout`.
    edge_lengths : {"weight", "given", "inverse", "ra1", "ra2", "ebc"}, default "weight"
        As in `hyperbolic_layout`.
    landmarks : int, "auto" or None, default "auto"
        Estimate the sum from the distances of so many random nodes. None is exact. So is "auto",
        unless that would take over about a second, as it does from 8,000 nodes on. It then takes
        at least 256, which are right to within about 2%.

    Returns
    -------
    float
        In the units of the lengths: those of the weights, or of their inverses.

    Warns
    -----
    UserWarning
        If `edge_lengths` is "weight", and the weights are read as strengths.

    Examples
    --------
    >>> G = nx.path_graph(3)
    >>> round(nx_hydra.stress(G, {0: (-0.5, 0), 1: (0, 0), 2: (0.5, 0)}), 6)
    0.0
    """
    components, points, unit = _read(G, pos, curvature, weight, edge_lengths, landmarks)
    residuals = total_residuals(components, points, None, landmarks)
    return math.sqrt(residuals.at(unit or residuals.best_unit)) * components.network.unit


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
    edge_lengths: str = "weight",
    landmarks: int | str | None = "auto",
    seed: Seed = None,
) -> Quality:
    """Measure how well a layout keeps distances, neighbourhoods and routes.

    Parameters
    ----------
    G, pos, curvature, weight, edge_lengths
        As in `stress`.
    landmarks : int, "auto" or None, default "auto"
        As in `stress`. But these measures take longer, so "auto" is exact only up to about 5,000
        nodes, and fewer in a dense graph.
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
    components, points, unit = _read(G, pos, curvature, weight, edge_lengths, landmarks)
    most = affordable_rows(components.network, landmarks, follows_edges=True)

    def measure(rows: Rows) -> tuple[Residuals, tuple[Array, Array], Array]:
        """Return what a block adds to the stress, to the distortion, and to the other measures."""
        drawn, wanted = drawn_rows(rows, points), rows.distances
        sources = wanted.shape[0] * wanted.shape[1]
        pairs = wanted.size - sources
        sums = [np.vdot(wanted, wanted), sources, pairs]
        sums += [sources - precision_sum(rows, drawn), pairs - greedy_arrivals(rows, drawn)]
        found = Residuals.of(drawn, wanted, rows.weight), binned_ratios(drawn, wanted, rows.weight)
        return *found, rows.weight * np.array(sums, float)

    residuals, ratios, totals = Residuals(), np.zeros((2, RATIO_BINS)), np.zeros(5)
    with threads(None) as pool:
        for part, (bins, binned), sums in visit_rows(components, measure, pool, most, sample):
            residuals, totals = residuals + part, totals + sums
            ratios[:, bins] += binned
    unit = unit or residuals.best_unit
    squares, sources, pairs, imprecision, lost = totals.tolist()
    return Quality(
        stress=math.sqrt(residuals.at(unit)) * components.network.unit,
        relative_error=math.sqrt(residuals.at(unit) / (squares or 1)),
        distortion=float(np.abs(unit * ratios[1] - ratios[0]).sum() / (ratios[0].sum() or 1)),
        mean_average_precision=1 - imprecision / (sources or 1),
        greedy_success=1 - lost / (pairs or 1),
    )


def _read(
    G: GraphLike,
    pos: Positions,
    curvature: float | None,
    weight: Weight,
    edge_lengths: str,
    landmarks: Any,
) -> tuple[Components, Array, float | None]:
    """Return the components, the points, and what a drawn length of 1 stands for, if known."""
    if curvature is not None:
        curvature = positive("curvature", curvature, " or None")
    if not (landmarks is None or is_word(landmarks, "auto")):
        integer("landmarks", landmarks, 1, alternatives=", 'auto' or None")
    refuse_non_nodes(G, takes_dist=False)
    network = read_network(G, None, weight, edge_lengths)
    points = read_ball(pos, "pos", network.nodes)
    warn_if_read_as_strengths(network, edge_lengths)
    with threads(None) as pool:
        network = with_rule(network, edge_lengths, pool, landmarks)
    return split(network), points, None if curvature is None else curvature**-0.5 / network.unit


def binned_ratios(drawn: Array, wanted: Array, weight: float) -> tuple[Array, Array]:
    """Return the bins that the ratios ``h / d`` fall into, and their count and sum in each.

    That gives the sum of ``|unit * h / d - 1|`` for any unit, exactly but for the one bin in which
    the sign changes.
    """
    apart = wanted > 0
    ratios = drawn[apart] / wanted[apart]
    bins = np.minimum(ratios, 1e38).astype(np.float32).view(np.int32) >> 11
    first = bins.min(initial=RATIO_BINS)
    counts, sums = np.bincount(bins - first), np.bincount(bins - first, ratios)
    used = np.flatnonzero(counts)
    return used + first, weight * np.array([counts[used], sums[used]])
