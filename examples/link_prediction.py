"""Hide a tenth of a network's edges, and find them again among the nearest pairs."""

import networkx as nx
import numpy as np

import nx_hydra

G, rng = nx.relaxed_caveman_graph(100, 10, 0.05, seed=1), np.random.default_rng(0)

# Keep a random spanning forest: a hidden bridge would leave its two ends infinitely far apart.
forest = nx.minimum_spanning_tree(nx.Graph((u, v, {"weight": rng.random()}) for u, v in G.edges))
spare = [edge for edge in G.edges if not forest.has_edge(*edge)]
hidden = rng.permutation(spare)[: G.number_of_edges() // 10].tolist()
absent = [(u, v) for u, v in rng.choice(len(G), (3000, 2)).tolist() if u != v and v not in G[u]]
G.remove_edges_from(hidden)

embedding = nx_hydra.embed(G, method="links")
auc = np.mean(embedding.distances(hidden)[:, None] < embedding.distances(absent))
print(f"a hidden edge is shorter than a random pair in {auc:.0%} of cases")

node = hidden[0][0]
suggestions = [other for other in embedding.nearest(node, 20) if other not in G[node]]
print(f"likely new neighbours of node {node}: {suggestions[:5]}")
