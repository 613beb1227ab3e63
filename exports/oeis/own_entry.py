"""The fields of a draft of a user's own sequence, of which we know no meaning.

It has what follows from the terms, the equations and the matrices. The rest is the author's.
"""

import re

from ...plumbing.advice import warn
from ...plumbing.errors import InputError
from ...plumbing.integers import brief
from ...proofs.reading.symbols import PLACE_VALUES
from ...words.data.own import OwnSequence
from ...words.data.sequences import Data
from ...words.systems import System
from .definition import definition, place_value_rule
from .formulas import own_formula_lines, uses_words
from .programs import matrix_program_lines

NO_NAME = "The name is to be written by the author."

_CALLED = re.compile(r"(column-\w*|[A-Za-z]\w*)\(")
_KNOWN_TO_THE_OEIS = re.compile("a|A[0-9]{6}|floor|ceiling|binomial|log_[0-9]+")


def real_terms(data: Data) -> OwnSequence:
    """Return the sequence as far as it is no guess: the OEIS takes no conjectured terms."""
    origin = data.origin
    assert origin
    if origin.conjecture:
        if origin.last_given is None:
            raise InputError(
                f"The OEIS takes no conjectured terms, and {origin.description} is a guess that "
                "does not say which of its terms were given. Draft those terms themselves."
            )
        last = origin.last_given if origin.last is None else min(origin.last, origin.last_given)
        warn(f"{origin.conjecture} The draft takes no term past n = {brief(last)}.")
        origin = origin._replace(last=last, conjecture="", equations=())
    matrices = data.regular() if data.kind.regular else None
    real = OwnSequence(origin, data.system, data.offset, matrices)
    real.data = real.data._replace(official_last=data.official_last)
    return real


def own_fields(data: Data, terms: int, is_signed: bool) -> dict[str, list[str]]:
    """Return the name, comments, formulas, programs and keywords, by their tags."""
    formulas = own_formula_lines(data)
    programs = matrix_program_lines(data, terms) if data.kind.regular else []
    comments = _other_sequences(data)
    if uses_words(formulas) or (programs and not data.system.is_plain_base):
        comments.insert(0, definition(data.system))
    keyword = "sign" if is_signed else "nonn"
    return {"N": [NO_NAME], "C": comments, "F": formulas, "o": programs, "K": [keyword]}


def _other_sequences(data: Data) -> list[str]:
    """Define the place values that the equations use, and warn of names that only we know."""
    assert data.origin
    comments = []
    for name in dict.fromkeys(_CALLED.findall(" ".join(data.origin.equations))):
        if name in PLACE_VALUES:
            system = System(PLACE_VALUES[name] or data.system)
            comments.append(f"In the formulas, {place_value_rule(system, name)}.")
        elif not _KNOWN_TO_THE_OEIS.fullmatch(name):
            warn(f"The formulas use {name}, which the OEIS does not know. Define or replace it.")
    return comments
