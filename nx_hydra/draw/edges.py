"""Edges as geodesics, in Matplotlib."""

from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass
from itertools import chain
from operator import itemgetter
from typing import TYPE_CHECKING, Any

import numpy as np

from ..aliases import Array, GraphLike, Positions
from ..inputs.graphs import as_networkx
from ..inputs.positions import by_node, disc_points
from ..inputs.values import one_of, refuse_unknown
from . import canvas
from .arcs import along_arcs, geodesic_bends, polylines

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.collections import LineCollection

EDGE_OPTIONS = (
    *("width", "edge_color", "style", "alpha", "edge_cmap", "edge_vmin", "edge_vmax", "label"),
    *("arrows", "arrowsize", "arrowstyle", "nodelist", "node_size"),
)
ARROW_STYLES = ("-|>", "->", "<|-", "<-", "<|-|>", "<->", "-")
FAN = 0.3  # radians between the bends of parallel edges


@dataclass(frozen=True)
class Edges:
    """Edges as numbers of their ends, among `nodes` that lie at the complex `points`."""

    nodes: list[Hashable]
    points: Array
    ends: Array

    def lengths(self) -> Array:
        """Return the straight length of each edge."""
        return np.asarray(abs(self.points[self.ends[:, 0]] - self.points[self.ends[:, 1]]))


def read_edges(G: Any, pos: Positions, edgelist: Iterable[Sequence[Any]] | None) -> Edges:
    """Look up the ends of the listed edges, or of all."""
    pairs = G.edges() if edgelist is None else map(itemgetter(0, 1), edgelist)
    names = list(chain.from_iterable(pairs))
    index = {node: i for i, node in enumerate(dict.fromkeys(names))}
    ends = np.fromiter(map(index.__getitem__, names), np.intp, len(names)).reshape(-1, 2)
    return Edges(list(index), disc_points(pos, list(index)), ends)


