"""The minimal linear representation of S or of other regular data, with integer entries."""

from dataclasses import dataclass, field
from operator import mul

from ..plumbing import limits
from ..plumbing.errors import InputError
from ..plumbing.tex import notebook_display, notebook_text
from .data.choosing import data_or_system, is_s, spelling, symbol
from .data.own import Name
from .data.sequences import Data
from .regular.sparse import Vector
from .systems import System

_PMATRIX_COLUMNS = 10  # The most that amsmath's pmatrix has.


@dataclass(frozen=True)
class Representation:
    """a(n) = left . matrices[c_1] ... matrices[c_r] . right, where rep(n) = c_1 ... c_r."""

    system: System
    left: Vector
    matrices: dict[str, list[Vector]]
    right: Vector
    data: Data = field(repr=False)

    def __call__(self, word: str) -> int:
        """Multiply out along a word of the language. Zeros that only pad it are dropped."""
        x = self.left
        for letter in self.system.require(self.system.unpadded(word)):
            x = [sum(map(mul, x, column)) for column in zip(*self.matrices[letter], strict=True)]
        return sum(map(mul, x, self.right))

    def _repr_latex_(self) -> str:
        # A notebook has no escapes for text, and a stored name needs none.
        name = "S" if is_s(self.data) else rf"\mathrm{{{symbol(self.data)}}}".replace("_", r"\_")
        formulas = [
            rf"{name}(n) = \lambda\,\mu(c_1)\cdots\mu(c_r)\,\rho",
            rf"\text{{where the word of }} n \text{{ in {self.system.name} is }} c_1 \cdots c_r",
            *typeset_matrices(self),
        ]
        displays = [f"$$ {formula} $$" for formula in formulas]
        if self.data.conjecture:
            displays.insert(0, notebook_display(notebook_text([self.data.conjecture])))
        return "\n".join(displays)


def typeset_matrices(r: Representation) -> list[str]:
    """Return the left vector, each matrix and the right vector, as formulas of LaTeX."""

    def matrix(rows: list[Vector]) -> str:
        body = " \\\\\n".join(" & ".join(map(str, row)) for row in rows)
        if len(r.left) <= _PMATRIX_COLUMNS:
            return f"\\begin{{pmatrix}}\n{body}\n\\end{{pmatrix}}"
        return f"\\left(\\begin{{smallmatrix}}\n{body}\n\\end{{smallmatrix}}\\right)"

    return [
        rf"\lambda = {matrix([r.left])}",
        *(rf"\mu(\mathrm{{{letter}}}) = {matrix(rows)}" for letter, rows in r.matrices.items()),
        rf"\rho = {matrix([r.right])}^{{\mathsf{{T}}}}",
    ]


def matrices(system: Name) -> Representation:
    """Return a representation of least dimension, of a system's S or of any regular data.

    >>> mu = matrices("tribonacci")
    >>> len(mu.left), mu("1101100"), matrices("sums:base2")("100")
    (3, 21, 9)
    """
    data = data_or_system(system)
    sequence = data.regular()
    if sequence.size > limits.MATRIX_DIMENSION:
        raise InputError(
            f"The matrices of {spelling(data)} have dimension {sequence.size} before they are "
            f"minimized, and the limit is {limits.MATRIX_DIMENSION}. Use a system with fewer "
            "states or letters."
        )
    _, left, mu, right = sequence.minimized()
    return Representation(data.system, left, {a: m.dense() for a, m in mu.items()}, right, data)
