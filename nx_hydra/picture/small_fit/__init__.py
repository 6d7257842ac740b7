"""The fit of all distances in a small graph, in which every single edge can be followed."""
