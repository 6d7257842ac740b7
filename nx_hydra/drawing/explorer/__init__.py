"""The interactive page. Its scripts and style sheet are in the folder ``page``."""

from .document import Explorer, explore

__all__ = ["Explorer", "explore"]
