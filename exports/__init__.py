"""b-files, CSV, Parquet, LaTeX, drafts and figures.

Each `export_` function writes to `output`: a file, a folder to put the file in, or a binary stream.
"""

from .bulk import export_bfile, export_csv, export_parquet
from .draft import export_draft
from .formulas import format_matrices
from .latex import export_latex
from .plots import export_plot
from .results import export_query
from .trees import export_farey, export_trie

__all__ = [
    "export_bfile",
    "export_csv",
    "export_draft",
    "export_farey",
    "export_latex",
    "export_parquet",
    "export_plot",
    "export_query",
    "export_trie",
    "format_matrices",
]
