"""The result of an embedding."""

from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass, fields
from functools import cached_property
from typing import Any

from . import geometry
from .aliases import Array, Layout
from .inputs.graphs import find_node
from .network import Network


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
        The paper's stress of `distance`, computed on first use.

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
    _distance: Callable[[int, int], float]
    _stress: Callable[[], float]

    def __post_init__(self) -> None:
        _frozen(self.poincare)
        if self.raw is not None:
            _frozen(self.raw)

    def __reduce__(self) -> tuple[Any, ...]:
        # Through the constructor, since a pickle forgets that arrays are read-only.
        return type(self), tuple(getattr(self, item.name) for item in fields(self))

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
        return self._stress()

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
        return self._distance(
            find_node(self._network, u, "node"), find_node(self._network, v, "node")
        )
