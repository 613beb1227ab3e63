"""The mathematics, pure and exact: systems, binomials, tries, matrices and names of data."""

from lazy_loader import attach_stub

__getattr__, __dir__, __all__ = attach_stub(__name__, __file__)
