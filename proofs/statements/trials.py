"""The search through the small cases of a statement, by plain arithmetic."""

from collections.abc import Iterator
from heapq import merge
from itertools import count, product
from typing import NamedTuple

from ...plumbing.errors import InputError
from ...plumbing.work import OutOfReach
from ..formulas.trees import Node, Number, Variable, variables
from ..reading.identities import Identity
from .evaluation import Case, Evaluator, Failure, Undefined, Unknown, string_variable
from .marks import exponents
from .signs import signed

_UNKNOWN_CASES = 2_000  # So many in a row, and as many as came before them, end the search.


class Trial(NamedTuple):
    """What the small cases showed. `left_out` has what was undefined in some of them."""

    failure: Failure | None
    tried: int
    left_out: list[Node]


def small_cases(identity: Identity, steps: int) -> Trial:
    """Try the cases from the least on, until one fails or so many steps are spent.

    >>> from pascalwords.proofs.reading.documents import read
    >>> small_cases(*read("S(n) <= 4"), steps=10_000)
    Trial(failure=Failure(case={'n': 5}, link=0, left=5, right=4), tried=6, left_out=[])
    """
    evaluator, tried, failure = Evaluator(identity, steps), 0, None
    last_known = 0
    left_out: dict[Node, None] = {}
    for place, case in enumerate(_candidates(identity)):
        try:
            if evaluator.is_in_range(case):
                failure = evaluator.failure(case)
                tried, last_known = tried + 1, place
        except Undefined as error:
            left_out[error.args[0]] = None
        except Unknown:
            if place > 2 * last_known + _UNKNOWN_CASES:
                break
        except (OutOfReach, InputError):  # The values have outgrown a limit.
            break
        if failure or evaluator.steps > steps:
            break
    return Trial(failure, tried, [*left_out])


def _candidates(identity: Identity) -> Iterator[Case]:
    """Yield the strings in radix order, or else the tuples by the length of their longest track."""
    if string_variable(identity):
        letters = identity.systems[0].letters
        for length in count():
            yield from map("".join, product(letters, repeat=length))
    names, of_length = variables(*identity.statement.sides), exponents(identity)
    firsts = [_lower_bound(name, identity) for name in names]
    negative, done = signed(identity.statement), firsts
    for size in count():
        widths = [size + 1 if name in of_length else 2**size for name in names]
        ends = [first + width for first, width in zip(firsts, widths, strict=True)]
        # In a new tuple, some variable i is the first that is past the end of the last round.
        new = []
        for i in range(len(names)):
            starts, stops = [*firsts[:i], done[i], *firsts[i + 1 :]], [*done[:i], *ends[i:]]
            new.append(product(*map(range, starts, stops)))
        for values in merge(*new):
            pairs = zip(names, values, strict=True)
            both = [(x, -x) if x and name in negative else (x,) for name, x in pairs]
            yield from (dict(zip(names, each, strict=True)) for each in product(*both))
        done = ends


def _lower_bound(name: str, identity: Identity) -> int:
    """Return a number below which a condition such as l >= 40 leaves the variable no value."""
    bounds = [0]
    for chain in identity.statement.conditions:
        for x, sign, y in chain.links():
            low, high = (y, x) if sign in (">", ">=") else (x, y)
            if sign != "!=" and high == Variable(name) and isinstance(low, Number):
                bounds.append(int(low.value))
    return max(bounds)
