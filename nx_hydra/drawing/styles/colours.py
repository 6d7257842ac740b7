"""Read a colour option, which holds colours themselves, numbers on a scale, or categories."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from decimal import Decimal
from numbers import Integral, Real
from typing import Any, TypeAlias

import numpy as np

from ...aliases import Array
from ...inputs.data_frames import is_missing
from ...inputs.scalars import within
from ...inputs.weights import to_floats
from .categories import PALETTE, Categories, by_categories
from .forms import Style, check_count, is_sequence, read_style
from .items import Items
from .rgba import GREY, RGBA, to_rgba

# Matplotlib takes these for colours, but in data they are categories: "C1", "none", "0.5".
CODES = re.compile(r"(?i)c\d+|none|[\d.]+")


@dataclass(frozen=True)
class Scale:
    """A colour map and its limits, where the user gave any."""

    cmap: Any = None
    low: float | None = None
    high: float | None = None


@dataclass(frozen=True)
class Plain:
    """Rows of RGBA: one for all items, or one for each."""

    colours: Array


@dataclass(frozen=True)
class Numbers:
    """A number for each item, to be mapped to a colour. Gaps are NaN, and grey if `grey_gaps`."""

    title: str | None
    values: Array
    scale: Scale
    grey_gaps: bool = True


Colouring: TypeAlias = Plain | Numbers | Categories


def read_scale(options: Mapping[str, Any], prefix: str = "") -> Scale:
    """Return `cmap`, `vmin` and `vmax`, or the same with a prefix."""
    low, high = (
        None if options.get(name) is None else _limit(name, options[name])
        for name in (f"{prefix}vmin", f"{prefix}vmax")
    )
    if low is not None and high is not None:
        within(f"{prefix}vmax", high, low, np.inf)
    cmap: Any = options.get(f"{prefix}cmap")
    return Scale(dict(cmap.items()) if hasattr(cmap, "items") else cmap, low, high)


def _limit(name: str, value: Any) -> float | None:
    try:
        limit = float(np.asarray(value).item())
    except (TypeError, ValueError):
        raise ValueError(f"{name} must be a number, not {value!r:.60}.") from None
    return limit if np.isfinite(limit) else None


def read_colours(
    option: str, value: Any, items: Items, scale: Scale, *, like_networkx: bool
) -> Colouring:
    """Read a colour option. With `like_networkx`, what ``nx.draw`` takes keeps its meaning."""
    if isinstance(value, tuple) and (to_rgba(value) is None or _fits(value, items, like_networkx)):
        value = list(value)
    a_colour = like_networkx and isinstance(value, str) and to_rgba(value) is not None
    style = read_style(option, value, items, attributes=not a_colour)
    if style.form == "one":
        return _one_colour(option, value, items)
    if style.form == "sequence":
        if not isinstance(scale.cmap, Mapping):
            found = _as_in_networkx(option, style.values, items, scale, like_networkx)
            if found is not None:
                return found
        if len(style.values) != len(items):
            count = len(style.values)
            raise ValueError(f"{option} has {count} values for {len(items)} {items.kind}s.")
    return interpret(option, style, scale, codes_are_colours=like_networkx and not style.title)


def interpret(
    option: str, style: Style, scale: Scale, *, codes_are_colours: bool = False
) -> Colouring:
    """Tell from all of a graph's values whether they are numbers, colours or categories."""
    if isinstance(scale.cmap, Mapping):
        return by_categories(option, style, scale.cmap)
    if _are_numbers(style.whole):
        if scale == Scale() and _number_groups(option, style):
            return by_categories(option, style, None, shades=True)
        return Numbers(style.title, to_floats(style.values), scale)
    if _are_colours(style, codes_are_colours):
        return Plain(_rows(style.values))
    if (numbers := _parsed(style.whole)) is not None:
        values, whole = (
            [numbers[value] if isinstance(value, str) else value for value in given]
            for given in (style.values, style.whole)
        )
        return interpret(option, replace(style, values=values, whole=whole), scale)
    if style.title is None and scale.cmap is None:
        _refuse_misspelt_colours(option, style.whole)
    return by_categories(option, style, scale.cmap)


def _one_colour(option: str, value: Any, items: Items) -> Plain:
    if (colour := to_rgba(value)) is None and len(items.whole):
        raise ValueError(
            f"{option}={value!r:.60} is not a colour, a sequence, a dict, "
            f"or an attribute of the {items.kind}s."
        )
    return Plain(np.array([colour or GREY]))


