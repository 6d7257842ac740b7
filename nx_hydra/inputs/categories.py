"""Which colour each category gets: the same in every figure and page of one graph."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..aliases import Array
from .data_frames import is_missing
from .rgba import GREY, to_rgba
from .styles import Style
from .texts import text

# Matplotlib's usual cycle without its grey, then colours far from these, from grey and from each
# other, that show on white and on black.
PALETTE = (
    *("#1f77b4", "#ff7f0e", "#2ca02c", "#d62728", "#9467bd", "#8c564b", "#e377c2", "#bcbd22"),
    *("#17becf", "#00692d", "#960078", "#00f0a5", "#a5873c", "#5a3cb4", "#f0b4ff", "#5a96ff"),
    *("#ffb496", "#3c9687", "#c33c87", "#96d2ff"),
)
MAX_CATEGORIES = len(PALETTE)


@dataclass(frozen=True)
class Categories:
    """The names and colours of a legend, and each item's place in it."""

    title: str | None
    names: list[str]
    colours: Array
    codes: Array


def by_categories(option: str, style: Style, cmap: Any) -> Categories:
    """Colour the commonest categories, or those that `cmap` names. The rest are grey."""
    names = _names(style.values)
    if isinstance(cmap, Mapping):
        colours = _pinned(option, style.whole, cmap)
    else:
        common = _commonest(names if style.whole is style.values else _names(style.whole))
        colours = dict(zip(common, _palette(len(common), cmap), strict=True))
    present = set(names)
    colours = {name: colour for name, colour in colours.items() if name in present}
    places: dict[str | None, int] = {name: place for place, name in enumerate(colours)}
    codes = np.array([places.get(name, len(places)) for name in names], int)
    entries = list(colours.items())
    if rest := present - places.keys():
        entries.append(("no value" if rest == {None} else "other", GREY))
    rows = np.reshape([colour for _, colour in entries], (-1, 4))
    return Categories(style.title, [name for name, _ in entries], rows, codes)


def _names(values: Sequence[Any]) -> list[str | None]:
    return [None if is_missing(value) else text(value) for value in values]


def _commonest(names: list[str | None]) -> list[str]:
    """Return the categories that get a colour, in reading order, whatever the graph's order."""
    counts = Counter(name for name in names if name is not None)
    in_order = sorted(counts, key=lambda name: (_padded(name), name))
    common = set(sorted(in_order, key=counts.__getitem__, reverse=True)[:MAX_CATEGORIES])
    return [name for name in in_order if name in common]


def _padded(name: str) -> str:
    """Return a name that sorts by its numbers' values: "part 9" before "part 10"."""
    return re.sub(r"\d+", lambda digits: digits[0].zfill(20), name)


def _palette(count: int, cmap: Any) -> list[Any]:
    if cmap is None:
        return [to_rgba(colour) for colour in PALETTE[:count]]
    from matplotlib import colormaps

    cmap = colormaps.get_cmap(cmap)
    qualitative = count <= cmap.N <= MAX_CATEGORIES
    return list(cmap(np.arange(count) if qualitative else np.linspace(0, 1, count)))


def _pinned(option: str, values: Sequence[Any], cmap: Mapping[Any, Any]) -> dict[str, Any]:
    """Return the user's colours in their order, under the names that the values have."""
    map_name = "edge_cmap" if option == "edge_color" else "cmap"
    examples = {text(value): value for value in values if not is_missing(value)}
    numbers = {value: name for name, value in examples.items() if np.isscalar(value)}  # 1 is 1.0
    colours = {}
    for category, colour in cmap.items():
        if (rgba := to_rgba(colour)) is None:
            raise ValueError(f"{map_name} has {colour!r} for {category!r}, which is not a colour.")
        colours[numbers.get(category, text(category))] = rgba
    if examples and examples.keys().isdisjoint(colours):
        example = next(iter(examples.values()))
        raise ValueError(f"{map_name} names no category of {option}, such as {example!r:.60}.")
    return colours
