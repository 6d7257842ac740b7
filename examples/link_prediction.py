"""Embed a network in 16 dimensions: find hidden edges, and classify old and new nodes."""

import networkx as nx
import numpy as np
from sklearn.linear_model import LogisticRegression

import nx_hydra

G, rng = nx.planted_partition_graph(20, 30, 0.3, 0.002, seed=1), np.random.default_rng(0)
blocks = np.array([block for _, block in G.nodes(data="block")])

# Keep a random spanning forest: a hidden bridge would leave its two ends infinitely far apart.
forest = nx.minimum_spanning_tree(nx.Graph((u, v, {"weight": rng.random()}) for u, v in G.edges))
spare = [edge for edge in G.edges if not forest.has_edge(*edge)]
hidden = rng.permutation(spare)[: G.number_of_edges() // 10].tolist()
absent = [(u, v) for u, v in rng.choice(len(G), (3000, 2)).tolist() if u != v and v not in G[u]]
G.remove_edges_from(hidden)

embedding = nx_hydra.embed(G, method="links", dim=16)
auc = np.mean(embedding.distances(hidden)[:, None] < embedding.distances(absent))
print(f"a hidden edge is shorter than a random pair in {auc:.0%} of cases")

node = hidden[0][0]
suggestions = [other for other in embedding.nearest(node, 20) if other not in G[node]]
print(f"likely new neighbours of node {node}: {suggestions[:5]}")

# A Euclidean model takes the tangent vectors at the origin, and not the points of the ball.
features, is_known = nx_hydra.to_native(embedding.poincare), rng.random(len(G)) < 0.3
model = LogisticRegression().fit(features[is_known], blocks[is_known])
print(f"the model finds {model.score(features[~is_known], blocks[~is_known]):.0%} of the blocks")

# The old nodes stay where they are, so the model holds for a new one too.
G.add_edges_from(("new", member) for member in (90, 91, 92))
grown = nx_hydra.embed(G, method="links", dim=16, pos=embedding, fixed=embedding.nodes)
guess = model.predict(nx_hydra.to_native([grown.pos["new"]]))[0]
print(f"a new node with neighbours in block {blocks[90]} is put in block {guess}")
