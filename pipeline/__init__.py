"""Jobs that span the layers: the whole build, and computing without a database."""

from lazy_loader import attach_stub

__getattr__, __dir__, __all__ = attach_stub(__name__, __file__)
