"""A whole picture in Matplotlib, with sizes and opacity that follow the graph."""

from dataclasses import replace
from typing import TYPE_CHECKING, Any

import numpy as np

from ...aliases import Array, GraphLike, Positions, Seed
from ...inputs.graphs import as_graph, as_networkx
from ...inputs.names import find_node
from ...inputs.positions import drawn_points
from ...inputs.scalars import flag, one_of, refuse_unknown
from ...inputs.settings import read_seed
from ...methods.catalogue import EDGE_METHODS
from ...network import Network
from ...page_points import as_rows, axes_of, norms
from ...picture.markers import make_room
from ...pipeline import picture_of
from ..styles.categories import Categories
from ..styles.colours import Numbers, Plain, read_scale
from ..styles.groups import Grouping
from ..styles.options import LAYOUT_OPTIONS, drop_unset, read_positions
from . import density, keys, panels
from .ball import BallCanvas
from .canvas import Canvas, axes_or_current, require_matplotlib
from .colours import plain_colours
from .content import Content, Scene, read_content, set_scene
from .curves import MODELS, from_page, on_page
from .labels import lettering
from .labels.group_names import GroupNames, add_group_names, plan_group_names
from .labels.placement import Dots
from .labels.text import LABEL_OPTIONS
from .lines import EDGE_OPTIONS, Strokes, add_edges, curves_of, radii_at
from .nodes import NODE_OPTIONS, Markers, add_nodes

if TYPE_CHECKING:
    from matplotlib.axes import Axes

OTHER_OPTIONS = ("edgelist", "with_labels", "labels", "edge_labels", "bbox", "hide_ticks")

