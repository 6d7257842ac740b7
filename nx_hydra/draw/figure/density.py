"""What to do about many edges: fade them where they crowd, and beyond a limit leave some out."""

import numpy as np
from scipy import ndimage

from ...aliases import Array
from .canvas import Canvas
from .curves import Curves

# Up to either of these, all edges are drawn. More take long, and no longer change the picture.
MAX_EDGES, MAX_EDGES_PER_NODE = 200_000, 4
CELLS = 48  # across the disc, in which ink is measured
PROBES = 6  # points of a curve at which it is measured
INK = 0.2  # how dark the page gets where opaque lines would cover it just once
# At 1 all crowded parts would be equally dark; at 0 the densest would be a blot.
LEVELLING = 0.7
LIGHTEST = 6  # how much more crowded the lightest edge counts, so that the heaviest stand out
# Eight bits for each channel cannot add up lines fainter than this: they round to a blot.
FAINTEST = 0.03
PALEST = 0.35  # of its contrast, that a line keeps where it is paled instead


def within_limit(ends: Array, node_count: int, weights: Array | None, seed: int) -> Array:
    """Return the places of the edges to draw: the heaviest, or else mostly those of small nodes."""
    limit = max(MAX_EDGES, MAX_EDGES_PER_NODE * node_count)
    if len(ends) <= limit:
        return np.arange(len(ends))
    degrees = np.bincount(ends.ravel())[ends].min(axis=1)
    chances = np.random.default_rng(seed).random(len(ends)) * degrees
    order = chances.argsort() if weights is None else np.lexsort([chances, -weights])
    return np.sort(order[:limit])


def sample_by_node(ends: Array, per_node: int, seed: int) -> Array:
    """Let each node pick edges with repetition, as the paper's figure of facebook does."""
    degrees = np.bincount(ends.ravel())
    rounds = min(per_node, 20 * int(degrees.max(initial=0)))  # by then every edge has been picked
    by_node, firsts = ends.ravel().argsort(kind="stable") // 2, degrees.cumsum() - degrees
    rng, picked = np.random.default_rng(seed), np.zeros(len(ends), bool)
    for _ in range(rounds):
        picked[by_node[firsts + rng.integers(degrees)]] = True
    return np.flatnonzero(picked)


def fading(
    page: Canvas, curves: Curves, widths: Array, weights: Array | None, strongest: float
) -> tuple[Array, Array]:
    """Fade each line by the ink around it, so a sparse backbone shows beside a dense cluster.

    Where edges have weights, only the heavier ones count against an edge. Return each line's
    opacity, and the share of its contrast that it should keep.
    """
    crowding = _crowding(page, curves, widths)
    if weights is not None:
        in_order = np.sort(weights)
        lighter = (in_order.searchsorted(weights) + in_order.searchsorted(weights, "right")) / 2
        crowding *= LIGHTEST * (1 - lighter / len(weights))
    wanted = INK / np.maximum(crowding, 1e-9) ** LEVELLING
    # Few distinct values keep a PDF small.
    return wanted.clip(FAINTEST, strongest).round(2), (wanted / FAINTEST).clip(PALEST, 1).round(2)


def _crowding(page: Canvas, curves: Curves, widths: Array) -> Array:
    """Return how many times opaque lines would cover the page, typically, along each curve."""
    probes = curves.at((np.arange(PROBES) + 0.5) / PROBES) / page.radius
    steps = abs(np.diff(probes)).mean(axis=1) * page.disc_points
    column, row = (
        np.clip((part + 1) * CELLS / 2, 0, CELLS - 1).astype(int)
        for part in (probes.real, probes.imag)
    )
    cells = row * CELLS + column
    ink = np.bincount(cells.ravel(), np.repeat(steps * abs(widths), PROBES), CELLS**2)
    cover = ink.reshape(CELLS, CELLS) / (2 * page.disc_points / CELLS) ** 2
    return np.asarray(np.median(ndimage.gaussian_filter(cover, 1).ravel()[cells], axis=1))