def _fits(values: Any, items: Items, like_networkx: bool) -> bool:
    """Tell whether NetworkX would read a sequence as one number for each item."""
    kinds = set(map(type, values)) if len(values) == len(items) > 0 else {str}
    return like_networkx and all(issubclass(kind, Real | Decimal | np.bool_) for kind in kinds)


def _as_in_networkx(
    option: str, values: Any, items: Items, scale: Scale, like_networkx: bool
) -> Colouring | None:
    """Read a sequence as numbers, as the parts of one colour, or as colours that may repeat."""
    if _fits(values, items, like_networkx):
        return Numbers(None, np.array(values, float), scale, grey_gaps=False)
    if len(values) == len(items) and not like_networkx:
        return None
    if (colour := to_rgba(values)) is not None:
        return Plain(np.array([colour]))
    try:
        from matplotlib.colors import to_rgba_array

        colours = to_rgba_array(values)
    except (ImportError, TypeError, ValueError):
        return None
    if not len(colours):
        return Plain(np.zeros((1, 4)))
    if option == "node_color":
        check_count(option, len(colours), items)
    return Plain(colours if len(colours) == 1 else np.resize(colours, (len(items), 4)))


def _are_numbers(values: Iterable[Any]) -> bool:
    """Tell whether values, gaps aside, belong on a scale. True and False are categories."""
    kinds = {type(value) for value in values if not is_missing(value)}
    return bool not in kinds and all(issubclass(kind, Real | Decimal) for kind in kinds)


def _parsed(values: Iterable[Any]) -> dict[str, float] | None:
    """Return the number that each text stands for, if they are too many to be categories.

    Some file formats store all values as text, and a gap as an empty one.
    """
    if not _are_numbers(value for value in values if not isinstance(value, str)):
        return None
    words = {value for value in values if isinstance(value, str)}
    try:
        numbers = {word: float(word.strip() or "nan") for word in words}
    except ValueError:
        return None
    integers = {word: int(number) for word, number in numbers.items() if number.is_integer()}
    return numbers | integers if len(words) > len(PALETTE) else None


def _number_groups(option: str, style: Style) -> bool:
    """Tell whether numbers count groups off, from 0 or 1. An edge's weights never do.

    Many numbers that hardly repeat are ranks or identifiers, which belong on a scale.
    """
    values = [value for value in style.whole if not is_missing(value)]
    numbers = set(values)
    return (
        (option, style.title) != ("edge_color", "weight")
        and len(numbers) <= max(len(PALETTE), len(values) / 2)
        and all(isinstance(number, Integral) for number in numbers)
        and any(numbers == set(range(first, first + len(numbers))) for first in (0, 1))
    )


def _are_colours(style: Style, codes_are_colours: bool) -> bool:
    """Tell whether all values are plainly meant as colours. An attribute's letters are not."""
    seen: set[str] = set()
    for value in style.whole:
        if isinstance(value, str):
            if value in seen:
                continue
            seen.add(value)
            a_code = CODES.fullmatch(value) or (style.title and len(value) == 1)
            if a_code and not codes_are_colours:
                return False
        if not is_missing(value) and to_rgba(value) is None:
            return False
    return True


def _rows(values: Iterable[Any]) -> Array:
    named: dict[str, RGBA | None] = {}
    colours = []
    for value in values:
        if isinstance(value, str) and value not in named:
            named[value] = to_rgba(value)
        colours.append((named[value] if isinstance(value, str) else to_rgba(value)) or GREY)
    return np.reshape(colours, (-1, 4))


def _refuse_misspelt_colours(option: str, values: Iterable[Any]) -> None:
    """Raise where half of the values name colours, since the rest are then hardly categories."""
    words = {value for value in values if isinstance(value, str) and len(value) > 1}
    words = {word for word in words if not CODES.fullmatch(word)}
    wrong = sorted(word for word in words if to_rgba(word) is None)
    if 0 < len(wrong) <= len(words) / 2:
        raise ValueError(
            f"{option} has {wrong[0]!r} among its colours, which is not a colour. "
            f"If the values are categories, pass {'edge_' * (option == 'edge_color')}cmap='tab10'."
        )
    for value in values:
        if is_sequence(value) and not is_missing(value) and to_rgba(value) is None:
            raise ValueError(f"{option} has {value!r:.60}, which is not a colour.")
