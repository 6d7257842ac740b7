"""Check given distances: a matrix `D`, or the mapping or table `dist`."""

from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from typing import Any

import numpy as np
import scipy
from scipy.sparse import csr_array, issparse
from scipy.sparse.csgraph import connected_components, dijkstra

from ..aliases import Array, Dist
from ..network import Network, normalise
from .data_frames import is_data_frame, is_missing, read_data_frame
from .weights import to_floats

# Asymmetry, a diagonal or a negative entry below this fraction of the largest distance is rounding.
# It is a few units in the last place of float32, and what arcosh makes of one in float64.
ROUNDING = 1e-6


def read_matrix(D: Any) -> Network:
    """Check a square or condensed matrix of distances, and return a symmetric copy."""
    if issparse(D):
        raise TypeError("D must be a dense matrix of distances. Pass adjacency matrices to embed.")
    table = read_data_frame(D, "D") if is_data_frame(D) else None
    try:
        matrix = np.asarray(D) if table is None else table.values
        if matrix.dtype.kind == "c":
            raise TypeError("it is complex")
        if matrix.dtype.kind == "m":
            matrix = matrix / np.timedelta64(1, "s")
        matrix = matrix.astype(float, copy=False)
    except (TypeError, ValueError) as error:
        raise ValueError(f"D must be a square matrix of real numbers: {error}") from error
    if matrix.ndim == 1:
        n = round((1 + (1 + 8 * len(matrix)) ** 0.5) / 2)
        if n * (n - 1) // 2 == len(matrix):
            matrix = scipy.spatial.distance.squareform(matrix)
    if matrix.ndim != 2 or len(matrix) != matrix.shape[1]:
        raise ValueError(f"D must be square or condensed, but its shape is {matrix.shape}.")

    nodes: Sequence[Hashable] = range(len(matrix))
    if table is not None:
        nodes = table.rows or table.columns
        if table.columns != nodes and set(table.columns) == set(nodes):
            place = {label: i for i, label in enumerate(table.columns)}
            matrix = matrix[:, [place[node] for node in nodes]]
    _check_entries(matrix, nodes)
    unit = 2.0 ** (int(np.frexp(matrix.max(initial=0))[1]) - 1)  # a power of two divides exactly
    symmetric = np.maximum(matrix, 0) / unit
    symmetric /= 2
    symmetric += symmetric.T.copy()
    np.fill_diagonal(symmetric, 0)
    return Network(nodes, matrix=symmetric, unit=unit)


def _check_entries(matrix: Array, nodes: Sequence[Hashable]) -> None:
    def entry(i: int, j: int) -> str:
        return f"D[{nodes[i]!r}, {nodes[j]!r}] is {matrix[i, j]}"

    def first(bad: Array) -> tuple[int, int]:
        return divmod(int(np.argmax(bad)), len(matrix))

    if (bad := np.isnan(matrix)).any():
        raise ValueError(f"{entry(*first(bad))}; distances cannot be NaN.")
    if (bad := np.isinf(matrix)).any():
        raise ValueError(
            f"{entry(*first(bad))}; distances cannot be infinite. "
            "For groups that no distance joins, call embed(range(len(D)), dist=D)."
        )
    slack = ROUNDING * matrix.max(initial=0)
    if (bad := np.abs(matrix.diagonal()) > slack).any():
        i = int(np.argmax(bad))
        raise ValueError(f"{entry(i, i)}; the diagonal must be zero.")
    if (bad := matrix < -slack).any():
        raise ValueError(f"{entry(*first(bad))}; distances cannot be negative.")
    if (bad := matrix - matrix.T > slack).any():
        i, j = first(bad)
        raise ValueError(f"D is not symmetric: {entry(i, j)} but {entry(j, i)}.")


