"""From points to pictures. Each part, and Matplotlib, is imported on first use."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from .arcs import geodesic
    from .edges import draw_geodesic_edges
    from .explorer import Explorer, explore
    from .figure import draw

__all__ = ["Explorer", "draw", "draw_geodesic_edges", "explore", "geodesic"]

_MODULES = {
    "Explorer": ".explorer",
    "draw": ".figure",
    "draw_geodesic_edges": ".edges",
    "explore": ".explorer",
    "geodesic": ".arcs",
}


def __getattr__(name: str) -> Any:
    if name not in _MODULES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(_MODULES[name], __name__), name)
