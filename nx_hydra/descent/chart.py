"""The variables of a descent: tangent vectors at the origin, so that any step stays in the ball.

At reach ``r`` a radial move changes a point's distance to nearly all others, but a sideways move
only to the fraction ``1 / cosh(r)`` near it. The preconditioner scales steps to match.
"""

import numpy as np

from .. import geometry
from ..aliases import Array

MAX_STEP = 1.0  # of one point in one iteration, in tangent units; beyond it the model is no guide
LEAST_REACH = 1e-2  # nearer the middle, all directions are alike, and float32 would lose sinh
UNIFORM_LOCALITY = 2  # the power from which only near pairs count, so that no step is eased


class Chart:
    """Tangent vectors at the origin, the points they lead to, and derivatives between the two."""

    def __init__(self, vectors: Array, locality: float = 0.0) -> None:
        length = np.maximum(geometry.norm(vectors), 1e-100)[..., None]
        self._outward = vectors / length
        self._reach = np.minimum(length, geometry.MAX_REACH)
        self._radius = np.tanh(self._reach / 2)
        self._softness = _softness(np.maximum(self._reach, LEAST_REACH), locality)
        self.vectors = self._outward * self._reach
        self.points = self._outward * self._radius

    def _stretch(self, vectors: Array, radial: Array | float, sideways: Array) -> Array:
        """Multiply the part of each vector along its point's radius, and the part across it."""
        outward = geometry.dot(vectors, self._outward)[..., None]
        return np.asarray(sideways * vectors + ((radial - sideways) * outward) * self._outward)

    def pull_back(self, gradient: Array) -> Array:
        """Turn a gradient by the points into one by the tangent vectors."""
        return self._stretch(gradient, (1 - self._radius**2) / 2, self._radius / self._reach)

    def precondition(self, gradient: Array, sideways: float = 1.0) -> Array:
        """Apply an estimate of the inverse Hessian, for one unit of weight on each point."""
        return self._stretch(gradient, 1.0, sideways * self._softness)


def _softness(reach: Array, locality: float) -> Array:
    """Return how much longer a sideways step should be than a radial one, for a column of reaches.

    A sideways step moves a point ``sinh(r) / r`` times its length, which enters squared.
    """
    # In float32, where NumPy's exp is vectorised: a preconditioner need not be exact.
    rising = np.exp(reach.astype(np.float32))
    sinh = (rising - 1 / rising) / 2
    ease = np.minimum(rising - sinh, reach.shape[-2])  # cosh; some point is always near
    if locality:  # then the near points are the ones that count
        ease **= max(0, 1 - locality / UNIFORM_LOCALITY)
    return np.asarray((reach / sinh) ** 2 * ease)


def capped(step: Array, longest: float = MAX_STEP) -> Array:
    """Shorten each point's step."""
    return np.asarray(step * (longest / np.maximum(geometry.norm(step), longest))[..., None])
