"""The axes that are drawn on: their scale, and colours that follow the Matplotlib style."""

from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np

from ..aliases import Array

if TYPE_CHECKING:
    from matplotlib.axes import Axes

VIEW = 1.04  # half the side of the square that shows the disc, in its radii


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


def size_in_points(ax: "Axes") -> tuple[float, float]:
    """Return the width and height that the axes may take, in typographic points."""
    box, figure = ax.get_position(original=True), ax.figure
    scale = 72 / figure.dpi
    return box.width * figure.bbox.width * scale, box.height * figure.bbox.height * scale


@dataclass(frozen=True)
class Canvas:
    """Axes that show a disc in some model, with `margin` points kept free on its right."""

    ax: "Axes"
    model: str = "poincare"
    radius: float = 1.0
    margin: float = 0.0

    @cached_property
    def disc_points(self) -> float:
        """The disc's radius in typographic points."""
        width, height = size_in_points(self.ax)
        return min(max(width - self.margin, width / 3), height) / (2 * VIEW)

    @property
    def unit(self) -> float:
        """Typographic points in one unit of the axes."""
        return self.disc_points / self.radius

    def shade(self, amount: float) -> Array:
        """Mix the style's text colour into the figure's background."""
        from matplotlib import rcParams
        from matplotlib.colors import to_rgb

        background, ink = np.array(
            [to_rgb(self.ax.figure.get_facecolor()), to_rgb(rcParams["text.color"])]
        )
        if abs(ink - background).mean() < 0.3:  # the figure was made under another style
            ink = np.full(3, float(background.mean() < 0.5))
        return np.asarray(background + amount * (ink - background))

    @property
    def ground(self) -> Array:
        """The colour of the disc."""
        return self.shade(0.04 if self.shade(0).mean() > 0.5 else 0.08)

    def frame(self, *, disc: bool, hide_ticks: bool) -> None:
        """Shade the disc, and fit the axes around it."""
        from matplotlib.patches import Circle

        ax, view = self.ax, VIEW * self.radius
        if disc:
            ax.add_patch(
                Circle(
                    (0, 0),
                    self.radius,
                    fc=tuple(self.ground),
                    ec=tuple(self.shade(0.22)),
                    lw=0.6,
                    zorder=0,
                )
            )
        ax.set(xlim=(-view, view + self.margin / self.unit), ylim=(-view, view), aspect="equal")
        if hide_ticks:
            ax.set_axis_off()
        else:
            ax.tick_params(bottom=True, left=True, labelbottom=True, labelleft=True)


def one_or_each(values: Array, places: Array) -> Any:
    """Return the values at some places, or one number if all agree, which draws much faster."""
    return values[places] if len(places) and np.ptp(values) else values[:1].sum()
