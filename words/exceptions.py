"""The package's exceptions and its warning, which are public names of `words` too."""

from ..plumbing.advice import PascalwordsWarning
from ..plumbing.errors import FileError, InputError, NotStoredError, PascalwordsError

__all__ = ["FileError", "InputError", "NotStoredError", "PascalwordsError", "PascalwordsWarning"]
