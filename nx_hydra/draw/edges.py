"""Edges as geodesics, in Matplotlib."""

from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np

from ..aliases import Array, GraphLike, Positions
from ..inputs.attributes import attribute_values, relative_sizes
from ..inputs.drawing import (
    Edges,
    is_sequence,
    read_edges,
    read_groups,
    read_numbers,
    read_positions,
    settled,
)
from ..inputs.graphs import as_networkx
from ..inputs.values import flag, one_of, refuse_unknown
from . import canvas
from .canvas import Canvas, one_or_each
from .colours import Colouring, colouring
from .models import Curves, edge_curves

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.collections import LineCollection

EDGE_OPTIONS = (
    *("width", "edge_color", "style", "alpha", "edge_cmap", "edge_vmin", "edge_vmax", "label"),
    *("arrows", "arrowsize", "arrowstyle", "nodelist", "node_size"),
)
ARROW_STYLES = ("-|>", "->", "<|-", "<-", "<|-|>", "<->", "-")


def draw_geodesic_edges(
    G: GraphLike,
    pos: Positions | str,
    *,
    edgelist: Iterable[Sequence[Any]] | None = None,
    ax: "Axes | None" = None,
    **style: Any,
) -> "LineCollection":
    """Draw edges as geodesics: the counterpart of ``nx.draw_networkx_edges``.

    Parallel edges fan out around their geodesic, and a self-loop is a small circle.

    Parameters
    ----------
    G : graph
    pos : dict, Embedding or attribute name
        Points of the unit disc.
    edgelist : iterable of edges, optional
        By default, all of them.
    ax : matplotlib.axes.Axes, optional
    **style
        `width`, `edge_color`, `style`, `alpha`, `edge_cmap`, `edge_vmin`, `edge_vmax`, `label`,
        `arrows`, `arrowsize` and `arrowstyle`, as in NetworkX; and `nodelist` with `node_size`, so
        that arrows stop at the nodes. `width` and `edge_color` may name an attribute.

    Returns
    -------
    matplotlib.collections.LineCollection
        One line for each edge. With numbers for `edge_color`, it can be given to ``colorbar``.

    Examples
    --------
    >>> G = nx.balanced_tree(2, 3)
    >>> lines = nx_hydra.draw_geodesic_edges(G, nx_hydra.hyperbolic_layout(G), width=2)
    >>> len(lines.get_segments())
    14
    """
    canvas.require_matplotlib()
    refuse_unknown(style, EDGE_OPTIONS)
    G, style = as_networkx(G), settled(style)
    edges = read_edges(G, read_positions(G, pos), edgelist)
    listed = list(style.setdefault("nodelist", G))
    sizes = read_numbers("node_size", style.get("node_size", 300), len(listed), repeat=False)
    page = Canvas(canvas.axes_or_current(ax))
    lines = read_lines(edges, {"edge_color": [page.shade(1)]} | style)
    curves = curves_of(page, edges, np.arange(len(edges)), radii := radii_at(edges, listed, sizes))
    return add_edges(page, edges, np.arange(len(edges)), curves, lines, radii)


@dataclass(frozen=True)
class Lines:
    """How each edge looks. `heads` maps an arrow style to the places of the edges that have it."""

    colours: Colouring
    widths: Array
    alphas: Array | None
    dashes: Any
    label: str | None
    heads: list[tuple[str, Array]]
    head_sizes: Array


def read_lines(edges: Edges, style: dict[str, Any], width: float = 1.0) -> Lines:
    """Check the options for edges. `width` is the usual one."""
    count, G = len(edges), edges.graph
    scale = [style.get(name) for name in ("edge_cmap", "edge_vmin", "edge_vmax")]
    if (values := attribute_values(style.get("width"), edges.attributes())) is None:
        widths = read_numbers("width", style.get("width", width), count)
    else:
        widths = width * (0.35 + 3.5 * relative_sizes("width", values, edges.names, "edge"))
    heads = read_groups(
        "arrowstyle", style.get("arrowstyle", "-|>" if G.is_directed() else "-"), count
    )
    heads = [(one_of("arrowstyle", name, ARROW_STYLES), places) for name, places in heads]
    return Lines(
        colouring("edge_color", style["edge_color"], edges.attributes(), count, scale),
        widths,
        read_numbers("alpha", style["alpha"], count) if "alpha" in style else None,
        style.get("style", "solid"),
        style.get("label"),
        heads if flag("arrows", style.get("arrows", G.is_directed() or G.is_multigraph())) else [],
        0.45 * read_numbers("arrowsize", style.get("arrowsize", 10), count) + widths,
    )


