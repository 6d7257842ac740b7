"""`embed`, `hydra` and `hydra_plus`: from a graph or a matrix to an `Embedding`."""

import math
from collections.abc import Hashable, Iterable
from contextlib import suppress
from dataclasses import replace
from typing import Any

from numpy.typing import ArrayLike

from . import geometry
from .adjustment.curvature import CurvatureError
from .aliases import Dist, GraphLike, Layout, Positions, Seed, Weight
from .components.goodness_of_fit import fitted_scales
from .components.solve import solve_at_once, solve_components
from .components.split import split
from .edge_lengths import with_rule
from .embedding import Embedding
from .graph.numbering import structural_order
from .inputs.advice import warn_of_rim
from .inputs.matrices import read_matrix
from .inputs.request import Request, read_request
from .inputs.scalars import flag, within
from .inputs.settings import read_options
from .methods.catalogue import DISTANCE_METHODS, EDGE_METHODS
from .methods.distance_fit import Method
from .methods.hydra import hydra as by_hydra
from .methods.hydra_plus import from_the_better_start
from .methods.hydra_plus import hydra_plus as by_hydra_plus
from .options import Options
from .picture.page import make_picture
from .runtime.parallel import threads

# The share of the stress at the paper's curvature below which "auto" takes its place. On the hop
# counts of social networks it has 0.9 or more, on a grid 0.6, and on a map in kilometres 0.15.
CLEARLY_LESS = 2 / 3


def embed(
    G: GraphLike,
    *,
    method: str = "hydra",
    pos: Positions | str | None = None,
    fixed: Iterable[Hashable] | None = None,
    iterations: int | None = None,
    threshold: float = 1e-4,
    locality: float = 0,
    dist: Dist | None = None,
    weight: Weight = "weight",
    dim: int = 2,
    seed: Seed = None,
    curvature: float | str = "auto",
    equiangular: float | str = "auto",
    spread: float | bool | str = "auto",
    edge_lengths: str = "weight",
    root: Hashable | None = None,
    landmarks: int | str | Iterable[Hashable] | None = "auto",
    n_jobs: int | None = None,
    executor: Any = None,
    progress: bool | None = None,
) -> Embedding:
    """Embed a graph in hyperbolic space, and return coordinates to measure with.

    Parameters
    ----------
    G : graph
        As in `hyperbolic_layout`.
    method : {"hydra", "hydra+", "links", "routes"}, default "hydra"
        "hydra" and "hydra+" fit path lengths, as `hyperbolic_layout` and `hydra_plus_layout` do.
        Under "links", each node's neighbours are the nodes nearest it. Under "routes", stepping to
        the neighbour nearest the target always arrives. These two read only which edges exist, and
        take only `seed`, `root`, `n_jobs` and `progress`. "routes" works in the plane. "links" also
        takes `pos`, `fixed` and any `dim` from 2; 16 suits features for learning.
    pos, fixed
        As in `hydra_plus_layout`, in the unit ball. For "hydra+" and "links".
    iterations, threshold, locality
        As in `hydra_plus_layout`. For "hydra+" only.
    spread : float, bool or "auto", default "auto"
        As in `hyperbolic_layout`, but "auto" is off: spread points are less accurate.
    dist, weight, dim, seed, curvature, equiangular, edge_lengths
        As in `hyperbolic_layout`.
    root, landmarks, n_jobs, executor, progress
        As in `hyperbolic_layout`.

    Returns
    -------
    Embedding
        The points, with their curvature, stress and distances.

    Warns
    -----
    UserWarning
        If `edge_lengths` is "weight", and the weights are read as strengths. Distances are then
        sums of their inverses.

    See Also
    --------
    hyperbolic_layout : A picture to look at, and the arguments that both functions take.
    quality : How well the points keep distances, neighbours and routes.

    Examples
    --------
    >>> result = nx_hydra.embed(nx.karate_club_graph(), weight=None, method="hydra+")
    >>> round(result.distance(0, 33))  # the shortest path has two edges
    2
    """
    request = read_request(**locals(), frame=None, picture=False)
    result, start = place(request), request.start
    if request.picture is not None and request.network.of_strengths:
        result = _in_true_lengths(result, request)
    if request.picture is None or (start is not None and start.given.all()):
        return result
    # A picture gets the paper's X too, which drawing it may not have needed.
    options = replace(request.options, method="hydra", root=None)
    with threads(*request.run) as pool:
        raw = solve_components(by_hydra, result._parts.components, options, None, pool).raw
    return replace(result, raw=raw)


def _in_true_lengths(picture: Embedding, request: Request) -> Embedding:
    """Let a picture that drew strengths by their ranks measure in their inverses."""
    if isinstance(request.options.curvature, float):
        return picture
    drawn = picture._parts
    components = replace(drawn.components, network=request.network)
    with threads(*request.run) as pool:
        scales = fitted_scales(components, drawn.points, pool, request.options.seed, most=32)
    parts = replace(drawn, components=components, scales=scales)
    curvature = picture.curvature * parts.curvature() / (drawn.curvature() or 1)
    return replace(picture, curvature=curvature, _parts=parts)


def picture_of(G: GraphLike, **arguments: Any) -> Layout:
    """Return the positions that the layouts give for these arguments of `embed`."""
    request = read_request(G, None, **{**(embed.__kwdefaults__ or {}), **arguments}, picture=True)
    return dict(zip(request.network.nodes, place(request).poincare.copy(), strict=True))


