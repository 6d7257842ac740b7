"""Move nodes apart on the page until each can be seen.

Stress is ruled by far pairs, and is content to stack a community in one spot. Points are complex
numbers here, one component after another.
"""

from collections.abc import Callable, Sequence
from functools import cache, partial

import numpy as np

from .. import geometry
from ..adjustment.curvature import LEAST_RADIUS
from ..aliases import Array, Scale, Sparse
from ..distances.sampled_pairs import SampledPairs
from ..network import Network, with_lengths
from .branches import Branches, find_branches
from .crossings import crossing_nodes, watched_edges
from .gaps import gap_limits, nearest_gaps, pushed_apart, twin_share
from .spacing import spaced_angles, spaced_radii

# Gaps to try, in units of the spacing of nodes that fill the picture's square evenly. The first
# that is affordable is taken.
GAPS = (0.5, 0.4, 0.32, 0.26, 0.21, 0.175)
VISIBLE = 0.15  # in the same units: below this, markers of the usual size overlap
TIGHT = 0.65  # fraction of the widest gap that all nodes must have, for a picture to be left alone
LARGEST_GAP = 0.13  # about two markers of nx.draw
CROWD_GAP = 0.6  # added if all nodes are twins: nothing tells them apart, so they can fill the disc
# Factors on every distance from the middle. A flatter space has more room on the page.
FLATTENINGS = (1.0, 0.87, 0.74, 0.62)
PRICE = 0.029  # the rise in relative error that is affordable
# What is added to it, by the share of nodes that hang from edges too short to be seen to scale.
FINE_SHARES, FINE_PRICES = (0.3, 0.8), (0.0, 0.05)
PILE_DEPTH = 0.038  # of the ring that a pile is opened into: angular against radial error
PILE_ROWS = 3.3  # but at least this many gaps, which keeps a small pile round
BRANCH_WIDTH = 0.6  # of a node in a branch, against one in the core: clear branches against error
MANY_BRANCHES = 5000  # nodes in branches, from which they get narrow gaps only
PULL_RANGE = 0.1  # beyond which a neighbour belongs to another pile, and does not pull
ANGLE_STEPS, RADIUS_STEPS = 16, 3  # toward the neighbours: finer communities against time


