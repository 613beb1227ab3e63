"""Which conditions go with which claims. Where a reader could doubt it, the text is refused."""

from collections.abc import Iterator
from itertools import combinations, pairwise, takewhile
from typing import NamedTuple

from ..formulas.printing import TEXT
from ..formulas.trees import Call, Chain, Number, Remainder, Statement, Variable, variables
from .scanning import unread

SPACING, LINE, ROW, END = "<spacing>", "<line>", "<row of a display>", "<end of a display>"

_JOINING = ("and", "then")


class Gap(list[str]):
    """The words, the punctuation and the marks between two formulas."""

    @property
    def keywords(self) -> list[str]:
        return [token for token in self if token[0] not in ",;:.<"]

    @property
    def stops(self) -> bool:
        """Whether conditions after it are cut off from the claims before it."""
        return bool({";", ".", ROW, END}.intersection(self))

    @property
    def opens_condition(self) -> bool:
        """Whether it ends in a word such as `for` or `if`."""
        spoken = [token for token in self if token[0] != "<"]
        return bool(spoken) and spoken[-1] in self.keywords and spoken[-1] not in _JOINING

    @property
    def quantifies(self) -> bool:
        return self.opens_condition and self.keywords[-1].startswith(("for ", "\\forall", "∀"))


class Part(NamedTuple):
    """A condition, or a claim with the conditions that stand inside it or in its case."""

    gap: Gap
    chain: Chain
    is_claim: bool = False
    inner: tuple["Part", ...] = ()


Run = list[Part]
"""Claims, or conditions, with no stop among them."""


class _Claim:
    """A claim, and the conditions that have been given to it so far."""

    def __init__(self, part: Part) -> None:
        self.chain = part.chain
        self.conditions = [*part.inner]
        self.leading: Run = []
        self.trailing = [*part.inner]

    def statement(self) -> Statement:
        return Statement(self.chain, (*dict.fromkeys(part.chain for part in self.conditions),))


def statements(found: list[Part]) -> list[Statement]:
    """Give each run of conditions to its claims.

    One that leads goes with the rest of its sentence, up to the next that leads. Any other goes
    with the claims just before it, or with all if a stop cuts it off from those.

    >>> from .documents import read
    >>> print(*read("S(n) = 1, S(m) = 2, n > 0; for m > 1, S(m) = 3"), sep="; ")
    S(n) = 1, n > 0; S(m) = 2; S(m) = 3, m > 1
    """
    runs: list[Run] = []
    for part in found:
        if runs and runs[-1][0].is_claim == part.is_claim and not part.gap.stops:
            runs[-1].append(part)
        else:
            runs.append([part])
    claims_of = [[_Claim(part) for part in run if part.is_claim] for run in runs]
    claims = [claim for of_run in claims_of for claim in of_run]
    leads = [not run[0].is_claim and _leads(runs, i) for i, run in enumerate(runs)]
    for i, run in enumerate(runs):
        if run[0].is_claim:
            for chain in _possible_hypotheses(runs, i, leads):
                unread(f"{TEXT(chain)} could be a condition or a claim; write if before it, or a ;")
            continue
        _require_own_bounds(run)
        if leads[i]:
            rest = range(i + 1, len(runs))
            sentence = takewhile(lambda j: not leads[j] and "." not in runs[j][0].gap, rest)
            _give(run, [claim for j in sentence for claim in claims_of[j]], is_leading=True)
        else:
            _give(run, claims_of[i - 1] if _claims_before(runs, i) else claims, is_leading=False)
    for claim in claims:
        require_one_range(claim.leading, claim.chain)
        require_one_range(claim.trailing, claim.chain)
    return [claim.statement() for claim in claims]


def _claims_before(runs: list[Run], i: int) -> Run:
    return runs[i - 1] if i and not runs[i][0].gap.stops else []


def _leads(runs: list[Run], i: int) -> bool:
    """Tell whether a run of conditions is for the claims that follow it."""
    run, after = runs[i], runs[i + 1] if i + 1 < len(runs) else []
    before, gap = _claims_before(runs, i), run[0].gap
    if not after:
        return False
    if after[0].gap.stops:
        return not before and after[0].gap == [";", "then"]
    if not before or {"then", ":"}.intersection(after[0].gap):
        return True
    if not any(_linked(_Claim(claim), run) for claim in after):
        return False
    fits_before = any(_linked(_Claim(claim), run) for claim in before)
    if not fits_before or ("and" in gap and gap.opens_condition):
        return True
    has_its_own = i + 2 < len(runs) and not runs[i + 2][0].gap.stops
    if "," in gap and gap.opens_condition and not has_its_own:
        unread(f"{TEXT(run[0].chain)} could be for the formula before it or after it; write a ;")
    return False


