"""Three ways to show hyperbolic space: where points and geodesics go on the page.

Points are `page_points`, and arrive in the Poincaré disc or ball. In the ball, each geodesic lies
in a plane through the origin, and is worked out there in complex numbers.
"""

from dataclasses import dataclass

import numpy as np

from ... import geometry
from ...aliases import Array
from ...page_points import as_rows, is_planar, norms, with_radii
from ..arcs import along_arcs, geodesic_bends, geodesic_planes, piece_counts

MODELS = ("poincare", "native", "klein")
# A geodesic of the native model is drawn in this many straight pieces.
NATIVE_PIECES = 28
# The bends of parallel edges differ by this many radians.
FAN_ANGLE = 0.3
# A tangent follows the chord from this fraction of the way before its point to as far after it.
TANGENT_SPAN = 0.01


def on_page(points: Array, model: str) -> Array:
    """Return where a model shows points."""
    if model == "native":
        return with_radii(points, 2 * np.arctanh(np.minimum(norms(points), geometry.RIM)))
    return points if model == "poincare" else 2 * points / (1 + norms(points) ** 2)


def from_page(points: Array, model: str) -> Array:
    """Return the points that a model shows at these places."""
    if model == "native":
        return np.asarray(np.tanh(abs(points) / 2) * np.exp(1j * np.angle(points)))
    return points if model == "poincare" else points / (1 + np.sqrt(1 - abs(points) ** 2))


@dataclass(frozen=True)
class Curves:
    """Edges on the page: arcs from `p` to `q`, in a disc of radius `radius`.

    The native model has no arcs for geodesics. There each curve that is not a loop is its arc,
    with the geodesic in place of the chord.

    In the ball, each arc is given in a plane of its own. The real and the imaginary part of its
    row of `planes` are that plane's axes, and the `view` projects them onto the page.
    """

    p: Array
    q: Array
    bends: Array
    native: Array
    radius: float
    planes: Array | None = None
    view: Array | None = None

    def __getitem__(self, places: Array) -> "Curves":
        arcs = self.p[places], self.q[places], self.bends[places], self.native[places]
        planes = None if self.planes is None else self.planes[places]
        return Curves(*arcs, self.radius, planes, self.view)

    def __add__(self, other: "Curves") -> "Curves":
        p, q = np.append(self.p, other.p), np.append(self.q, other.q)
        bends, native = np.append(self.bends, other.bends), np.append(self.native, other.native)
        return Curves(p, q, bends, native, self.radius)

    def lengths(self) -> Array:
        """Return about how long each curve is on the page."""
        return np.asarray(abs(np.diff(self.at(np.linspace(0, 1, 7)))).sum(axis=1))

    def at(self, t: Array | float) -> Array:
        """Return a row of complex points on the page for each curve, at fractions of the way."""
        points = self.points_at(t)
        return points if self.view is None else np.tensordot(self.view, points, 1)

    def points_at(self, t: Array | float) -> Array:
        """Return the same as `page_points`, before any projection."""
        p, q = self.p[:, None], self.q[:, None]
        points = along_arcs(p, q, self.bends[:, None], t)
        if self.native.any():
            points = points + self.native[:, None] * (_native_geodesics(p, q, t) - p - t * (q - p))
        return points if self.planes is None else (points * self.planes.T.conj()[..., None]).real

    def tangents(self, t: Array | float) -> Array:
        """Return a row of unit tangents for each curve, at fractions of the way along it."""
        chords = self.at(t + TANGENT_SPAN) - self.at(t - TANGENT_SPAN)
        return np.asarray(np.exp(1j * np.angle(chords)))

    def polylines(self, cuts: Array) -> list[Array]:
        """Return each curve as rows of coordinates, with no more corners than it needs.

        A row of `cuts` has the fractions of a curve that are left off its two ends.
        """
        pieces = piece_counts(self.p / self.radius, self.q / self.radius, self.bends)
        pieces[self.native] = NATIVE_PIECES
        lines: list[Array] = [np.empty(0)] * len(pieces)
        for count in np.unique(pieces):
            chosen = np.flatnonzero(pieces == count)
            way = np.linspace(cuts[chosen, 0], 1 - cuts[chosen, 1], count + 1, axis=1)
            corners = as_rows(self[chosen].points_at(way))
            for place, line in zip(chosen.tolist(), corners, strict=True):
                lines[place] = line
        return lines


def _native_geodesics(p: Array, q: Array, t: Array | float) -> Array:
    """Interpolate on the hyperboloid, most finely where a geodesic turns: nearest the middle."""
    ours, theirs = (np.sinh(abs(z)) * np.exp(1j * np.angle(z)) for z in (p, q))
    across = abs(ours) * abs(theirs) * np.sin(np.angle(q * p.conj()) / 2) ** 2
    length = np.maximum(2 * np.arcsinh(np.sqrt(np.sinh((abs(p) - abs(q)) / 2) ** 2 + across)), 1e-9)
    turn = (abs(p) - abs(q) + length) / 2
    way = turn + np.sinh(t * np.arcsinh(length - turn) - (1 - t) * np.arcsinh(turn))
    lifted = (np.sinh(length - way) * ours + np.sinh(way) * theirs) / np.sinh(length)
    return np.asarray(np.arcsinh(abs(lifted)) * np.exp(1j * np.angle(lifted)))


def edge_curves(points: Array, ends: Array, sizes: Array, model: str, radius: float) -> Curves:
    """Return geodesics, fanned out where edges are parallel. Loops follow the nodes' `sizes`."""
    first, second = ends.T
    shown = on_page(points, model)
    p, q, planes = shown[..., first], shown[..., second], None
    if not is_planar(points):
        # Edges between the same two nodes share a plane, whichever way they run.
        planes = geodesic_planes(*as_rows(shown[:, np.sort(ends).T]))
        p, q = (geometry.dot(as_rows(z), planes) for z in (p, q))
    bends = geodesic_bends(p, q) if model == "poincare" else np.zeros(len(p))

    keys = ends.min(axis=1) * points.shape[-1] + ends.max(axis=1)
    order = keys.argsort(kind="stable")
    rank = np.empty(len(keys), int)  # among the edges between the same two nodes
    rank[order] = np.arange(len(keys)) - keys[order].searchsorted(keys[order])
    if rank.any():
        count = keys[order].searchsorted(keys, "right") - keys[order].searchsorted(keys)
        space = (radius - abs(along_arcs(p, q, bends, 0.5))) / np.maximum(abs(q - p), 1e-300)
        step = np.minimum(FAN_ANGLE, np.minimum(1.5, 4 * space) / count)
        bends += step * (rank - (count - 1) / 2) * np.sign(second - first)

    # A loop is an arc of five sixths of a circle, whose ends hide behind the node's marker.
    loop = first == second
    outward = np.exp(1j * np.angle(p[loop])) * np.where(abs(p[loop]) < 0.85 * radius, 1, -1)
    half = 0.65 * sizes[first[loop]] * (1 + 0.35 * rank[loop]) * 1j * outward
    p[loop], q[loop], bends[loop] = p[loop] - half, q[loop] + half, 5 * np.pi / 6
    return Curves(p, q, bends, ~loop & (model == "native"), radius, planes)
