"""A whole picture in Matplotlib, with sizes and opacity that follow the graph."""

from collections.abc import Hashable, Iterator, ValuesView
from typing import TYPE_CHECKING, Any

import networkx as nx
import numpy as np

from ..aliases import Array, GraphLike, Positions, Seed
from ..inputs.graphs import as_networkx
from ..inputs.options import read_seed
from ..inputs.positions import by_node, disc_points
from ..inputs.values import integer, is_word, refuse_unknown
from ..pipeline import embed
from . import canvas
from .edges import EDGE_OPTIONS, Edges, add_edges, read_edges

if TYPE_CHECKING:
    from matplotlib.axes import Axes

NODE_OPTIONS = (
    *("nodelist", "node_size", "node_color", "node_shape", "alpha", "cmap", "vmin", "vmax"),
    *("linewidths", "edgecolors", "label"),
)
LABEL_OPTIONS = (
    *("labels", "font_size", "font_color", "font_family", "font_weight", "bbox", "clip_on"),
    *("horizontalalignment", "verticalalignment"),
)
OTHER_OPTIONS = ("edgelist", "with_labels", "hide_ticks")

# "auto" samples a graph with more edges than both of these; fainter lines suffice for fewer.
BLOT_EDGES, BLOT_EDGES_PER_NODE = 5000, 4
INK = 0.22  # how dark the edges make the disc, on average


def draw(
    G: GraphLike,
    pos: Positions | None = None,
    *,
    ax: "Axes | None" = None,
    disc: bool = True,
    edges_per_node: int | str | None = "auto",
    seed: Seed = None,
    **options: Any,
) -> "Axes":
    """Draw a graph in the Poincaré disc, with geodesics for edges: the counterpart of ``nx.draw``.

    Parameters
    ----------
    G : graph
    pos : dict, optional
        Points of the unit disc. By default, ``hyperbolic_layout(G)``.
    ax : matplotlib.axes.Axes, optional
    disc : bool, default True
        Shade the disc.
    edges_per_node : int, "auto" or None, default "auto"
        Let each node pick this many of its edges at random, and draw only those. None draws all.
        "auto" picks 2 where all edges would be a blot, unless `edgelist` is given.
    seed : int, RandomState, Generator or None
        For that sample, and for the default layout.
    **options
        The options of ``nx.draw`` for nodes, edges, arrows and labels. Those left out follow the
        size of the graph and of the axes.

    Returns
    -------
    matplotlib.axes.Axes

    Examples
    --------
    >>> import matplotlib.pyplot as plt
    >>> ax = nx_hydra.draw(nx.karate_club_graph(), ax=plt.subplots()[1], with_labels=True)
    >>> len(ax.texts)
    34
    """
    canvas.require_matplotlib()
    refuse_unknown(options, (*NODE_OPTIONS, *EDGE_OPTIONS, *LABEL_OPTIONS, *OTHER_OPTIONS))
    if not (edges_per_node is None or is_word(edges_per_node, "auto")):
        integer("edges_per_node", edges_per_node, 0, alternatives=", 'auto' or None")
    options = {
        name: list(value) if isinstance(value, Iterator | ValuesView) else value
        for name, value in options.items()
        if value is not None
    }
    G = as_networkx(G)
    pos = embed(G, seed=seed).pos if pos is None else by_node(pos, list(G))
    nodes = options["nodelist"] = list(options.setdefault("nodelist", G))
    labelled = options.get("with_labels", "labels" in options)
    labels = options["labels"] = options.get("labels", {node: node for node in nodes})
    disc_points(pos, [*nodes, *(labels if labelled else ())])
    edges = read_edges(G, pos, options.get("edgelist"))
    if isinstance(edges_per_node, str):
        blot = len(edges.ends) > max(BLOT_EDGES, BLOT_EDGES_PER_NODE * len(G))
        edges_per_node = 2 if blot and "edgelist" not in options else None
    kept = _sample(edges.ends, edges_per_node, read_seed(seed))

    ax = canvas.axes_or_current(ax)
    unit = canvas.points_per_radius(ax)
    options = _node_defaults(G, nodes, unit, labelled) | options
    node_style, edge_style = _pick(options, NODE_OPTIONS), _pick(options, EDGE_OPTIONS)
    edge_style.pop("label", None)  # one legend entry, the nodes'
    if np.ndim(edge_style.get("alpha", 1)):  # then it is one for each node, as in NetworkX
        del edge_style["alpha"]
    add_edges(ax, G, edges, kept, _edge_defaults(edges, kept, unit, options) | edge_style)
    if nodes:
        try:
            nx.draw_networkx_nodes(G, pos, ax=ax, **node_style)
        except ValueError as error:  # Matplotlib knows the option by another name
            raise ValueError(str(error).replace("'c' argument", "node_color")) from error
    if labelled:
        nx.draw_networkx_labels(G, pos, ax=ax, **_pick(options, LABEL_OPTIONS))
    _frame(ax, disc, options.get("hide_ticks", True))
    return ax


