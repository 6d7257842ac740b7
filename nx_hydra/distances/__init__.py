"""From a network to the distances that the methods read."""
