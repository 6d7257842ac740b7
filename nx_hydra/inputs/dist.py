"""Check `dist`: distances by node, in which pairs may be missing.

A table may fill much of the memory. So it is copied once, and then changed in place, by blocks.
"""

from collections.abc import Collection, Hashable, Iterable, Iterator, Mapping, Sequence
from typing import Any

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import connected_components, dijkstra

from ..aliases import Array, Dist
from ..network import Network, normalise_in_place
from ..runtime.parallel import spans
from .data_frames import is_data_frame, is_missing, read_data_frame
from .matrices import FOR_SIMILARITIES, ROUNDING
from .weights import to_floats

# The entries of a table that are worked on at once.
BLOCK_ENTRIES = 2**18


def read_dist(nodes: Sequence[Hashable], dist: Dist) -> Network:
    """Read ``dist[u][v]``. A missing or infinite pair gets its shortest route through the rest."""
    if is_data_frame(dist):
        matrix = _from_frame(nodes, dist)
    elif isinstance(dist, np.ndarray | list | tuple):
        matrix = _from_array(nodes, dist)
    elif isinstance(dist, Mapping | Iterator):  # as nx.all_pairs_shortest_path_length returns
        matrix = _from_dicts(nodes, dist.items() if isinstance(dist, Mapping) else dist)
    else:
        raise ValueError(
            f"dist must be a dict of dicts, a data frame or an array, not {type(dist).__name__}."
        )
    _refuse_similarities(nodes, matrix)
    slack = ROUNDING * matrix.max(initial=0, where=np.isfinite(matrix))
    if not (matrix >= -slack).all():
        i, j = divmod(int(np.argmin(matrix >= -slack)), len(nodes))
        raise _bad_distance(nodes[i], nodes[j], float(matrix[i, j]))
    for rows in _blocks(len(matrix)):
        matrix[rows] = np.minimum(matrix[rows], matrix[:, rows].T).clip(0)
    np.fill_diagonal(matrix, 0)
    known = np.isfinite(matrix)
    unit = normalise_in_place(matrix)
    if not known.all():
        _fill_gaps(matrix, known)
    return Network(nodes, matrix=matrix, unit=unit)


