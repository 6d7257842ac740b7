"""Hyperbolic layouts for NetworkX, by hydra and hydra+."""

from .baselines import classical_mds, coalescent_layout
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
from .draw import Explorer, draw, draw_geodesic_edges, explore, geodesic
from .embedding import Embedding
from .layout import hydra_plus_layout, hyperbolic_layout, register
from .pipeline import embed, hydra, hydra_plus
from .quality import Quality, quality, stress

__version__ = "0.2.0"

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