def _possible_hypotheses(runs: list[Run], i: int, leads: list[bool]) -> Iterator[Chain]:
    """Yield the claims of a run that could be conditions, as y in `y, then z` or `z if x, y`."""
    for claim, following in pairwise(runs[i]):
        if "then" in following.gap and variables(*claim.chain.sides):
            yield claim.chain
    first = runs[i][0]
    continues_conditions = i > 0 and not (leads[i - 1] or first.gap.stops or first.gap.keywords)
    has_its_own = first.inner or (i + 1 < len(runs) and not runs[i + 1][0].gap.stops)
    if continues_conditions and not has_its_own and _is_like_a_test(first.chain):
        yield first.chain


def _is_like_a_test(chain: Chain) -> bool:
    """Tell whether it is like `S(n) is even` or S(n) = 2, and not like a(2n+1) = 0 or a(0) = 1."""
    first, *_, last = chain.sides
    if chain.modulus or set(chain.signs) != {"="}:
        return bool(variables(*chain.sides))
    is_plain_term = isinstance(first, Call) and isinstance(first.argument, Variable)
    return is_plain_term and isinstance(last, Number)


def _require_own_bounds(run: Run) -> None:
    """Refuse `1 <= j, k <= n`, in which both bounds may be meant for both variables."""
    for first, second in pairwise(run):
        signs = first.chain.signs + second.chain.signs
        if len(signs) > 2 or not set(signs) <= {"<", "<="} or second.gap.keywords:
            continue
        (low, j), (k, high) = first.chain.sides, second.chain.sides
        if isinstance(j, Variable) and isinstance(k, Variable) and j != k:
            bounds = variables(low, high)
            if j.name not in bounds and k.name not in bounds:
                unread(
                    f"{TEXT(first.chain)}, {TEXT(second.chain)} could bound both; write 'and' or "
                    "each in full"
                )


def require_one_range(conditions: Run, claim: Chain | None = None) -> None:
    """Refuse two conditions on one variable, if each may be meant as a range of its own.

    To take both at once would drop cases from `for r = 1 and for r = 2^l-1`.
    """
    for first, second in combinations(conditions, 2):
        subject = _subject(first.chain)
        if not subject or subject != _subject(second.chain) or first.chain == second.chain:
            continue
        chains, joined = (first.chain, second.chain), "and" in second.gap
        repeats_keyword = second.gap.keywords[-1:] == first.gap.keywords[-1:]
        if (
            (second.gap.opens_condition and (joined or repeats_keyword))
            or all(map(_is_equation, chains))
            or all(chain.sides[1:-1] == (subject,) for chain in chains)
            or (joined and any(_picks_one_value(chain, claim) for chain in chains))
        ):
            unread(
                f"{TEXT(first.chain)} and {TEXT(second.chain)} could be two ranges or one; write "
                "the formula once for each, or both conditions in one chain such as 0 < k = 2^m"
            )


def _subject(condition: Chain) -> Variable | None:
    """Return the variable that a condition is about: the first that is a side of it."""
    sides = condition.sides
    if condition.modulus:
        sides = [side.value for side in sides if isinstance(side, Remainder)]
    return next((side for side in sides if isinstance(side, Variable)), None)


def _is_equation(condition: Chain) -> bool:
    return condition.signs == ("=",) and not condition.modulus


def _picks_one_value(condition: Chain, claim: Chain | None) -> bool:
    """Tell whether it is like k = 1, and not like n = 2^j with a j that the claim lacks."""
    if not _is_equation(condition):
        return False
    return claim is None or set(variables(*condition.sides)) <= set(variables(*claim.sides))


def _give(run: Run, claims: list[_Claim], is_leading: bool) -> None:
    """Give each claim the conditions on its variables. One that fits no claim goes to all."""
    linked = [_linked(claim, run) for claim in claims]
    astray = {part.chain for part in run}.difference(*linked)
    for claim, own in zip(claims, linked, strict=True):
        given = [part for part in run if part.chain in own | astray]
        claim.conditions += given
        (claim.leading if is_leading else claim.trailing).extend(given)


def _linked(claim: _Claim, run: Run) -> set[Chain]:
    """Return the conditions that bear on a claim's variables, directly or through each other."""
    known = set(variables(*claim.statement().sides))
    unlinked = {part.chain: set(variables(*part.chain.sides)) for part in run}
    linked: set[Chain] = set()
    while touched := [chain for chain, names in unlinked.items() if names & known]:
        for chain in touched:
            known |= unlinked.pop(chain)
        linked.update(touched)
    return linked
