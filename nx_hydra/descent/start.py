"""Starting points for hydra+ that the user gives or asks for."""

from dataclasses import dataclass

import numpy as np

from .. import geometry
from ..aliases import Array


@dataclass(frozen=True)
class Start:
    """Points for the nodes that are `given`, of which some are `fixed`; the two are masks.

    The arrays describe one component, or a batch of them.
    """

    points: Array
    given: Array
    fixed: Array
    random: bool = False  # then the points have no size of their own yet; see `sized`

    def sized(self, mean_distance: Array | float) -> "Start":
        """Stretch a random start, so that it spans about the distances that are wanted."""
        if not self.random:
            return self
        points = geometry.exp_origin(geometry.log_origin(self.points) * mean_distance)
        return Start(points, self.given, self.fixed)

    def of(self, nodes: Array) -> "Start | None":
        """Return the start of some nodes, if any of them has one."""
        if not self.given[nodes].any():
            return None
        return Start(self.points[nodes], self.given[nodes], self.fixed[nodes], self.random)

    def without_coincident(self) -> "Start":
        """Drop a pile of most of the points in one place, which says nothing of their shape."""
        middle = np.median(self.points[self.given], axis=0)
        pile = self.given & (self.points == middle).all(axis=1)
        if 2 * pile.sum() <= self.given.sum():
            return self
        pile[pile.argmax()] = False
        return Start(self.points, self.given & (self.fixed | ~pile), self.fixed)

    def sets_curvature(self) -> Array:
        """Tell whether so many nodes are fixed that an automatic curvature should follow them."""
        return np.asarray(self.fixed.mean(axis=-1) >= 0.5)

    def complete(self, guess: Array) -> Array:
        """Fill the gaps from a layout of all nodes, moved by an isometry to fit the given ones."""
        if self.given.all():
            return self.points
        given = self.given[..., None]
        shares = given / np.maximum(given.sum(axis=-2, keepdims=True), 1)
        source, target = (geometry.barycentre(p, shares) for p in (guess, self.points))
        ours, theirs = geometry.translate(guess, -source), geometry.translate(self.points, -target)
        turn = geometry.best_turn(shares * ours, theirs)
        return np.where(given, self.points, geometry.translate(ours @ turn, target))


def random_start(n: int, dim: int, rng: np.random.Generator) -> Start:
    """Return the start of HyPy and Rigel: uniform directions, up to half the mean distance out."""
    vectors = geometry.directions(rng.standard_normal((n, dim))) * rng.uniform(0, 0.5, (n, 1))
    return Start(geometry.exp_origin(vectors), np.ones(n, bool), np.zeros(n, bool), random=True)
