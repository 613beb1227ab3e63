"""The rows of a user's own sequence: from its matrices if it has any, and else from its terms."""

from collections.abc import Iterator, Sequence
from itertools import islice
from typing import NoReturn

import numpy as np

from ...generator.products import exact_values
from ...plumbing import limits
from ...plumbing.advice import option
from ...plumbing.integers import brief
from ...words.data.ends import bfile_last
from ...words.data.sequences import Data
from .computed import require_few
from .readers import Values
from .source import Source

WINDOW = 1 << 12  # So many terms are taken at a time. Each may have thousands of digits.


class OwnSource(Source):
    """A sequence that is in no table. Its size is one more than its last index."""

    def __init__(self, data: Data) -> None:
        super().__init__(data)
        assert data.origin, "any other data is stored or computed"
        self.origin = data.origin

    def size(self) -> int:
        return bfile_last(self.data) + 1

    def require_size(self, size: int, request: str) -> None:
        last = self.data.require_index(size - 1, option("last"))
        require_few(last - self.data.offset, f"The sequence up to n = {brief(last)}")
        self.data.value(last)  # This refuses what is past a limit, before anything is written.

    def rows(self, lo: int, hi: int, columns: Sequence[str] | None = None) -> NoReturn:
        raise AssertionError("a layout that reads a table does not suit this data")

    def read(self, lo: int, hi: int) -> Iterator[Values]:
        if self.data.kind.regular and hi <= limits.STORED_ROWS:
            yield from exact_values(self.data.regular(), lo, hi)
            return
        terms = iter(self.origin.values(lo, hi - 1))
        while window := list(islice(terms, WINDOW)):
            fits = all(abs(term) <= limits.INTEGER for term in window)
            yield np.array(window, np.int64 if fits else object)