def hydra(
    D: ArrayLike,
    dim: int = 2,
    curvature: float | str | None = None,
    *,
    equiangular: float | str = 0.0,
    alpha: float = 1.0,
    isotropic: bool = False,
) -> Embedding:
    """Embed a matrix of distances by minimising strain: Algorithm 1 of [1]_.

    Parameters
    ----------
    D : array_like
        A symmetric matrix with a zero diagonal, or SciPy's condensed form of one. The index of a
        DataFrame becomes the nodes.
    dim : int, default 2
        The dimension of the ball.
    curvature : float, "auto" or "best", optional
        The paper's kappa; see `hyperbolic_layout`. By default it is the paper's 1, unless "auto"
        has a third less stress, as for distances in kilometres. That takes both embeddings.
    equiangular : float or "auto", default 0
        How far to move the angles toward even spacing, from 0 to 1. For ``dim=2`` only.
    alpha : float, default 1
        At least 1. Pushes points outward, by ``r = sqrt((alpha x - xmin) / (alpha x + xmin))``.
    isotropic : bool, default False
        Take the directions from the eigenvectors without their eigenvalues.

    Returns
    -------
    Embedding

    References
    ----------
    .. [1] M. Keller-Ressel and S. Nargang, "Hydra: a method for strain-minimizing hyperbolic
       embedding of network- and distance-based data", arXiv:1903.08977.

    Examples
    --------
    >>> result = nx_hydra.hydra([[0, 3, 4], [3, 0, 5], [4, 5, 0]])
    >>> round(result.distance(1, 2), 6)
    5.0
    """
    options = read_options(dim=dim, curvature=_or_one(curvature), equiangular=equiangular)
    alpha, isotropic = within("alpha", alpha, 1, math.inf), flag("isotropic", isotropic)
    options = replace(options, alpha=alpha, isotropic=isotropic)
    return _embed_matrix(by_hydra, D, options, is_default=curvature is None)


class _PlaneOnly(float):
    """A default that lapses outside two dimensions, where passing it would be an error."""


_HALF = _PlaneOnly(0.5)


def hydra_plus(
    D: ArrayLike,
    dim: int = 2,
    curvature: float | str | None = None,
    *,
    equiangular: float | str = _HALF,
    iterations: int | None = None,
    threshold: float = 1e-4,
    locality: float = 0,
) -> Embedding:
    """Embed a matrix of distances by `hydra`, then lower the stress by L-BFGS.

    Parameters
    ----------
    D, dim, curvature
        As in `hydra`.
    equiangular : float or "auto", default 0.5
        The adjustment of the start. The default applies to ``dim=2`` only, and gives way to 0 where
        that has less stress, as in a deep tree. So the result never has more than `hydra`'s.
    iterations, threshold, locality
        As in `hydra_plus_layout`.

    Returns
    -------
    Embedding

    Examples
    --------
    >>> D = nx.floyd_warshall_numpy(nx.petersen_graph())
    >>> nx_hydra.hydra_plus(D).stress < nx_hydra.hydra(D).stress
    True
    """
    method = from_the_better_start if equiangular is _HALF and dim == 2 else by_hydra_plus
    equiangular = 0 if equiangular is _HALF and dim != 2 else equiangular
    options = read_options(**locals() | {"curvature": _or_one(curvature), "method": "hydra+"})
    return _embed_matrix(method, D, options, is_default=curvature is None)


def _or_one(curvature: Any) -> Any:
    return 1.0 if curvature is None else curvature


def _embed_matrix(method: Method, D: ArrayLike, options: Options, *, is_default: bool) -> Embedding:
    """Embed a matrix. The default curvature gives way to "auto" where that is clearly better."""
    network, options = read_matrix(D), replace(options, separate_twins=False)

    def embedded(options: Options) -> Embedding:
        with threads(None, progress=None) as pool:
            parts = solve_components(method, split(network), options, None, pool)
        points, curvature = parts.in_one_ball(options, None)
        return Embedding(points, parts.raw, curvature, network, parts)

    if not is_default:
        result = embedded(options)
    else:
        result = embedded(replace(options, curvature="auto"))
        with suppress(CurvatureError):
            paper = embedded(options)
            if not paper._parts.overflowed and result.stress >= CLEARLY_LESS * paper.stress:
                result = paper
    if result._parts.overflowed:
        warn_of_rim(options, by_root=False)
    return result


def place(request: Request) -> Embedding:
    """Find the coordinates or the picture that a checked request asks for."""
    options, picture, start = request.options, request.picture, request.start
    with threads(*request.run) as pool:
        network = with_rule(request.network, request.edge_lengths, pool, options.landmarks)
        order = request.by_name
        # Fixed nodes decide which way the result faces, and adding a few nodes should be quick.
        if request.fixed_points is None:
            order = structural_order(network, order)
        components = split(network, order)
        is_descent_from_start = picture is None or not options.is_automatic
        if start is not None and not start.random and is_descent_from_start:
            if options.iterations == 0:
                start = replace(start, fixed=start.given)
            else:
                start = start.without_coincident(components.order)
        if picture is not None:
            parts, points, curvature = make_picture(components, options, picture, start, pool)
        elif options.method in EDGE_METHODS:
            parts = solve_at_once(components, options, start, pool)
            points, curvature = parts.points, parts.curvature()
        else:
            method = DISTANCE_METHODS[options.method]
            parts = solve_components(method, components, options, start, pool)
            points, curvature = parts.in_one_ball(options, start)
    overflowed = parts.overflowed or geometry.at_rim(points)
    if options.root is not None:
        points = geometry.translate(points, -points[options.root])
    if overflowed or geometry.at_rim(points):
        warn_of_rim(options, by_root=not overflowed)
    return Embedding(points, parts.raw, curvature, network, parts)
