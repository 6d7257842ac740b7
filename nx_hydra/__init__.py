"""Hyperbolic layouts for NetworkX, by hydra and hydra+."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from .coordinates import (
    align,
    from_polar,
    hyperbolic_distance,
    recenter,
    to_klein,
    to_lorentz,
    to_native,
    to_polar,
)
from .embedding import Embedding
from .layout import hydra_plus_layout, hyperbolic_layout, register
from .pipeline import embed, hydra, hydra_plus
from .quality import Quality, quality, stress

if TYPE_CHECKING:
    from .baselines import classical_mds, coalescent_layout
    from .drawing import Explorer, draw, draw_geodesic_edges, explore, geodesic
else:

    def __getattr__(name: str) -> Any:
        """Import the baselines and the code that draws, a third of the package, on first use."""
        if name not in __all__:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        is_baseline = name in ("classical_mds", "coalescent_layout")
        return getattr(import_module(".baselines" if is_baseline else ".drawing", __name__), name)

    def __dir__() -> list[str]:
        return sorted({*globals(), *__all__})


__version__ = "0.5.0"

__all__ = [
    "Embedding",
    "Explorer",
    "Quality",
    "align",
    "classical_mds",
    "coalescent_layout",
    "draw",
    "draw_geodesic_edges",
    "embed",
    "explore",
    "from_polar",
    "geodesic",
    "hydra",
    "hydra_plus",
    "hydra_plus_layout",
    "hyperbolic_distance",
    "hyperbolic_layout",
    "quality",
    "recenter",
    "register",
    "stress",
    "to_klein",
    "to_lorentz",
    "to_native",
    "to_polar",
]
