"""The user's groups, as a figure or a page shows them."""

from dataclasses import dataclass
from typing import Any

from ...inputs.groups import read_groups
from .categories import by_categories
from .forms import Style
from .items import Nodes
from .texts import text


@dataclass(frozen=True)
class Grouping:
    """The number of each node's group, where it has one, and the groups' names, if any."""

    numbers: dict[Any, int]
    names: list[str] | None

    @classmethod
    def read(cls, G: Any, groups: Any) -> "Grouping":
        """Check `groups`, which may be an iterator that can be read only once."""
        found = read_groups(G, groups, list(G))
        pairs = zip(G, found.numbers.tolist(), strict=True)
        names = None if found.names is None else list(map(text, found.names))
        return cls({node: number for node, number in pairs if number >= 0}, names)

    def categories(self) -> dict[Any, str]:
        """Return the name of each node's group. Groups without names are counted."""
        return {
            node: self.names[number] if self.names else f"group {number + 1}"
            for node, number in self.numbers.items()
        }

    def style(self, nodes: Nodes, groups: Any) -> Style:
        """Return each node's group, under the name of the attribute that `groups` may be."""
        names = nodes.look_up(self.categories())
        if isinstance(groups, str):
            return Style("attribute", names, names, groups)
        return Style("keys", names, names, "group")

    def colours(self, cmap: Any) -> dict[Any, tuple[float, ...]]:
        """Return the colour of each node's group. No legend is needed, so there may be many."""
        by_node = self.categories()
        names = list(by_node.values())
        found = by_categories("groups", Style("keys", names, names), cmap, shades=True)
        return dict(zip(by_node, map(tuple, found.colours[found.codes].tolist()), strict=True))
