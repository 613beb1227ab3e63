"""The second opinion: stored values against the paper, and b-files against the mathematics."""

from lazy_loader import attach_stub

__getattr__, __dir__, __all__ = attach_stub(__name__, __file__)
