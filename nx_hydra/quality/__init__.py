"""The measures of a layout, with their kernels."""

from .measures import Quality, quality, stress

__all__ = ["Quality", "quality", "stress"]