def _pick(options: dict[str, Any], names: tuple[str, ...]) -> dict[str, Any]:
    return {name: options[name] for name in names if name in options}


def _sample(ends: Array, per_node: int | None, seed: int) -> Array:
    """Let each node pick edges with repetition, as the paper's figure of facebook does."""
    if per_node is None:
        return np.arange(len(ends))
    degrees = np.bincount(ends.ravel())
    rounds = min(per_node, 20 * int(degrees.max(initial=0)))  # by then every edge has been picked
    by_node, firsts = ends.ravel().argsort(kind="stable") // 2, degrees.cumsum() - degrees
    rng, picked = np.random.default_rng(seed), np.zeros(len(ends), bool)
    for _ in range(rounds):
        picked[by_node[firsts + rng.integers(degrees)]] = True
    return np.flatnonzero(picked)


def _node_defaults(G: Any, nodes: list[Hashable], unit: float, labelled: bool) -> dict[str, Any]:
    """Size nodes by degree, so that together they cover a small, steady share of the disc."""
    n = max(len(nodes), 1)
    diameter = (
        unit
        * min(0.07, (0.62 if labelled else 0.3) / n**0.42)
        * (1.6 if labelled and n < 60 else 1)
    )
    degrees = np.array([G.degree[node] if node in G else 0 for node in nodes]) + 1.0
    relative = (degrees / degrees.mean()) ** (0.25 if labelled else 0.6) if nodes else degrees
    return {
        "node_size": np.minimum(diameter**2 * relative, (0.13 * unit) ** 2),
        "node_color": "#a6cee3" if labelled else "#1f5f9e",
        "edgecolors": "white",
        "linewidths": 0.08 * diameter if n <= 500 else 0,
        "font_size": float(np.clip(0.55 * diameter, 4, 12)),
        "arrowsize": float(np.clip(1.3 * diameter, 3, 11)),
    }


def _edge_defaults(
    edges: Edges, kept: Array, unit: float, options: dict[str, Any]
) -> dict[str, Any]:
    """Thin and fade the edges as their total length grows."""
    width = float(np.clip(unit * 0.03 / max(len(kept), 1) ** 0.3, 0.2, 1.2))
    cover = width * edges.lengths()[kept].sum() / (np.pi * unit)
    opacity = float(np.clip(INK / max(cover, 1e-9), 0.02, 1 if "edge_color" in options else 0.6))
    if "edge_color" not in options:
        return {"width": width, "edge_color": ["#1a2230"], "alpha": opacity}
    return {"width": width, "alpha": opacity if opacity < 1 else None}


def _frame(ax: "Axes", disc: bool, hide_ticks: bool) -> None:
    from matplotlib.patches import Circle

    if disc:
        ax.add_patch(Circle((0, 0), 1, facecolor="#f3f4f6", edgecolor="#c4c9d1", lw=0.6, zorder=0))
    ax.set(xlim=(-canvas.VIEW, canvas.VIEW), ylim=(-canvas.VIEW, canvas.VIEW), aspect="equal")
    if hide_ticks:
        ax.set_axis_off()
    else:
        ax.tick_params(bottom=True, left=True, labelbottom=True, labelleft=True)
