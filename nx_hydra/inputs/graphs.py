"""The door for graphs: check one, and turn it into a `Network`."""

from collections.abc import Callable, Hashable, Iterable, Sequence
from itertools import chain, compress
from operator import itemgetter, methodcaller
from typing import Any

import networkx as nx
import numpy as np
from scipy.sparse import csr_array, issparse

from ..aliases import Array, GraphLike, Sparse, Weight
from ..network import Network, from_arcs, tails
from .weights import read_lengths


def as_graph(G: GraphLike) -> Any:
    """Return a NetworkX graph as it is, and an iterable of nodes as a graph without edges."""
    if isinstance(G, nx.Graph):
        return G
    if isinstance(G, np.ndarray) and G.ndim > 1:
        raise TypeError(
            "G is a dense array. Pass distances to hydra(D), or an adjacency matrix to "
            "nx.from_numpy_array first."
        )
    graph = nx.Graph()
    try:
        graph.add_nodes_from((node, {}) for node in G)
    except TypeError as error:
        raise TypeError(
            f"G must be a graph or an iterable of hashable nodes, not {type(G).__name__}."
        ) from error
    return graph


def nodes_of(G: GraphLike) -> Sequence[Hashable]:
    """Return the nodes of anything that counts as a graph."""
    if not issparse(G):
        return tuple(as_graph(G))
    if len(G.shape) != 2 or G.shape[0] != G.shape[1]:
        raise ValueError(f"G must be a square adjacency matrix, but its shape is {G.shape}.")
    return range(G.shape[0])


def read_graph(G: GraphLike, weight: Weight = "weight", *, inverse: bool = False) -> Network:
    """Return the canonical form of a graph, which is left as it was."""
    if not (callable(weight) or isinstance(weight, Hashable)):
        raise ValueError(f"weight must be an attribute name, a function or None, not {weight!r}.")
    if issparse(G):
        return _read_sparse(G, weight, inverse)
    G = as_graph(G)
    nodes = tuple(G)
    # Iterators in C over the adjacency dicts: several times faster than to_scipy_sparse_array.
    rows = list(map(itemgetter(1), G.adjacency()))
    if tuple(map(itemgetter(0), G.adjacency())) != nodes:
        rows = [G.adj[node] for node in nodes]
    degrees = np.fromiter(map(len, rows), np.intp, len(rows))
    tail = np.repeat(np.arange(len(nodes), dtype=np.int32), degrees)
    head = _numbers(chain.from_iterable(rows), nodes, len(tail))
    tail, head, values = _weights(G, nodes, rows, tail, head, weight)

    if values is None:
        lengths = np.ones(len(tail))
    else:
        lengths = read_lengths(values, lambda i: (nodes[tail[i]], nodes[head[i]]), inverse=inverse)
    symmetric = not (G.is_directed() or G.is_multigraph() or callable(weight))
    return from_arcs(nodes, tail, head, lengths, symmetric=symmetric)


def _read_sparse(G: Sparse, weight: Weight, inverse: bool) -> Network:
    """Read an adjacency matrix as ``nx.from_scipy_sparse_array`` does: each entry is an edge."""
    nodes, matrix = nodes_of(G), csr_array(G, copy=True)
    matrix.sum_duplicates()
    mirror = matrix.T.tocsr()
    symmetric = all(
        np.array_equal(getattr(matrix, part), getattr(mirror, part))
        for part in ("indptr", "indices", "data")
    )
    del mirror
    tail, head, values = tails(matrix), matrix.indices, matrix.data
    if not (proper := tail != head).all():
        tail, head, values = tail[proper], head[proper], values[proper]
    if callable(weight):
        data = ({"weight": value} for value in values.tolist())
        tail, head, values = _call(weight, nodes, tail, head, data)
    if weight is None:
        lengths = np.ones(len(tail))
    else:
        lengths = read_lengths(values, lambda i: (int(tail[i]), int(head[i])), inverse=inverse)
    return from_arcs(nodes, tail, head, lengths, symmetric=symmetric and not callable(weight))


def _call(
    weight: Callable[..., Any],
    nodes: Sequence[Hashable],
    tail: Array,
    head: Array,
    data: Iterable[Any],
) -> tuple[Array, Array, list[Any]]:
    arcs = zip(tail.tolist(), head.tolist(), data, strict=True)
    values = [weight(nodes[u], nodes[v], attrs) for u, v, attrs in arcs]
    shown = np.array([value is not None for value in values], bool)  # None hides an edge
    return tail[shown], head[shown], list(compress(values, shown))


def _numbers(names: Iterable[Any], nodes: Sequence[Hashable], count: int) -> Array:
    if set(map(type, nodes)) != {int} or nodes != tuple(range(len(nodes))):
        names = map({node: i for i, node in enumerate(nodes)}.__getitem__, names)
    return np.fromiter(names, np.int32, count)


def _weights(
    G: Any, nodes: Sequence[Hashable], rows: list[Any], tail: Array, head: Array, weight: Weight
) -> tuple[Array, Array, list[Any] | None]:
    """Return the arcs that count and their raw weights, which are None if no arc has any."""

    def attributes() -> Iterable[Any]:
        return chain.from_iterable(map(methodcaller("values"), rows))

    proper = tail != head
    tail, head = tail[proper], head[proper]
    if weight is None or not (callable(weight) or any(attributes())):
        return tail, head, None
    data = attributes() if proper.all() else compress(attributes(), proper.tolist())
    if callable(weight):
        return _call(weight, nodes, tail, head, data)
    if G.is_multigraph():
        bundles = list(data)
        counts = np.fromiter(map(len, bundles), np.intp, len(bundles))
        tail, head = np.repeat(tail, counts), np.repeat(head, counts)
        data = chain.from_iterable(map(methodcaller("values"), bundles))
    return tail, head, [attrs.get(weight, 1) for attrs in data]
