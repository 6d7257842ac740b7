"""Tell weights that are strengths, such as counts or correlations, from lengths.

Both signs show in triangles. A strong tie joins two nodes whose other ties are alike, where a long
edge joins two that differ. And lengths seldom exceed a detour over two edges; strengths often do.
"""

import numpy as np

from ..aliases import Array, Sparse
from ..network import tails
from .advice import warn

# The most edges, and the most detours, that are looked at. More are surer, and take longer.
SAMPLED_EDGES, SAMPLED_DETOURS = 1000, 10_000
# Strengths have more than this share of edges that are longer than a detour. Smaller finds more
# strengths, and warns in vain more often.
MIN_BEATEN_SHARE = 0.1
# And their weights correlate with the similarity of an edge's ends by at least the first number,
# and by at least so many standard errors.
MIN_CORRELATION, STANDARD_ERRORS = 0.2, 4


def warn_if_strengths(adjacency: Sparse) -> None:
    """Warn where weights that are about to be read as lengths clearly behave like strengths."""
    if adjacency.data.min(initial=1) < 1 and are_strengths(adjacency):
        warn(
            "the weights look like strengths, but are read as lengths, so the strongest ties will "
            "be the longest. Pass edge_lengths='inverse' to make them short, weight=None to "
            "ignore them, or edge_lengths='given' if they are lengths."
        )


def are_strengths(adjacency: Sparse) -> bool:
    """Look for both signs on a sample of the edges."""
    tail, head, weights = tails(adjacency), adjacency.indices, adjacency.data
    arcs = _sampled_arcs(adjacency, tail)
    edge, first, second = _detours(adjacency, tail, arcs)
    own = weights[arcs]
    beaten = np.unique(edge[first + second < own[edge]])
    if len(beaten) <= MIN_BEATEN_SHARE * len(arcs):
        return False

    # The likeness of an edge's ends is the cosine between their other weights.
    squares = np.bincount(tail, weights**2)
    at_tail, at_head = (np.maximum(squares[end[arcs]] - own**2, 1e-100) for end in (tail, head))
    similarity = np.bincount(edge, first * second, len(arcs)) / np.sqrt(at_tail * at_head)
    least = max(MIN_CORRELATION, STANDARD_ERRORS / np.sqrt(len(arcs)))
    return bool(_standard_ranks(own) @ _standard_ranks(similarity) > least)


def _sampled_arcs(adjacency: Sparse, tail: Array) -> Array:
    """Return the places of some edges among the stored entries, each from its end of fewer."""
    degrees, head = np.diff(adjacency.indptr), adjacency.indices
    # Each edge is stored twice, and half of the drawn entries point the wrong way.
    count = min(2 * SAMPLED_EDGES, len(head))
    arcs = np.random.default_rng(0).choice(len(head), count, replace=False)
    u, v = tail[arcs], head[arcs]
    arcs = arcs[np.where(degrees[u] == degrees[v], u < v, degrees[u] < degrees[v])]
    # In a dense graph the budget of detours gives way, or no correlation could be clear.
    affordable = degrees[tail[arcs]].cumsum().searchsorted(SAMPLED_DETOURS)
    return np.sort(arcs[: max(affordable, SAMPLED_EDGES // 10)])


def _detours(adjacency: Sparse, tail: Array, arcs: Array) -> tuple[Array, Array, Array]:
    """List the two-edge paths beside the arcs: the arc's place in `arcs`, and the two weights."""
    n, rows = adjacency.shape[0], adjacency[tail[arcs]]
    edge = tails(rows)
    stored = tail.astype(np.int64) * n + adjacency.indices
    sought = adjacency.indices[arcs].astype(np.int64)[edge] * n + rows.indices
    places = np.minimum(stored.searchsorted(sought), len(stored) - 1)
    found = stored[places] == sought
    return edge[found], rows.data[found], adjacency.data[places[found]]


def _standard_ranks(values: Array) -> Array:
    """Return centred ranks of length 1, so that the product of two is Spearman's correlation."""
    ordered = np.sort(values)
    ranks = ordered.searchsorted(values) + ordered.searchsorted(values, "right") - len(values)
    return np.asarray(ranks / (np.linalg.norm(ranks) or 1))