def spread_out(
    network: Network,
    points: Array,
    scale: Scale,
    fixed: Array,
    sample: SampledPairs,
    *,
    flatten: bool,
) -> Array:
    """Return points of the disc at which every node can be seen, and no tree crosses itself.

    With `flatten`, the curvature is free to change.
    """
    size, adjacency, movable = points.shape[-2], network.adjacency, ~fixed.ravel()
    z = (points @ [1, 1j]).ravel()
    spacing, limits = 2 * max(abs(z).max(), 0.5) / np.sqrt(size), gap_limits(adjacency, z)
    crowd = CROWD_GAP * twin_share(adjacency, size)
    choices = [np.minimum(limits, min((gap + crowd) * spacing, LARGEST_GAP)) for gap in GAPS]
    nearest, further = nearest_gaps(z, size, choices[0].max())
    tight = movable & (nearest < TIGHT * choices[0])
    crowded = movable & (nearest < choices[0] / 2) & (further < choices[0])
    branches = find_branches(adjacency, abs(z).reshape(-1, size), movable)
    if not (tight.any() or _crossed(branches, z)):
        return points

    radii, angles = _sorted_piles(adjacency, z, crowded & (branches.parents < 0), choices[0])
    angles, leaves = branches.untangled(z, angles)
    lengths = np.broadcast_to(scale, (*fixed.shape, 1)).ravel() * branches.lengths

    def opened(choice: int, factor: float, angles: Array) -> Array:
        flatter = np.tanh(factor * np.arctanh(radii))
        found = _opened(
            flatter, angles, leaves, choices[choice], crowded, branches, factor * lengths
        )
        return np.where(movable, found, z)

    def error(z: Array) -> float:
        return sample.fit(z.view(float).reshape(points.shape))[1]

    @cache
    def attempt(choice: int, factor: float) -> tuple[float, Array]:
        return error(found := opened(choice, factor, angles)), found

    fine = (branches.parents >= 0) & (lengths * (1 - abs(z) ** 2) / 2 < choices[0])
    affordable = error(z) + PRICE + float(np.interp(fine.mean(), FINE_SHARES, FINE_PRICES))
    # A picture that is small already gains no room by flattening.
    least = np.arctanh(LEAST_RADIUS) / (np.arctanh(np.median(radii)) + 1e-300)
    factors = [factor for factor in FLATTENINGS if factor == 1 or (flatten and factor >= least)]
    widest, factor = _widest(lambda *setting: attempt(*setting)[0], affordable, factors)
    if (branches.parents >= 0).sum() > max(MANY_BRANCHES, len(z) / 2):
        widest = max(widest, len(GAPS) // 2)  # their edges lie so close that long pushes are undone
    if attempt(widest, factor)[0] > affordable + 2 * PRICE:
        widest, affordable = len(GAPS) // 2, np.inf  # past saving, so let it at least be clear
    for choice in range(widest, len(GAPS)):
        result = attempt(choice, factor)[1]
        if branches.are_trees and _crossed(branches, result):
            # A cone of more than half the rim is not convex. Even angles leave none so wide.
            even = spaced_angles(
                angles.reshape(-1, size), 2 * np.pi * branches.loads.reshape(-1, size)
            )
            result = opened(choice, factor, even.ravel())
        result = pushed_apart(result, choices[choice], VISIBLE * spacing, movable, branches)
        if error(result) <= affordable:
            break
    return result.view(float).reshape(points.shape)


def _crossed(branches: Branches, z: Array) -> bool:
    return bool(branches.levels) and bool(
        crossing_nodes(z, *watched_edges(branches, z), branches.size).any()
    )


def _widest(
    error: Callable[[int, float], float], affordable: float, factors: Sequence[float]
) -> tuple[int, float]:
    """Return the number of the widest affordable gap, or of the narrowest, and its flattening."""
    if error(0, 1.0) <= affordable:
        return 0, 1.0
    choice, best = len(GAPS) - 1, 1.0
    for factor in factors:
        if error(choice, best) <= affordable < error(choice, factor):
            break
        if error(choice, best) > max(affordable, error(choice, factor)):
            best = factor
        while choice and error(choice, factor) <= affordable >= error(choice - 1, factor):
            choice, best = choice - 1, factor
    return choice, best


def _sorted_piles(
    adjacency: Sparse | None, z: Array, free: Array, gaps: Array
) -> tuple[Array, Array]:
    """Return radii and angles in which the free nodes have moved toward nearby neighbours.

    Inside a pile the order of the nodes is noise. This gives it that of its communities.
    """
    radii, angles = abs(z), np.angle(z)
    if adjacency is None or not free.any():
        return radii, angles
    short = (z / PULL_RANGE).astype(np.complex64)
    lengths = abs(np.repeat(short, np.diff(adjacency.indptr)) - short[adjacency.indices])
    pulls = with_lengths(adjacency, (1 / (1 + np.square(np.square(lengths)))).astype(complex))
    totals = np.add.reduceat(pulls.data.real, adjacency.indptr[:-1])
    rates = 0.8 * free / (totals + 0.3)
    kept = 1 - rates * totals

    def pulled(values: Array, steps: int) -> Array:
        for _ in range(steps):
            values = kept * values + rates * (pulls @ values)
        return values

    angles = np.angle(pulled(np.exp(1j * angles), ANGLE_STEPS))
    return np.clip(pulled(radii, RADIUS_STEPS).real, radii - gaps, radii + gaps), angles


def _opened(
    radii: Array,
    angles: Array,
    leaves: Array,
    gaps: Array,
    crowded: Array,
    branches: Branches,
    lengths: Array,
) -> Array:
    """Open the piles by angle and then by radius, with the branches in their cones."""
    shape, gap = (-1, branches.size), gaps.max()
    outer = max(min(1 - gap / 2, radii.max()), min(0.92, radii.max() + 2 * gap))
    in_core = crowded / np.maximum(PILE_DEPTH, PILE_ROWS * gaps)
    in_branches = BRANCH_WIDTH * branches.loads / np.maximum(PILE_DEPTH, gaps)
    widths = np.where(branches.parents < 0, in_core, in_branches) * gaps**2 / np.maximum(radii, 0.5)
    angles = spaced_angles(angles.reshape(shape), widths.reshape(shape)).ravel()
    directions = branches.mean_directions(angles, leaves)
    # A branch may run through the middle, so that its first nodes lie opposite its leaves.
    sides = (directions * np.exp(-1j * angles)).real
    aims = min(outer + gap / 2, geometry.RIM) * directions
    regrow = partial(branches.grown, aims=aims, gaps=gaps, lengths=lengths)
    z = regrow(np.where(sides < 0, sides, 1) * radii * directions)
    radii, angles = abs(z), np.angle(z)
    spaced = spaced_radii(
        radii.reshape(shape), angles.reshape(shape), (gaps * crowded).reshape(shape), outer
    )
    radii = np.where(crowded, spaced.ravel(), radii)
    return regrow(radii * np.exp(1j * angles))
