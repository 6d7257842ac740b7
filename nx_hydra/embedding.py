"""The result of an embedding."""

from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from numpy.typing import ArrayLike
from scipy.sparse import csr_array

from . import geometry
from .aliases import Array, Layout
from .components.component_points import ComponentPoints
from .components.split import Components
from .inputs.names import find_node, read_pairs
from .inputs.scalars import integer
from .network import Network

# The layout of what a pickle holds. Formats 1 to 4 held a `Network`, `Components` and
# `ComponentPoints`, for the constructor. So those classes keep their fields and their modules.
FORMAT = 5


def _frozen(array: Array) -> Array:
    array.flags.writeable = False
    return array


@dataclass(frozen=True, eq=False, repr=False)
class Embedding:
    """Nodes placed in hyperbolic space. Immutable; `embed`, `hydra` and `hydra_plus` return one.

    Attributes
    ----------
    nodes : sequence
        The nodes, in the order of the rows below.
    pos : dict
        Each node's point of the unit ball.
    poincare : ndarray of shape (n, dim)
        The same points as an array.
    lorentz : ndarray of shape (n, dim + 1)
        The same points on the hyperboloid.
    raw : ndarray of shape (n, dim + 1), or None
        The paper's X, before any projection or adjustment. None where no spectral step ran.
    curvature : float
        The paper's kappa, as used.
    stress : float
        The paper's stress of `distance`, computed on first use. As in `nx_hydra.stress`, it is an
        estimate from about 8,000 nodes on.

    Notes
    -----
    The arrays are read-only. To store a result, pickle it: a pickled `Embedding` opens in every
    later release. The points and the curvature alone give other distances if the graph is not
    connected, since each component has a scale of its own.

    Examples
    --------
    >>> result = nx_hydra.embed(nx.path_graph("abcd"))
    >>> result.poincare.shape
    (4, 2)
    >>> round(result.distance("a", "d"), 3)
    3.0
    """

    poincare: Array
    raw: Array | None
    curvature: float
    _network: Network
    _parts: ComponentPoints

    def __post_init__(self) -> None:
        _frozen(self.poincare)
        if self.raw is not None:
            _frozen(self.raw)

    def __reduce__(self) -> tuple[Any, ...]:
        return _from_arrays, (_as_arrays(self),)

    def __repr__(self) -> str:
        n, dim = self.poincare.shape
        return f"<Embedding of {n} nodes, dim={dim}, curvature={self.curvature:.4g}>"

    @property
    def nodes(self) -> Sequence[Hashable]:
        """The nodes, in the order of the rows of the arrays."""
        return self._network.nodes

    @cached_property
    def pos(self) -> Layout:
        """Each node's point of the unit ball."""
        return dict(zip(self.nodes, self.poincare, strict=True))

    @cached_property
    def lorentz(self) -> Array:
        """The points on the hyperboloid, with the time-like coordinate first."""
        return _frozen(geometry.lorentz(self.poincare))

    @cached_property
    def stress(self) -> float:
        """The root of the sum of squared errors of `distance`, over ordered pairs."""
        return self._parts.stress()

    def distance(self, u: Hashable, v: Hashable) -> float:
        """Return the embedded distance between two nodes, in the units of the input.

        Parameters
        ----------
        u, v : node

        Returns
        -------
        float
            Infinite if no path joins the nodes.

        Examples
        --------
        >>> round(nx_hydra.embed(nx.Graph([(0, 1, {"weight": 2.5})])).distance(0, 1), 3)
        2.5
        """
        ends = (find_node(self._network, node, "node") for node in (u, v))
        return float(self._parts.distances(*ends))

    def distances(self, pairs: Iterable[Sequence[Hashable]] | ArrayLike) -> Array:
        """Return `distance` for many pairs of nodes, at array speed.

        Parameters
        ----------
        pairs : iterable of (u, v), or array of shape (m, 2)
            An array of integers is fastest.

        Returns
        -------
        ndarray of shape (m,)

        Examples
        --------
        >>> nx_hydra.embed(nx.path_graph("abcd")).distances([("a", "b"), ("a", "d")]).round(3)
        array([1., 3.])
        """
        return self._parts.distances(*read_pairs(self._network, pairs).T)

    def nearest(self, node: Hashable, k: int = 10) -> dict[Hashable, float]:
        """Return the nodes nearest to one, within its component, by one pass over the points.

        Parameters
        ----------
        node : node
        k : int, default 10
            The most nodes to return.

        Returns
        -------
        dict
            From node to `distance`, nearest first. The node itself is left out.

        Examples
        --------
        >>> list(nx_hydra.embed(nx.path_graph("abcd")).nearest("a", 2))
        ['b', 'c']
        """
        row = find_node(self._network, node, "node")
        rows, distances = self._parts.nearest(row, integer("k", k, 0))
        return {self.nodes[i]: d for i, d in zip(rows.tolist(), distances.tolist(), strict=True)}


def _as_arrays(result: Embedding) -> dict[str, Any]:
    """Return all that a result knows, in plain arrays and numbers and the user's own nodes."""
    parts, components = result._parts, result._parts.components
    network, edges = components.network, components.network.adjacency
    return {
        "format": FORMAT,
        "nodes": result.nodes,
        "result": (result.poincare, result.raw, result.curvature),
        "edges": None if edges is None else (edges.data, edges.indices, edges.indptr),
        "lengths": (network.matrix, network.unit),
        "components": (components.labels, components.order, components.starts),
        "points": (parts.points, parts.scales),
    }


def _from_arrays(stored: dict[str, Any]) -> Embedding:
    """Open a pickle. Every pickle names this function, so it can neither move nor be renamed."""
    if stored["format"] > FORMAT:
        raise ValueError(
            f"This Embedding has format {stored['format']}. Upgrade nx-hydra to open it."
        )
    nodes, edges, (points, scales) = stored["nodes"], stored["edges"], stored["points"]
    adjacency = None if edges is None else csr_array(edges, shape=(len(nodes),) * 2)
    network = Network(nodes, adjacency, *stored["lengths"])
    components = Components(network, *stored["components"])
    parts = ComponentPoints(components, points, None, scales, overflowed=False)
    poincare, raw, curvature = stored["result"]
    return Embedding(poincare, raw, curvature, network, parts)