def draw_geodesic_edges(
    G: GraphLike,
    pos: Positions,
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
    pos : dict
        Points of the unit disc.
    edgelist : iterable of edges, optional
        By default, all of them.
    ax : matplotlib.axes.Axes, optional
    **style
        `width`, `edge_color`, `style`, `alpha`, `edge_cmap`, `edge_vmin`, `edge_vmax`, `label`,
        `arrows`, `arrowsize` and `arrowstyle`, as in NetworkX; and `nodelist` with `node_size`, so
        that arrows stop at the nodes.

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
    G = as_networkx(G)
    edges = read_edges(G, by_node(pos, list(G)), edgelist)
    return add_edges(canvas.axes_or_current(ax), G, edges, np.arange(len(edges.ends)), style)


def add_edges(
    ax: "Axes", G: Any, edges: Edges, kept: Array, style: dict[str, Any]
) -> "LineCollection":
    """Draw the edges at the positions `kept`, in a style that is given for all of them."""
    from matplotlib.collections import LineCollection

    def each(name: str, default: Any) -> Array:
        values = default if style.get(name) is None else style[name]
        return _spread(name, values, len(edges.ends), kept)

    arrowstyle = one_of("arrowstyle", style.get("arrowstyle") or "-|>", ARROW_STYLES)
    widths, dashes = each("width", 1.0), style.get("style", "solid")
    if isinstance(dashes, list | np.ndarray):
        dashes = [dashes[i % len(dashes)] for i in kept]
    ends, unit = edges.ends[kept], canvas.points_per_radius(ax)
    radii = _node_radii(G, edges.nodes, style)
    p, q, bends = _arcs(edges.points, ends, np.maximum(radii, 3) / unit)
    lines = LineCollection(
        polylines(p, q, bends),
        linewidths=widths.tolist(),
        linestyles=dashes,
        label=style.get("label"),
        zorder=1,
    )
    colours = _colour(lines, style, len(edges.ends), kept)
    if style.get("alpha") is not None and len(kept):
        alphas = each("alpha", 1.0)
        lines.set_alpha(alphas.tolist() if len(alphas) > 1 else alphas.item())
        colours = np.broadcast_to(colours, (len(kept), 4)).copy()
        colours[:, 3] = alphas
    ax.add_collection(lines, autolim=False)
    if len(kept):
        corners = np.concatenate([p, q, along_arcs(p, q, bends, 0.5)])
        ax.update_datalim(np.column_stack([corners.real, corners.imag]))
        ax.autoscale_view()
    ax.set_aspect("equal")

    arrows = G.is_directed() if style.get("arrows") is None else style["arrows"]
    sizes = 0.45 * each("arrowsize", 10) + widths
    for tip, arcs, end in (">", (p, q, bends), 1), ("<", (q, p, -bends), 0):
        if arrows and tip in arrowstyle and len(kept):
            _add_heads(ax, arcs, radii[ends[:, end]], sizes, colours, filled="|" in arrowstyle)
    return lines


def _spread(name: str, values: Any, count: int, kept: Array) -> Array:
    """Return one number for all edges, or one for each kept edge; short lists repeat."""
    try:
        numbers = np.array(list(values) if isinstance(values, Iterable) else [values], float)
    except (TypeError, ValueError) as error:
        raise ValueError(
            f"{name} must be a number, or one for each of the {count} edges."
        ) from error
    return numbers if len(numbers) < 2 else numbers[kept % len(numbers)]


def _colour(lines: "LineCollection", style: dict[str, Any], count: int, kept: Array) -> Array:
    """Colour the lines, by colours or by a number for each edge, and return their RGBA."""
    from matplotlib.colors import to_rgba_array

    colour = "k" if style.get("edge_color") is None else style["edge_color"]
    if isinstance(colour, Iterable) and not isinstance(colour, str | tuple):
        colour = list(colour)
    numeric = isinstance(colour, list | tuple) and len(colour) == count > 0
    if numeric and all(isinstance(value, int | float | np.number | np.bool_) for value in colour):
        values = np.ma.masked_invalid(np.array(colour, float))
        low, high = style.get("edge_vmin"), style.get("edge_vmax")
        lines.set(array=values[kept], cmap=style.get("edge_cmap"))
        lines.set_clim(values.min() if low is None else low, values.max() if high is None else high)
        return np.asarray(lines.to_rgba(values[kept]))
    try:
        colours = to_rgba_array(colour)
    except (TypeError, ValueError) as error:
        raise ValueError(
            f"edge_color must be a colour, or a colour or number for each of the {count} edges."
        ) from error
    colours = colours if len(colours) < 2 else colours[kept % len(colours)]
    lines.set(color=colours)
    return colours


def _node_radii(G: Any, nodes: list[Hashable], style: dict[str, Any]) -> Array:
    """Return the radii of the nodes' markers, in points."""
    sizes = np.asarray(style.get("node_size", 300), float)
    if sizes.size == 1:
        return np.full(len(nodes), np.sqrt(sizes.item()) / 2)
    listed = list(G if style.get("nodelist") is None else style["nodelist"])
    if sizes.size != len(listed):
        raise ValueError(f"node_size has {sizes.size} values for {len(listed)} nodes.")
    size_of = dict(zip(listed, sizes.tolist(), strict=True))
    return np.asarray(np.sqrt([size_of.get(node, 0) for node in nodes]) / 2)


def _arcs(points: Array, ends: Array, radii: Array) -> tuple[Array, Array, Array]:
    """Return the ends and the bend of each edge's arc."""
    first, second = ends.T
    p, q = points[first], points[second]
    bends = geodesic_bends(p, q)

    keys = ends.min(axis=1) * len(points) + ends.max(axis=1)
    order = keys.argsort(kind="stable")
    rank = np.empty(len(keys), int)  # among the edges between the same two nodes
    rank[order] = np.arange(len(keys)) - keys[order].searchsorted(keys[order])
    if rank.any():
        count = keys[order].searchsorted(keys, "right") - keys[order].searchsorted(keys)
        room = (1 - abs(along_arcs(p, q, bends, 0.5))) / np.maximum(abs(q - p), 1e-300)
        step = np.minimum(FAN, np.minimum(1.5, 4 * room) / count)
        bends += step * (rank - (count - 1) / 2) * np.sign(second - first)

    # A loop is an arc of five sixths of a circle, whose ends hide behind the node's marker.
    loop = first == second
    outward = np.exp(1j * np.angle(p[loop])) * np.where(abs(p[loop]) < 0.85, 1, -1)
    half = 0.65 * radii[first[loop]] * (1 + 0.35 * rank[loop]) * 1j * outward
    p[loop], q[loop], bends[loop] = p[loop] - half, q[loop] + half, 5 * np.pi / 6
    return p, q, bends


def _add_heads(
    ax: "Axes",
    arcs: tuple[Array, Array, Array],
    radii: Array,
    sizes: Array,
    colours: Array,
    filled: bool,
) -> None:
    """Draw arrowheads as one collection, in points, set back by the radii of their nodes."""
    from matplotlib.collections import PolyCollection
    from matplotlib.transforms import IdentityTransform

    p, q, bends = arcs
    lengths = np.maximum(abs(q - p) / np.sinc(bends / np.pi) * canvas.points_per_radius(ax), 1e-9)
    behind = along_arcs(p, q, bends, np.maximum(1 - (radii + sizes / 2) / lengths, 0.5))
    outline = np.array([-1 + 0.35j, 0, -1 - 0.35j, -0.8 if filled else -0.35])
    shapes = (sizes[:, None] * outline - radii[:, None]) * np.exp(1j * np.angle(q - behind))[
        :, None
    ]
    heads = PolyCollection(
        list(shapes[..., None].view(float)),
        sizes=[1],
        offsets=np.column_stack([q.real, q.imag]),
        offset_transform=ax.transData,
        facecolors=colours,
        linewidths=0,
        zorder=1,
    )
    heads.set_transform(IdentityTransform())
    ax.add_collection(heads, autolim=False)
