"""Labels of nodes and edges, and their placement."""
