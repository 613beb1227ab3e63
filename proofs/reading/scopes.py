"""Which conditions go with which claims. Where a reader could doubt it, the text is refused."""

from itertools import pairwise, takewhile
from typing import NamedTuple

from ..formulas.printing import TEXT
from ..formulas.trees import Chain, Statement, Variable, variables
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
    """A claim with the conditions that it has so far, or a condition."""

    gap: Gap
    chain: Chain
    is_claim: bool
    conditions: list[Chain]


Run = list[Part]
"""Claims, or conditions, with no stop among them."""


def statements(found: list[Part]) -> list[Statement]:
    """Give each run of conditions to its claims.

    One that leads goes with the rest of its sentence, up to the next that leads. Any other goes
    with the claims just before it, or with all if a stop cuts it off from those.
    """
    runs: list[Run] = []
    for part in found:
        if runs and runs[-1][0].is_claim == part.is_claim and not part.gap.stops:
            runs[-1].append(part)
        else:
            runs.append([part])
    claims = [part for part in found if part.is_claim]
    leads = [not run[0].is_claim and _leads(runs, i) for i, run in enumerate(runs)]
    for i, run in enumerate(runs):
        if run[0].is_claim:
            continue
        _require_own_bounds(run)
        if leads[i]:
            rest = range(i + 1, len(runs))
            sentence = takewhile(lambda j: not leads[j] and "." not in runs[j][0].gap, rest)
            _give(run, [part for j in sentence for part in runs[j] if part.is_claim])
        else:
            _give(run, _claims_before(runs, i) or claims)
    return [Statement(part.chain, (*dict.fromkeys(part.conditions),)) for part in claims]


def _claims_before(runs: list[Run], i: int) -> Run:
    return runs[i - 1] if i and not runs[i][0].gap.stops else []


def _leads(runs: list[Run], i: int) -> bool:
    """Tell whether a run of conditions is for the claims that follow it."""
    run, after = runs[i], runs[i + 1] if i + 1 < len(runs) else []
    if not after or after[0].gap.stops:
        return False
    before, gap = _claims_before(runs, i), run[0].gap
    if not before or {"then", ":"}.intersection(after[0].gap):
        return True
    if not any(_linked(claim, run) for claim in after):
        return False
    if not any(_linked(claim, run) for claim in before) or ("and" in gap and gap.opens_condition):
        return True
    has_its_own = i + 2 < len(runs) and not runs[i + 2][0].gap.stops
    if "," in gap and gap.opens_condition and not has_its_own:
        unread(f"{TEXT(run[0].chain)} could be for the formula before it or after it; write a ;")
    return False


def _require_own_bounds(run: Run) -> None:
    """Refuse `1 <= j, k <= n`, in which both bounds may be meant for both variables."""
    for (_, first, *_), (gap, second, *_) in pairwise(run):
        (low, j, *more), (k, high, *others) = first.sides, second.sides
        is_ascending = {*first.signs, *second.signs} <= {"<", "<="} and not (more or others)
        if (
            is_ascending
            and not gap.keywords
            and isinstance(j, Variable)
            and isinstance(k, Variable)
        ):
            bounds = variables(low, high)
            if j != k and j.name not in bounds and k.name not in bounds:
                unread(
                    f"{TEXT(first)}, {TEXT(second)} could bound both; write 'and' or each in full"
                )


def _give(run: Run, claims: Run) -> None:
    """Give each claim the conditions on its variables. One that fits no claim goes to all."""
    linked = [_linked(claim, run) for claim in claims]
    astray = {part.chain for part in run}.difference(*linked)
    for claim, own in zip(claims, linked, strict=True):
        claim.conditions.extend(part.chain for part in run if part.chain in own | astray)


def _linked(claim: Part, run: Run) -> set[Chain]:
    """Return the conditions that bear on a claim's variables, directly or through each other."""
    known = {*variables(*Statement(claim.chain, tuple(claim.conditions)).sides)}
    of_each = [(part.chain, {*variables(*part.chain.sides)}) for part in run]
    while more := {name for _, names in of_each if names & known for name in names} - known:
        known |= more
    return {chain for chain, names in of_each if names & known}
