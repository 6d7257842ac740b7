"""A drawing of a tree in which every greedy route arrives, after Sarkar (Graph Drawing 2011).

The bisector of an edge of length ``l`` bounds a half-plane, which either end sees within the angle
``a = 2 arctan(exp(-l / 2))`` of the edge. If these cones are disjoint at every node, each bisector
parts the tree as its edge does, so a step along the tree always gets nearer the target.

Sharing out the angles by the sizes of the subtrees makes heavy edges short. The whole then lies
within about ``2 log(n)`` of the root, however deep the tree.
"""

import numpy as np

from .. import geometry
from ..aliases import Array
from ..graph.trees import ancestors, path_sums, sibling_starts, subtree_sums

EXTRA_LENGTH = 1.2  # of every edge, where floats have room: short routes against depth


def greedy_tree(parents: Array, angles: Array) -> tuple[Array, Array]:
    """Return each node's reach and angle. Siblings keep their order around `angles`."""
    n, roots = len(parents), np.flatnonzero(parents < 0)
    if len(roots) > 1:  # a forest hangs from the middle
        parents, angles = np.append(np.where(parents < 0, n, parents), -1), np.append(angles, np.pi)
    is_root = parents < 0
    sizes = subtree_sums(parents, np.ones(len(parents)))[0]
    shares = np.where(is_root, 0, sizes / sizes[parents])
    widest = np.pi / 2 * np.sqrt(shares)
    room = np.pi - np.minimum(np.pi * shares, widest)[parents]
    cones = np.where(is_root, np.pi / 2, np.minimum(room * shares, widest))

    keys = (angles - angles[parents] + np.pi) % (2 * np.pi)
    totals = np.bincount(parents + 1, cones)[parents + 1]
    turns = 2 * sibling_starts(parents, keys, cones) + cones - totals
    turns *= np.where(is_root[parents], np.pi / totals, 1)
    turns[is_root], lengths = 0, -2 * np.log(np.tan(cones / 2)) * ~is_root
    # Longer edges only narrow the cones, and make distances more like hop counts.
    spare = (geometry.SAFE_REACH - path_sums(parents, lengths)) / np.maximum(
        path_sums(parents, ~is_root), 1
    )
    lengths += np.clip(spare.min(), 0, EXTRA_LENGTH) * ~is_root
    a, b = (part[:n] for part in _composed(parents, turns, lengths))
    reach = 2 * np.arcsinh(abs(b))
    return np.minimum(reach, geometry.MAX_REACH - 1), np.angle(a * b)


def _composed(parents: Array, turns: Array, lengths: Array) -> tuple[Array, Array]:
    """Return the isometries ``z -> (a z + b) / (b* z + a*)`` from the root to each node."""
    phases = np.exp(0.5j * turns)
    a, b = phases * np.cosh(lengths / 2), phases * np.sinh(lengths / 2)
    for nodes, above in ancestors(parents):
        a[nodes], b[nodes] = (
            a[above] * a[nodes] + b[above] * b[nodes].conj(),
            a[above] * b[nodes] + b[above] * a[nodes].conj(),
        )
    return a, b
