"""Read `groups`, which says in any of its forms what group each node belongs to."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import networkx as nx
import numpy as np
from networkx.classes.reportviews import NodeDataView

from ..aliases import Array
from .data_frames import is_missing

FORMS = "the name of a node attribute, a dict or series by node, or an iterable of sets of nodes"


@dataclass(frozen=True)
class Groups:
    """The number of each node's group, or -1, and the groups' names, which sets do not have."""

    numbers: Array
    names: list[Hashable] | None


def read_groups(G: Any, groups: Any, nodes: Sequence[Hashable]) -> Groups:
    """Check `groups`. None, NaN and the like stand for no group."""
    if isinstance(groups, str) or not isinstance(groups, Iterable):
        return _named(_attribute(G, groups), nodes)
    if isinstance(groups, NodeDataView) or hasattr(groups, "items"):
        return _named(dict(groups.items() if hasattr(groups, "items") else groups), nodes)
    by_node: dict[Any, int] = {}
    for number, members in enumerate(groups):
        if isinstance(members, str) or not isinstance(members, Iterable):
            raise ValueError(f"groups must be {FORMS}, but it holds {members!r:.60}.")
        for node in members:
            if not isinstance(node, Hashable):
                raise ValueError(f"groups has {node!r:.60}, which is not in the graph.")
            if by_node.setdefault(node, number) != number:
                raise ValueError(f"groups has node {node!r} in two sets. A node has one sector.")
    return Groups(_named(by_node, nodes).numbers, None)


def _attribute(G: Any, name: Hashable) -> dict[Any, Any]:
    data = G.nodes.items() if isinstance(G, nx.Graph) else ()
    by_node = {node: attributes[name] for node, attributes in data if name in attributes}
    if not by_node and (data or not isinstance(G, nx.Graph)):
        raise ValueError(f"groups={name!r} is not a node attribute. It must be {FORMS}.")
    return by_node


def _named(by_node: Mapping[Any, Any], nodes: Sequence[Hashable]) -> Groups:
    known = set(nodes)
    if unknown := [node for node in by_node if node not in known]:
        raise ValueError(f"groups has {unknown[0]!r:.60}, which is not in the graph.")
    numbers, names = np.full(len(nodes), -1), dict[Hashable, int]()
    for place, node in enumerate(nodes):
        if not is_missing(name := by_node.get(node)):
            try:
                numbers[place] = names.setdefault(name, len(names))
            except TypeError:
                raise ValueError(
                    f"groups gives node {node!r} the value {name!r:.60}, which cannot name a group."
                ) from None
    return Groups(numbers, list(names))
