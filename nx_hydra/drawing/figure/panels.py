"""What axes remember of a drawing, for when they are cleared or share their limits.

The record holds none of this package's classes, so that a pickled figure opens without it.
"""

from dataclasses import replace
from types import SimpleNamespace
from typing import TYPE_CHECKING, Any

import numpy as np

from ...page_points import as_rows
from .canvas import Canvas

if TYPE_CHECKING:
    from matplotlib.artist import Artist
    from matplotlib.axes import Axes
    from matplotlib.colorbar import Colorbar

# The axes hold their own record, so that it is freed with them.
ATTRIBUTE = "_nx_hydra_panel"


def placement_of(ax: "Axes") -> tuple[Any, Any, Any]:
    """Return where axes lie in their figure."""
    return ax.get_subplotspec(), ax.get_position(original=True), ax.get_anchor()


def remember(canvas: Canvas, artist: "Artist", bars: list["Colorbar"], placement: Any) -> None:
    """Store a drawing, of which `artist` is a part, with the `placement` before its colour bars.

    A drawing on top of another keeps the colour bars of both.
    """
    former = getattr(canvas.ax, ATTRIBUTE, None)
    if former is not None and former.bars:
        bars, placement = former.bars + bars, former.placement
    space = {name: getattr(canvas, name) for name in ("margin", "border", "radius", "corners")}
    record = SimpleNamespace(artist=artist, bars=bars, placement=placement, **space)
    setattr(canvas.ax, ATTRIBUTE, record)


def remove_stale_colour_bars(ax: "Axes") -> None:
    """Remove the colour bars of a drawing that was cleared. ``ax.clear()`` leaves them behind."""
    record = getattr(ax, ATTRIBUTE, None)
    if record is None or record.artist in ax.collections:
        return
    delattr(ax, ATTRIBUTE)
    for bar in record.bars:
        if bar.ax in ax.figure.axes:
            bar.remove()
    if record.bars:
        subplot_spec, position, anchor = record.placement
        if subplot_spec is None:
            ax.set_position(position)
        else:
            ax.set_subplotspec(subplot_spec)
        ax.set_anchor(anchor)


def has_names(ax: "Axes") -> bool:
    """Tell whether axes hold an earlier drawing, and text."""
    return hasattr(ax, ATTRIBUTE) and len(ax.texts) > 0


def with_shared_space(canvas: Canvas) -> Canvas:
    """Keep in view all of the drawings whose limits will change along with this one's."""
    ax = canvas.ax
    for other in ax.get_shared_x_axes().get_siblings(ax) + ax.get_shared_y_axes().get_siblings(ax):
        record = getattr(other, ATTRIBUTE, None)
        if record is not None and record.artist in other.collections:
            corners = as_rows(np.array([*canvas.corners, *record.corners]))
            canvas = replace(
                canvas,
                margin=tuple(np.maximum(canvas.margin, record.margin)),
                border=tuple(np.maximum(canvas.border, record.border)),
                radius=max(canvas.radius, record.radius),
                window=(complex(*corners.min(axis=0)), complex(*corners.max(axis=0))),
            )
    return canvas


def settle_layout(canvas: Canvas) -> None:
    """Let the figure's layout engine size the axes now, and not only when they are shown."""
    figure: Any = canvas.ax.figure.figure
    if (engine := figure.get_layout_engine()) is not None:
        if not canvas.axis_shown:
            canvas.ax.set_axis_off()
        engine.execute(figure)
