"""Stored values against the paper, b-files against the mathematics, and proofs."""

from .bfile_checker import check_bfile
from .proofs import prove
from .recurrences import relations
from .verifier import verify

__all__ = ["check_bfile", "prove", "relations", "verify"]
