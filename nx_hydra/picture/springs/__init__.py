"""Springs along the edges, which untangle hydra's points of a sparse network or a mesh."""
