"""A whole picture in Matplotlib, with sizes and opacity that follow the graph."""

from dataclasses import replace
from typing import TYPE_CHECKING, Any

import numpy as np

from ..aliases import Array, GraphLike, Positions, Seed
from ..inputs.drawing import (
    LAYOUT_OPTIONS,
    Edges,
    is_sequence,
    read_edges,
    read_labels,
    read_positions,
    settled,
)
from ..inputs.graphs import as_networkx
from ..inputs.options import read_seed
from ..inputs.positions import disc_points
from ..inputs.values import flag, integer, is_word, one_of, refuse_unknown
from ..pipeline import picture_of
from . import canvas
from .canvas import Canvas
from .colours import add_keys
from .edges import EDGE_OPTIONS, Lines, add_edges, curves_of, radii_at, read_lines
from .labels import LABEL_OPTIONS, PLAIN, add_edge_labels, add_fitting_labels, add_labels
from .models import MODELS, on_page
from .nodes import NODE_OPTIONS, add_nodes, node_sizes, read_markers, usual_diameter

if TYPE_CHECKING:
    from matplotlib.axes import Axes

OTHER_OPTIONS = ("edgelist", "with_labels", "labels", "edge_labels", "bbox", "hide_ticks")

# "auto" samples a graph with more edges than both of these; fainter lines suffice for fewer.
BLOT_EDGES, BLOT_EDGES_PER_NODE = 5000, 4
INK = 0.2  # how dark the edges make the disc, on average


def draw(
    G: GraphLike,
    pos: Positions | str | None = None,
    *,
    ax: "Axes | None" = None,
    disc: bool = True,
    edges_per_node: int | str | None = "auto",
    seed: Seed = None,
    model: str = "poincare",
    legend: bool = True,
    **options: Any,
) -> "Axes":
    """Draw a graph in the Poincaré disc, with geodesics for edges: the counterpart of ``nx.draw``.

    Parameters
    ----------
    G : graph
    pos : dict, Embedding or attribute name, optional
        Points of the unit disc. By default, ``hyperbolic_layout(G)``.
    ax : matplotlib.axes.Axes, optional
    disc : bool, default True
        Shade the disc.
    edges_per_node : int, "auto" or None, default "auto"
        Let each node pick this many of its edges at random, and draw only those. None draws all.
        "auto" picks 2 where all edges would be a blot, unless you list or style them one by one.
    seed : int, RandomState, Generator or None
        For that sample, and for the default layout.
    model : {"poincare", "native", "klein"}, default "poincare"
        How to show the points. "native" opens up the rim; under "klein", geodesics are straight.
    legend : bool, default True
        Explain colours that come from an attribute, by a legend or a colour bar.
    **options
        The options of ``nx.draw`` for nodes, edges, arrows and labels. Those left out follow the
        size of the graph and the Matplotlib style. In addition:

        - `node_color`, `node_size`, `edge_color`, `width` and `labels` may name an attribute.
        - ``with_labels="auto"`` writes as many labels as fit, the best-connected nodes first.
        - `edge_labels` is a dict or an attribute's name.
        - Without `pos`, any option of `embed` goes to the layout.

    Returns
    -------
    matplotlib.axes.Axes

    Examples
    --------
    >>> import matplotlib.pyplot as plt
    >>> G, ax = nx.karate_club_graph(), plt.subplots()[1]
    >>> ax = nx_hydra.draw(G, ax=ax, node_color="club", with_labels="auto", weight=None)
    >>> [text.get_text() for text in ax.get_legend().get_texts()]
    ['Mr. Hi', 'Officer']
    """
    canvas.require_matplotlib()
    refuse_unknown(
        options, (*NODE_OPTIONS, *EDGE_OPTIONS, *LABEL_OPTIONS, *OTHER_OPTIONS, *LAYOUT_OPTIONS)
    )
    if not (edges_per_node is None or is_word(edges_per_node, "auto")):
        integer("edges_per_node", edges_per_node, 0, alternatives=", 'auto' or None")
    model, legend = one_of("model", model, MODELS), flag("legend", legend)
    for_layout = {name: options.pop(name) for name in LAYOUT_OPTIONS if name in options}
    options = settled(options)
    labelling = options.get("with_labels", "labels" in options)
    fitted = is_word(labelling, "auto")
    on_nodes = not fitted and flag("with_labels", labelling, " or 'auto'")

    G = as_networkx(G)
    if pos is None:
        pos = picture_of(G, seed=seed, **for_layout).pos
    else:
        pos = read_positions(G, pos, for_layout)
    nodes = list(options.setdefault("nodelist", G))
    labels, is_markup = (
        read_labels(G, nodes, options.get("labels")) if fitted or on_nodes else ({}, False)
    )
    if fitted:
        labels = dict(
            sorted(labels.items(), key=lambda item: -G.degree[item[0]] if item[0] in G else 0)
        )
    points, label_points = (
        on_page(disc_points(pos, some), model) for some in (nodes, list(labels))
    )
    edges = read_edges(G, pos, options.get("edgelist"))
    edge_labels = edges.labels(options["edge_labels"]) if "edge_labels" in options else {}
    kept = _kept_edges(edges, edges_per_node, options, read_seed(seed))

    shown = abs(np.concatenate([points, label_points, on_page(edges.points, model)]))
    radius = 1.02 * shown.max(initial=1) if model == "native" else 1.0
    page = Canvas(canvas.axes_or_current(ax), model, radius)
    # Everything is checked before anything is drawn, but the sizes depend on the legend's room.
    markers = read_markers(G, nodes, {"node_color": _usual_colour(page, on_nodes)} | options)
    node_sizes(page, G, nodes, options.get("node_size"), on_nodes)
    lines = _lines(page, edges, kept, options, usual_diameter(page, len(nodes), on_nodes))
    page = replace(page, margin=add_keys(page.ax, markers.colours, lines.colours) if legend else 0)
    sizes = node_sizes(page, G, nodes, options.get("node_size"), on_nodes)

    radii = radii_at(edges, nodes, sizes)
    curves = curves_of(page, edges, kept, radii)
    add_edges(page, edges, kept, curves, lines, radii)
    add_nodes(page, points, sizes, markers)
    page.frame(disc=disc, hide_ticks=options.get("hide_ticks", True))
    labelled = np.flatnonzero(np.isin(kept, list(edge_labels)))
    add_edge_labels(page, [edge_labels[k] for k in kept[labelled]], curves[labelled], options)
    options["markup"] = {} if is_markup else PLAIN
    if fitted:
        radius_of = dict(zip(nodes, np.sqrt(sizes) / 2, strict=True))
        own = np.array([radius_of.get(node, 0) for node in labels])
        add_fitting_labels(page, labels, label_points, own, (points, np.sqrt(sizes) / 2), options)
    else:
        size = float(np.clip(0.55 * usual_diameter(page, len(nodes), on_nodes), 4, 12))
        add_labels(page, labels, label_points, options, size)
    return page.ax


