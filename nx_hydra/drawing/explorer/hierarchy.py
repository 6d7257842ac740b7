"""Whether a graph is a hierarchy, and then the way from each node back to its root."""

import numpy as np
from scipy import sparse
from scipy.sparse import csgraph

from ...aliases import Array

# A graph with up to this many cycles for each node still counts as a hierarchy.
MAX_CYCLES = 0.05


def parents(arcs: sparse.csr_array, directed: bool, root: int | None, radii: Array) -> Array | None:
    """Return each node's next step toward a root, or -1; or None if there is no hierarchy.

    `radii` are the nodes' distances from the middle of the picture.
    """
    if not arcs.nnz:
        return None
    # Arrows may lead down or up. Either way a hierarchy has fewer roots than leaves.
    sources, sinks = (np.flatnonzero(arcs.sum(axis=axis) == 0) for axis in (0, 1))
    if len(sinks) < len(sources):
        arcs, sources = arcs.T.tocsr(), sinks
    if root is not None:
        return _steps_toward(arcs, np.array([root]))
    if directed and csgraph.connected_components(arcs, connection="strong")[0] == len(radii):
        return _steps_toward(arcs, sources)
    both = arcs + arcs.T
    count, components = csgraph.connected_components(both)
    if both.nnz // 2 - (len(radii) - count) > MAX_CYCLES * len(radii):
        return None
    # A tree is mostly built from its root. If the first node is a leaf, the middle one stands in.
    firsts = np.unique(components, return_index=True)[1]
    inward = radii.argsort(kind="stable")
    middles = inward[np.unique(components[inward], return_index=True)[1]]
    roots = np.where(np.diff(both.indptr)[firsts] > 1, firsts, middles)
    return _steps_toward(arcs, np.append(sources, np.delete(roots, components[sources])))


def _steps_toward(arcs: sparse.csr_array, roots: Array) -> Array:
    """Search from the roots, along paths that go against as few arrows as they can."""
    against = (arcs + arcs.T > 0).astype(float) - arcs
    costs = sparse.csr_array(arcs + against * arcs.shape[0])
    costs.indices, costs.indptr = costs.indices.astype(np.int32), costs.indptr.astype(np.int32)
    found = csgraph.dijkstra(costs, indices=roots, return_predecessors=True, min_only=True)
    return np.asarray(np.maximum(found[1], -1))
