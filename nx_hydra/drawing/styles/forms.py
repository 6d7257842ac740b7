"""Read options that may differ from node to node, or from edge to edge.

Each is one value, a sequence, an attribute's name or view, or a dict or series read by its keys.
"""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from numbers import Integral
from typing import Any, Literal

import numpy as np
from networkx.classes.reportviews import DiDegreeView, NodeDataView, OutEdgeDataView

from ...aliases import Array
from ...inputs.advice import warn
from ...inputs.data_frames import is_missing
from ...inputs.weights import to_floats
from .items import Edges, Items, Nodes
from .texts import label_text, text

# The width of an edge whose attribute is 0, and what the largest value adds to it, both as
# multiples of the usual width.
MIN_WIDTH, WIDTH_RANGE = 0.35, 3.5


@dataclass(frozen=True)
class Style:
    """An option's values, with None for gaps: for the items shown, and for the `whole` graph.

    One value for all stands alone in the list, and a sequence has the length that it came with.
    """

    form: Literal["one", "sequence", "keys", "attribute"]
    values: Any
    whole: Any
    title: str | None = None  # the attribute's name


@dataclass(frozen=True)
class Sizes:
    """A number for each item, or NaN. An attribute's have a `title`, and want rescaling."""

    numbers: Array
    title: str | None = None

    def fractions(self, numbers: Array | None = None) -> Array:
        """Return these numbers, or others, as fractions of the largest; a gap is 0."""
        largest = np.nanmax(self.numbers, initial=0) or 1
        return np.asarray(np.nan_to_num(self.numbers if numbers is None else numbers) / largest)

    def relative_widths(self, numbers: Array | None = None) -> Array:
        """Return the multiples of an edge's usual width that stand for these numbers, or others."""
        return MIN_WIDTH + WIDTH_RANGE * self.fractions(numbers)

    def filled(self, usual: Array | float) -> Array:
        """Return the numbers, with `usual` in the gaps."""
        return np.where(np.isnan(self.numbers), usual, self.numbers)


def is_sequence(value: Any) -> bool:
    """Tell whether an option holds several values in a row, as opposed to a name or one tuple."""
    return isinstance(value, Iterable) and not isinstance(value, str | tuple | Mapping)


def attribute_style(name: Any, items: Items) -> Style:
    """Return the values of an attribute."""
    values = [data.get(name) for data in items.attributes]
    whole = values if items.whole is items else [data.get(name) for data in items.whole.attributes]
    return Style("attribute", values, whole, text(name))


def is_attribute(value: Any, items: Items) -> bool:
    """Tell whether a value names an attribute, which the items shown need not have."""
    return isinstance(value, str) and any(value in data for data in items.whole.attributes)


def _view_style(view: Any, items: Items) -> Style | None:
    """Read ``G.degree``, ``G.nodes(data=name)`` or ``G.edges(data=name)`` as an attribute."""
    if isinstance(items, Nodes) and isinstance(view, NodeDataView | DiDegreeView):
        keyed = dict(view)
    elif isinstance(items, Edges) and isinstance(view, OutEdgeDataView):
        names = Edges(items.graph, [row[:-1] for row in view]).names
        keyed = dict(zip(names, [row[-1] for row in view], strict=True))
    else:
        return None
    # A view has no public way to tell which attribute it shows. With data=True, it shows all.
    name = _degree_name(view) if isinstance(view, DiDegreeView) else view._data
    if isinstance(name, bool):
        raise ValueError("A view gives a style only if it names one attribute: pass data=name.")
    return Style("attribute", items.look_up(keyed), items.whole.look_up(keyed), text(name))


def _degree_name(view: Any) -> str:
    direction = {"In": "in-", "Ou": "out-"}.get(type(view).__name__[:2], "")
    return f"{'' if view._weight is None else 'weighted '}{direction}degree"


def read_style(option: str, value: Any, items: Items, *, attributes: bool = True) -> Style:
    """Find the form of an option, and its values."""
    if attributes and is_attribute(value, items):
        return attribute_style(value, items)
    if (viewed := _view_style(value, items)) is not None:
        return viewed
    if (keyed := _by_keys(value, items)) is not None:
        values = items.look_up(keyed)
        whole = values if items.whole is items else items.whole.look_up(keyed)
        is_empty = keyed and len(items) and all(item is None for item in (*values, *whole))
        if is_empty and not any(map(items.in_graph, keyed)):
            key = next(iter(keyed))
            warn(f"{option} has no value for any {items.kind}: its keys are such as {key!r}.")
        return Style("keys", values, whole if items.whole is items else whole + values)
    if isinstance(value, np.ma.MaskedArray):
        is_numeric = value.dtype.kind in "iuf"
        value = np.ma.filled(value.astype(float), np.nan) if is_numeric else value.tolist()
    if isinstance(value, np.ndarray) and not value.ndim:
        value = value.item()
    if isinstance(value, np.ndarray) and value.shape[1:] == (1,):
        value = value[:, 0]
    if not is_sequence(value):
        return Style("one", [value], [value])
    listed = value if type(value) is np.ndarray else list(value)
    return Style("sequence", listed, listed)


def _by_keys(value: Any, items: Items) -> Mapping[Any, Any] | None:
    """Return a dict, or a series whose index names the items, as a mapping."""
    if isinstance(value, Mapping):
        return value
    if not hasattr(value, "items") or getattr(value, "ndim", 1) != 1:
        return None
    keyed = dict(value.items())
    if not any(map(items.in_graph, keyed)):
        return None
    # The row numbers of a table may name some of the nodes by chance.
    row_numbers = len(value) == len(items) and all(isinstance(key, Integral) for key in keyed)
    return None if row_numbers and not all(name in keyed for name in items.names) else keyed