def _blocks(n: int) -> list[slice]:
    return spans(n, 1 + BLOCK_ENTRIES // max(n, 1))


def _refuse_similarities(nodes: Sequence[Hashable], matrix: Array) -> None:
    """Refuse a table in which most nodes are further from themselves than from the average other.

    A small diagonal, such as the time of a trip within a zone, is ignored.
    """
    some = np.arange(0, len(matrix), 1 + len(matrix) // 256)
    rows, own = matrix[some], matrix[some, some]
    is_known = np.isfinite(rows)
    means = np.where(is_known, abs(rows), 0).mean(axis=1) / (is_known.mean(axis=1) + 1e-100)
    is_large = np.isfinite(own) & (own > means * (1 + ROUNDING))
    if 2 * is_large.sum() > len(some):
        node = nodes[first := some[is_large.argmax()]]
        raise ValueError(
            f"dist[{node!r}][{node!r}] is {matrix[first, first]}, but distances have a diagonal of "
            f"zero. {FOR_SIMILARITIES.format('dist')}"
        )


def _fill_gaps(matrix: Array, known: Array) -> None:
    """Give each missing pair its shortest route, by a search from its node that misses more."""
    counts = known.sum(axis=1)
    columns = np.broadcast_to(np.arange(len(known), dtype=np.int32), known.shape)[known]
    starts = np.append(0, counts.cumsum()).astype(np.int32)
    arcs = csr_array((matrix[known], columns, starts), shape=matrix.shape)
    labels = connected_components(arcs, connection="strong")[1]
    ranks = counts.argsort(kind="stable").argsort()
    for rows in spans(len(matrix), 256):
        is_wanted = ~known[rows] & (labels[rows, None] == labels) & (ranks[rows, None] < ranks)
        if len(sources := np.flatnonzero(is_wanted.any(axis=1))):
            routes = dijkstra(arcs, indices=rows.start + sources)[is_wanted[sources]]
            matrix[rows][is_wanted] = matrix.T[rows][is_wanted] = routes


def _bad_distance(u: Hashable, v: Hashable, value: Any) -> ValueError:
    return ValueError(f"dist[{u!r}][{v!r}] is {value!r}; a distance is a number, and not negative.")


def _from_array(nodes: Sequence[Hashable], dist: Any) -> Array:
    """Return a copy of a square array in the order of the nodes. A masked pair is missing."""
    try:
        values = np.asarray(dist)
    except ValueError as error:
        raise ValueError("dist must be square, but its rows differ in length.") from error
    if values.shape != (len(nodes), len(nodes)):
        raise ValueError(
            f"dist must have a row and a column for each of {len(nodes)} nodes, in their order, "
            f"but its shape is {values.shape}."
        )
    matrix = to_floats(values)
    if np.ma.is_masked(dist):
        matrix[dist.mask] = np.inf
    return matrix


def _from_frame(nodes: Sequence[Hashable], dist: Any) -> Array:
    """Read a frame by its labels. An empty cell is a missing pair."""
    table, index = read_data_frame(dist, "dist"), {node: i for i, node in enumerate(nodes)}
    axes = table.rows or table.columns, table.columns
    if len(axes[0]) != len(table.values):
        raise ValueError(f"dist has no index, so it must be square, not {table.values.shape}.")
    for labels in axes:
        _check_labels(index, labels)
    rows, columns = (np.array([index.get(label, -1) for label in axis], int) for axis in axes)
    matrix, heads = np.full((len(nodes), len(nodes)), np.inf), columns[columns >= 0]
    for row in np.flatnonzero(rows >= 0).tolist():
        values = to_floats(cells := table.values[row, columns >= 0])
        is_gap = np.isnan(values)
        for place in np.flatnonzero(is_gap).tolist() if cells.dtype.kind != "f" else ():
            if not is_missing(cells[place]):
                raise _bad_distance(nodes[rows[row]], nodes[heads[place]], cells[place])
        matrix[rows[row], heads] = np.where(is_gap, np.inf, values)
    return matrix


def _from_dicts(nodes: Sequence[Hashable], rows: Iterable[tuple[Hashable, Any]]) -> Array:
    """Return the distances that are given by node, and infinity for the other pairs."""
    index, labels = {node: i for i, node in enumerate(nodes)}, dict[Hashable, Any]()
    matrix, has_pair = np.full((len(nodes), len(nodes)), np.inf), False
    for u, row in rows:
        labels[u] = None
        if u not in index:
            continue
        if not hasattr(row, "items"):
            raise ValueError(f"dist[{u!r}] must be a dict of distances, not {type(row).__name__}.")
        labels.update(row.items())
        row = {v: value for v, value in row.items() if v in index}
        values = to_floats(list(row.values()))
        if np.isnan(values).any():
            v = list(row)[int(np.isnan(values).argmax())]
            raise _bad_distance(u, v, row[v])
        matrix[index[u], [index[v] for v in row]] = values
        has_pair |= bool(row)
    if len(nodes) > 1 and not has_pair:
        raise ValueError(
            f"dist names no pair of the graph's nodes, such as {nodes[0]!r} and {nodes[1]!r}. "
            "Check that its keys have the type of the nodes."
        )
    _check_labels(index, labels)
    return matrix


def _check_labels(nodes: Collection[Hashable], labels: Collection[Hashable]) -> None:
    """Refuse labels that are no nodes, if nodes also lack a label. A larger table is welcome."""
    strangers, known = [label for label in labels if label not in nodes], set(labels)
    if strangers and (absent := [node for node in nodes if node not in known]):
        raise ValueError(
            f"dist has the label {strangers[0]!r:.60}, which is no node, and lacks the node "
            f"{absent[0]!r:.60}. Give its labels the spelling and the type of the nodes, or leave "
            "out those that are no nodes."
        )