# With one of these, the user has said where nodes go, and they are not moved to suit their markers.
PLACING_OPTIONS = ("fixed", "spread", "curvature", "equiangular")
# Markers with a smaller radius, in points, may overlap each other. At 2, parting them blurs the
# communities of a network of thousands of nodes.
MIN_LARGE_RADIUS = 3.5
# With more edges than both of these, opaque lines would hide everything, even in a user's colour.
MAX_OPAQUE_EDGES, MAX_OPAQUE_EDGES_PER_NODE = 5000, 4
# The width, in points, times the opacity of an edge that has no other nearby; and the range to
# which that opacity is limited.
LONE_EDGE_DARKNESS, OPACITIES = 0.4, (0.5, 0.9)
# Edges whose colours mean something crowd each other as if they had this share of their width.
# At 1, the outer edges of a tree of 120 nodes no longer match their colour bar.
KEYED_INK = 1 / 3
# Edges have this share of the text's contrast.
USUAL_SHADE = 0.9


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
    groups: Any = None,
    **options: Any,
) -> "Axes":
    """Draw a graph in the Poincaré disc or ball, with geodesic edges, as ``nx.draw`` would.

    Parameters
    ----------
    G : graph
    pos : dict, Embedding or attribute name, optional
        Points of the unit disc, or of the ball in three dimensions. By default,
        ``hyperbolic_layout(G)``; in the disc, with room made for markers if `node_size` is large.
    ax : matplotlib.axes.Axes, optional
        For the ball, axes with ``projection="3d"``. They keep their angle of view, for which labels
        are placed, and become orthographic.
    disc : bool, default True
        Shade the disc or the ball. Without it, the axes fit the nodes.
    edges_per_node : int, "auto" or None, default "auto"
        Let each node pick this many of its edges at random, and draw only those. None draws all.
        "auto" draws all up to 200,000; if it leaves any out, a caption says so.
    seed : int, RandomState, Generator or None
        For that sample, and for the default layout.
    model : {"poincare", "native", "klein"}, default "poincare"
        How to show the points. "native" opens up the rim; under "klein", geodesics are straight.
    legend : bool, default True
        Explain categories, and the colours, sizes and widths that come from an attribute.
    groups : attribute name, dict, series or iterable, optional
        As in `hyperbolic_layout`. Groups are named outside their sectors, as many as fit. Nodes are
        coloured by group, unless `node_color` is given. Beside `pos`, no node moves. The ball
        has no sectors.
    **options
        The options of ``nx.draw`` for nodes, edges, arrows and labels. Those left out follow the
        size of the graph and the Matplotlib style. In addition:

        - `node_color`, `node_size`, `edge_color`, `width` and `labels` may name an attribute, or
          be a dict or series that is read by its keys.
        - `cmap` and `edge_cmap` may be a dict from category to colour.
        - ``with_labels="auto"`` writes as many labels as fit, and always those of the hubs, of
          the `root`, or of a few nodes that `labels` picks. The tips of a tree are named in a ring
          around the disc.
        - `font_style` is Matplotlib's `fontstyle`, such as "italic".
        - `edge_labels` is a dict or an attribute's name.
        - Without `pos`, any option of `embed` goes to the layout. `root` may stand beside `pos`.

    Returns
    -------
    matplotlib.axes.Axes

    Examples
    --------
    >>> import matplotlib.pyplot as plt
    >>> G, ax = nx.karate_club_graph(), plt.subplots()[1]
    >>> ax = nx_hydra.draw(G, ax=ax, node_color="club", with_labels="auto")
    >>> [text.get_text() for text in ax.get_legend().get_texts()]
    ['Mr. Hi', 'Officer']
    """
    require_matplotlib()
    refuse_unknown(
        options, (*NODE_OPTIONS, *EDGE_OPTIONS, *LABEL_OPTIONS, *OTHER_OPTIONS, *LAYOUT_OPTIONS)
    )
    model, legend = one_of("model", model, MODELS), flag("legend", legend)
    for_layout = {name: options.pop(name) for name in LAYOUT_OPTIONS if name in options}
    # A matrix may hold two weights for an edge, and the layout reads both.
    given = as_graph(G, has_dist="dist" in for_layout)
    G, options = as_networkx(given), drop_unset(options)
    grouping = None if groups is None else Grouping.read(G, groups)
    if grouping is not None and "node_color" not in options:
        options["node_color"] = grouping.colours(read_scale(options).cmap)
        options.pop("cmap", None)  # It has done its work, and these colours are final.
    content = read_content(G, options, edges_per_node, read_seed(seed))
    root, may_move = for_layout.get("root"), pos is None and "node_size" in options
    may_move &= for_layout.keys().isdisjoint(PLACING_OPTIONS)
    if pos is None:
        pos = picture_of(given, seed=seed, groups=grouping and grouping.numbers, **for_layout)
    else:
        pos = read_positions(G, pos, for_layout.keys() - {"root"})
        if root is not None:
            find_node(Network(list(G)), root, "root")
    scene = set_scene(content, pos, model, options, grouping, root)

    ax = axes_or_current(ax, dim := len(axes_of(scene.points)))
    panels.remove_stale_colour_bars(ax)
    placement = panels.placement_of(ax)
    make_canvas = Canvas if dim == 2 else BallCanvas.on
    canvas = make_canvas(ax, model, axis_shown=not options.get("hide_ticks", True))
    colourings = (content.markers.colours, content.lines.colours) if legend else ()
    bars = keys.add_colour_bars(canvas, *colourings)
    if content.fitted:
        panels.settle_layout(canvas)
    names, sectors = _lay_out(canvas, content, scene, disc=disc, legend=legend)
    if may_move and dim == 2 and for_layout.get("method") not in EDGE_METHODS:
        pos = _with_room(names.canvas, content.markers, pos)
        scene = set_scene(content, pos, model, options, grouping, root)
        names, sectors = _lay_out(canvas, content, scene, disc=disc, legend=legend)

    if sectors is not None:
        add_group_names(names.canvas, sectors)
    areas = content.markers.areas(names.canvas)
    radii = content.markers.radii(areas)
    strokes = _strokes(names.canvas, content, scene.ends, radii)
    markers = Dots(canvas.seen(scene.points) * names.canvas.unit, radii, np.arange(len(radii)))
    text = lettering.place_text(names, markers, strokes.curves, _edge_words(content))

    canvas = lettering.with_border_for(names.canvas, text)
    canvas.frame()
    if disc:
        canvas.add_disc()
    lines = add_edges(canvas, content.lines, strokes)
    add_nodes(canvas, scene.points, areas, content.markers)
    keys.add_keys(canvas, _keys(canvas, content, legend))
    lettering.add_text(names, text, markers)
    if legend and (ring := names.ring) is not None and ring.is_sample:
        keys.add_caption(canvas, f"{len(ring.tips):,} of {ring.tip_count:,}\ntips named")
    if legend and sectors is not None and (count := len(sectors.words)) < len(scene.sectors):
        keys.add_caption(canvas, f"{count:,} of {len(scene.sectors):,}\ngroups named")
    panels.remember(canvas, lines, bars, placement)
    return ax


