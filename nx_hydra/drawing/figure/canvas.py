"""The axes that are drawn on: their scale, and colours that follow the Matplotlib style."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np

from ...aliases import Array
from ...page_points import as_rows
from .colours import Colours

if TYPE_CHECKING:
    from matplotlib.axes import Axes

# Half the side of the square that shows the disc, in its radii.
VIEW = 1.04
# The disc keeps this share of its size, however long the labels are.
MIN_DISC_SHARE = 0.42
# The least contrast between text and background, from 0 to 1.
MIN_CONTRAST = 0.3


def require_matplotlib() -> None:
    """Say what to install, if Matplotlib is missing."""
    try:
        import matplotlib  # noqa: F401
    except ImportError as error:
        raise ImportError(
            "Drawing needs Matplotlib. Run 'pip install matplotlib', or install nx-hydra[draw]."
        ) from error


def axes_or_current(ax: "Axes | None", dim: int) -> "Axes":
    """Return the given axes, or pyplot's. Those must have `dim` dimensions, or are exchanged."""
    if ax is None:
        import matplotlib.pyplot as plt

        ax = plt.gca()
        if (ax.name == "3d") != (dim == 3):
            figure, place = plt.gcf(), ax.get_subplotspec()
            if ax.has_data() or place is None:
                figure, place = plt.figure(), None
            else:
                ax.remove()
            return figure.add_subplot(place or 111, projection="3d" if dim == 3 else None)
    if (ax.name == "3d") != (dim == 3):
        raise ValueError(
            f"ax does not suit points of dim {dim}. Make it "
            f"{'with' if dim == 3 else 'without'} projection='3d', or leave it out."
        )
    return ax


def size_in_points(ax: "Axes") -> tuple[float, float]:
    """Return the width and height that the axes may take, in typographic points."""
    box, figure = ax.get_position(original=True), ax.figure
    scale = 72 / figure.dpi
    return box.width * figure.bbox.width * scale, box.height * figure.bbox.height * scale


