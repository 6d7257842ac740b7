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

# Every edge is longer by up to this distance. Larger shortens routes, and nears the rim.
EXTRA_LENGTH = 1.2


def greedy_tree(parents: Array, angles: Array) -> tuple[Array, Array]:
    """Return each node's hyperbolic radius and angle. Siblings keep their order around `angles`."""
    n, roots = len(parents), np.flatnonzero(parents < 0)
    if len(roots) > 1:  # a forest hangs from the middle
        parents, angles = np.append(np.where(parents < 0, n, parents), -1), np.append(angles, np.pi)
    cones = _cones(parents)
    a, b = _compose_isometries(parents, _turns(parents, cones, angles), _lengths(parents, cones))
    rho = np.minimum(2 * np.arcsinh(abs(b)), geometry.MAX_HYPERBOLIC_RADIUS - 1)
    return rho[:n], np.angle(a * b)[:n]


def _cones(parents: Array) -> Array:
    """Return the angle ``a`` of each node's edge to its parent."""
    sizes = subtree_sums(parents, np.ones(len(parents)))[0]
    shares = np.where(parents < 0, 0, sizes / sizes[parents])
    widest = np.pi / 2 * np.sqrt(shares)  # a right angle is an edge of no length
    angle_left = np.pi - np.minimum(np.pi * shares, widest)[parents]  # beside the parent's own edge
    return np.where(parents < 0, np.pi / 2, np.minimum(angle_left * shares, widest))


def _turns(parents: Array, cones: Array, angles: Array) -> Array:
    """Return each edge's turn from that of its parent, with the siblings' cones side by side."""
    is_root = parents < 0
    keys = (angles - angles[parents] + np.pi) % (2 * np.pi)
    totals = np.bincount(parents + 1, cones)[parents + 1]
    turns = 2 * sibling_starts(parents, keys, cones) + cones - totals
    turns *= np.where(is_root[parents], np.pi / totals, 1)  # the root has the whole circle
    return np.where(is_root, 0, turns)


def _lengths(parents: Array, cones: Array) -> Array:
    """Return the length of each node's edge to its parent."""
    has_edge = parents >= 0
    lengths = -2 * np.log(np.tan(cones / 2)) * has_edge
    # Longer edges only narrow the cones, and make distances more like hop counts.
    depths = np.maximum(path_sums(parents, has_edge), 1)
    spare = (geometry.SAFE_HYPERBOLIC_RADIUS - path_sums(parents, lengths)) / depths
    return np.asarray(lengths + np.clip(spare.min(), 0, EXTRA_LENGTH) * has_edge)


def _compose_isometries(parents: Array, turns: Array, lengths: Array) -> tuple[Array, Array]:
    """Return the isometries ``z -> (a z + b) / (b* z + a*)`` from the root to each node."""
    phases = np.exp(0.5j * turns)
    a, b = phases * np.cosh(lengths / 2), phases * np.sinh(lengths / 2)
    for nodes, above in ancestors(parents):
        a[nodes], b[nodes] = (
            a[above] * a[nodes] + b[above] * b[nodes].conj(),
            a[above] * b[nodes] + b[above] * a[nodes].conj(),
        )
    return a, b
