"""The embedding methods, one to a file, each as its stages in order.

Throughout, `scale` is the square root of the curvature in the units of the distances: a distance
``d`` is to be drawn as ``scale * d`` in the ball of curvature -1.
"""
