"""Edge lengths from a graph's shape alone, after Muscoloni et al. 2017: RA1, RA2 and EBC."""

from dataclasses import replace
from typing import Any

import numpy as np

from .aliases import Array
from .components.distance_blocks import Rows, affordable_rows, visit_rows
from .components.split import split
from .graph.triangles import common_neighbours, with_reverse
from .network import Network, normalise, tails, with_lengths
from .options import RULES
from .runtime.parallel import Threads


def with_rule(network: Network, rule: str, threads: Threads, landmarks: Any = "auto") -> Network:
    """Give an unweighted network the edge lengths of a rule, if it is one of the `RULES`."""
    if rule not in RULES or not (adjacency := network.graph).nnz:
        return network
    if rule == "ebc":
        threads.progress.stage("edge betweenness")
        lengths = edge_betweenness(network, threads, None if landmarks is None else "auto")
    else:
        degrees, common = np.diff(adjacency.indptr).astype(float), common_neighbours(adjacency)
        i, j = degrees[tails(adjacency)], degrees[adjacency.indices]
        if rule == "ra1":
            lengths = (i + j + i * j) / (1 + common)
        else:
            i, j = i - common - 1, j - common - 1  # the links that lead elsewhere
            lengths = (1 + i + j + i * j) / (1 + common)
    lengths, unit = normalise(lengths)
    return replace(network, adjacency=with_lengths(adjacency, lengths), unit=unit)


def edge_betweenness(network: Network, threads: Threads, landmarks: Any = "auto") -> Array:
    """Count the shortest paths through each arc's edge, a pair's paths sharing one unit."""
    adjacency = network.graph
    flow, all_degrees = np.zeros(adjacency.nnz), np.diff(adjacency.indptr)
    most = affordable_rows(network, landmarks, follows_edges=True)
    for members, part in visit_rows(split(network), _flows, threads, most, block=2**22):
        firsts, degrees = adjacency.indptr[members], all_degrees[members]
        arcs = np.repeat(firsts - (degrees.cumsum() - degrees), degrees) + np.arange(len(part))
        flow[arcs] += part
    # An edge is the one shortest path between its own ends, whatever a sample saw.
    return np.asarray(np.maximum(with_reverse(adjacency, flow) / 2, 1))


def _flows(rows: Rows) -> tuple[Array, Array]:
    """Brandes' algorithm from all of a block's sources at once, one level at a time."""
    hops = rows.side_by_side(rows.distances).astype(np.int32)
    tail, head = tails(rows.adjacency), rows.adjacency.indices
    depth = hops.take(tail, axis=1)
    onward_arcs = np.flatnonzero(hops.take(head, axis=1) > depth)
    depth = depth.take(onward_arcs)
    order = depth.astype(np.min_scalar_type(hops.max())).argsort(kind="stable")
    source, arc = np.divmod(onward_arcs.take(order), len(tail))
    near, far = (source * hops.shape[1] + ends.take(arc) for ends in (tail, head))
    ends = np.bincount(depth).cumsum().tolist()
    levels = [slice(start, stop) for start, stop in zip([0, *ends], ends, strict=False)]

    def count_paths(add: np.ufunc, one: float, none: float) -> Array:
        paths = np.where(hops.ravel() == 0, one, none)
        with np.errstate(over="ignore"):
            for level in levels:
                add.at(paths, far[level], paths[near[level]])
        return paths

    if (paths := count_paths(np.add, 1.0, 0.0)).max() < np.inf:
        flow = paths[near] / paths[far]
    else:  # A large mesh has more shortest paths than floats can count, but logarithms are slower.
        paths = count_paths(np.logaddexp, 0.0, -np.inf)
        flow = np.exp(paths[near] - paths[far])
    onward = np.ones(hops.size)
    for level in reversed(levels):
        flow[level] *= onward[far[level]]
        np.add.at(onward, near[level], flow[level])
    return rows.members.ravel(), rows.weight * np.bincount(arc, flow, len(tail))
