"""Read `groups`, which says in any of its forms what group each node belongs to."""

from collections.abc import Hashable, Iterable, Mapping, Sequence, Set
from dataclasses import dataclass
from typing import Any

import networkx as nx
import numpy as np
from networkx.classes.reportviews import DiDegreeView, NodeDataView

from ..aliases import Array
from .data_frames import is_missing

FORMS = (
    "the name of a node attribute, a dict or series by node, pairs of a node and a value, a dict "
    "from each name to its members, or an iterable of sets of nodes"
)
NO_SECTORS = (
    "groups gives each group a sector of the disc, so it needs dim=2. To show groups in the ball, "
    "pass them to draw as node_color."
)


@dataclass(frozen=True)
class Groups:
    """The number of each node's group, or -1, and the groups' names, which sets do not have."""

    numbers: Array
    names: list[Hashable] | None


def read_groups(G: Any, groups: Any, nodes: Sequence[Hashable]) -> Groups:
    """Check `groups`. None, NaN and the like stand for no group."""
    if isinstance(groups, str) or not isinstance(groups, Iterable):
        return _named(_attribute(G, groups), nodes)
    known = set(nodes)
    if hasattr(groups, "items") and not isinstance(groups, NodeDataView):
        keyed = dict(groups.items())
        return _named(
            _name_of_each(keyed.items()) if _holds_members(keyed, known) else keyed, nodes
        )
    rows = list(groups)
    if isinstance(groups, NodeDataView | DiDegreeView) or _are_nodes_with_values(rows, known):
        return _named(dict(rows), nodes)
    return Groups(_named(_name_of_each(enumerate(rows)), nodes).numbers, None)


def _is_collection(value: Any) -> bool:
    return isinstance(value, Iterable) and not isinstance(value, str)


def _holds_members(keyed: Mapping[Any, Any], known: Set[Hashable]) -> bool:
    """Tell ``{name: members}`` from ``{node: name}``, whose names may be tuples or frozen sets."""
    if not all(map(_is_collection, keyed.values())):
        return False
    may_be_names = all(isinstance(value, tuple | frozenset) for value in keyed.values())
    return not (may_be_names and keyed.keys() <= known)


def _are_nodes_with_values(rows: list[Any], known: Set[Hashable]) -> bool:
    """Tell pairs of a node and a value from groups of two nodes, which have no node twice."""
    if not all(isinstance(row, tuple) and len(row) == 2 for row in rows):
        return False
    if not all(isinstance(item, Hashable) for row in rows for item in row):
        return False
    nodes = {node for node, _ in rows}
    are_groups = len(known & {item for row in rows for item in row}) == 2 * len(rows)
    return len(nodes) == len(rows) and nodes <= known and not are_groups


def _name_of_each(groups: Iterable[tuple[Hashable, Any]]) -> dict[Any, Hashable]:
    """Return the name of each node's group, from the members of each name."""
    by_node: dict[Any, Hashable] = {}
    for name, members in groups:
        if not _is_collection(members):
            raise ValueError(f"groups must be {FORMS}, but it holds {members!r:.60}.")
        for node in members:
            if not isinstance(node, Hashable):
                raise ValueError(f"groups has {node!r:.60}, which is not in the graph.")
            if by_node.setdefault(node, name) is not name:
                raise ValueError(f"groups has node {node!r} in two sets. A node has one sector.")
    return by_node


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
