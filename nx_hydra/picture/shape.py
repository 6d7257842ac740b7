"""Measure whether a graph has a shape that the page can show, and whether a picture keeps it.

The nearest neighbours in a sheet or a lineage have such a shape. Sectors would tear it, or close it
into a ring, and a reader would see clusters and cycles that do not exist. Clutter is too local to
notice that. Points are `page_points`.
"""

import numpy as np

from ..aliases import Array
from ..page_points import norms
from .layout_graph import ConnectedGraph, LayoutGraph

# A graph has a shape if a flat drawing has less shape error than this. In hydra's points, continua
# have up to 0.33 even with much noise, and planted communities and small worlds 0.44 or more.
MAX_SHAPE_ERROR = 0.38
# A graph has hubs if its mean squared degree is this many times its squared mean degree. Nearest
# neighbours in 200 dimensions have 1.6, and facebook has 2.4.
HUB_RATIO = 2.0
# Sectors show no communities unless neighbours agree in angle this many times as well as by chance.
# Random graphs reach up to 1.2, and faint communities 1.5 or more.
MIN_AGREEMENT = 1.3


def shape_error(graph: ConnectedGraph, points: Array) -> float:
    """Return 1 less the correlation of distances on the page with those in the graph."""
    pairs = graph.problem.sample
    drawn = norms(points[..., pairs.rows, None] - points[..., None, pairs.columns])
    first, second = (values - values.mean() for values in (drawn, pairs.wanted))
    sizes = np.linalg.norm(first) * np.linalg.norm(second)
    return float(max(1 - np.vdot(first, second) / (sizes or 1), 1e-3))


def has_hubs(graph: LayoutGraph) -> bool:
    """Tell whether some nodes have far more edges than others."""
    degrees = graph.degrees.astype(float)
    return bool(np.mean(degrees**2) >= HUB_RATIO * degrees.mean() ** 2)


def looks_random(graph: LayoutGraph, sectors: Array) -> bool:
    """Tell whether both the degrees and the sectors are as chance would have them.

    The degrees of a random graph have a variance equal to their mean ``d``. In its sectors, the
    mean cosine between neighbours is about ``1 / sqrt(d - 1)``. That is also the agreement below
    which planted communities cannot be detected: the Kesten-Stigum threshold.
    """
    mean = graph.degrees.mean()
    if graph.degrees.var() > 2 * mean:
        return False
    first, second = np.angle(sectors)[graph.edges]
    # Below a degree of 3, the formula would take even a ring for chance.
    return bool(np.cos(first - second).mean() < MIN_AGREEMENT / np.sqrt(max(mean - 1, 2)))
