"""The Poincaré ball on Matplotlib's three-dimensional axes.

The projection is orthographic, so from any side the ball looks like the disc. Sizes, keys and
labels are planned as in the plane, on the view that the axes have when they are drawn on. The
artists hold three coordinates, so that the figure can be turned afterwards.
"""

from dataclasses import dataclass, replace
from functools import cached_property, partial
from typing import Any

import numpy as np

from ...aliases import Array
from ...page_points import as_rows, norms
from .canvas import Canvas, size_in_points
from .colours import Colours

# With its axes shown, the view reaches so many radii, for the corners of their box and the ticks.
BOX_REACH = 1.9


@dataclass(frozen=True)
class BallCanvas(Canvas):
    """A canvas whose `page_points` lie in the ball."""

    ax: Any

    @classmethod
    def on(cls, ax: Any, model: str, *, axis_shown: bool) -> "BallCanvas":
        """Give the axes an orthographic projection, with one scale for all three."""
        ax.set_proj_type("ortho")
        ax.set(xlim=(-1, 1), ylim=(-1, 1), zlim=(-1, 1), box_aspect=(1, 1, 1))
        ax.computed_zorder = False  # Nodes lie over edges, as in the plane.
        return cls(ax, model, axis_shown=axis_shown)

    @cached_property
    def view(self) -> Array:
        """Where the unit vectors of the three axes lie on the page, as complex numbers."""
        right, up = self.ax.get_proj()[:2, :3]
        return np.asarray((right + 1j * up) / np.linalg.norm(right))

    @property
    def corners(self) -> tuple[complex, complex]:
        """The corners of a square that holds the ball from any side."""
        half = self.radius * (BOX_REACH if self.axis_shown else 1) * (1 + 1j)
        return -half, half

    @property
    def data_unit(self) -> float:
        """The length of a unit of the axes, in the flat coordinates that they project to."""
        return float(self.unit * self.ax.viewLim.width / min(size_in_points(self.ax)))

    @property
    def box(self) -> tuple[float, float, float, float]:
        """The bounds of the drawing and its keys. Those may reach beyond the square axes."""
        size = np.diff(self.limits(), axis=1)[:, 0] * self.unit / min(size_in_points(self.ax))
        return (1 - size[0]) / 2, (1 - size[1]) / 2, size[0], size[1]

    def seen(self, points: Array) -> Array:
        """Project points onto the page."""
        return np.tensordot(self.view, points, 1)

    def around(self, points: Array) -> "BallCanvas":
        """Show the least ball that holds these points."""
        return replace(self, radius=1.02 * norms(points).max(initial=0) or self.radius)

    def anchor(self, place: complex, near: Array) -> dict[str, Any]:
        """Tie an annotation to the point that is seen at `place`, at the depth of `near`."""
        point = near + ((place - self.seen(near)) * self.view.conj()).real
        return {
            "xy": (0, 0),
            "xycoords": partial(_moved_to, self.ax, point),
            "annotation_clip": False,
        }

    def frame(self) -> None:
        """Zoom and shift the view, so that the ball and the keys lie as they would in the plane."""
        from matplotlib.lines import Line2D

        ax, limits = self.ax, (-self.radius, self.radius)
        ax.set(xlim=limits, ylim=limits, zlim=limits, box_aspect=(1, 1, 1), anchor="C")
        matrix = ax.get_proj()
        zoom = self.data_unit * abs(matrix[3, 3]) / np.linalg.norm(matrix[0, :3])
        ax.set_box_aspect((1, 1, 1), zoom=zoom)
        middle, half = self.limits().mean(axis=1) * self.data_unit, ax.viewLim.width / 2
        ax.viewLim.set_points(np.array([middle - half, middle + half]))
        # This invisible diagonal keeps all of the ball in a figure that is cropped tightly.
        x, y, width, height = self.box
        ends = (x, x + width), (y, y + height)
        ax.add_artist(Line2D(*ends, linestyle="", transform=ax.transAxes, clip_on=False))
        if not self.axis_shown:
            ax.set_axis_off()
            ax.patch.set_visible(False)

    def add_disc(self) -> None:
        """Shade the ball, and draw the three great circles that show how it is turned."""
        longitudes, latitudes = np.meshgrid(np.linspace(0, 2, 97), np.linspace(-0.5, 0.5, 49))
        around = np.exp(1j * np.pi * longitudes)
        ring = self.radius * around * np.cos(np.pi * latitudes)
        heights = self.radius * np.sin(np.pi * latitudes)
        # Smoothed edges would show the seams between the faces.
        style = {"color": tuple(self.ground), "shade": False, "linewidth": 0, "antialiased": False}
        self.ax.plot_surface(ring.real, ring.imag, heights, zorder=0, clip_on=False, **style)
        equator = self.radius * np.insert(as_rows(around[0]), 2, 0, axis=1)
        circles = [np.roll(equator, turn, axis=1) for turn in range(3)]
        self.add_lines(circles, color=tuple(self.shade(0.13)), linewidths=0.6, zorder=0.5)

    def add_lines(self, polylines: list[Array], **style: Any) -> Any:
        """Add a collection of lines."""
        from mpl_toolkits.mplot3d.art3d import Line3DCollection

        lines = Line3DCollection(polylines, clip_on=False, **style)
        return self.ax.add_collection(lines, autolim=False)

    def add_arrowheads(self, tips: Array, headings: Array, shapes: Array, rgba: Array) -> None:
        """Draw each shape twice, in two planes that cross, so that it shows from any side."""
        from mpl_toolkits.mplot3d.art3d import Poly3DCollection

        ahead = as_rows(headings)
        aside = np.cross(ahead, np.eye(3)[abs(ahead).argmin(axis=1)])
        aside /= np.linalg.norm(aside, axis=1, keepdims=True)
        shapes = shapes[..., None] / self.unit
        spines = as_rows(tips)[:, None] + shapes.real * ahead[:, None]
        faces = [spines + shapes.imag * way[:, None] for way in (aside, np.cross(ahead, aside))]
        heads = Poly3DCollection(
            np.vstack(faces),
            facecolors=np.tile(rgba, (2, 1)),
            linewidths=0,
            zorder=1,
            clip_on=False,
        )
        self.ax.add_collection(heads, autolim=False)

    def add_markers(
        self, points: Array, areas: Any, colours: Colours, places: Array, **style: Any
    ) -> Any:
        """Scatter markers, which are the paler the further they lie behind."""
        rgba = np.broadcast_to(colours.at(places), (len(places), 4)).copy()
        # Matplotlib's alpha would replace the depth's. And it drops a point whose number is NaN.
        if (alphas := style.pop("alpha", None)) is not None:
            rgba[:, 3] = alphas
        markers = self.ax.scatter(*points, s=areas, c=rgba, depthshade=True, clip_on=False, **style)
        if alphas is None:
            markers.set(**colours.mapping(places))
        return markers


def _moved_to(ax: Any, point: Array, _renderer: Any) -> Any:
    """Return the transform that takes the origin to where the axes now show a point."""
    from matplotlib.transforms import Affine2D

    x, y, _, weight = ax.get_proj() @ np.append(point, 1)
    return Affine2D().translate(*ax.transData.transform((x / weight, y / weight)))
