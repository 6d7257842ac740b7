"""From points to figures and pages. Matplotlib is imported only when a figure is drawn."""

from .arcs import geodesic
from .edges import draw_geodesic_edges
from .explorer import Explorer, explore
from .figure import draw

__all__ = ["Explorer", "draw", "draw_geodesic_edges", "explore", "geodesic"]