def radii_at(edges: Edges, nodes: Sequence[Hashable], sizes: Array) -> Array:
    """Return the markers' radii at the edges' ends, in points, from the `sizes` of `nodes`."""
    size_of = dict(zip(nodes, sizes.tolist(), strict=True))
    return np.asarray(np.sqrt([size_of.get(node, 0) for node in edges.nodes]) / 2)


def curves_of(page: Canvas, edges: Edges, kept: Array, radii: Array) -> Curves:
    """Return the curves of the edges at the places `kept`."""
    return edge_curves(
        edges.points, edges.ends[kept], np.maximum(radii, 3) / page.unit, page.model, page.radius
    )


def add_edges(
    page: Canvas, edges: Edges, kept: Array, curves: Curves, lines: Lines, radii: Array
) -> "LineCollection":
    """Draw the edges at the places `kept`."""
    from matplotlib.collections import LineCollection

    dashes, colours, ax = lines.dashes, lines.colours.at(kept), page.ax
    if is_sequence(dashes):
        dashes = list(dashes)
        dashes = [dashes[place % len(dashes)] for place in kept]
    collection = LineCollection(
        curves.polylines(),
        linewidths=one_or_each(lines.widths, kept),
        linestyles=dashes,
        label=lines.label,
        zorder=1,
    )
    lines.colours.map_onto(collection, kept)
    if lines.colours.values is None:
        collection.set(color=colours)
    colours = np.broadcast_to(colours, (len(kept), 4)).copy()
    if lines.alphas is not None and len(kept):
        colours[:, 3] = lines.alphas[kept] * (colours[:, 3] > 0)
        if lines.colours.values is None and not colours[:, 3].all():  # keep hidden edges hidden
            collection.set(color=colours)
        else:
            collection.set_alpha(one_or_each(lines.alphas, kept))
    ax.add_collection(collection, autolim=False)
    if len(kept):
        ax.update_datalim(curves.at(np.linspace(0, 1, 3)).reshape(-1, 1).view(float))
        ax.autoscale_view()
    ax.set_aspect("equal")

    for name, places in lines.heads:
        some = np.flatnonzero(np.isin(kept, places)) if name != "-" else np.zeros(0, int)
        for tip, end in (">", 1), ("<", 0):
            if tip in name and len(some):
                at = radii[edges.ends[kept[some], end]]
                _add_heads(
                    page,
                    curves[some],
                    end,
                    at,
                    lines.head_sizes[kept[some]],
                    colours[some],
                    "|" in name,
                )
    return collection


def _add_heads(
    page: Canvas, curves: Curves, end: int, radii: Array, sizes: Array, colours: Array, filled: bool
) -> None:
    """Draw arrowheads as one collection, in points, set back by the radii of their nodes."""
    from matplotlib.collections import PolyCollection
    from matplotlib.transforms import IdentityTransform

    tips, near = curves.at(abs(end - np.array([0, 0.01]))).T
    back = np.minimum(
        0.01 * (radii + sizes / 2) / np.maximum(abs(tips - near) * page.unit, 1e-9), 0.5
    )
    heading = np.exp(1j * np.angle(tips - curves.at(abs(end - back[:, None]))[:, 0]))
    outline = np.array([-1 + 0.35j, 0, -1 - 0.35j, -0.8 if filled else -0.35])
    shapes = (sizes[:, None] * outline - radii[:, None]) * heading[:, None]
    heads = PolyCollection(
        list(shapes[..., None].view(float)),
        sizes=[1],
        offsets=np.column_stack([tips.real, tips.imag]),
        offset_transform=page.ax.transData,
        facecolors=colours,
        linewidths=0,
        zorder=1,
    )
    heads.set_transform(IdentityTransform())
    page.ax.add_collection(heads, autolim=False)
