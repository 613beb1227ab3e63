"""Matrices as `matrices` and `guess` print them in JSON."""

import json
from typing import Any, NoReturn

from ...plumbing import limits
from ...plumbing.advice import option, tell
from ...plumbing.errors import InputError
from ...plumbing.integers import from_text
from ...words.data.own import OwnSequence, of_matrices
from ...words.regular.sequence import RegularSequence
from ...words.regular.sparse import Matrix, sparse
from ...words.systems import System
from .labels import Label, as_conjecture


def of_json(text: str, label: Label, given: System | None) -> OwnSequence:
    """Read the keys left, matrices and right; and system, offset and conjecture, if they are there.

    >>> text = '{"left": [1], "matrices": {"0": [[1]], "1": [[-1]]}, "right": [1]}'
    >>> of_json(text, Label("", "the text"), None)
    <a(n) from n = 0: 1, -1, -1, 1, -1, 1, 1, -1, -1, 1, 1, -1, ...>
    """

    def refuse(cause: str) -> NoReturn:
        raise InputError(
            f"{label.subject} has no matrices that can be used: {cause}. It should be as "
            "`pascalwords matrices S --format json` prints them."
        )

    try:
        fields = json.loads(text, parse_int=from_text, object_pairs_hook=_without_repeats)
    except (ValueError, RecursionError) as error:
        refuse(f"it is not valid JSON ({error})")
    if not isinstance(fields, dict):
        refuse("it is no JSON object")
    left, mu, right = (fields.get(key) for key in ("left", "matrices", "right"))
    offset = fields.get("offset", 0)
    if not (left and isinstance(left, list) and isinstance(right, list) and isinstance(mu, dict)):
        refuse("it needs the keys left, matrices and right")
    if (size := len(left)) > limits.MATRIX_DIMENSION:
        refuse(f"their dimension is past the limit of {limits.MATRIX_DIMENSION}")
    if not all(isinstance(rows, list) and len(rows) == size for rows in mu.values()):
        refuse(f"each matrix needs {size} rows, as left has {size} entries")
    vectors = [left, right, *(row for rows in mu.values() for row in rows)]
    if not all(_is_vector(vector, size) for vector in vectors):
        refuse(f"left, right and each row need {size} whole numbers")
    if type(offset) is not int or offset < 0:
        refuse("offset must be a whole number from 0 on")

    system = _system(fields.get("system"), given, label)
    if sorted(mu) != sorted(system.letters):
        refuse(
            f"{system.spelling} needs a matrix for each of the letters {system.letters}; see "
            f"{option('system')}"
        )
    matrices = {letter: Matrix([sparse(row) for row in mu[letter]]) for letter in system.letters}
    sequence = RegularSequence(system, left, matrices, right).ignoring_padding()
    conjecture = as_conjecture(str(fields["conjecture"])) if "conjecture" in fields else ""
    return of_matrices(sequence, offset, **label._asdict(), conjecture=conjecture)


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    if len(fields := dict(pairs)) < len(pairs):
        raise ValueError("a key is there twice")
    return fields


def _is_vector(vector: Any, size: int) -> bool:
    if not isinstance(vector, list) or len(vector) != size:
        return False
    return all(type(entry) is int for entry in vector)


def _system(named: Any, given: System | None, label: Label) -> System:
    if named is None:
        if not given:
            tell(f"{label.subject} names no system, so it is read in base2.")
        return given or System("base2")
    system = System(str(named))
    if given and given != system:
        raise InputError(
            f"{label.subject} has matrices in {system.spelling}, and {option('system')} says "
            f"{given.spelling}. Leave that out."
        )
    return system