def check_count(option: str, count: int, items: Items) -> None:
    """Refuse a sequence that has neither one value for all items nor one for each."""
    if count not in (1, len(items)):
        raise ValueError(f"{option} has {count} values for {len(items)} {items.kind}s.")


def read_sizes(option: str, value: Any, items: Items, *, repeat: bool = True) -> Sizes:
    """Return a number for each item. As in Matplotlib, a short sequence may `repeat`."""
    if value is None or (isinstance(value, str) and not len(items.whole)):
        return Sizes(np.full(len(items), np.nan))
    style = read_style(option, list(value) if isinstance(value, tuple) else value, items)
    values = np.ravel(style.values) if isinstance(style.values, np.ndarray) else style.values
    if in_a_row := style.form in ("one", "sequence"):
        numbers = _plain_numbers(option, value, values, items)
        # ``nx.draw`` takes a list of signed widths, and Matplotlib draws them at their size.
        numbers = abs(numbers) if option == "width" else numbers
    else:
        numbers = to_floats(values)
    if not repeat:
        check_count(option, len(numbers), items)
    _check_sizes(option, style, numbers if in_a_row else values, numbers, items)
    return Sizes(np.resize(numbers, len(items)), style.title)


def _plain_numbers(option: str, value: Any, values: Any, items: Items) -> Array:
    try:
        if not isinstance(values, np.ndarray):
            values = [np.nan if is_missing(number) else number for number in values]
        numbers = np.array(values, float).ravel()
    except (TypeError, ValueError):
        raise ValueError(
            f"{option}={value!r:.60} is not a number, a sequence or dict of numbers, "
            f"or an attribute of the {items.kind}s."
        ) from None
    return np.where(np.isinf(numbers), np.nan, numbers)


def _check_sizes(option: str, style: Style, values: Any, numbers: Array, items: Items) -> None:
    for place in np.flatnonzero(~((numbers >= 0) & (numbers < np.inf))[: len(items)]).tolist():
        if is_missing(value := values[place]):
            continue
        kind, remedy = items.kind, ""
        if numbers[place] < 0 and is_attribute(style.title, items):
            name = repr(style.title)
            remedy = (
                f" For signed values, store their size by nx.set_{kind}_attributes(G, "
                f"{{key: abs(data[{name}]) for key, data in G.{kind}s.items() if {name} in data}}, "
                f"'size'), and pass {option}='size'. {kind}_color={name} shows their sign."
            )
        elif numbers[place] < 0:
            remedy = f" For signed values, pass their absolute values. {kind}_color can show signs."
        raise ValueError(
            f"{option} of {kind} {items.names[place]!r} is "
            f"{value.item() if isinstance(value, np.generic) else value!r}; sizes are numbers from "
            f"0 up, or an attribute of the {kind}s.{remedy}"
        )


def read_places_by_value(
    option: str, value: Any, items: Items, usual: Any
) -> list[tuple[Any, Array]]:
    """Return each value of an option, with the places of the items that have it."""
    values = read_style(option, usual if value is None else value, items, attributes=False).values
    check_count(option, len(values), items)
    if len(values) == 1:
        return [(usual if values[0] is None else values[0], np.arange(len(items)))]
    places: dict[Any, list[int]] = {}
    for place, item in enumerate(values):
        places.setdefault(usual if item is None else item, []).append(place)
    return [(item, np.array(found)) for item, found in places.items()]


def read_labels(value: Any, nodes: Nodes) -> dict[Any, str]:
    """Return the text of each node that has a label. By default that is its name."""
    if value is None:
        return {node: text(node) for node in nodes.names}
    style = read_style("labels", list(value) if isinstance(value, tuple) else value, nodes)
    if style.form == "one" and len(nodes.whole):
        raise ValueError(f"labels={value!r:.60} is not a node attribute, a dict or a sequence.")
    if style.form == "sequence" and len(style.values) != len(nodes):
        raise ValueError(f"labels has {len(style.values)} values for {len(nodes)} nodes.")
    pairs = zip(nodes.names, style.values, strict=False)
    return {node: label_text(label) for node, label in pairs if not is_missing(label)}


def read_markup(value: Any, nodes: Nodes) -> dict[Any, str] | None:
    """Return labels given by key, which NetworkX passes on whole, for whichever nodes they name."""
    if (keyed := _by_keys(value, nodes)) is None:
        return None
    return {
        node: label if isinstance(label, str) else label_text(label)
        for node, label in keyed.items()
        if not is_missing(label)
    }


def read_edge_labels(value: Any, edges: Edges) -> dict[int, str]:
    """Return the text of the edges at these places. A pair of nodes labels their first edge."""
    if value is None or (isinstance(value, str) and not len(edges.whole)):
        return {}
    if is_attribute(value, edges) or isinstance(value, OutEdgeDataView):
        values = read_style("edge_labels", value, edges).values
        return {k: label_text(label) for k, label in enumerate(values) if not is_missing(label)}
    if (keyed := _by_keys(value, edges)) is None:
        raise ValueError(f"edge_labels={value!r:.60} is not an edge attribute or a dict.")
    places: dict[Any, int] = {}
    for place, edge in enumerate(edges.names):
        for key in edges.keys_of(edge):
            places.setdefault(key, place)
    for key in keyed:
        if key not in places and not edges.in_graph(key):
            raise ValueError(f"edge_labels has {key!r}, which is not an edge.")
    return {places[key]: label_text(label) for key, label in keyed.items() if key in places}
