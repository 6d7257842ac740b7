"""From coordinates to a picture: three ways to draw, spacing, and the choice between results."""
