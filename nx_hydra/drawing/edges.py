"""Geodesic edges alone, for a figure that the user composes."""

from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING, Any

import numpy as np

from ..aliases import GraphLike, Positions
from ..inputs.advice import refuse_non_nodes
from ..inputs.graphs import as_networkx
from ..inputs.positions import drawn_points
from ..inputs.scalars import refuse_unknown
from .figure.canvas import Canvas, axes_or_current, require_matplotlib
from .figure.colours import plain_colours
from .figure.lines import EDGE_OPTIONS, Strokes, add_edges, curves_of, radii_at, read_lines
from .styles.forms import read_sizes
from .styles.items import Edges, Nodes
from .styles.options import drop_unset, read_positions

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.collections import LineCollection

# NetworkX's defaults for `node_size` and `arrowsize`.
NODE_AREA, ARROW_SIZE = 300, 10


def draw_geodesic_edges(
    G: GraphLike,
    pos: Positions | str,
    *,
    edgelist: Iterable[Sequence[Any]] | None = None,
    ax: "Axes | None" = None,
    hide_ticks: bool = True,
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
    hide_ticks : bool, default True
        Remove the ticks and their labels from the axes, as NetworkX does.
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
    require_matplotlib()
    refuse_unknown(style, EDGE_OPTIONS)
    refuse_non_nodes(G, takes_dist=False)
    G, style = as_networkx(G), drop_unset(style)
    edges = Edges(G, None if edgelist is None else list(edgelist))
    points = drawn_points(read_positions(G, pos), edges.nodes, 2)
    nodes = Nodes(G, style.get("nodelist"))
    areas = read_sizes("node_size", style.get("node_size"), nodes, repeat=False).filled(NODE_AREA)
    lines = read_lines(edges, style)
    canvas = Canvas(axes_or_current(ax, 2))
    if hide_ticks:
        canvas.ax.tick_params(
            which="both", bottom=False, left=False, labelbottom=False, labelleft=False
        )
    radii = radii_at(edges, nodes, np.sqrt(areas) / 2)
    strokes = Strokes(
        np.arange(len(edges)),
        curves_of(canvas, points, edges.ends, radii),
        lines.colours or plain_colours(canvas.shade(1)),
        lines.widths(1.0),
        lines.alphas,
        lines.arrow_sizes.filled(ARROW_SIZE),
        radii[edges.ends],
    )
    return add_edges(canvas, lines, strokes)
