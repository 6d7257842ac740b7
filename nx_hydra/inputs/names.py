"""The nodes' names: their numbers, and an order that is the same in every process."""

from collections.abc import Sequence
from itertools import chain
from numbers import Real
from typing import Any

import numpy as np

from ..aliases import Array
from ..network import Network
from .data_frames import is_data_frame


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


def find_node(network: Network, node: Any, role: str) -> int:
    """Return a node's number, or raise an error that names the node and its role."""
    try:
        if isinstance(network.nodes, range) and isinstance(node, int | np.integer):
            return network.nodes.index(int(node))
        return network.index[node]
    except (KeyError, TypeError, ValueError):
        raise ValueError(f"{role} {node!r} is not in the graph.") from None


def read_pairs(network: Network, pairs: Any) -> Array:
    """Return the numbers of pairs of nodes, in shape (m, 2)."""
    pairs = np.asarray(pairs) if is_data_frame(pairs) else pairs
    if isinstance(pairs, np.ndarray) and pairs.ndim == 2 and pairs.shape[1] == 2:
        if (numbers := _integers_as_numbers(network, pairs)) is not None:
            return numbers
        names = pairs.ravel().tolist()
    else:
        try:
            pairs = list(pairs)
            if not set(map(len, pairs)) <= {2}:
                raise TypeError(f"it has {next(pair for pair in pairs if len(pair) != 2)!r}")
        except TypeError as error:
            raise ValueError(f"pairs must hold pairs of nodes: {error}.") from None
        names = list(chain.from_iterable(pairs))
    try:
        numbers = np.fromiter(map(network.index.__getitem__, names), np.intp, len(names))
    except (KeyError, TypeError):
        numbers = np.array([find_node(network, name, "node") for name in names])
    return numbers.reshape(-1, 2)


def integer_table(nodes: Sequence[Any]) -> Array | None:
    """Return each name's number, or -1, if the names are integers from 0 up with few gaps."""
    if set(map(type, nodes)) != {int} or min(nodes) < 0 or (top := max(nodes)) > 16 * len(nodes):
        return None
    table = np.full(top + 1, -1, np.int32)
    table[np.fromiter(nodes, np.intp, len(nodes))] = np.arange(len(nodes))
    return table


def _integers_as_numbers(network: Network, names: Array) -> Array | None:
    """Look names up without a loop, if all are there and that is worth a table."""
    if names.dtype.kind not in "iu" or not names.size or names.min() < 0:
        return None
    if isinstance(network.nodes, range):
        return names.astype(np.intp) if names.max() < len(network) else None
    table = integer_table(network.nodes) if names.size > len(network) else None
    if table is None or names.max() >= len(table):
        return None
    return numbers if (numbers := table[names]).min() >= 0 else None
