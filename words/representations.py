"""The minimal linear representation of S or of other regular data, with integer entries."""

from dataclasses import dataclass
from operator import mul

from ..plumbing import limits
from ..plumbing.errors import InputError
from ..plumbing.tex import notebook_display, notebook_text
from .data.choosing import data_or_system, is_s, spelling, symbol
from .data.own import Name
from .data.sequences import Data
from .regular.sparse import Vector
from .systems import System

PMATRIX_COLUMNS = 10  # The most that amsmath's pmatrix has.
PRODUCT = r"\lambda\,\mu(c_1)\cdots\mu(c_r)\,\rho"
_ENTRY_DIGITS = 1000  # Of an entry that is printed. Only a user's own sequence comes near it.


@dataclass(frozen=True)
class Representation:
    """a(n) = left . matrices[c_1] ... matrices[c_r] . right, where rep(n) = c_1 ... c_r."""

    system: System
    left: Vector
    matrices: dict[str, list[Vector]]
    right: Vector
    data: Data

    def __call__(self, word: str) -> int:
        """Multiply out along a word of the language. Zeros that only pad it are dropped."""
        x = self.left
        for letter in self.system.require(self.system.unpadded(word)):
            x = [sum(map(mul, x, column)) for column in zip(*self.matrices[letter], strict=True)]
        return sum(map(mul, x, self.right))

    def __repr__(self) -> str:
        shown = {name: getattr(self, name) for name in ("system", "left", "matrices", "right")}
        if self.data.conjecture:
            shown["conjecture"] = self.data.conjecture
        return f"Representation({', '.join(f'{name}={x!r}' for name, x in shown.items())})"

    def _repr_latex_(self) -> str:
        # A notebook has no escapes for text, and a stored name needs none.
        name = "S" if is_s(self.data) else rf"\mathrm{{{symbol(self.data)}}}".replace("_", r"\_")
        is_small = len(self.left) > PMATRIX_COLUMNS
        formulas = [
            f"{name}(n) = {PRODUCT}",
            rf"\text{{where the word of }} n \text{{ in {self.system.name} is }} c_1 \cdots c_r",
            *(f"{part} = {typeset(rows, is_small)}" for part, rows in parts(self).items()),
        ]
        displays = [f"$$ {formula} $$" for formula in formulas]
        if self.data.conjecture:
            displays.insert(0, notebook_display(notebook_text([self.data.conjecture])))
        return "\n".join(displays)


def parts(r: Representation) -> dict[str, list[Vector]]:
    r"""Return the rows of the left vector, each matrix and the right vector, by names in TeX.

    >>> parts(matrices("base2"))[r"\rho"]
    [[1], [1]]
    """
    mu = {rf"\mu(\mathrm{{{letter}}})": rows for letter, rows in r.matrices.items()}
    return {r"\lambda": [r.left], **mu, r"\rho": [[entry] for entry in r.right]}


def typeset(rows: list[Vector], is_small: bool) -> str:
    """Return a matrix as a formula of TeX."""
    body = " \\\\\n".join(" & ".join(map(str, row)) for row in rows)
    if is_small:
        return f"\\left(\\begin{{smallmatrix}}\n{body}\n\\end{{smallmatrix}}\\right)"
    return f"\\begin{{pmatrix}}\n{body}\n\\end{{pmatrix}}"


def matrices(system: Name) -> Representation:
    """Return a representation of least dimension, of a system's S or of any regular data.

    >>> mu = matrices("tribonacci")
    >>> len(mu.left), mu("1101100"), matrices("sums:base2")("100")
    (3, 21, 9)
    """
    data = data_or_system(system)
    sequence = data.regular()
    if sequence.size > limits.MATRIX_DIMENSION:
        name = "this sequence" if data.origin else spelling(data)
        raise InputError(
            f"The matrices of {name} have dimension {sequence.size} before they are "
            f"minimized, and the limit is {limits.MATRIX_DIMENSION}. Use a system with fewer "
            "states or letters."
        )
    _, left, mu, right = sequence.minimized()
    found = Representation(data.system, left, {a: m.dense() for a, m in mu.items()}, right, data)
    entries = (entry for rows in parts(found).values() for row in rows for entry in row)
    if max(map(abs, entries)) >= 10**_ENTRY_DIGITS:
        raise InputError(
            f"An entry of these matrices is past the limit of {_ENTRY_DIGITS} digits. "
            "`term` still gives each value."
        )
    return found
