"""The variables of a descent: tangent vectors at the origin, so that any step stays in the ball.

At the hyperbolic radius ``rho``, a radial move changes a point's distance to nearly all others, but
an angular move only to the fraction ``1 / cosh(rho)`` near it. The preconditioner scales steps to
match.
"""

import numpy as np

from .. import geometry
from ..aliases import Array


class Chart:
    """Tangent vectors at the origin, the points they lead to, and derivatives between the two."""

    def __init__(self, vectors: Array, locality: float = 0.0) -> None:
        length = np.maximum(geometry.norm(vectors), 1e-100)[..., None]
        self._outward = vectors / length
        self._rho = np.minimum(length, geometry.MAX_HYPERBOLIC_RADIUS)
        self._radius = np.tanh(self._rho / 2)
        # Nearer the origin than 0.01, all directions are alike, and float32 would lose sinh.
        self._angular_factors = _angular_factors(np.maximum(self._rho, 1e-2), locality)
        self.vectors = self._outward * self._rho
        self.points = self._outward * self._radius

    def _stretch(self, vectors: Array, radial: Array | float, angular: Array) -> Array:
        """Multiply the part of each vector along its point's radius, and the part across it."""
        outward = geometry.dot(vectors, self._outward)[..., None]
        return np.asarray(angular * vectors + ((radial - angular) * outward) * self._outward)

    def pull_back(self, gradient: Array) -> Array:
        """Turn a gradient by the points into one by the tangent vectors."""
        return self._stretch(gradient, (1 - self._radius**2) / 2, self._radius / self._rho)

    def precondition(self, gradient: Array, angular: float = 1.0) -> Array:
        """Apply an estimate of the inverse Hessian, for one unit of weight on each point."""
        return self._stretch(gradient, 1.0, angular * self._angular_factors)


def _angular_factors(rho: Array, locality: float) -> Array:
    """Return how much longer an angular step should be than a radial one, for a column of radii.

    An angular step moves a point ``sinh(rho) / rho`` times its length, which enters squared.
    """
    # In float32, where NumPy's exp is vectorised: a preconditioner need not be exact.
    rising = np.exp(rho.astype(np.float32))
    sinh = (rising - 1 / rising) / 2
    resistance = np.minimum(rising - sinh, rho.shape[-2])  # This is cosh, up to n.
    if locality:  # From a locality of 2 on, only near points count.
        resistance **= max(0, 1 - locality / 2)
    return np.asarray((rho / sinh) ** 2 * resistance)


def limit_steps(step: Array, longest: float = 1.0) -> Array:
    """Shorten each point's step, since the quadratic model of the loss holds only nearby."""
    return np.asarray(step * (longest / np.maximum(geometry.norm(step), longest))[..., None])
