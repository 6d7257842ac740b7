"""Remove the last crossings from a tree that a fit or springs have drawn, and keep them away.

Of two edges that cross, the one with fewer nodes below it gives way. Its whole subtree shrinks
toward the node that it hangs from, and turns so that the two edges become more nearly parallel.
That keeps the subtree's own shape. A leaf only shrinks, which cannot make a new crossing.
Points are complex numbers.
"""

import numpy as np

from ..aliases import Array
from ..graph.trees import SpanningTree, path_sums
from .crossings import MAX_PAIRS_PER_EDGE, find_crossings

# In a round, a branch shrinks by this factor and turns by this angle. At 0.8, a large tree takes
# half as many rounds again, for the same gap.
SHRINKAGE, TURN = 0.7, 0.2
# The rounds after which a drawing that still crosses is given up. At 10, precision is 2% lower.
MAX_ROUNDS = 40
# A drawing is also given up once it has this many crossings more than twice its fewest. Trees that
# come clear in the end add up to 40 on the way.
MAX_ADDED_CROSSINGS = 60


def move_without_crossing(
    points: Array, targets: Array, edges: Array, effort: int = MAX_PAIRS_PER_EDGE
) -> Array:
    """Move the nodes to their targets, but for those whose edges would then cross."""
    moved, limit = targets.copy(), np.inf
    for _ in range(MAX_ROUNDS):
        crossings = _all_crossings(moved, edges, effort)
        if crossings is None or crossings.shape[1] > limit:
            break
        # In a mesh, each node that stays behind tears it further, until hardly any may move.
        limit = min(limit, max(2 * crossings.shape[1], 500))
        ends = edges[:, crossings]
        if (moved[ends] == points[ends]).all():
            return moved
        moved[ends] = points[ends]
    return points


def retract_branches(points: Array, tree: SpanningTree, *, geodesics: bool = True) -> Array | None:
    """Return points without any crossing, no further out than before; or None if that fails."""
    children = np.flatnonzero(tree.parents >= 0)
    edges, radius = np.stack([tree.parents[children], children]), abs(points).max()
    search = _all_crossings if geodesics else find_crossings
    steps = points.copy()  # from each node's parent to the node, and from the origin to the root
    steps[children] -= points[edges[0]]
    limit = np.inf
    for _ in range(MAX_ROUNDS):
        if (crossings := search(points, edges)) is None or crossings.shape[1] > limit:
            break
        # A branch that turns into a crowd of leaves makes ever more crossings, and never recovers.
        limit = min(limit, 2 * crossings.shape[1] + MAX_ADDED_CROSSINGS)
        if not crossings.size:
            return np.asarray(points * min(1, radius / abs(points).max()))
        pairs = children[crossings]
        small, large = np.where(tree.sizes[pairs[0]] <= tree.sizes[pairs[1]], pairs, pairs[::-1])
        # Squaring makes the angle between two lines the same whichever way each one points.
        sides = np.sign(((steps[small] * steps[large].conj()) ** 2).imag)
        logarithms = np.zeros(len(points), complex)
        logarithms[small] = np.log(SHRINKAGE) - 1j * TURN * sides * (tree.sizes[small] > 1)
        steps *= np.exp(path_sums(tree.parents, logarithms))
        points = path_sums(tree.parents, steps)
    return None


def _all_crossings(points: Array, edges: Array, effort: int = MAX_PAIRS_PER_EDGE) -> Array | None:
    """Find the crossings of straight edges, and of geodesics, straight in Klein's model."""
    models = points, points / (1 + abs(points) ** 2)
    straight, curved = (find_crossings(z, edges, effort) for z in models)
    return None if straight is None or curved is None else np.hstack([straight, curved])
