"""What to do about many edges: fade them where they crowd, and beyond a limit leave some out."""

import numpy as np
import scipy

from ...aliases import Array
from .canvas import Canvas
from .curves import Curves

# All edges are drawn if there are at most this many, or at most this many for each node. More take
# long, and no longer change the picture.
MAX_EDGES, MAX_EDGES_PER_NODE = 200_000, 4
# The density of edges is measured on a grid of this many cells across the disc.
CELLS = 48
# Each curve is sampled at this many points.
PROBES = 6
# Where opaque lines would cover the disc just once, faded ones make it this dark, from 0 to 1.
TARGET_DARKNESS = 0.2
# Opacity falls with this power of the density. At 1, all dense parts would be equally dark.
LEVELLING = 0.7
# The lightest edge fades as if it lay this many times as densely, so that the heaviest stand out.
LIGHT_EDGE_FACTOR = 6
# Other lines may cover this share of the page around an edge before it counts as crowded. At 0, the
# light edges of a tree fade to a half.
FREE_COVER = 0.1
# A graph of up to this many edges is not faded, since each can be followed by eye. One of twice as
# many keeps at least half of its opacity.
FEW_EDGES = 50
# Eight bits for each channel cannot add up lines that are fainter than this.
MIN_OPACITY = 0.03
# A line that should be fainter still is paled instead, down to this share of its contrast.
MIN_CONTRAST = 0.35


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
    canvas: Canvas, curves: Curves, widths: Array, weights: Array | None, strongest: float
) -> tuple[Array, Array]:
    """Fade each line by the density around it, so that a sparse backbone shows beside a cluster.

    Where edges have weights, only the heavier ones count against an edge. Return each line's
    opacity, and the share of its contrast that it should keep.
    """
    if len(widths) <= FEW_EDGES:  # A pale but opaque line does not show through its arrowhead.
        return np.ones(len(widths)), np.full(len(widths), strongest)
    crowding = _crowding(canvas, curves, widths)
    if weights is not None:
        in_order = np.sort(weights)
        lighter = (in_order.searchsorted(weights) + in_order.searchsorted(weights, "right")) / 2
        factors = LIGHT_EDGE_FACTOR * (1 - lighter / len(weights))
        crowding += np.maximum(crowding - FREE_COVER, 0) * (factors - 1)
    wanted = TARGET_DARKNESS / np.maximum(crowding, 1e-9) ** LEVELLING
    wanted = np.maximum(wanted, strongest * FEW_EDGES / len(widths))
    contrasts = (wanted / MIN_OPACITY).clip(MIN_CONTRAST, 1)
    # Few distinct values keep a PDF small.
    return wanted.clip(MIN_OPACITY, strongest).round(2), contrasts.round(2)


def _crowding(canvas: Canvas, curves: Curves, widths: Array) -> Array:
    """Return how many times the other lines would cover the page, typically, along each curve."""
    cell = 2 * canvas.reach.max() / CELLS
    probes = (curves.at((np.arange(PROBES) + 0.5) / PROBES) - canvas.centre) / cell
    steps = abs(np.diff(probes)).mean(axis=1)
    column, row = (
        np.clip(part + CELLS / 2, 0, CELLS - 1).astype(int) for part in (probes.real, probes.imag)
    )
    cells, areas = row * CELLS + column, steps * abs(widths) / (cell * canvas.unit)
    cover = np.bincount(cells.ravel(), areas.repeat(PROBES), CELLS**2).reshape(CELLS, CELLS)
    smooth = scipy.ndimage.gaussian_filter(cover, 1).ravel()
    # The same Gaussian gives what a curve's own probes have added to the one in its middle.
    apart = steps[:, None] * (np.arange(PROBES) - PROBES // 2)
    own = areas * np.exp(-(apart**2) / 2).sum(axis=1) / (2 * np.pi)
    return np.asarray(np.maximum(np.median(smooth[cells], axis=1) - own, 0))
