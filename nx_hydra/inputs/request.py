"""All the arguments of `embed` or of a layout, checked and put into one record."""

from dataclasses import dataclass, replace
from numbers import Real
from typing import Any

from ..aliases import Array, Dist, GraphLike, Weight
from ..methods.catalogue import EDGE_METHODS
from ..network import Network
from ..options import RULES, Options, PictureOptions, RunOptions
from ..start import Start
from .advice import warn_if_read_as_strengths
from .conventions import Frame, read_frame
from .dist import read_dist
from .graphs import as_graph, nodes_of, read_graph, read_levels
from .groups import NO_SECTORS, read_groups
from .names import find_node, order_by_name
from .pos_and_fixed import read_start
from .scalars import flag, is_word, one_of
from .settings import read_options, read_run, refuse_idle_threshold, with_landmarks

# The gap of a picture, in even spacings. With it, markers of an ordinary size do not touch.
USUAL_GAP = 0.4
# A picture lies in the disc or in the ball. Other dimensions give coordinates.
PICTURE_DIMS = (2, 3)
# The values that ask nothing of "links" and "routes" that they do not do anyway.
HARMLESS: dict[str, tuple[Any, ...]] = {
    "curvature": ("auto",),
    "equiangular": ("auto",),
    "spread": ("auto", False),
    "threshold": (1e-4,),
    "dist": (None,),
    "weight": ("weight", None),
    "edge_lengths": ("weight", "given"),
    "landmarks": ("auto",),
    "executor": (None,),
}


@dataclass(frozen=True)
class Request:
    """What a call asks for. The `fixed_points` are as the user gave them, before any scaling."""

    network: Network
    options: Options
    picture: PictureOptions | None  # None asks for coordinates
    run: RunOptions
    start: Start | None
    fixed_points: Array | None
    edge_lengths: str
    by_name: Array  # the nodes, sorted


def read_request(G: GraphLike, frame: Frame | None, *, picture: bool, **given: Any) -> Request:
    """Check the arguments of `embed` or of a layout.

    `picture` tells a call whose result is to be looked at from one that is to measure.
    """
    options = read_options(**given)
    run = read_run(given["n_jobs"], given["progress"], given["executor"])
    pos, fixed, root, weight, spread, edge_lengths = (
        given[name] for name in ("pos", "fixed", "root", "weight", "spread", "edge_lengths")
    )
    _check_method(options, given, picture=picture)
    if options.method in EDGE_METHODS:
        weight, spread = None, False
    network = read_network(G, given["dist"], weight, edge_lengths)
    options = with_landmarks(options, network, given["landmarks"], by_rule=edge_lengths in RULES)
    frame = frame or read_frame(G, 1, None, options.dim, None)
    by_name = order_by_name(network.nodes)
    start, fixed_points = read_start(network, pos, fixed, options, frame, by_name)
    if root is not None and fixed_points is not None:
        raise ValueError("root would move the fixed nodes. Pass root or fixed, not both.")
    if root is not None:
        options = replace(options, root=find_node(network, root, "root"))
    wanted = _read_picture(options, spread, start, picture=picture)
    if (groups := given.get("groups")) is not None:
        _check_beside_groups(options, spread, is_fixed=fixed_points is not None)
        # Groups ask for a picture, even from a random start.
        wanted = wanted or PictureOptions(USUAL_GAP, descends=True)
        wanted = replace(wanted, groups=read_groups(G, groups, network.nodes).numbers)
    shows_levels = options.method == "links" or (wanted and options.is_automatic)
    if shows_levels and options.root is not None and given["dist"] is None:
        options = replace(options, levels=read_levels(G, options.root))
    # With fixed nodes, the descent may be an exact one, from the few that are free.
    if options.threshold not in HARMLESS["threshold"] and wanted is None and fixed is None:
        refuse_idle_threshold(network, options)
    if not picture:
        warn_if_read_as_strengths(network, edge_lengths)
    return Request(network, options, wanted, run, start, fixed_points, edge_lengths, by_name)


