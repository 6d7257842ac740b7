"""What axes remember of a drawing, for when they are cleared or share their limits."""

from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any

import numpy as np

from .canvas import Canvas

if TYPE_CHECKING:
    from matplotlib.artist import Artist
    from matplotlib.axes import Axes
    from matplotlib.colorbar import Colorbar

# The axes hold their own record, so that it is pickled and freed with them.
ATTRIBUTE = "_nx_hydra_panel"


@dataclass(frozen=True)
class Placement:
    """Where axes lie in their figure."""

    subplot_spec: Any
    position: Any
    anchor: Any

    @classmethod
    def of(cls, ax: "Axes") -> "Placement":
        """Return where the axes lie now."""
        return cls(ax.get_subplotspec(), ax.get_position(original=True), ax.get_anchor())

    def restore(self, ax: "Axes") -> None:
        """Put the axes back."""
        if self.subplot_spec is None:
            ax.set_position(self.position)
        else:
            ax.set_subplotspec(self.subplot_spec)
        ax.set_anchor(self.anchor)


@dataclass(frozen=True)
class Panel:
    """A drawing in some axes: one of its artists, its page, and its colour bars.

    `placement` is where the axes lay before the colour bars took part of their space.
    """

    artist: "Artist"
    page: Canvas
    bars: list["Colorbar"]
    placement: Placement

    @property
    def is_shown(self) -> bool:
        """Whether the axes have not been cleared since."""
        return self.artist in self.page.ax.collections


def remember(panel: Panel) -> None:
    """Store a drawing with its axes. One on top of another keeps the colour bars of both."""
    former = getattr(panel.page.ax, ATTRIBUTE, None)
    if former is not None and former.bars:
        panel = replace(panel, bars=former.bars + panel.bars, placement=former.placement)
    setattr(panel.page.ax, ATTRIBUTE, panel)


def remove_stale_colour_bars(ax: "Axes") -> None:
    """Remove the colour bars of a drawing that was cleared. ``ax.clear()`` leaves them behind."""
    panel = getattr(ax, ATTRIBUTE, None)
    if panel is None or panel.is_shown:
        return
    for bar in panel.bars:
        if bar.ax in ax.figure.axes:
            bar.remove()
    if panel.bars:
        panel.placement.restore(ax)
    delattr(ax, ATTRIBUTE)


def with_shared_space(page: Canvas) -> Canvas:
    """Keep the margins and borders of drawings whose limits will change along with this one's."""
    ax = page.ax
    siblings = ax.get_shared_x_axes().get_siblings(ax) + ax.get_shared_y_axes().get_siblings(ax)
    for panel in (getattr(sibling, ATTRIBUTE, None) for sibling in siblings):
        if panel is not None and panel.is_shown:
            margin = tuple(np.maximum(page.margin, panel.page.margin))
            border = tuple(np.maximum(page.border, panel.page.border))
            page = replace(page, margin=margin, border=border)
    return page
