"""Draw the paper's figure of facebook: hydra-equi, with two random edges for each node.

Pass SNAP's facebook_combined.txt.gz, or any edge list. Without one, a generated network stands in.
"""

import sys

import matplotlib.pyplot as plt
import networkx as nx

import nx_hydra

if len(sys.argv) > 1:
    G = nx.read_edgelist(sys.argv[1], data=False)
else:
    G = nx.random_partition_graph([300, 200, 150, 100, 50], 0.1, 0.0004, seed=1)

pos = nx_hydra.hyperbolic_layout(G, curvature=1, equiangular=0.5)
figure, ax = plt.subplots(figsize=(6, 6))
nx_hydra.draw(
    G, pos, ax=ax, edges_per_node=2, node_color="red", node_size=2, edge_color=(0, 0, 0, 0.25)
)
figure.savefig("paper_figure.png", dpi=130, bbox_inches="tight")
print("saved paper_figure.png")
