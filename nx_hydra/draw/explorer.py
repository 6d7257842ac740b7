"""A page on which the disc can be dragged, zoomed and searched."""

import base64
import html
import json
import os
from collections.abc import Hashable, Iterable, Mapping
from dataclasses import dataclass
from importlib.resources import files
from pathlib import Path
from string import Template
from typing import Any

import numpy as np

from ..aliases import Array, GraphLike, Positions
from ..inputs.attributes import text
from ..inputs.drawing import LAYOUT_OPTIONS, read_positions
from ..inputs.graphs import as_graph, as_networkx, nodes_of, read_graph
from ..inputs.positions import disc_points
from ..inputs.values import integer, refuse_unknown
from ..network import tails
from ..pipeline import picture_of
from . import columns

# Beyond these a page takes tens of megabytes, and seconds to settle after each move.
MAX_NODES, MAX_EDGES = 200_000, 1_000_000
HEIGHT, TITLE = 660, "Hyperbolic graph explorer"
SCRIPTS = (
    "mobius.js",
    "colours.js",
    "scene.js",
    "neighbourhood.js",
    "labels.js",
    "painter.js",
    "panels.js",
    "gestures.js",
    "main.js",
)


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
    labels: Hashable | Mapping[Any, Any] | None = None,
    node_color: Hashable | Iterable[Any] | None = None,
    node_size: Hashable | Iterable[float] | None = None,
    height: int = HEIGHT,
    title: str | None = None,
    **layout_options: Any,
) -> Explorer:
    """Make an interactive page of a graph in the Poincaré disc.

    Parameters
    ----------
    G : graph
        Of at most 200,000 nodes and 1,000,000 edges. Its node attributes go into the page.
    pos : dict, Embedding or attribute name, optional
        Points of the unit disc. By default, ``hyperbolic_layout(G)``.
    labels : attribute name or dict, optional
        By default the nodes themselves. A node that is left out gets no label on the disc.
    node_color : attribute name, colour, dict or sequence, optional
        Colours, or categories or numbers to colour by.
    node_size : attribute name, number, dict or sequence, optional
        Areas at the middle of the disc, in square points as in ``nx.draw``. The values of an
        attribute are rescaled. By default, size follows degree.
    height : int, default 660
        In a notebook, in pixels.
    title : str, optional
        Shown above the disc, and as the title of the page.
    **layout_options
        Without `pos`, any option of `embed`.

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
    height, heading = integer("height", height, 1), "" if title is None else text(title)
    G = as_graph(G)
    _check_size("nodes", len(nodes_of(G)), MAX_NODES)
    adjacency = read_graph(G, weight=None).adjacency
    assert adjacency is not None
    _check_size("edges", adjacency.nnz // 2, MAX_EDGES)
    G = as_networkx(G)
    table, colour_by = columns.node_columns(G, node_color)
    edges = np.column_stack([tails(adjacency), adjacency.indices])
    edges = edges[edges[:, 0] < edges[:, 1]]
    data = {
        "names": [text(node) for node in G],
        "labels": columns.node_labels(G, labels),
        "columns": table,
        "colourBy": colour_by,
        "radii": _packed(columns.node_radii(G, node_size, np.diff(adjacency.indptr)), "<f4"),
        "edges": _packed(edges, "<u4"),
        "heads": _packed(_heads(G, edges), "u1") if G.is_directed() else None,
        "title": heading,
    }
    if pos is None:
        pos = picture_of(G, **layout_options).pos
    else:
        pos = read_positions(G, pos, layout_options)
    data["points"] = _packed(disc_points(pos, list(G)), "<c16")
    return Explorer(_page(data), height, heading or TITLE)


def _heads(G: Any, edges: Array) -> Array:
    """Return two bits for each edge: 1 if it points at its first node, and 2 if at its second."""
    nodes = list(G)
    return np.array(
        [
            G.has_edge(nodes[v], nodes[u]) + 2 * G.has_edge(nodes[u], nodes[v])
            for u, v in edges.tolist()
        ]
    )


def _check_size(what: str, count: int, limit: int) -> None:
    if count > limit:
        raise ValueError(
            f"G has {count:,} {what}, and the explorer takes at most {limit:,}. "
            "Explore a subgraph, or use nx_hydra.draw."
        )


def _escaped(words: str) -> str:
    return html.escape(words).encode("ascii", "xmlcharrefreplace").decode()


def _packed(array: Array, dtype: str) -> str:
    return base64.b64encode(array.astype(dtype).tobytes()).decode("ascii")


def _page(data: dict[str, Any]) -> str:
    def read(name: str) -> str:
        return (files("nx_hydra.draw") / "page" / name).read_text(encoding="utf-8")

    # With no "<" left, nothing in a user's text can end the script element that holds it.
    payload = json.dumps(data, separators=(",", ":"), allow_nan=False).replace("<", "\\u003c")
    return Template(read("explorer.html")).substitute(
        title=_escaped(data["title"] or TITLE),
        style=read("explorer.css"),
        script="\n".join(map(read, SCRIPTS)),
        data=payload,
    )
