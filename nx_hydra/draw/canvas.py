"""What the drawing functions share: their arguments, and the axes they draw on."""

from collections.abc import Collection, Hashable, Mapping, Sequence
from difflib import get_close_matches
from typing import TYPE_CHECKING, Any

import networkx as nx
from scipy.sparse import issparse

from ..aliases import Array, GraphLike, Positions
from ..inputs.graphs import as_graph, nodes_of
from ..inputs.positions import read_ball

if TYPE_CHECKING:
    from matplotlib.axes import Axes

VIEW = 1.04  # half the side of the square that shows the disc


def networkx_graph(G: GraphLike) -> Any:
    """Return anything that counts as a graph as a NetworkX graph."""
    if not issparse(G):
        return as_graph(G)
    nodes_of(G)  # checks the shape
    return nx.from_scipy_sparse_array(G)


def positions_of(G: Any, pos: Any) -> Positions:
    """Return `pos` as a mapping; an array has one row for each node."""
    if isinstance(pos, Mapping):
        return pos
    return dict(zip(G, read_ball(pos, "pos", list(G)), strict=True))


def disc_points(pos: Positions, nodes: Sequence[Hashable]) -> Array:
    """Return the positions of nodes as complex numbers."""
    points = read_ball(pos, "pos", nodes)
    if points.shape[1] != 2:
        raise ValueError(f"pos has points of dim {points.shape[1]}; drawing needs dim=2.")
    return points[:, 0] + 1j * points[:, 1]


def refuse_unknown(options: Collection[str], known: Collection[str]) -> None:
    """Name the first option that is not known, and the nearest that is."""
    for name in options:
        if name not in known:
            hint = "".join(f" Did you mean {near!r}?" for near in get_close_matches(name, known, 1))
            raise ValueError(f"{name!r} is not a drawing option.{hint}")


def require_matplotlib() -> None:
    """Say what to install, if Matplotlib is missing."""
    try:
        import matplotlib  # noqa: F401
    except ImportError as error:
        raise ImportError(
            "Drawing needs Matplotlib. Run 'pip install matplotlib', or install nx-hydra[draw]."
        ) from error


def axes_or_current(ax: "Axes | None") -> "Axes":
    """Return the given axes, or pyplot's."""
    if ax is not None:
        return ax
    import matplotlib.pyplot as plt

    return plt.gca()


def points_per_radius(ax: "Axes") -> float:
    """Return the disc's radius in typographic points, where it fills the axes."""
    return float(min(ax.bbox.width, ax.bbox.height) * 72 / ax.figure.dpi / (2 * VIEW))
