"""A whole picture in Matplotlib, with sizes and opacity that follow the graph."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np

from ...aliases import Array, GraphLike, Positions, Seed
from ...inputs.graphs import as_networkx
from ...inputs.positions import disc_points
from ...inputs.scalars import flag, integer, is_word, one_of, refuse_unknown
from ...inputs.settings import read_seed
from ...pipeline import picture_of
from ..styles.categories import Categories
from ..styles.colours import Numbers, read_scale
from ..styles.forms import is_sequence, read_edge_labels, read_labels, read_markup
from ..styles.groups import Grouping
from ..styles.items import Edges, Nodes
from ..styles.options import LAYOUT_OPTIONS, drop_unset, read_positions
from . import density, keys, panels
from .canvas import Canvas, axes_or_current, require_matplotlib
from .colours import plain_colours
from .curves import MODELS, on_page
from .labels import lettering
from .labels.group_names import add_group_names, plan_group_names
from .labels.placement import Dots
from .labels.text import LABEL_OPTIONS, Labels
from .lines import EDGE_OPTIONS, Lines, Strokes, add_edges, curves_of, radii_at, read_lines
from .nodes import NODE_OPTIONS, Markers, add_nodes, read_markers

if TYPE_CHECKING:
    from matplotlib.axes import Axes

OTHER_OPTIONS = ("edgelist", "with_labels", "labels", "edge_labels", "bbox", "hide_ticks")

# With more edges than both of these, opaque lines would hide everything, even in a user's colour.
MAX_OPAQUE_EDGES, MAX_OPAQUE_EDGES_PER_NODE = 5000, 4
# An edge with no other nearby has this width times opacity, with an opacity in this range.
LONE_EDGE_DARKNESS, OPACITIES = 0.4, (0.5, 0.9)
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
        "auto" draws all up to 200,000; if it leaves any out, a caption says so.
    seed : int, RandomState, Generator or None
        For that sample, and for the default layout.
    model : {"poincare", "native", "klein"}, default "poincare"
        How to show the points. "native" opens up the rim; under "klein", geodesics are straight.
    legend : bool, default True
        Explain categories, and the colours, sizes and widths that come from an attribute.
    groups : attribute name, dict, series or iterable of sets, optional
        As in `hyperbolic_layout`. Groups that have names are named outside their sectors. Nodes are
        coloured by group, unless `node_color` is given. Beside `pos`, no node moves.
    **options
        The options of ``nx.draw`` for nodes, edges, arrows and labels. Those left out follow the
        size of the graph and the Matplotlib style. In addition:

        - `node_color`, `node_size`, `edge_color`, `width` and `labels` may name an attribute, or
          be a dict or series that is read by its keys.
        - `cmap` and `edge_cmap` may be a dict from category to colour.
        - ``with_labels="auto"`` writes as many labels as fit, the best-connected nodes first.
          The tips of a tree are named in a ring around the disc.
        - `font_style` is Matplotlib's `fontstyle`, such as "italic".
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
    require_matplotlib()
    refuse_unknown(
        options, (*NODE_OPTIONS, *EDGE_OPTIONS, *LABEL_OPTIONS, *OTHER_OPTIONS, *LAYOUT_OPTIONS)
    )
    model, legend = one_of("model", model, MODELS), flag("legend", legend)
    for_layout = {name: options.pop(name) for name in LAYOUT_OPTIONS if name in options}
    G, options = as_networkx(G), drop_unset(options)
    grouping = None if groups is None else Grouping.read(G, groups)
    if grouping is not None and "node_color" not in options:
        options["node_color"] = grouping.colours(read_scale(options).cmap)
    content = _read_content(G, options, edges_per_node, read_seed(seed))
    if pos is None:
        pos = picture_of(G, seed=seed, groups=grouping and grouping.numbers, **for_layout)
    else:
        pos = read_positions(G, pos, for_layout)
    ends = disc_points(pos, content.edges.nodes)
    points = on_page(disc_points(pos, content.markers.nodes.names), model)
    labels = _labels(content, pos, model, options)

    shown = abs(np.concatenate([points, labels.points, on_page(ends, model)]))
    radius = 1.02 * shown.max(initial=1) if model == "native" else 1.0
    ax = axes_or_current(ax)
    panels.remove_stale_colour_bars(ax)
    placement = panels.placement_of(ax)
    canvas = Canvas(ax, model, radius, axis_shown=not options.get("hide_ticks", True))
    colourings = (content.markers.colours, content.lines.colours) if legend else ()
    bars = keys.add_colour_bars(canvas, *colourings)
    canvas = keys.with_margin(panels.with_shared_space(canvas), _keys(canvas, content, legend))
    sectors, tips = None, _tips(G, labels)
    if grouping is not None and grouping.names:  # They take the place of a ring of tips.
        sectors, canvas = plan_group_names(canvas, _directions(grouping, pos), options)
        tips = tips[:0]
    if content.fitted:
        names = lettering.letter_beside_nodes(canvas, labels, tips)
    else:
        names = lettering.letter_on_nodes(canvas, labels, content.markers.usual_diameter(canvas))

    if sectors is not None:
        add_group_names(names.canvas, sectors)
    areas = content.markers.areas(names.canvas)
    radii = content.markers.radii(areas)
    strokes = _strokes(names.canvas, content, ends, radii)
    markers = Dots(points * names.canvas.unit, radii, np.arange(len(points)))
    text = lettering.place_text(names, markers, strokes.curves, _edge_words(content))

    canvas = lettering.with_border_for(names.canvas, text)
    canvas.frame()
    if disc:
        canvas.add_disc()
    lines = add_edges(canvas, content.lines, strokes)
    add_nodes(canvas, points, areas, content.markers)
    keys.add_keys(canvas, _keys(canvas, content, legend))
    lettering.add_text(names, text, markers)
    if legend and (ring := names.ring) is not None and ring.is_sample:
        keys.add_caption(canvas, f"{len(ring.tips):,} of {ring.tip_count:,}\ntips named")
    panels.remember(canvas, lines, bars, placement)
    return ax


@dataclass(frozen=True)
class Content:
    """What a figure shows, checked before any layout is made or anything is drawn.

    `kept` are the places of the edges to draw. `automatic` tells that the user left it to us to
    choose them. Labels are `fitted` beside their nodes, or else written on them.
    """

    markers: Markers
    edges: Edges
    lines: Lines
    kept: Array
    automatic: bool
    labels: dict[Any, str]
    markup: bool
    fitted: bool
    edge_labels: dict[int, str]


def _read_content(G: Any, options: dict[str, Any], edges_per_node: Any, seed: int) -> Content:
    labelling = options.get("with_labels", "labels" in options)
    fitted = is_word(labelling, "auto")
    on_nodes = not fitted and flag("with_labels", labelling, " or 'auto'")
    nodes = Nodes(G, list(options["nodelist"]) if "nodelist" in options else None)
    edges = Edges(G, list(options["edgelist"]) if "edgelist" in options else None)
    markers = read_markers(nodes, options, labelled=on_nodes)
    # The one label in a legend is the nodes', and so is an alpha for each.
    for_nodes = {"label", "alpha"} if np.iterable(options.get("alpha")) else {"label"}
    lines = read_lines(edges, {name: options[name] for name in options.keys() - for_nodes})

    labels, markup = {}, None
    if fitted or on_nodes:
        markup = read_markup(options.get("labels"), nodes)
        labels = read_labels(options.get("labels"), nodes) if markup is None else markup
    if fitted:
        by_degree = sorted(labels, key=lambda node: -_degree(G, node))
        labels = {node: labels[node] for node in by_degree if labels[node]}

    automatic = is_word(edges_per_node, "auto") and not _one_by_one(options)
    if automatic:
        kept = density.within_limit(edges.ends, len(G), lines.weights, seed)
    elif edges_per_node is None or is_word(edges_per_node, "auto"):
        kept = np.arange(len(edges))
    else:
        per_node = integer("edges_per_node", edges_per_node, 0, alternatives=", 'auto' or None")
        kept = density.sample_by_node(edges.ends, per_node, seed)
    edge_labels = read_edge_labels(options.get("edge_labels"), edges)
    return Content(
        markers, edges, lines, kept, automatic, labels, markup is not None, fitted, edge_labels
    )


def _one_by_one(options: dict[str, Any]) -> bool:
    """Tell whether the user has listed, labelled or styled single edges, which must then show."""
    styles = [options.get(name) for name in ("edge_color", "width", "style")]
    styled = any(is_sequence(style) or hasattr(style, "items") for style in styles)
    return styled or "edgelist" in options or "edge_labels" in options


def _degree(G: Any, node: Any) -> int:
    return int(G.degree[node]) if node in G else 0


def _keys(canvas: Canvas, content: Content, legend: bool) -> list[keys.Key]:
    """Return the legends, and a caption if edges were left out unasked."""
    width = _usual_width(canvas, content)
    found = keys.keys_of(canvas, content.markers, content.lines, width) if legend else []
    if content.automatic and len(content.kept) < len(content.edges):
        which = "A sample of" if content.lines.weights is None else "The heaviest"
        found.append(keys.Key(f"{which} {len(content.kept):,}\nof {len(content.edges):,} edges"))
    return found


def _labels(content: Content, pos: Any, model: str, options: dict[str, Any]) -> Labels:
    """Return the labels of nodes with their points on the page."""
    nodes, words = list(content.labels), list(content.labels.values())
    shown = content.markers.nodes.names if nodes else []
    marker_of = {node: place for place, node in enumerate(shown)}
    markers = np.array([marker_of.get(node, -1) for node in nodes], int)
    points = on_page(disc_points(pos, nodes), model)
    return Labels(nodes, words, points, markers, options, content.markup)


def _directions(grouping: Grouping, pos: Any) -> dict[str, complex]:
    """Return the sum of each named group's points, whose direction is that of its sector."""
    by_node, sums = grouping.categories(), dict[str, complex]()
    nodes = [node for node in by_node if node in pos]
    for node, point in zip(nodes, disc_points(pos, nodes).tolist(), strict=True):
        sums[by_node[node]] = sums.get(by_node[node], 0) + point
    return sums


def _tips(G: Any, labels: Labels) -> Array:
    """Return the places of the labels of leaves, unless those are a network's minor nodes."""
    leaves = np.flatnonzero([_degree(G, node) == 1 for node in labels.nodes])
    is_tree = G.number_of_edges() == len(G) - 1
    return leaves if is_tree or len(leaves) >= len(labels.nodes) / 2 else leaves[:0]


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
        alphas[kept], contrasts[kept] = density.fading(canvas, curves, widths[kept], weights, lone)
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
