"""The two layouts, as NetworkX users expect to call them."""

import sys
from collections.abc import Hashable, Iterable
from typing import Any

import networkx as nx
from numpy.typing import ArrayLike

from .aliases import Dist, GraphLike, Layout, Positions, Seed, Weight
from .inputs.advice import translating_spring_layout
from .inputs.conventions import read_frame
from .inputs.request import read_request
from .pipeline import place


@translating_spring_layout
def hyperbolic_layout(
    G: GraphLike,
    *,
    pos: Positions | str | None = None,
    fixed: Iterable[Hashable] | None = None,
    dist: Dist | None = None,
    weight: Weight = "weight",
    scale: float = 1,
    center: ArrayLike | None = None,
    dim: int = 2,
    seed: Seed = None,
    store_pos_as: Hashable | list[str] | None = None,
    curvature: float | str = "auto",
    equiangular: float | str = "auto",
    spread: float | bool | str = "auto",
    edge_lengths: str = "weight",
    root: Hashable | None = None,
    groups: Any = None,
    landmarks: int | str | Iterable[Hashable] | None = "auto",
    n_jobs: int | None = None,
    executor: Any = None,
    progress: bool | None = None,
) -> Layout:
    """Position nodes in the Poincaré disc by hydra [1]_: hubs inside, communities around the rim.

    The result is a picture, in which hyperbolic distances roughly follow the lengths of shortest
    paths. It rearranges hydra's points so that nodes and edges can be seen: into sectors in a
    network of hubs, and by springs in a sparse one or a continuum. A graph of up to 200 nodes is
    fitted afresh, with hydra's points as only one of several starts, and a tree takes little more
    than their radii. To measure with the distances, call `embed`.

    Parameters
    ----------
    G : graph, SciPy sparse adjacency matrix, or iterable of nodes
        Self-loops are ignored, and so is direction, except around a `root`. Of parallel or opposite
        edges, the shortest or strongest counts. The components of a disconnected graph are embedded
        one by one, and placed apart. Only `store_pos_as` changes the graph.
    pos : dict, Embedding or "random", optional
        A start for some or all nodes, such as the last picture of a changing graph. It lies in the
        disc that `scale` and `center` describe, or else is scaled into it. It moves by as much as
        it has fallen behind a fresh picture, so a good start stays. For coordinates from a start,
        call `hydra_plus_layout` with ``spread=False``.
    fixed : iterable of nodes, optional
        Nodes that stay exactly where `pos` has them. A few new nodes beside them are placed fast.
    dist : dict of dicts, data frame or array, optional
        Distances ``dist[u][v]`` to embed instead of shortest paths. The rows of a square array
        follow the order of the nodes. A masked pair is a missing one.
    weight : str, function or None, default "weight"
        The edge attribute that holds strengths or lengths; a missing one is 1. None ignores
        weights. A function is called as ``weight(u, v, attributes)``, and returns None to hide an
        edge.
    scale : float, default 1
        The radius of the disc. Points are not stretched to fill it: that would change the geometry.
    center : array_like, optional
        The middle of the disc.
    dim : int, default 2
        The dimension of the ball, from 1 to 512. With 2 or 3 the result is a picture, which in
        three dimensions is always drawn by springs. Any other gives coordinates.
    seed : int, RandomState, Generator, ``np.random`` or None
        Chooses samples, and among equally good pictures. None gives the same result on every call.
    store_pos_as : str or list of str, optional
        A node attribute to store the positions in. A list of one name for each axis stores plain
        floats, which GraphML, GEXF and GML can hold.
    curvature : float, "auto" or "best", default "auto"
        The paper's kappa, a positive number. "auto" gives low stress in a picture that can be read,
        whatever the unit of the weights. "best" searches for the lowest stress, for analysis.
    equiangular : float or "auto", default "auto"
        How far to move the angles toward even spacing, from 0 to 1; for ``dim=2`` only. "auto" also
        tries to part the branches of a shortest-path tree, and keeps what has the lowest stress.
    spread : float, bool or "auto", default "auto"
        Make a picture, with few crossings, communities together, trees uncrossed, and this gap
        between nodes. It lies between 0 and 1, in units of the picture's width over the square root
        of the number of nodes, or in the ball over its cube root. True is 0.4, and False gives the
        coordinates. "auto" is 0.4 with a `dim` of 2 or 3, and `curvature` and `equiangular` left at
        "auto"; otherwise False.
    edge_lengths : {"weight", "given", "inverse", "ra1", "ra2", "ebc"}, default "weight"
        "given" takes the weights as lengths. "inverse" takes them as strengths: strong ties are
        short, and a zero is no tie. "weight" takes them as strengths if heavy edges clearly join
        nodes that are alike or large, as counts and similarities do, and otherwise as lengths. The
        rest ignore them for a repulsion-attraction rule, or for edge betweenness, which lengthen
        bridges.
    root : node, optional
        A node to bring to the middle. In a picture, the radius then follows the distance from it;
        coordinates move by an isometry. If it is a source or a sink of a directed graph, the edges
        that lie on no cycle all run outward, or all inward. It cannot be combined with `fixed`.
    groups : attribute name, dict, series or iterable, optional
        Give each group of nodes a sector, with related groups side by side and well-connected nodes
        further in. It has a value for each node, by key or in pairs; or the members of each group,
        as sets or by name. A node without a group joins the nearest. It cannot be combined with
        `fixed` or ``dim=3``, nor with arguments that ask for coordinates.
    landmarks : int, iterable of nodes, "auto" or None, default "auto"
        Use only the distances from these nodes, or from this many random ones [2]_. "auto" takes
        256, or for hydra+ up to 1,024, in a component of more than 1,000 nodes; if `curvature` is
        not "auto", of more than 20,000. A picture takes 128, but fits a graph of up to 200 nodes to
        all pairs in any case. None uses all pairs, of up to 50,000 nodes, or 25,000 with weights.
    n_jobs : int, optional
        The number of threads. None or -1 is every usable core. It does not change the picture.
    executor : concurrent.futures.Executor or dask.distributed.Client, optional
        Runs the blocks of a landmark embedding. It does not change the picture either. A Dask
        client must be synchronous.
    progress : bool, optional
        Show a bar, on standard error or in a notebook's output, which is removed at the end. By
        default it shows only in a terminal or notebook, after two seconds.

    Returns
    -------
    dict
        From each node, in the graph's order, to a float64 array of length `dim`, strictly inside
        the ball of radius `scale` around `center`.

    Raises
    ------
    ValueError
        If an argument or a weight is bad. The message names it.
    TypeError
        If `G` is something else than a graph or its nodes, such as a list of edges.

    Warns
    -----
    UserWarning
        If the curvature is too large for floats to hold the result.

    See Also
    --------
    hydra_plus_layout : This picture with less stress, at the price of time and some crossings.
    embed : Coordinates to measure with, and their curvature, stress and distances.

    References
    ----------
    .. [1] M. Keller-Ressel and S. Nargang, "Hydra: a method for strain-minimizing hyperbolic
       embedding of network- and distance-based data", arXiv:1903.08977.
    .. [2] M. Keller-Ressel and S. Nargang, "Strain-minimizing hyperbolic network embeddings with
       landmarks", arXiv:2207.06775.

    Examples
    --------
    >>> pos = nx_hydra.hyperbolic_layout(nx.star_graph(5))
    >>> [round(float(np.linalg.norm(pos[node])), 1) for node in (0, 1, 2)]
    [0.0, 0.6, 0.6]
    """
    return _layout(**locals(), method="hydra")


