"""From a colouring to Matplotlib's colours."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from ...aliases import Array
from ..styles.categories import Categories
from ..styles.colours import Colouring, Plain
from ..styles.rgba import GREY


@dataclass(frozen=True)
class Colours:
    """Rows of RGBA, one for all or one for each. Numbers keep their `values` and their `scale`."""

    source: Colouring
    rgba: Array
    values: Array | None = None
    scale: Any = None

    def at(self, places: Array) -> Array:
        """Return the rows for some of the items, or the one row for all."""
        return self.rgba if len(self.rgba) == 1 else self.rgba[places]

    def mapping(self, places: Array) -> dict[str, Any]:
        """Return the properties with which a collection can be given to ``colorbar``."""
        if self.values is None:
            return {}
        return {
            "array": np.ma.filled(self.values[places], np.nan),
            "cmap": self.scale.cmap,
            "norm": self.scale.norm,
        }

    def follow(self, collection: Any) -> None:
        """Pass a later ``set_cmap`` or ``set_norm`` of a collection on to the colour bar."""
        scale = self.scale

        def update(changed: Any) -> None:
            scale.norm = changed.norm
            if scale.cmap is not changed.cmap:
                scale.set_cmap(changed.cmap)

        if scale is not None:
            collection.callbacks.connect("changed", update)


def colours_of(source: Colouring) -> Colours:
    """Look up each item's colour."""
    from matplotlib.cm import ScalarMappable
    from matplotlib.colors import Normalize

    if isinstance(source, Plain):
        return Colours(source, source.colours)
    if isinstance(source, Categories):
        return Colours(source, source.colours[source.codes])
    values = np.ma.masked_invalid(source.values)
    scale = ScalarMappable(Normalize(source.scale.low, source.scale.high), source.scale.cmap)
    if source.grey_gaps:
        scale.set_cmap(scale.cmap.with_extremes(bad=GREY))
    if not values.count():  # there is nothing to find limits from
        return Colours(source, np.array([scale.cmap.get_bad()]))
    return Colours(source, scale.to_rgba(values), values, scale)


def plain_colours(rgb: Array) -> Colours:
    """Return opaque colours, from one row for all or one for each."""
    return colours_of(Plain(np.insert(np.atleast_2d(rgb), 3, 1, axis=1)))
