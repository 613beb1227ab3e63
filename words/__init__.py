"""The mathematics, pure and exact: systems, binomials, tries, matrices and names of data."""

from .binomials import binomial
from .errors import FileError, InputError, NotStoredError, PascalwordsError
from .representations import matrices
from .systems import System
from .tries import Trie
from .values import term

__all__ = [
    "FileError",
    "InputError",
    "NotStoredError",
    "PascalwordsError",
    "System",
    "Trie",
    "binomial",
    "matrices",
    "term",
]
