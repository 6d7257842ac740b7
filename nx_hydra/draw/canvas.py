"""What the drawing functions share: their arguments, and the axes they draw on."""

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from matplotlib.axes import Axes

VIEW = 1.04  # half the side of the square that shows the disc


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
