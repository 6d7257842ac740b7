"""Choices that improve coordinates: the curvature, the angles, the radii, and twins."""
