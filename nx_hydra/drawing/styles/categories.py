"""Which colour each category gets: the same in every figure and page of one graph."""

import heapq
import re
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from ...aliases import Array
from ...inputs.data_frames import is_missing
from .forms import Style
from .rgba import GREY, to_rgba
from .texts import text

# Matplotlib's usual cycle without its grey, then colours far from these, from grey and from each
# other, that show on white and on black.
PALETTE = (
    *("#1f77b4", "#ff7f0e", "#2ca02c", "#d62728", "#9467bd", "#8c564b", "#e377c2", "#bcbd22"),
    *("#17becf", "#00692d", "#960078", "#00f0a5", "#a5873c", "#5a3cb4", "#f0b4ff", "#5a96ff"),
    *("#ffb496", "#3c9687", "#c33c87", "#96d2ff"),
)
# The palette's first colours, those from Matplotlib's cycle, are the easiest to tell apart.
CLEAREST_COUNT = 9
# Where the palette is used up, it repeats with each colour mixed this far toward white, then black.
SHADE_MIX = 0.42


@dataclass(frozen=True)
class Categories:
    """The names and colours of a legend, each item's place in it, and its own category."""

    title: str | None
    names: list[str]
    colours: Array
    codes: Array
    values: list[str | None]


def by_categories(option: str, style: Style, cmap: Any, *, shades: bool = False) -> Categories:
    """Colour the commonest categories, or those that `cmap` names. The rest are grey.

    With `shades`, lighter and darker colours extend the palette. They part neighbouring groups in
    a picture, but are too much alike to be looked up in a legend of names.
    """
    names = _names(style.values)
    if isinstance(cmap, Mapping):
        colours = _pinned(option, style.whole, cmap)
    else:
        palette = _palette()[: None if shades else len(PALETTE)]
        all_names = names if style.whole is style.values else _names(style.whole)
        common = _commonest(all_names, len(palette))
        if cmap is None and are_colour_words(common):  # The team "Blue" is not to be orange.
            colours = {name: to_rgba(name) for name in _naturally_sorted(common)}
        elif cmap is None:
            colours = _from_palette(common, palette)
        else:
            colours = _from_map(_naturally_sorted(common), cmap)
    present = set(names)
    colours = {name: colour for name, colour in colours.items() if name in present}
    places: dict[str | None, int] = {name: place for place, name in enumerate(colours)}
    codes = np.array([places.get(name, len(places)) for name in names], int)
    entries = list(colours.items())
    if rest := present - places.keys():
        entries.append(("no value" if rest == {None} else "other", GREY))
    rows = np.reshape([colour for _, colour in entries], (-1, 4))
    return Categories(style.title, [name for name, _ in entries], rows, codes, names)


def are_colour_words(names: Iterable[Any]) -> bool:
    """Tell whether all names are words for colours, such as "Red", and none is a code for one."""
    return all(re.fullmatch(r"(?i)(?!none)[a-z]{3,}", str(n)) and to_rgba(n) for n in names)


def _names(values: Sequence[Any]) -> list[str | None]:
    return [None if is_missing(value) else text(value) for value in values]


def _commonest(names: list[str | None], count: int) -> list[str]:
    """Return the categories that get a colour, the commonest first, whatever the graph's order."""
    counts = Counter(name for name in names if name is not None)
    return heapq.nlargest(count, _naturally_sorted(counts), key=counts.__getitem__)


def _naturally_sorted(names: Iterable[str]) -> list[str]:
    """Sort names with their numbers by value: "part 9" before "part 10"."""
    return sorted(
        names, key=lambda name: (re.sub(r"\d+", lambda run: run[0].zfill(20), name), name)
    )


def _palette() -> Array:
    """Return the palette as rows of RGBA, then its lighter shades, then its darker ones."""
    pure = np.array([to_rgba(colour) for colour in PALETTE])
    mixed = [pure + SHADE_MIX * (end - pure) for end in ((1, 1, 1, 1), (0, 0, 0, 1))]
    return np.vstack([pure, *mixed])


def _from_palette(common: list[str], palette: Array) -> dict[str, Any]:
    """Give the commonest categories the clearest colours, and return all in reading order."""
    tiers = common[:CLEAREST_COUNT], common[CLEAREST_COUNT : len(PALETTE)], common[len(PALETTE) :]
    ranked = [name for tier in tiers for name in _naturally_sorted(tier)]
    return {name: palette[ranked.index(name)] for name in _naturally_sorted(common)}


def _from_map(names: list[str], cmap: Any) -> dict[str, Any]:
    from matplotlib import colormaps

    cmap, count = colormaps.get_cmap(cmap), len(names)
    qualitative = count <= cmap.N <= len(PALETTE)
    colours = cmap(np.arange(count) if qualitative else np.linspace(0, 1, count))
    return dict(zip(names, colours, strict=True))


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
