"""An order of the nodes' names that is the same in every process."""

from collections.abc import Sequence
from numbers import Real
from typing import Any

import numpy as np

from ..aliases import Array


def order_by_name(nodes: Sequence[Any]) -> Array:
    """Sort the nodes' numbers by name. Names that cannot be compared keep their order."""
    if isinstance(nodes, range):
        return np.arange(len(nodes))
    keys = nodes if set(map(type, nodes)) in ({int}, {str}) else list(map(_key, nodes))
    return np.array(sorted(range(len(keys)), key=keys.__getitem__), np.intp)


def _key(name: Any) -> tuple[int, Any]:
    if isinstance(name, Real):
        return 0, name
    if isinstance(name, str):
        return 1, name
    if isinstance(name, tuple):
        return 2, list(map(_key, name))
    if isinstance(name, frozenset):
        return 3, sorted(map(_key, name))
    return 4, ""