def _read_picture(
    options: Options, spread: Any, start: Start | None, *, picture: bool
) -> PictureOptions | None:
    """Decide between a picture and coordinates. The points of a start have no say in it."""
    is_plus, is_random = options.method == "hydra+", start is not None and start.random
    gap = read_spread(spread, options, picture=picture and not (is_plus and is_random))
    if start is not None and options.method == "hydra" and not (gap and options.is_automatic):
        raise ValueError(
            "With pos, hyperbolic_layout gives only pictures, and chooses their curvature and "
            "angles. For spread=False, curvature, equiangular, or a dim other than 2 and 3, call "
            "hydra_plus_layout."
        )
    # A frame that descended on every call would never come to rest.
    is_frame = start is not None and not is_random and options.is_automatic
    descends = bool(options.iterations or options.locality) if is_frame else is_plus
    return PictureOptions(gap, descends) if gap else None


def _check_beside_groups(options: Options, spread: Any, *, is_fixed: bool) -> None:
    if options.dim != 2:
        raise ValueError(NO_SECTORS)
    if not (options.is_automatic and read_spread(spread, options, picture=True)):
        raise ValueError(
            "groups arranges a picture, so it cannot be combined with spread=False, "
            "curvature, equiangular, or a method that gives only coordinates."
        )
    if is_fixed:
        raise ValueError("groups would move the fixed nodes. Pass groups or fixed, not both.")


def _check_method(options: Options, given: dict[str, Any], *, picture: bool) -> None:
    """Refuse the arguments that the method would ignore."""
    method, given = options.method, {**given, "locality": options.locality or None}
    for name in "pos", "fixed", "iterations", "locality":
        is_start = name in ("pos", "fixed")
        if given.get(name) is None or method == "hydra+" or (is_start and method == "links"):
            continue
        if method in EDGE_METHODS:
            raise ValueError(
                f"{name} does not apply to {method=}, which places nodes from the edges alone. "
                f"Leave {name} out, or pass method={'links' if is_start else 'hydra+'!r}."
            )
        if not (picture and is_start):
            raise ValueError(f"{name} applies to the refinement only. Pass method='hydra+'.")
    if method == "hydra" and options.threshold not in HARMLESS["threshold"]:
        raise ValueError("threshold applies to the refinement only. Pass method='hydra+'.")
    for name, harmless in HARMLESS.items() if method in EDGE_METHODS else ():
        if not (isinstance(given[name], str | Real | None) and given[name] in harmless):
            raise ValueError(
                f"{name} does not apply to {method=}, which reads only which edges exist. "
                f"Leave {name} out."
            )
    if method == "routes" and options.dim != 2:
        raise ValueError(f"method='routes' needs dim=2, not dim={options.dim}. Leave dim out.")
    if method == "links" and options.dim < 2:
        raise ValueError("method='links' needs a dim of 2 or more, not dim=1.")
    if method == "links" and is_word(given["pos"], "random"):
        raise ValueError("pos='random' does not apply to method='links'. Vary seed instead.")


def read_network(G: GraphLike, dist: Dist | None, weight: Weight, edge_lengths: str) -> Network:
    """Return the canonical form of the graph, or of the distances given in its place.

    For one of the `RULES` the graph comes back unweighted, for the caller to apply it.
    """
    one_of("edge_lengths", edge_lengths, ("weight", "given", "inverse", *RULES))
    if dist is None:
        return read_graph(G, None if edge_lengths in RULES else weight, meaning=edge_lengths)
    if edge_lengths not in ("weight", "given"):
        raise ValueError(f"edge_lengths={edge_lengths!r} has no effect beside dist. Leave it out.")
    if weight not in ("weight", None):
        raise ValueError("weight has no effect beside dist. Leave weight out.")
    return read_dist(nodes_of(as_graph(G, has_dist=True)), dist)


def read_spread(spread: Any, options: Options, *, picture: bool) -> float:
    """Return the gap between nodes, or 0. "auto" has one where a picture is evidently wanted."""
    if is_word(spread, "auto"):
        return (
            USUAL_GAP if picture and options.is_automatic and options.dim in PICTURE_DIMS else 0.0
        )
    if not isinstance(spread, bool) and isinstance(spread, Real) and spread == 1:
        raise ValueError(
            f"spread=1 is a gap that no picture has space for. Pass spread=True for the usual gap "
            f"of {USUAL_GAP}, or spread=0.9 or less."
        )
    if isinstance(spread, Real) and 0 < float(spread) < 1:
        gap = max(float(spread), 1e-3)  # No narrower gap could be seen, and it would take longer.
    else:
        gap = USUAL_GAP * flag("spread", spread, ", a gap between 0 and 1, or 'auto'")
    if gap and options.dim not in PICTURE_DIMS:
        raise ValueError(f"spread={spread!r} needs dim=2 or dim=3, not dim={options.dim}.")
    return gap
