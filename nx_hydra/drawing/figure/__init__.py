"""The Matplotlib figure."""

from .compose import draw

__all__ = ["draw"]
