"""Check the arguments of `embed` that speak of the graph and its nodes."""

from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np

from ..aliases import Array, Dist, GraphLike, Weight
from ..descent.start import Start, random_start
from ..network import Network
from ..options import RULES, Options
from .graphs import nodes_of, read_graph
from .matrices import read_dist
from .positions import read_ball
from .values import integer, is_word, one_of


def read_network(G: GraphLike, dist: Dist | None, weight: Weight, edge_lengths: str) -> Network:
    """Return the canonical form of the graph, or of the distances given in its place.

    For one of the `RULES` the graph comes back unweighted, for the caller to apply it.
    """
    one_of("edge_lengths", edge_lengths, ("weight", "inverse", *RULES))
    if dist is None:
        weight = None if edge_lengths in RULES else weight
        return read_graph(G, weight, inverse=edge_lengths == "inverse")
    if edge_lengths != "weight":
        raise ValueError(f"edge_lengths={edge_lengths!r} does not apply to dist. Pass only one.")
    return read_dist(nodes_of(G), dist)


def read_start(network: Network, pos: Any, fixed: Any, options: Options) -> Start | None:
    """Return the start that `pos` and `fixed` describe, if they describe one."""
    n, dim = len(network), options.dim
    if is_word(pos, "random"):
        if fixed is not None:
            raise ValueError("fixed needs positions in pos, and pos='random' gives none.")
        return random_start(n, dim, options.rng())
    if not (pos is None or isinstance(pos, Mapping)):
        raise ValueError(f"pos must be a dict from nodes to points, or 'random', not {pos!r:.60}.")
    if not (fixed is None or isinstance(fixed, Iterable)):
        raise ValueError(f"fixed must be an iterable of nodes, not {fixed!r}.")
    if pos is None and fixed is None:
        return None
    start = Start(np.zeros((n, dim)), np.zeros(n, bool), np.zeros(n, bool))
    # As in nx.spring_layout, positions of nodes that are not in the graph are ignored.
    if nodes := [node for node in pos or () if node in network.index]:
        points = read_ball(pos or {}, "pos", nodes)
        if points.shape[1] != dim:
            raise ValueError(f"pos has points of dim {points.shape[1]}, but dim is {dim}.")
        rows = [network.index[node] for node in nodes]
        start.points[rows], start.given[rows] = points, True
    for node in () if fixed is None else fixed:
        row = network.find(node, "fixed node")
        if not start.given[row]:
            raise ValueError(f"fixed node {node!r} has no position in pos.")
        start.fixed[row] = True
    return start if nodes else None


def read_landmarks(network: Network, landmarks: Any, dim: int) -> int | str | Array | None:
    """Return `landmarks` with any nodes as a mask."""
    if landmarks is None:
        return None
    if is_word(landmarks, "auto"):
        return "auto"
    if isinstance(landmarks, str) or not isinstance(landmarks, Iterable):
        others = f" for dim={dim}, an iterable of nodes, 'auto' or None"
        return integer("landmarks", landmarks, dim + 1, alternatives=others)
    mask = np.zeros(len(network), bool)
    mask[[network.find(node, "landmarks: node") for node in landmarks]] = True
    if mask.sum() < min(dim + 1, len(network)):
        raise ValueError(
            f"landmarks has {mask.sum()} nodes, but dim={dim} needs at least {dim + 1}."
        )
    return mask
