"""Deciding a statement for all its cases. docs/regularity.md shows why this is a decision."""

from collections.abc import Collection, Mapping, Sequence
from typing import NamedTuple

from ...plumbing import limits
from ...plumbing.errors import InputError, printable
from ...plumbing.work import OutOfReach
from ...words.data.own import Name
from ...words.data.sequences import Origin
from ...words.systems import System
from ..formulas.printing import TEXT
from ..formulas.trees import (
    Chain,
    Node,
    Number,
    Remainder,
    Rounding,
    Statement,
    Summation,
    Truth,
    Variable,
    Word,
    is_fixed,
    parts,
    variables,
)
from ..reading.documents import read
from ..reading.identities import Identity
from ..reading.symbols import Entries
from . import extents, string_automata
from .branches import branches
from .evaluation import Case, Evaluator, Failure, Undefined
from .sides import INEQUALITY, NumberSides, WordSides
from .signs import require_stated_signs, signed
from .tracks import NoCases
from .trials import small_cases
from .verdicts import ONE_CASE, Undecided, Verdict, in_words, reading, together, verdict

_FIRST_TRIAL_STEPS = 5_000


class Search(NamedTuple):
    """What the automata found: a case that fails, what is undefined, and the cases if few."""

    case: Case | None
    left_out: Sequence[Node] = ()
    few: extents.Few | None = None


def prove(
    identity: str,
    system: str | System | None = None,
    *,
    name: Name | None = None,
    sequences: Mapping[str, Name] | None = None,
    entries: Entries | None = None,
) -> Verdict:
    """Prove a statement for all its cases, or give a counterexample; else raise InputError.

    Plain S is that of `system`. `sequences` gives data the names that the statement uses, and any
    other letter, such as `a`, stands for the data that has this `name`. `entries` finds the
    sequence of an A-number that is none of ours.

    >>> bool(prove("S_F(F(l)+r) = 2 S_F(r), l >= 1, F(l-2) <= r < F(l-1)"))
    True
    >>> prove("S_T(w01) = 2*S_T(w)").counterexample
    Counterexample(w='1', n=None, left=5, right=4)
    """
    if not isinstance(identity, str):
        raise InputError(f"A statement must be a string, not {type(identity).__name__}.")
    identities = read(identity, system, name, sequences=sequences, entries=entries)
    if len(identities) == 1:
        return decide(identities[0])
    return together([*map(answer, identities)])


def answer(identity: Identity) -> Verdict | InputError:
    """Decide a statement, or return the reason why not, which keeps nothing of the attempt."""
    try:
        return decide(identity)
    except InputError as error:
        error.__context__ = None
        return error.with_traceback(None)


def decide(identity: Identity) -> Verdict:
    """Decide a statement that is already read."""
    require_stated_signs(identity.statement)
    extent = _extent(identity)
    # Nothing is raised in these handlers: it would keep the whole proof alive, as its context.
    try:
        return _one_case(identity) if extent == ONE_CASE else _all_cases(identity, extent)
    except (NoCases, Undefined) as error:
        cause = "its conditions hold for no values at which it is defined"
        if isinstance(error, Undefined):
            cause = f"{TEXT(error.args[0])} is undefined, as a negative index or a divisor 0 is"
        lines, may_fail = [f"This statement has no cases, so it says nothing: {cause}."], False
    except OutOfReach as reason:
        lines, may_fail = [f"Undecided: {reason}."], extent != ONE_CASE
    if may_fail:
        has_an_end = any(origin.last is not None for origin in _mere_terms(identity))
        trial = small_cases(identity, limits.PROOF_WORK if has_an_end else limits.TRIAL_WORK)
        if trial.failure:
            return verdict(identity, extent, trial.failure, trial.left_out)
        lines.append(
            f"No counterexample was found in {trial.tried} small cases, which is no proof."
        )
    raise Undecided("\n".join([*lines, *reading(identity)]))


def _one_case(identity: Identity) -> Verdict:
    evaluator = Evaluator(identity)
    try:
        if not evaluator.is_in_range({}):
            raise NoCases
        failure = evaluator.failure({})
    except OutOfReach:
        if not any(isinstance(part, Summation) for part in parts(*identity.statement.sides)):
            raise
        return _all_cases(identity, ONE_CASE)  # The automata add up any number of terms.
    if not failure:
        _require_matrices(identity, "it holds of the terms that are known, but ")
    return verdict(identity, ONE_CASE, failure)


def _all_cases(identity: Identity, extent: str) -> Verdict:
    if extent != ONE_CASE:
        # The least cases give the least counterexample, and are a second opinion on a proof.
        trial = small_cases(identity, _FIRST_TRIAL_STEPS)
        if trial.failure:
            return verdict(identity, extent, trial.failure, trial.left_out)
    case, left_out, few = first_failure(identity)
    failure = None if case is None else _confirmed(identity, case)
    return verdict(identity, extent, failure, left_out, None if extent == ONE_CASE else few)


