"""Where pickles of an `Embedding` may look for its parts. Nothing else imports this."""

from .component_points import ComponentPoints

__all__ = ["ComponentPoints"]
