"""Chunks of rows, and the writer that appends them to the database."""

from lazy_loader import attach_stub

__getattr__, __dir__, __all__ = attach_stub(__name__, __file__)