def first_failure(identity: Identity, excepted: Collection[int] = ()) -> Search:
    """Search all the cases for one that fails. A first word may have some indices `excepted`."""
    statement, evaluator = identity.statement, Evaluator(identity)
    _require_matrices(identity)
    # These sides are numbers in each branch, so any relation between them can be checked.
    is_finite = all(isinstance(side, Remainder | Truth | Number) for side in statement.claim.sides)
    if set(statement.claim.signs) != {"="} and not is_finite:
        raise OutOfReach(INEQUALITY)
    system = _system(identity)
    if _words(identity):
        if statement.conditions:
            raise OutOfReach("it has conditions, and a statement in w can have none")
        if any(isinstance(part, Remainder | Rounding | Truth) for part in parts(*statement.sides)):
            raise OutOfReach("a statement in w can have no remainder, floor or choice")
        strings = string_automata.of_statement(identity, system, excepted)
        sides = WordSides(system, evaluator, strings, None)
        return Search(sides.first_failure(statement.claim))
    return _search_branches(identity, system, evaluator)


def _search_branches(identity: Identity, system: System, evaluator: Evaluator) -> Search:
    failing: list[dict[str, int]] = []
    left_out: list[Node] = []
    few: extents.Few | None = extents.Few()
    try:
        for tracks in branches(identity, system, evaluator, left_out):
            few = few and few.with_those_of(tracks)
            case = NumberSides(tracks).first_failure(tracks.identity.statement.claim)
            if isinstance(case, dict):
                failing.append(case)
    except OutOfReach:
        if not failing:
            raise
        few = None
    if few and not few.number:
        raise Undefined(left_out[0]) if left_out and is_fixed(left_out[0]) else NoCases
    return Search(min(failing, key=extents.size, default=None), [*dict.fromkeys(left_out)], few)


def _confirmed(identity: Identity, case: Case) -> Failure:
    """Work a counterexample out again, with no automaton."""
    evaluator = Evaluator(identity)
    where = "" if case == {} else f" at {in_words(identity, case)}"
    try:
        failure = evaluator.failure(case) if evaluator.is_in_range(case) else None
    except Undefined:
        failure = None
    except (OutOfReach, InputError) as reason:
        raise OutOfReach(
            f"the automata find that it fails{where}, but that is too far out to be confirmed by "
            f"plain arithmetic: {str(reason).rstrip('.')}"
        ) from None
    if not failure:
        raise OutOfReach(f"the prover is at fault, since its counterexample{where} is none")
    return failure


def _mere_terms(identity: Identity) -> list[Origin]:
    """List where the sequences come from that have terms, and no matrices."""
    every = (identity.names.data(call.name) for call in identity.calls())
    return [data.origin for data in every if data.origin and not data.kind.regular]


def _require_matrices(identity: Identity, preface: str = "") -> None:
    if origins := _mere_terms(identity):
        raise OutOfReach(
            f"{preface}{printable(origins[0].description)} gives only terms and no matrices, so it "
            "can refute a statement and never prove one"
        )


def _system(identity: Identity) -> System:
    """Return the one system in which the arguments that vary are written."""
    systems = []
    for call in identity.calls():
        data = identity.names.data(call.name)
        is_word = isinstance(call.argument, Word) and call.argument.variable
        if not is_fixed(call):
            if not (data.kind.regular or (data.kind.series and not is_word)):
                raise OutOfReach(f"no linear representation of {data.spelling} is known")
            systems += [] if data.by_length else [data.system]
    if len(set(systems)) > 1:
        spellings = sorted({system.spelling for system in systems})
        raise OutOfReach(f"it mixes the systems {' and '.join(spellings)}")
    return systems[0] if systems else identity.names.home


def _words(identity: Identity) -> list[Word]:
    arguments = dict.fromkeys(call.argument for call in identity.calls())
    return [word for word in arguments if isinstance(word, Word) and word.variable]


def _extent(identity: Identity) -> str:
    """Say for which cases the statement is claimed."""
    statement = identity.statement
    if words := _words(identity):
        system, *others = identity.systems
        extent = f"every string {words[0].variable} that makes its arguments words"
        if not others:
            strings = string_automata.of_statement(identity, system)
            starts_late = strings != string_automata.qualifying(words, system)
            extent = string_automata.described(words, system, strings, starts_late)
        conditions = " and ".join(map(TEXT, statement.conditions))
        return f"{extent} with {conditions}" if conditions else extent
    if not variables(*statement.sides):
        return ONE_CASE
    return extents.described(identity, _negative(identity))


def _negative(identity: Identity) -> list[str]:
    """List the variables that are negative in some case. Once the automata fail, all others may."""
    names = signed(identity.statement)
    for name in list(names):
        is_negative = Chain((Variable(name), Number(0)), ("<",))
        conditions = (is_negative, *identity.statement.conditions)
        below = identity._replace(statement=Statement(is_negative, conditions))
        try:
            if not any(branches(below, _system(identity), Evaluator(below))):
                names.remove(name)
        except (OutOfReach, InputError):
            break
    return names
