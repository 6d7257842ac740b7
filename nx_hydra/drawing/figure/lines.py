"""The options for edges, and their lines and arrowheads in Matplotlib. Lengths are in points."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np

from ...aliases import Array
from ...inputs.scalars import flag, one_of
from ...page_points import as_rows, norms, with_radii
from ..styles.colours import Numbers, read_colours, read_scale
from ..styles.forms import Sizes, read_places_by_value, read_sizes, read_style
from ..styles.items import Edges, Nodes
from .canvas import Canvas, one_or_each, size_in_points
from .colours import Colours, colours_of
from .curves import Curves, edge_curves

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.collections import LineCollection

EDGE_OPTIONS = (
    *("width", "edge_color", "style", "alpha", "edge_cmap", "edge_vmin", "edge_vmax", "label"),
    *("arrows", "arrowsize", "arrowstyle", "nodelist", "node_size"),
)
# A loop is sized as if its node had at least this radius.
MIN_LOOP_RADIUS = 3
ARROW_STYLES = ("-|>", "->", "<|-", "<-", "<|-|>", "<->", "-")
# The length of an arrowhead for each unit of `arrowsize`.
HEAD_LENGTH = 0.45
# An arrowhead is at least this many times as long as its line is wide, or the line would hide it.
MIN_HEAD_LENGTH = 3.5
# A line that is wider ends inside its arrowhead, whose point it would blunt. Thinner ones run on to
# their nodes, and so leave no gap when the view is zoomed.
MAX_THIN_WIDTH = 1.5
# A head of length 1 that points along the real axis, with its tip at 0.
FILLED_HEAD = np.array([-1 + 0.35j, 0, -1 - 0.35j, -1])
OPEN_HEAD = np.array([-1 + 0.35j, 0, -1 - 0.35j, -0.35])
# A curve counts as straight over this fraction of its length.
TANGENT_STEP = 0.01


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
        return np.asarray(usual * self.sizes.relative_widths(numbers))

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
    groups = read_places_by_value(
        "arrowstyle", style.get("arrowstyle"), edges, "-|>" if directed else "-"
    )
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


def curves_of(canvas: Canvas, points: Array, ends: Array, radii: Array) -> Curves:
    """Return the curves between the `points` at these `ends`."""
    loops = np.maximum(radii, MIN_LOOP_RADIUS) / canvas.unit
    return replace(edge_curves(points, ends, loops, canvas.model, canvas.radius), view=canvas.view)


def add_edges(canvas: Canvas, lines: Lines, strokes: Strokes) -> "LineCollection":
    """Draw the edges and their arrowheads."""
    kept, curves, dashes = strokes.kept, strokes.curves, lines.dashes
    unit = _fit_flat_axes(canvas.ax, curves) if canvas.view is None else canvas.unit
    widths, radii = strokes.widths[kept], strokes.radii[kept]
    lengths, cuts = head_lengths(strokes.arrow_sizes[kept], widths), np.zeros((len(kept), 2))
    heads = [
        (FILLED_HEAD if "|" in style else OPEN_HEAD, np.flatnonzero(np.isin(kept, places)), end)
        for style, places in lines.heads
        for mark, end in ((">", 1), ("<", 0))
        if mark in style
    ]
    for outline, some, end in heads:
        wide = some[widths[some] > MAX_THIN_WIDTH]
        # The line stops short of the head's base, so that no gap opens if the axes grow a little.
        inside = radii[wide, end] - 0.75 * outline[-1].real * lengths[wide]
        cuts[wide, end] = _fractions_back(curves[wide], end, inside / unit)

    collection: LineCollection = canvas.add_lines(
        curves.polylines(cuts),
        linewidths=one_or_each(strokes.widths, kept),
        linestyles=dashes[0] if len(dashes) == 1 else [dashes[k % len(dashes)] for k in kept],
        label=lines.label,
        zorder=1,
    )
    rgba = _colour(collection, strokes)
    for outline, some, end in heads:
        back = _fractions_back(curves[some], end, (radii[some, end] + lengths[some] / 2) / unit)
        shapes = lengths[some, None] * outline - radii[some, end, None]
        tips, bases = (curves[some].points_at(t)[..., 0] for t in (end, abs(end - back[:, None])))
        if len(some):
            canvas.add_arrowheads(tips, with_radii(tips - bases, np.ones(1)), shapes, rgba[some])
    return collection


def _fit_flat_axes(ax: "Axes", curves: Curves) -> float:
    """Let axes without set limits show the curves, and return the points in one of their units."""
    if len(curves.p):
        ax.update_datalim(as_rows(curves.at(np.linspace(0, 1, 3)).ravel()))
        ax.autoscale_view()
    ax.set_aspect("equal")
    return float(np.min(np.divide(size_in_points(ax), np.abs(ax.viewLim.size))))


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
    colours.follow(collection)
    return rgba


def head_lengths(arrow_sizes: Array, widths: Array) -> Array:
    """Return the length of each edge's arrowheads."""
    return np.asarray(np.maximum(HEAD_LENGTH * arrow_sizes + widths, MIN_HEAD_LENGTH * widths))


def _fractions_back(curves: Curves, end: int, distances: Array) -> Array:
    """Return the fractions of curves, up to a half, that lie within some distances of one end."""
    steps = np.diff(curves.points_at(abs(end - np.array([0, TANGENT_STEP]))))[..., 0]
    return np.asarray(np.minimum(distances / np.maximum(norms(steps) / TANGENT_STEP, 1e-12), 0.5))
