"""A page on which the disc can be dragged, zoomed and searched."""

import html
import json
import os
from collections.abc import Hashable, Iterable
from dataclasses import dataclass
from pathlib import Path
from string import Template
from typing import Any

import numpy as np

from ...aliases import GraphLike, Positions
from ...inputs.graphs import as_graph, as_networkx, nodes_of, read_graph, stored_edges
from ...inputs.names import find_node
from ...inputs.positions import drawn_points
from ...inputs.scalars import integer, refuse_unknown
from ...network import Network
from ...pipeline import picture_of
from ..styles.colours import read_scale
from ..styles.groups import Grouping
from ..styles.items import Edges, Nodes
from ..styles.options import LAYOUT_OPTIONS, read_positions
from ..styles.texts import text
from . import colourings, hierarchy, payload
from .modules import linked, read_file

# Beyond these a page takes tens of megabytes, and seconds to redraw after each move.
MAX_NODES, MAX_EDGES = 200_000, 1_000_000
HEIGHT, TITLE = 660, "Hyperbolic graph explorer"


@dataclass(frozen=True, repr=False)
class Explorer:
    """A self-contained HTML page, as `explore` returns it. A notebook shows it inline.

    Examples
    --------
    >>> isinstance(nx_hydra.explore(nx.path_graph(3)), nx_hydra.Explorer)
    True
    """

    _page: str
    _height: int = HEIGHT
    _title: str = TITLE

    def __repr__(self) -> str:
        return "<Explorer: show it in a notebook, or call .save(path)>"

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write the page to one file, which needs no network and no server.

        Parameters
        ----------
        path : str or path-like

        Examples
        --------
        >>> import pathlib, tempfile
        >>> with tempfile.TemporaryDirectory() as folder:
        ...     nx_hydra.explore(nx.path_graph(3)).save(pathlib.Path(folder, "path.html"))
        """
        Path(path).write_text(self._page, encoding="utf-8")

    def _repr_html_(self) -> str:
        # A frame keeps styles and names apart from the notebook's, and from other explorers'. It
        # covers the line of text, which shows where an untrusted notebook has removed it.
        return (
            '<div style="position: relative"><p style="position: absolute; margin: 0">'
            "To see the graph explorer, trust this notebook or run the cell again.</p>"
            f'<iframe title="{_escaped(self._title)}" sandbox="allow-scripts" '
            f'style="position: relative; width: 100%; height: {self._height}px; border: 0" '
            f'srcdoc="{html.escape(self._page)}"></iframe></div>'
        )


def explore(
    G: GraphLike,
    pos: Positions | str | None = None,
    *,
    labels: Hashable | Iterable[Any] | None = None,
    node_color: Hashable | Iterable[Any] | None = None,
    node_size: Hashable | Iterable[float] | None = None,
    edge_color: Hashable | Iterable[Any] | None = None,
    width: Hashable | Iterable[Any] | None = None,
    cmap: Any = None,
    vmin: float | None = None,
    vmax: float | None = None,
    edge_cmap: Any = None,
    edge_vmin: float | None = None,
    edge_vmax: float | None = None,
    height: int = HEIGHT,
    title: str | None = None,
    groups: Any = None,
    **layout_options: Any,
) -> Explorer:
    """Make an interactive page of a graph in the Poincaré disc.

    Parameters
    ----------
    G : graph
        Of at most 200,000 nodes and 1,000,000 edges. All attributes of its nodes and edges go into
        the page.
    pos : dict, Embedding or attribute name, optional
        Points of the unit disc. By default, ``hyperbolic_layout(G)``.
    labels : attribute name, dict or sequence, optional
        By default the nodes themselves. A node that is left out gets no label on the disc.
    node_color : attribute name, colour, dict or sequence, optional
        Colours, or categories or numbers to colour by.
    node_size : attribute name, number, dict or sequence, optional
        Areas at the middle of the disc, in square points as in ``nx.draw``. The values of an
        attribute are rescaled. By default, size follows degree and the room that a node has.
    edge_color : attribute name, colour, dict or sequence, optional
        As `node_color`, for edges.
    width : attribute name, number, dict or sequence, optional
        Of the edges, in points. The values of an attribute are rescaled.
    cmap, edge_cmap : colour map or dict, optional
        One of Matplotlib's colour maps or its name, or a dict from category to colour.
    vmin, vmax, edge_vmin, edge_vmax : float, optional
        The numbers at the two ends of a colour map.
    height : int, default 660
        In a notebook, in pixels.
    title : str, optional
        Shown above the disc, and as the title of the page.
    groups : attribute name, dict, series or iterable, optional
        As in `hyperbolic_layout`. Sectors are named, and nodes are coloured by group unless
        `node_color` is given.
    **layout_options
        Without `pos`, any option of `embed`. `root` may stand beside `pos` too: the page shows
        the way back to it from the chosen node.

    Returns
    -------
    Explorer
        It shows itself in a notebook, and ``.save(path)`` writes it to a file.

    Examples
    --------
    >>> nx_hydra.explore(nx.karate_club_graph(), node_color="club")
    <Explorer: show it in a notebook, or call .save(path)>
    """
    refuse_unknown(layout_options, (*LAYOUT_OPTIONS, "seed"))
    if (dim := layout_options.get("dim", 2)) != 2:
        raise ValueError(f"explore is flat, and needs dim=2, not {dim=}. draw takes dim=3.")
    height, heading = integer("height", height, 1), "" if title is None else text(title)
    G = as_graph(G, has_dist="dist" in layout_options)
    _check_size("nodes", len(nodes_of(G)), MAX_NODES)
    if stored_edges(G) > MAX_EDGES:  # parallel and opposite ones will be merged
        _check_size("edges", read_graph(G, weight=None).graph.nnz // 2, MAX_EDGES)
    root = layout_options.get("root")
    root = None if root is None else find_node(Network(nodes_of(G)), root, "root")
    given, G = G, as_networkx(G)
    nodes, grouping = Nodes(G), None if groups is None else Grouping.read(G, groups)
    group_style = None if grouping is None else grouping.style(nodes, groups)
    node_scale = read_scale({"cmap": cmap, "vmin": vmin, "vmax": vmax})
    edge_scale = read_scale(
        {"edge_cmap": edge_cmap, "edge_vmin": edge_vmin, "edge_vmax": edge_vmax}, "edge_"
    )
    links = payload.Links.of(Edges(G))
    degrees = np.bincount(links.pairs.ravel(), minlength=len(nodes))
    data = {
        "title": heading,
        **payload.node_names(nodes, labels),
        **colourings.node_columns(nodes, node_color, node_scale, group_style),
        **payload.node_radii(nodes, node_size, degrees),
        "sectors": payload.sectors(group_style),
        **payload.edge_styles(links, edge_color, width, edge_scale),
    }
    if pos is None:
        pos = picture_of(given, groups=grouping and grouping.numbers, **layout_options)
    else:
        pos = read_positions(G, pos, layout_options.keys() - {"root"})
    points = drawn_points(pos, nodes.names, 2)
    parents = hierarchy.parents(links.arcs(len(G)), G.is_directed(), root, abs(points))
    data["points"] = colourings.packed(points, "<c16")
    data["rooms"] = payload.rooms(points) if node_size is None else None
    data["parents"] = None if parents is None else colourings.packed(parents, "<i4")
    return Explorer(_page(data), height, heading or TITLE)


def _check_size(what: str, count: int, limit: int) -> None:
    if count > limit:
        raise ValueError(
            f"G has {count:,} {what}, and the explorer takes at most {limit:,}. "
            "Explore a subgraph, or use nx_hydra.draw."
        )


def _escaped(words: str) -> str:
    return html.escape(words).encode("ascii", "xmlcharrefreplace").decode()


def _page(data: dict[str, Any]) -> str:
    # With no "<" left, nothing in a user's text can end the script element that holds it.
    document = json.dumps(data, separators=(",", ":"), allow_nan=False).replace("<", "\\u003c")
    return Template(read_file("explorer.html")).substitute(
        title=_escaped(data["title"] or TITLE),
        style=read_file("explorer.css"),
        script=linked("main.js"),
        data=document,
    )
