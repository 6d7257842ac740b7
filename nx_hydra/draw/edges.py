"""Edges as geodesics, in Matplotlib."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np

from ..aliases import Array, GraphLike, Positions
from ..inputs.colours import Numbers, read_colours, read_scale
from ..inputs.drawing import read_positions, settled
from ..inputs.graphs import as_networkx
from ..inputs.items import Edges, Nodes
from ..inputs.positions import disc_points
from ..inputs.scalars import flag, one_of, refuse_unknown
from ..inputs.styles import Sizes, read_groups, read_sizes, read_style
from . import canvas
from .arrows import ARROW_STYLES, add_arrowheads, head_lengths
from .canvas import Canvas, one_or_each
from .models import Curves, edge_curves
from .scales import Colours, colours_of, plain_colours

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.collections import LineCollection

EDGE_OPTIONS = (
    *("width", "edge_color", "style", "alpha", "edge_cmap", "edge_vmin", "edge_vmax", "label"),
    *("arrows", "arrowsize", "arrowstyle", "nodelist", "node_size"),
)
NODE_AREA, ARROW_SIZE = 300, 10  # NetworkX's defaults
LEAST_WIDTH, WIDTH_RANGE = 0.35, 3.5  # of the usual width, for an attribute's 0 and on top of that
LEAST_LOOP = 3  # points of radius, that a loop takes its node to have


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
        that arrows stop at the nodes. Each may also be a dict by edge or by node, and `width` and
        `edge_color` may name an attribute.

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
    edges = Edges(G, None if edgelist is None else list(edgelist))
    points = disc_points(read_positions(G, pos), edges.nodes)
    nodes = Nodes(G, style.get("nodelist"))
    areas = read_sizes("node_size", style.get("node_size"), nodes, repeat=False).filled(NODE_AREA)
    lines = read_lines(edges, style)
    page = Canvas(canvas.axes_or_current(ax))
    radii = radii_at(edges, nodes, np.sqrt(areas) / 2)
    strokes = Strokes(
        np.arange(len(edges)),
        curves_of(page, points, edges.ends, radii),
        lines.colours or plain_colours(page.shade(1)),
        lines.widths(1.0),
        lines.alphas,
        lines.arrow_sizes.filled(ARROW_SIZE),
        radii[edges.ends],
    )
    return add_edges(page, lines, strokes)


@dataclass(frozen=True)
class Lines:
    """How the user wants each edge to look. `heads` pairs each arrow style with its edges."""

    colours: Colours | None
    sizes: Sizes
    alphas: Array | None
    dashes: list[Any]
    label: str | None
    heads: list[tuple[str, Array]]
    arrow_sizes: Sizes

    def widths(self, usual: float, numbers: Array | None = None) -> Array:
        """Return the edges' widths in points, or those that stand for values of the attribute."""
        if self.sizes.title is None:
            return self.sizes.filled(usual)
        return np.asarray(usual * (LEAST_WIDTH + WIDTH_RANGE * self.sizes.fractions(numbers)))

    @cached_property
    def weights(self) -> Array | None:
        """The numbers that width or else colour follows, if they differ. A gap is the least."""
        source = self.colours and self.colours.source
        by_colour = source.values if isinstance(source, Numbers) else np.zeros(0)
        for numbers in self.sizes.numbers, by_colour:
            weights = np.where(np.isnan(numbers), -np.inf, numbers)
            if (weights != weights[:1]).any():
                return weights
        return None


@dataclass(frozen=True)
class Strokes:
    """The edges as they go onto a page: the `curves` of those at the places `kept`.

    The other fields have a row for every edge, kept or not. `radii` are the two end nodes'.
    """

    kept: Array
    curves: Curves
    colours: Colours
    widths: Array
    alphas: Array | None
    arrow_sizes: Array
    radii: Array


def read_lines(edges: Edges, style: Mapping[str, Any]) -> Lines:
    """Check the options for edges."""
    colours, directed = None, edges.graph.is_directed()
    if "edge_color" in style:
        value, scale = style["edge_color"], read_scale(style, "edge_")
        colours = colours_of(read_colours("edge_color", value, edges, scale, like_networkx=True))
    groups = read_groups("arrowstyle", style.get("arrowstyle"), edges, "-|>" if directed else "-")
    heads = [(one_of("arrowstyle", name, ARROW_STYLES), places) for name, places in groups]
    arrows = flag("arrows", style.get("arrows", directed or edges.graph.is_multigraph()))
    dashes = read_style("style", style.get("style"), edges, attributes=False).values
    return Lines(
        colours,
        read_sizes("width", style.get("width"), edges),
        read_sizes("alpha", style["alpha"], edges).filled(1) if "alpha" in style else None,
        ["solid" if dash is None else dash for dash in dashes] or ["solid"],
        style.get("label"),
        heads if arrows else [],
        read_sizes("arrowsize", style.get("arrowsize"), edges),
    )


def radii_at(edges: Edges, nodes: Nodes, radii: Array) -> Array:
    """Return the radii of the nodes that the edges touch, from those of the nodes shown."""
    radius_of = dict(zip(nodes.names, radii.tolist(), strict=True))
    return np.array([radius_of.get(node, 0) for node in edges.nodes], float)


def curves_of(page: Canvas, points: Array, ends: Array, radii: Array) -> Curves:
    """Return the curves between the `points` at these `ends`."""
    loops = np.maximum(radii, LEAST_LOOP) / page.unit
    return edge_curves(points, ends, loops, page.model, page.radius)


def add_edges(page: Canvas, lines: Lines, strokes: Strokes) -> "LineCollection":
    """Draw the edges and their arrowheads."""
    from matplotlib.collections import LineCollection

    kept, dashes, ax = strokes.kept, lines.dashes, page.ax
    collection = LineCollection(
        strokes.curves.polylines(),
        linewidths=one_or_each(strokes.widths, kept),
        linestyles=dashes[0] if len(dashes) == 1 else [dashes[k % len(dashes)] for k in kept],
        label=lines.label,
        zorder=1,
    )
    rgba = _colour(collection, strokes)
    ax.add_collection(collection, autolim=False)
    if len(kept):
        ax.update_datalim(strokes.curves.at(np.linspace(0, 1, 3)).reshape(-1, 1).view(float))
        ax.autoscale_view()
    ax.set_aspect("equal")

    lengths = head_lengths(strokes.arrow_sizes, strokes.widths)[kept]
    for name, places in lines.heads:
        some = np.flatnonzero(np.isin(kept, places))
        radii = strokes.radii[kept[some]]
        add_arrowheads(page, name, strokes.curves[some], radii, lengths[some], rgba[some])
    return collection


def _colour(collection: "LineCollection", strokes: Strokes) -> Array:
    """Give a collection its colours and opacity, and return them as a row for each line."""
    kept, colours = strokes.kept, strokes.colours
    collection.set(**colours.mapping(kept) or {"color": colours.at(kept)})
    rgba = np.broadcast_to(colours.at(kept), (len(kept), 4)).copy()
    if strokes.alphas is not None and len(kept):
        rgba[:, 3] = strokes.alphas[kept] * (rgba[:, 3] > 0)
        if colours.values is None and not rgba[:, 3].all():  # keep hidden edges hidden
            collection.set(color=rgba)
        else:
            collection.set_alpha(one_or_each(strokes.alphas, kept))
    return rgba
