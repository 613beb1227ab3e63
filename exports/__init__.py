"""b-files, CSV, Parquet, LaTeX, drafts and figures.

Each `export_` function writes to `output`: a file, a folder to put the file in, or a binary stream.
"""

from lazy_loader import attach_stub

__getattr__, __dir__, __all__ = attach_stub(__name__, __file__)
