"""Hand the components of a network to a method, and then to the picture.

No distance joins two components, so each is embedded in a ball of its own, at its own scale. A
small one costs more in NumPy's calls than in arithmetic, so many of one size go as a *batch*.
"""

from collections.abc import Iterator
from dataclasses import replace
from functools import cache

import numpy as np

from .. import geometry
from ..adjustment.curvature import given_scale
from ..aliases import Array
from ..methods.catalogue import DISTANCE_METHODS, EDGE_METHODS
from ..methods.distance_fit import Solution, find_distances
from ..methods.hydra import sketch, sketch_options
from ..network import Network
from ..options import Options
from ..picture.choice import make_picture
from ..picture.next_frame import continue_picture
from ..runtime.parallel import Threads
from ..start import Start
from .component_points import ComponentPoints
from .goodness_of_fit import fitted_scales
from .split import Components

# Components of up to the first number of nodes are solved in batches, if there are more of them
# than the second. In larger ones, a batch's work on all triples costs more than the calls it saves.
MAX_BATCHED_SIZE, MAX_UNBATCHED_COUNT = 99, 16

# A component is a major one if it has this share of the nodes, and only then gets a local fit.
# Smaller lets more components take that time.
MAJOR_SHARE = 0.02
# With less than this share, a component's picture is made from a `sketch`. Larger is faster, and
# lets hydra+ refine fewer components.
SKETCHED_SHARE = 0.1
# The rows of distances in a component to which its curvature is fitted, after a method without one
# and in the next frame of a picture. More are more exact, and take a search each.
FITTED_ROWS, CONTINUED_ROWS = 32, 8


def solve_components(
    components: Components, options: Options, start: Start | None, threads: Threads
) -> ComponentPoints:
    """Embed each component: the large ones in turn, and small ones in batches."""
    if options.method in EDGE_METHODS:
        return _solve_at_once(components, options, threads)
    network = components.network
    points = np.zeros((len(network), options.dim)) if start is None else start.points.copy()
    raw = geometry.lorentz(np.zeros_like(points))
    scales, overflowed = np.ones(len(components)), False
    if options.keeps_curvature:
        scales *= given_scale(options.curvature, network.unit, 0)
    is_left = np.ones(len(components), bool)
    if (frame := _next_frame(components, options, start, threads)) is not None:
        assert start is not None
        points = frame
        raw, is_left = geometry.lorentz(points), np.bincount(components.labels, start.given) == 0
        scales = fitted_scales(components, points, threads, options.seed, CONTINUED_ROWS)
    for nodes, part, copies in _parts(components, is_left, options, merge_copies=start is None):
        own_start, share = start and start.of(nodes), len(part) / len(network)
        found = _solve_part(part, options.among(nodes), own_start, threads, share)
        points[nodes] = found.points[copies]
        raw[nodes] = geometry.lorentz(points[nodes]) if found.raw is None else found.raw[copies]
        scale = np.broadcast_to(found.scale, (*found.points.shape[:-2], 1, 1))[copies]
        scales[components.labels[nodes[..., 0]]] = scale[..., 0, 0] * (network.unit / part.unit)
        overflowed |= found.overflowed
    spectral = start is None or not start.given.all()
    return ComponentPoints(components, points, raw if spectral else None, scales, overflowed)


def _solve_part(
    part: Network, options: Options, start: Start | None, threads: Threads, share: float
) -> Solution:
    """Embed a part that has this `share` of the nodes, and make a picture if one is wanted."""
    method = DISTANCE_METHODS[options.method]
    if not options.spread:
        return method(find_distances(part, options, start, threads))
    if options.is_draft and share < SKETCHED_SHARE:
        method, options = sketch, sketch_options(options)
    problem = find_distances(part, options, start, threads)

    @cache
    def solve() -> Solution:
        found = method(problem)
        threads.progress.stage("picture")
        return found

    threads.progress.stage("picture")
    is_major = share >= MAJOR_SHARE
    points = make_picture(part, lambda: solve().points, problem.table, options, start, is_major)
    if options.keeps_curvature or (start is not None and start.fixed.any()):
        return replace(solve(), points=points)
    # A curvature that neither the user nor fixed nodes have set follows the picture.
    raw = solve().raw if options.returns_embedding else None
    return Solution(points, raw, problem.sample.best_scale(points))


def _next_frame(
    components: Components, options: Options, start: Start | None, threads: Threads
) -> Array | None:
    """Continue the components that a picture has placed. Return None if all must be solved."""
    if start is None or not options.keeps_start:
        return None
    threads.progress.stage("picture")
    order = components.order
    ordered = Start(start.points[order], start.given[order], start.fixed[order])
    found = continue_picture(components.whole(), ordered, options.among(order), len(components))
    return None if found is None else found[order.argsort()]


def _solve_at_once(components: Components, options: Options, threads: Threads) -> ComponentPoints:
    points = np.zeros((len(components.network), 2))
    if len(points) > 1:
        method, order = EDGE_METHODS[options.method], components.order
        points[order] = method(components.whole(), options.among(order), threads)
    threads.progress.stage("curvature")
    scales = fitted_scales(components, points, threads, options.seed, FITTED_ROWS)
    return ComponentPoints(components, points, None, scales, overflowed=False, placed=True)


def _parts(
    components: Components, chosen: Array, options: Options, *, merge_copies: bool
) -> Iterator[tuple[Array, Network, Array | slice]]:
    """Yield nodes of the chosen components, their network, and the index from it to them."""
    sizes = components.sizes * chosen
    small = (sizes > 2) & (sizes <= MAX_BATCHED_SIZE)
    if options.spread:  # a batch has no local fit
        small &= sizes < MAJOR_SHARE * len(components.network)
    batched = (sizes == 2) | (small & (small.sum() > MAX_UNBATCHED_COUNT))
    batched[:1] = False
    if options.root is not None:  # A batch has no root.
        batched[components.labels[options.root]] = False
    for component in np.flatnonzero((sizes > 1) & ~batched).tolist():
        yield components.members(component), components.part(component), slice(None)
    for nodes in components.batched_nodes(np.flatnonzero(batched)):
        # In an unweighted graph most small components are copies of a few.
        firsts, copies = components.distinct(nodes) if merge_copies else (slice(None),) * 2
        yield nodes, components.batch(nodes[firsts]), copies
