"""Move a start by as much as it has fallen behind a fresh picture.

Nothing is known of the graph that the start was drawn for. What has changed shows only in the
start's *lag*: the excess of its `Misfit` over that of a fresh picture, which is turned to match it.
A start without lag stays where it is. Any other moves in three stages.

1. It goes a part of the way to the fresh picture, the more the greater its lag. That brings in what
   no local force would find, such as a split into two camps.
2. Springs undo what is arbitrary in that move, since two fresh pictures of nearly the same graph
   differ in much. The result is the goal.
3. It goes toward the goal only as far as makes up for the lag, and no further than a frame may.

Points are `page_points`.
"""

import numpy as np

from ...aliases import Array
from ...page_points import at_most, deviation_of, mean_of, norms, width_of
from ..layout_graph import LayoutGraph
from ..small_fit.fit import clear_edges
from ..springs.levels import relax_near, spring_levels
from ..springs.pressure import inflated
from .clearing import spaced
from .misfit import Misfit

# The lag that is not acted on, since fresh pictures of nearly the same graph differ by so much.
TOLERANCE = 0.02
# A start goes all the way to the fresh picture once its lag is this share of that of a shuffled
# picture. At 1, a split by weights shows two frames late. At 0.33, frames of 60 nodes move a tenth
# more.
FULL_LAG = 0.4
# The mean move of a frame's nodes, in widths of the picture, is at most the first number times the
# lag, and at most the second. At 1.2 or at 0.12, a sudden split more often shows two frames late.
# At 2, the frames of a network that hardly changes can move twice as far.
MOVE_PER_LAG, LONGEST_MOVE = 1.6, 0.15
# The most lag that a result may keep. A frame in which all people regroup keeps up to 0.5.
MAX_LAG = 0.6
# A result may have the fresh picture's crossings times the first number, plus the second number for
# each edge.
MAX_CROSSING_FACTOR, MAX_ADDED_CROSSINGS = 1.5, 0.5
# Long edges pull ever less. An edge is long beyond this many median edges of the fresh picture, and
# beyond this share of its radius. If all pull alike, sectors lose a third of their purity.
REACH_IN_EDGES, MIN_REACH = 2.0, 0.4
# The steps that move the nodes of a small frame off its edges. It starts nearly clear of them.
CLEARING_STEPS = 12


def caught_up(graph: LayoutGraph, points: Array, fresh: Array, wanted: Misfit) -> Array:
    """Return the next frame of a spaced start. `wanted` measures the `fresh` picture."""
    best, least = points, Misfit.of(graph, points)
    # A start that stays far behind is no frame of this graph. It goes half the way, then all.
    for share in 0, 0.5, 1:
        if share == 1 and not graph.fixed.any():
            return fresh
        if share or least.lag_behind(wanted) > TOLERANCE:
            found = Misfit.of(graph, moved := _moved(graph, best, fresh, least, wanted, share))
            if found.total < least.total or found.crossings < least.crossings:
                best, least = moved, found
        most_crossings = MAX_CROSSING_FACTOR * wanted.crossings + MAX_ADDED_CROSSINGS * (1 - share)
        if least.crossings <= most_crossings and least.lag_behind(wanted) <= MAX_LAG:
            break
    return best if best is points else clear_edges(graph, best, CLEARING_STEPS)


def _moved(
    graph: LayoutGraph, points: Array, fresh: Array, own: Misfit, wanted: Misfit, share: float
) -> Array:
    """Take the three stages, going at least the `share` of the way in the first and the third."""
    lag = max(own.lag_behind(wanted) - TOLERANCE, 0)
    shuffled = Misfit.of(graph, fresh[..., graph.options.rng().permutation(graph.size)])
    behind = lag / max(shuffled.lag_behind(wanted), lag, TOLERANCE)
    share = max(share, behind**2)  # A start that is no better than chance is not worth keeping.

    guide = _between(graph, points, fresh, max(min(behind / FULL_LAG, 1), share))
    edge = np.median(norms(np.diff(fresh[..., graph.edges], axis=-2)))
    reach = max(REACH_IN_EDGES * edge, MIN_REACH * norms(fresh).max())
    goal = relax_near(graph, spring_levels(graph, graph.options.rng()), guide, reach)

    gain = own.lag_behind(wanted) - Misfit.of(graph, goal).lag_behind(wanted)
    way = norms(goal - points).mean() / max(width_of(fresh), 1)
    longest = min(MOVE_PER_LAG * lag, LONGEST_MOVE)
    share = max(share, min(lag / max(gain, lag, 1e-9), longest / (way + 1e-9)))
    moved = _between(graph, points, goal, share)
    if share * way > 0.04:  # On a long way, the nodes crowd the middle.
        moved = inflated(graph, moved)
    return spaced(graph, moved, 1.2 * wanted.spaces)  # Pushes fall short of their aim.


def _between(graph: LayoutGraph, start: Array, end: Array, share: float) -> Array:
    """Go a share of the way. The mean of two unlike pictures is smaller, and is scaled up again."""
    points = start + share * (end - start)
    if not graph.fixed.any():
        middle = mean_of(points) * (graph.root is None)
        size = deviation_of(start) + share * (deviation_of(end) - deviation_of(start))
        points = middle + (points - middle) * size / (deviation_of(points) or 1)
    return np.where(graph.pinned, start, at_most(points, max(graph.max_radius, norms(end).max())))
