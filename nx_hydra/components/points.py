"""Where pickles of an `Embedding` may look for its parts. Nothing else imports this."""

from .embedded import ComponentPoints

__all__ = ["ComponentPoints"]
