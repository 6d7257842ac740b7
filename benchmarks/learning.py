"""The method "links" beside gensim's Poincaré model and DeepWalk, on the same hidden edges.

The two peers run if gensim is installed. All embeddings have 16 dimensions, but for our plane.
"""

from importlib.util import find_spec

import networkx as nx
import numpy as np
from harness import arguments, header, networks, row, timed
from scipy.spatial.distance import cdist

import nx_hydra

DIM = 16


def in_ball(points):
    """Return a function from nodes to rows of scores, which fall as distances grow."""
    factors = 1 / (1 - (points**2).sum(axis=1))
    return lambda nodes: (
        -cdist(points[nodes], points, "sqeuclidean") * factors * factors[nodes, None]
    )


def links(dim):
    return lambda G: in_ball(nx_hydra.embed(G, method="links", dim=dim).poincare)


def poincare(G):
    """Train for gensim's usual 50 epochs, on both directions of each edge."""
    from gensim.models.poincare import PoincareModel

    model = PoincareModel([(str(u), str(v)) for u in G for v in G[u]], size=DIM)
    model.train(epochs=50)
    return in_ball(model.kv[list(map(str, G))])


def deepwalk(G):
    """Run skip-gram on 10 walks of 40 nodes from each node, with a window of 5. Rank by cosine."""
    from gensim.models import Word2Vec

    A, rng = nx.to_scipy_sparse_array(G), np.random.default_rng(0)
    steps = [rng.permutation(np.tile(np.arange(len(G)), 10))]
    for _ in range(39):
        steps.append(A.indices[rng.integers(A.indptr[steps[-1]], A.indptr[steps[-1] + 1])])
    walks = np.transpose(steps).astype(str).tolist()
    model = Word2Vec(walks, vector_size=DIM, window=5, sg=1, min_count=0, workers=2)
    vectors = model.wv[list(map(str, G))]
    vectors /= np.linalg.norm(vectors, axis=1, keepdims=True)
    return lambda nodes: vectors[nodes] @ vectors.T


def resource_allocation(G):
    A = nx.to_scipy_sparse_array(G, dtype=float)
    shared = A.multiply(1 / A.sum(axis=1)[:, None]).tocsr()
    return lambda nodes: (A[nodes] @ shared).toarray()


def hide_edges(G):
    """Return the graph without a tenth of its edges, from outside a spanning tree, and those."""
    rng = np.random.default_rng(0)
    tree = nx.minimum_spanning_tree(nx.Graph((*edge, {"weight": rng.random()}) for edge in G.edges))
    spare = [edge for edge in G.edges if not tree.has_edge(*edge)]
    hidden = rng.permutation(spare)[: G.size() // 10]
    rest = G.copy()
    rest.remove_edges_from(hidden.tolist())
    return rest, np.sort(hidden, axis=1)


def measures(G, hidden, scores_of):
    """Return the precision of the kept neighbours, the AUC, and the share of right best guesses."""
    is_edge, scores = nx.to_numpy_array(G, dtype=bool), scores_of(np.arange(len(G)))
    np.fill_diagonal(scores, -np.inf)
    precisions = []
    for own, is_neighbour in zip(-scores, is_edge, strict=True):
        near = np.sort(own[is_neighbour])
        ranks = np.sort(own[own <= near[-1]]).searchsorted(near, "right")
        precisions.append(np.mean(near.searchsorted(near, "right") / ranks))
    found, others = scores[tuple(hidden.T)], np.sort(scores[np.triu(~is_edge, 1)])
    auc = np.mean([others.searchsorted(found, side) for side in ("left", "right")]) / len(others)
    return np.mean(precisions), auc, np.mean(found >= others[-len(found)])


def main():
    methods = {
        "links": links(DIM),
        "links, plane": links(2),
        "resource allocation": resource_allocation,
    }
    if find_spec("gensim"):
        methods |= {"gensim's Poincaré": poincare, "DeepWalk": deepwalk}
    header("network", "method", "precision", "AUC", "best guesses", "seconds")
    for name, whole in networks(arguments(__doc__).parse_args(), largest=11_000):
        if nx.is_tree(whole):  # It has no edge to spare.
            continue
        G, hidden = hide_edges(whole)
        for method, fit in methods.items():
            elapsed, scores_of = timed(fit, G)
            row(name, method, *measures(G, hidden, scores_of), elapsed)


if __name__ == "__main__":
    main()
