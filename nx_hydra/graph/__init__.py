"""Structure that needs no distances: trees, triangles, and the numbering of the nodes."""
