"""Generalized Pascal triangles of words: compute, prove, and export them exactly.

>>> import pascalwords as pw
>>> pw.sequence("S_F", last=7)
[1, 2, 3, 4, 4, 5, 6, 6]
"""

import os

from lazy_loader import attach_stub

__version__ = "0.4.0"

# Each package lists its names in __init__.pyi, and imports them on first use: DuckDB, NumPy and
# FLINT are slow to load.
__getattr__, _, __all__ = attach_stub(__name__, __file__)
# The folders are attributes too, but `import *` must not replace a user's own `words`.
__all__ = sorted({*__all__} - {*os.listdir(__path__[0])})  # pyright: ignore[reportUnsupportedDunderAll]


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