def read_dist(nodes: Sequence[Hashable], dist: Dist) -> Network:
    """Read ``dist[u][v]``. A missing or infinite pair gets its shortest route through the rest."""
    is_array = isinstance(dist, np.ndarray | list | tuple)
    matrix = _from_array(nodes, dist) if is_array else _from_rows(nodes, dist)
    slack = ROUNDING * matrix.max(initial=0, where=np.isfinite(matrix))
    if not (is_valid := matrix >= -slack).all():
        i, j = divmod(int(np.argmin(is_valid)), len(nodes))
        raise _bad_distance(nodes[i], nodes[j], float(matrix[i, j]))
    np.maximum(matrix, 0, out=matrix)
    matrix = np.minimum(matrix, matrix.T)
    np.fill_diagonal(matrix, 0)
    known = np.isfinite(matrix)
    matrix[known], unit = normalise(matrix[known])
    if not known.all():
        _fill_gaps(matrix, known)
    return Network(nodes, matrix=matrix, unit=unit)


def _fill_gaps(matrix: Array, known: Array) -> None:
    """Give each missing pair its shortest route, by a search from its node that misses more."""
    counts = known.sum(axis=1)
    columns = np.broadcast_to(np.arange(len(known), dtype=np.int32), known.shape)[known]
    starts = np.append(0, counts.cumsum()).astype(np.int32)
    arcs = csr_array((matrix[known], columns, starts), shape=matrix.shape)
    labels = connected_components(arcs, connection="strong")[1]
    ranks = counts.argsort(kind="stable").argsort()
    is_wanted = ~known & (labels[:, None] == labels) & (ranks[:, None] < ranks)
    if len(sources := np.flatnonzero(is_wanted.any(axis=1))):
        routes = dijkstra(arcs, indices=sources)[is_wanted[sources]]
        matrix[is_wanted] = matrix.T[is_wanted] = routes


def _bad_distance(u: Hashable, v: Hashable, value: Any) -> ValueError:
    return ValueError(f"dist[{u!r}][{v!r}] is {value!r}; a distance is a number, and not negative.")


def _from_array(nodes: Sequence[Hashable], dist: Any) -> Array:
    """Return a copy of a square array, whose rows follow the order of the nodes."""
    try:
        values = np.asarray(dist)
    except ValueError as error:
        raise ValueError("dist must be square, but its rows differ in length.") from error
    if values.shape != (len(nodes), len(nodes)):
        raise ValueError(
            f"dist must have a row and a column for each of {len(nodes)} nodes, in their order, "
            f"but its shape is {values.shape}."
        )
    return to_floats(values)


def _from_rows(nodes: Sequence[Hashable], dist: Dist) -> Array:
    """Return the distances that are given by node, and infinity for the other pairs."""
    index = {node: i for i, node in enumerate(nodes)}
    matrix, named = np.full((len(nodes), len(nodes)), np.inf), False
    for u, row in _rows_of(dist):
        if u not in index:
            continue
        if not hasattr(row, "items"):
            raise ValueError(f"dist[{u!r}] must be a dict of distances, not {type(row).__name__}.")
        row = {v: value for v, value in row.items() if v in index}
        values = to_floats(list(row.values()))
        if np.isnan(values).any():
            v = list(row)[int(np.isnan(values).argmax())]
            raise _bad_distance(u, v, row[v])
        matrix[index[u], [index[v] for v in row]] = values
        named |= bool(row)
    if len(nodes) > 1 and not named:
        raise ValueError(
            f"dist names no pair of the graph's nodes, such as {nodes[0]!r} and {nodes[1]!r}. "
            "Check that its keys have the type of the nodes."
        )
    return matrix


def _rows_of(dist: Any) -> Iterable[tuple[Hashable, Any]]:
    """Return the pairs of a node and its distances. An empty cell of a frame is a missing pair."""
    if isinstance(dist, Mapping):
        return dist.items()
    if isinstance(dist, Iterator):  # as nx.all_pairs_shortest_path_length returns
        return dist
    if not is_data_frame(dist):
        raise ValueError(
            f"dist must be a dict of dicts, a data frame or an array, not {type(dist).__name__}."
        )
    table = read_data_frame(dist, "dist")
    rows = table.rows or table.columns
    if len(rows) != len(table.values):
        raise ValueError(f"dist has no index, so it must be square, not {table.values.shape}.")
    cells = (zip(table.columns, row, strict=True) for row in table.values)
    return zip(rows, ({v: d for v, d in row if not is_missing(d)} for row in cells), strict=True)