@translating_spring_layout
def hydra_plus_layout(
    G: GraphLike,
    *,
    pos: Positions | str | None = None,
    fixed: Iterable[Hashable] | None = None,
    iterations: int | None = None,
    threshold: float = 1e-4,
    locality: float = 0,
    dist: Dist | None = None,
    weight: Weight = "weight",
    scale: float = 1,
    center: ArrayLike | None = None,
    dim: int = 2,
    seed: Seed = None,
    store_pos_as: Hashable | list[str] | None = None,
    curvature: float | str = "auto",
    equiangular: float | str = "auto",
    spread: float | bool | str = "auto",
    edge_lengths: str = "weight",
    root: Hashable | None = None,
    groups: Any = None,
    landmarks: int | str | Iterable[Hashable] | None = "auto",
    n_jobs: int | None = None,
    executor: Any = None,
    progress: bool | None = None,
) -> Layout:
    """Position nodes in the Poincaré disc by hydra+: `hyperbolic_layout`, then stress descent.

    Each step of the descent must lower the stress, keep the nodes apart, and add few crossings; a
    picture without any gets none. A component of up to 200 nodes that has under 2% of all nodes is
    left as it is. With ``spread=False``, nothing holds the descent back.

    Parameters
    ----------
    G : graph, SciPy sparse adjacency matrix, or iterable of nodes
        As in `hyperbolic_layout`.
    pos : dict, Embedding or "random", optional
        A start for some or all nodes, as in `hyperbolic_layout`. A start that is kept descends
        further only if `iterations` or `locality` is given, so that frames come to rest. In
        coordinates, a few other nodes start beside the given ones, and many where hydra puts them.
        "random" asks for coordinates, those of the paper's HyPy/Rigel; vary `seed`.
    fixed : iterable of nodes, optional
        Nodes that stay where `pos` has them. If only a few others are left, the graph is searched
        from those alone, which is fast.
    iterations : int, optional
        The most steps to take. In a picture the default is 5, and 0 gives `hyperbolic_layout`'s.
        For coordinates `threshold` decides, up to 1,000; against landmarks, it is 16 to 128.
    threshold : float, default 1e-4
        Stop once a step lowers the stress by less than this fraction; for coordinates, averaged
        over five steps. Their descent against landmarks takes all its steps, and refuses it.
    locality : float, default 0
        Weigh each pair by its distance to the power ``-locality``. 0 is the paper's stress; 2, the
        weighting of Kamada and Kawai, favours neighbours. `Embedding.stress` stays the paper's.
    dist, weight, scale, center, dim, seed, store_pos_as
        As in `hyperbolic_layout`.
    curvature, equiangular, spread, edge_lengths, root, groups
        As in `hyperbolic_layout`.
    landmarks, n_jobs, executor, progress
        As in `hyperbolic_layout`.

    Returns
    -------
    dict
        Each node's position, strictly inside the ball of radius `scale` around `center`.

    Examples
    --------
    >>> G = nx.karate_club_graph()
    >>> pos = nx_hydra.hydra_plus_layout(G, pos={0: (-0.3, 0), 33: (0.3, 0)}, fixed=[0, 33])
    >>> pos[0].tolist()
    [-0.3, 0.0]
    """
    return _layout(**locals(), method="hydra+")


def _layout(G: GraphLike, scale: Any, center: Any, store_pos_as: Any, **arguments: Any) -> Layout:
    frame = read_frame(G, scale, center, arguments["dim"], store_pos_as)
    request = read_request(G, frame, picture=True, **arguments)
    points = frame.from_unit_ball(place(request).poincare)
    if request.start is not None and request.fixed_points is not None:
        points[request.start.fixed] = request.fixed_points  # the trip through the unit ball rounds
    return frame.layout(request.network.nodes, points)


def register() -> None:
    """Add the layouts to ``networkx`` and ``networkx.drawing.layout``.

    They are `hyperbolic_layout`, `hydra_plus_layout` and `coalescent_layout`. Importing nx_hydra
    alone changes nothing in NetworkX.

    Examples
    --------
    >>> nx_hydra.register()
    >>> len(nx.hyperbolic_layout(nx.path_graph(4)))
    4
    """
    for name in "hyperbolic_layout", "hydra_plus_layout", "coalescent_layout":
        for module in nx, nx.drawing, nx.drawing.layout:
            setattr(module, name, getattr(sys.modules[__package__], name))