@dataclass(frozen=True)
class Canvas:
    """Axes that show a disc in some model. Lengths are in typographic points.

    `border` is kept free for labels, at both sides and at both top and bottom. `margin` is kept
    free for keys, on the right and below. A `window` is the lower left and upper right corner of
    what is shown, if that is not the square around the disc.
    """

    ax: "Axes"
    model: str = "poincare"
    radius: float = 1.0
    margin: tuple[float, float] = (0.0, 0.0)
    border: tuple[float, float] = (0.0, 0.0)
    axis_shown: bool = False
    keys_below: bool = False
    window: tuple[complex, complex] | None = None

    @cached_property
    def half_size(self) -> Array:
        """Half the width and half the height that are left for the disc and its labels."""
        size = np.array(size_in_points(self.ax))
        return np.asarray(np.maximum(size - self.margin, size / 3) / 2)

    @property
    def corners(self) -> tuple[complex, complex]:
        """The lower left and the upper right corner of what is shown, in units of the axes."""
        return self.window or (-self.radius * (1 + 1j), self.radius * (1 + 1j))

    @property
    def centre(self) -> complex:
        """The middle of what is shown."""
        return sum(self.corners) / 2

    @cached_property
    def reach(self) -> Array:
        """How far what is shown extends from its middle, across and up."""
        half = self.corners[1] - self.centre
        return np.array([half.real, half.imag])

    @cached_property
    def unit(self) -> float:
        """Typographic points in one unit of the axes."""
        return float(((self.half_size - self.border) / (VIEW * self.reach)).min())

    @cached_property
    def disc_points(self) -> float:
        """The disc's radius in typographic points, or the like for a window."""
        return float(min(self.unit * self.reach.max(), self.half_size.min() / VIEW))

    @property
    def view(self) -> Array | None:
        """The projection onto the page, which the plane does not need."""
        return None

    @property
    def data_unit(self) -> float:
        """The length of a unit of the axes in their data coordinates."""
        return 1.0

    @property
    def box(self) -> tuple[float, float, float, float]:
        """The bounds of the drawing and its keys, in fractions of the axes."""
        return 0, 0, 1, 1

    def seen(self, points: Array) -> Array:
        """Return where `page_points` lie on the page, as complex numbers."""
        return points

    def anchor(self, place: complex, near: Array) -> dict[str, Any]:
        """Return the properties that tie an annotation to a place, by a node or edge at `near`."""
        return {"xy": (place.real, place.imag), "annotation_clip": True}

    def around(self, points: Array) -> "Canvas":
        """Show just these complex points, in place of the whole disc."""
        if not len(points) or not (size := np.ptp(as_rows(points), axis=0).max()):
            return self
        low, high = (complex(*find(as_rows(points), axis=0)) for find in (np.min, np.max))
        padding = 0.02 * size * (1 + 1j)
        radius = min(self.radius, 1.02 * abs(points).max())
        return replace(self, radius=radius, window=(low - padding, high + padding))

    def with_border(self, points: Array, extents: Array) -> "Canvas":
        """Widen the border for things that extend so far across and up from complex points."""
        places = abs(as_rows(points - self.centre))
        fitting = (self.half_size - extents) / np.maximum(places, 1e-9)
        unit = max(fitting.min(initial=self.unit), MIN_DISC_SHARE * self.unit)
        needed = np.minimum((unit * places + extents).max(axis=0, initial=0), self.half_size)
        across, up = np.maximum(needed - VIEW * unit * self.reach, self.border)
        return replace(self, border=(across, up))

    @cached_property
    def background(self) -> Array:
        """The colour behind the disc. Behind a transparent figure, that is the style's."""
        from matplotlib import rcParams
        from matplotlib.colors import to_rgb, to_rgba

        behind = np.full(3, float(np.mean(to_rgb(rcParams["text.color"])) < 0.5))
        figures = self.ax.figure.figure, self.ax.figure  # these differ in a subfigure
        for artist in (*figures, self.ax) if self.axis_shown else figures:
            *colour, opacity = to_rgba(artist.get_facecolor())
            behind += opacity * (colour - behind)
        return behind

    def shade(self, amount: Array | float) -> Array:
        """Mix the style's text colour into the background."""
        from matplotlib import rcParams
        from matplotlib.colors import to_rgb

        background, foreground = self.background, np.array(to_rgb(rcParams["text.color"]))
        # A figure may have been made in another style than the current one.
        if abs(foreground - background).mean() < MIN_CONTRAST:
            foreground = np.full(3, float(background.mean() < 0.5))
        return np.asarray(background + amount * (foreground - background))

    @property
    def ground(self) -> Array:
        """The colour of the disc."""
        return self.shade(0.04 if self.shade(0).mean() > 0.5 else 0.08)

    def add_disc(self) -> None:
        """Shade the disc."""
        from matplotlib.patches import Circle

        colours: dict[str, Any] = {"fc": tuple(self.ground), "ec": tuple(self.shade(0.22))}
        self.ax.add_patch(Circle((0, 0), self.radius, lw=0.6, zorder=0, **colours))

    def limits(self) -> Array:
        """Return the two ends of all that is shown, across and up."""
        x, y = self.centre.real, self.centre.imag
        across, up = VIEW * self.reach + np.divide(self.border, self.unit)
        right, below = np.divide(self.margin, self.unit)
        return np.array([(x - across, x + across + right), (y - up - below, y + up)])

    def frame(self) -> None:
        """Set the limits of the axes, and show or hide their ticks."""
        ax, (across, up) = self.ax, self.limits()
        ax.set(xlim=across, ylim=up, aspect="equal")
        if self.axis_shown:
            ax.tick_params(bottom=True, left=True, labelbottom=True, labelleft=True)
        else:
            ax.set_axis_off()

    def add_lines(self, polylines: list[Array], **style: Any) -> Any:
        """Add a collection of lines."""
        from matplotlib.collections import LineCollection

        return self.ax.add_collection(LineCollection(polylines, **style), autolim=False)

    def add_arrowheads(self, tips: Array, headings: Array, shapes: Array, rgba: Array) -> None:
        """Draw complex shapes at the `tips`, with their real axes along the unit `headings`."""
        from matplotlib.collections import PolyCollection
        from matplotlib.transforms import IdentityTransform

        heads = PolyCollection(
            list(as_rows(shapes * headings[:, None])),
            sizes=[1],
            offsets=as_rows(tips),
            offset_transform=self.ax.transData,
            facecolors=rgba,
            linewidths=0,
            zorder=1,
        )
        heads.set_transform(IdentityTransform())
        self.ax.add_collection(heads, autolim=False)

    def add_markers(
        self, points: Array, areas: Any, colours: Colours, places: Array, **style: Any
    ) -> Any:
        """Scatter markers, in the colours at these `places`."""
        mapping = colours.mapping(places)
        style |= {"c": mapping.pop("array", colours.at(places)), "plotnonfinite": bool(mapping)}
        return self.ax.scatter(points.real, points.imag, areas, **mapping, **style)


def one_or_each(values: Array, places: Array) -> Any:
    """Return the values at some places, or one number if all agree, which draws much faster."""
    return values[places] if len(places) and np.ptp(values) else values[:1].sum()