def _lay_out(
    canvas: Canvas, content: Content, scene: Scene, *, disc: bool, legend: bool
) -> tuple[lettering.Lettering, GroupNames | None]:
    """Share the axes among the nodes, the keys, and the names around the disc."""
    labels, model = replace(scene.labels, points=canvas.seen(scene.labels.anchors)), canvas.model
    shown = np.hstack([scene.points, labels.anchors, on_page(scene.ends, model)])
    if model == "native":
        canvas = replace(canvas, radius=1.02 * norms(shown).max(initial=1))
    if not disc:
        ends, radii = content.edges.ends[content.kept], np.zeros(scene.ends.shape[-1])
        middles = curves_of(canvas, scene.ends, ends, radii).points_at(0.5)[..., 0]
        canvas = canvas.around(np.hstack([shown, middles]))
    canvas = keys.with_margin(panels.with_shared_space(canvas), _keys(canvas, content, legend))
    if not disc:
        radii = content.markers.radii(content.markers.areas(canvas))
        canvas = canvas.with_border(canvas.seen(scene.points), radii[:, None])
    sectors = None
    if scene.sectors:
        sectors, canvas = plan_group_names(
            replace(canvas, window=None), scene.sectors, labels.options
        )
    if content.fitted:
        return lettering.letter_beside_nodes(canvas, labels, scene.tips), sectors
    diameter = content.markers.usual_diameter(canvas)
    return lettering.letter_on_nodes(canvas, labels, diameter), sectors


def _with_room(canvas: Canvas, markers: Markers, pos: Any) -> dict[Any, Array]:
    """Move the nodes of our own layout apart as far as the user's sizes need."""
    radius_of = dict(zip(markers.nodes.names, markers.radii(markers.areas(canvas)), strict=True))
    nodes, radii = list(pos), np.array([radius_of.get(node, 0) for node in pos])
    points = on_page(drawn_points(pos, nodes, 2), canvas.model) / canvas.radius
    large = np.flatnonzero(radii >= MIN_LARGE_RADIUS)
    points = canvas.radius * make_room(points, radii / (canvas.unit * canvas.radius), large)
    return dict(zip(nodes, as_rows(from_page(points, canvas.model)), strict=True))


def _keys(canvas: Canvas, content: Content, legend: bool) -> list[keys.Key]:
    """Return the legends, and a caption if edges were left out unasked."""
    width = _usual_width(canvas, content)
    found = keys.legend_keys(canvas, content.markers, content.lines, width) if legend else []
    if content.automatic and len(content.kept) < len(content.edges):
        which = "A sample of" if content.lines.weights is None else "The heaviest"
        found.append(keys.Key(f"{which} {len(content.kept):,}\nof {len(content.edges):,} edges"))
    return found


def _edge_words(content: Content) -> dict[int, str]:
    """Return the labels of edges by their places among the edges that are drawn."""
    named = np.flatnonzero(np.isin(content.kept, list(content.edge_labels)))
    return {place: content.edge_labels[content.kept[place]] for place in named.tolist()}


def _usual_width(canvas: Canvas, content: Content) -> float:
    """Return a width in points, which thins as edges grow in number."""
    return float(np.clip(canvas.disc_points * 0.03 / max(len(content.kept), 1) ** 0.3, 0.2, 1.2))


def _strokes(canvas: Canvas, content: Content, points: Array, marker_radii: Array) -> Strokes:
    """Fill in what the user left out for the edges, whose nodes lie at `points`."""
    edges, lines, kept = content.edges, content.lines, content.kept
    radii = radii_at(edges, content.markers.nodes, marker_radii)
    curves = curves_of(canvas, points, edges.ends[kept], radii)
    usual_width = _usual_width(canvas, content)
    widths, alphas, contrasts = lines.widths(usual_width), lines.alphas, np.ones(len(edges))
    if _may_fade(content):
        # A colour must match its key.
        lone = 1.0 if lines.colours else np.clip(LONE_EDGE_DARKNESS / usual_width, *OPACITIES)
        weights = None if lines.weights is None else lines.weights[kept]
        alphas = np.zeros(len(edges))
        is_keyed = lines.colours is not None and not isinstance(lines.colours.source, Plain)
        inks = widths[kept] * (KEYED_INK if is_keyed else 1)
        alphas[kept], contrasts[kept] = density.fading(canvas, curves, inks, weights, lone)
    colours = lines.colours or plain_colours(canvas.shade(USUAL_SHADE * contrasts[:, None]))
    arrow_size = float(np.clip(1.3 * content.markers.usual_diameter(canvas), 3, 11))
    arrow_sizes = lines.arrow_sizes.filled(arrow_size)
    return Strokes(kept, curves, colours, widths, alphas, arrow_sizes, radii[edges.ends])


def _may_fade(content: Content) -> bool:
    """Tell whether the edges' opacity is ours to choose."""
    colours, edges = content.lines.colours, content.edges
    if content.lines.alphas is not None:
        return False
    if colours is None or isinstance(colours.source, Categories):
        return True
    if isinstance(colours.source, Numbers) and colours.source.title is not None:
        return True
    is_too_dense = len(edges) > max(MAX_OPAQUE_EDGES, MAX_OPAQUE_EDGES_PER_NODE * len(edges.graph))
    return content.automatic and is_too_dense and bool((colours.rgba[:, 3] == 1).all())