def _kept_edges(edges: Edges, per_node: Any, options: dict[str, Any], seed: int) -> Array:
    if is_word(per_node, "auto"):
        chosen = "edgelist" in options or "edge_labels" in options
        chosen |= any(is_sequence(options.get(name)) for name in ("edge_color", "width", "style"))
        blot = len(edges) > max(BLOT_EDGES, BLOT_EDGES_PER_NODE * len(edges.graph))
        per_node = 2 if blot and not chosen else None
    return _sample(edges.ends, per_node, seed)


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


def _usual_colour(page: Canvas, under_labels: bool) -> Array:
    """Return the style's first colour, paled if text will be written on it."""
    from matplotlib.colors import to_rgb

    colour = np.array([to_rgb("C0")])
    return np.asarray(colour + (page.shade(0) - colour) * (0.55 if under_labels else 0))


def _lines(
    page: Canvas, edges: Edges, kept: Array, options: dict[str, Any], diameter: float
) -> Lines:
    """Thin the edges as they grow in number, and fade them unless the user chose their colours."""
    style = {"edge_color": [page.shade(0.9)], "arrowsize": np.clip(1.3 * diameter, 3, 11)} | options
    style.pop("label", None)  # one legend entry, the nodes'
    if np.ndim(style.get("alpha", 1)):  # then it is one for each node
        del style["alpha"]
    width = float(np.clip(page.disc_points * 0.03 / max(len(kept), 1) ** 0.3, 0.2, 1.2))
    lines = read_lines(edges, style, width)
    if "alpha" in style or ("edge_color" in options and lines.colours.title is None):
        return lines
    lengths = abs(np.diff(on_page(edges.points, page.model)[edges.ends[kept]]))[:, 0] / page.radius
    cover = lengths @ lines.widths[kept] / (np.pi * page.disc_points)
    opacity = np.clip(INK / max(cover, 1e-9), 0.02, 0.9 if "edge_color" in options else 0.5)
    return replace(lines, alphas=np.full(len(edges), opacity))
