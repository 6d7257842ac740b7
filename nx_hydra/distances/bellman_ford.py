"""Weighted distances from many sources at once, by vectorised Bellman-Ford sweeps."""

import numpy as np

from ..aliases import Array
from ..runtime.parallel import checkpoint
from .padded_lists import NeighbourBlocks


def bellman_ford_distances(
    graph: NeighbourBlocks, sources: Array, out: Array, max_sweeps: int
) -> bool:
    """Fill `out`, nodes by sources, with shortest-path lengths in float32.

    Shortest paths tend to climb to the hubs and come down again, so sweeps go up and down the
    degrees by turns. A node is revisited only when one of its neighbours has improved.
    Return whether the distances were found within `max_sweeps`.
    """
    n = len(graph.rank)
    found = np.full((n, len(sources)), np.inf, np.float32)
    found[graph.rank[sources], np.arange(len(sources))] = 0
    improved_at, visited_at = np.zeros(n, np.int32), np.ones(n, np.int32)
    improved_at[graph.rank[sources]] = clock = 1
    blocks = graph.blocks
    for _ in range(max_sweeps):
        has_converged = True
        for block in blocks:
            checkpoint()
            assert block.lengths is not None
            last_change = improved_at.take(block.neighbours).max(axis=0)
            stale = np.flatnonzero(last_change >= visited_at[block.nodes])
            if not len(stale):
                continue
            nodes = stale + block.nodes.start
            routes = found.take(block.neighbours[:, stale], axis=0, mode="clip")
            routes += block.lengths[:, stale, None]
            best, before = routes.min(axis=0), found.take(nodes, axis=0)
            better = (best < before).any(axis=1)
            found[nodes] = np.minimum(best, before, out=best)
            clock += 1
            visited_at[nodes] = improved_at[nodes[better]] = clock
            has_converged = False
        if has_converged:
            found.take(graph.rank, axis=0, mode="clip", out=out)
            return True
        blocks = blocks[::-1]
    return False
