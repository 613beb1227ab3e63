"""Deciding a statement for all its cases. docs/regularity.md shows why this is a decision."""

import re

from ...plumbing import limits
from ...plumbing.errors import InputError
from ...plumbing.integers import to_text
from ...plumbing.work import OutOfReach
from ...words.systems import System
from ..formulas.printing import TEXT
from ..formulas.trees import (
    Choice,
    Node,
    Sum,
    Summation,
    Variable,
    Word,
    combination,
    parts,
    variables,
)
from ..reading.documents import read
from ..reading.identities import Identity
from .evaluation import Case, Evaluator, Failure, Undefined, small_cases, string_variable
from .sides import NumberSides, WordSides
from .string_automata import described, qualifying
from .tracks import NoCases, Tracks
from .verdicts import ONE_CASE, Undecided, Verdict, reading, together, verdict

_FIRST_TRIAL_STEPS = 5_000


def prove(identity: str, system: str | System | None = None, *, name: str | None = None) -> Verdict:
    """Prove a statement for all its cases, or give a counterexample; else raise InputError.

    Plain S is that of `system`. A letter such as `a` stands for the data that has this `name`.

    >>> bool(prove("S_F(F(l)+r) = 2 S_F(r), l >= 1, F(l-2) <= r < F(l-1)"))
    True
    >>> prove("S_T(w01) = 2*S_T(w)").counterexample
    Counterexample(w='1', n=None, left=5, right=4)
    """
    if not isinstance(identity, str):
        raise InputError(f"A statement must be a string, not {type(identity).__name__}.")
    identities = read(identity, system, name)
    if len(identities) == 1:
        return decide(identities[0])
    return together([*map(answer, identities)])


def answer(identity: Identity) -> Verdict | InputError:
    """Decide a statement, or return the reason why not."""
    try:
        return decide(identity)
    except InputError as error:
        return error


def decide(identity: Identity) -> Verdict:
    """Decide a statement that is already read."""
    extent, is_about_words = _extent(identity), bool(string_variable(identity))
    try:
        if extent == ONE_CASE:
            return verdict(identity, extent, _one_case(identity), [])
        # The least cases give the least counterexample, and are a second opinion on a proof.
        failure, _, left_out = small_cases(identity, _FIRST_TRIAL_STEPS)
        if not failure:
            case, left_out = first_failure(identity)
            failure = None if case is None else _confirmed(identity, case)
    except (NoCases, Undefined) as error:
        cause = "its conditions hold for no values at which it is defined"
        if isinstance(error, Undefined):
            cause = f"{TEXT(error.args[0])} is undefined, as a negative index or a divisor 0 is"
        lines = [f"This statement has no cases, so it says nothing: {cause}.", *reading(identity)]
        raise Undecided("\n".join(lines)) from None
    except OutOfReach as reason:
        failure, tried, left_out = None, 0, []
        if extent != ONE_CASE:
            failure, tried, left_out = small_cases(identity, limits.TRIAL_WORK)
        if not failure:
            lines = [f"Undecided: {reason}.", *reading(identity)]
            lines.insert(
                1, f"No counterexample was found in {tried} small cases, which is no proof."
            )
            raise Undecided("\n".join(lines)) from None
    # The range of w already says which strings qualify.
    return verdict(identity, extent, failure, [] if is_about_words else left_out)


def first_failure(identity: Identity) -> tuple[Case | None, list[Node]]:
    """Search all the cases. Return one that fails, if any, and what is undefined in some."""
    statement, evaluator = identity.statement, Evaluator(identity)
    if set(statement.claim.signs) != {"="}:
        raise OutOfReach("it is an inequality, and only equations can be proved")
    if any(isinstance(part, Choice | Summation) for part in parts(*statement.sides)):
        raise OutOfReach("it has a sum or a choice by cases")
    system = _system(identity)
    if words := _words(identity):
        if statement.conditions:
            raise OutOfReach("it has conditions, and a statement in w can have none")
        return WordSides(system, evaluator, qualifying(words, system), None).first_failure(), []
    tracks = Tracks(identity, system, evaluator)
    return NumberSides(tracks, evaluator).first_failure(), tracks.left_out


def _one_case(identity: Identity) -> Failure | None:
    evaluator = Evaluator(identity)
    if not evaluator.is_in_range({}):
        raise NoCases
    return evaluator.failure({})


def _confirmed(identity: Identity, case: Case) -> Failure:
    """Work a counterexample out again, with no automaton."""
    evaluator = Evaluator(identity)
    try:
        failure = evaluator.failure(case) if evaluator.is_in_range(case) else None
    except Undefined:
        failure = None
    if not failure:
        raise OutOfReach(f"the prover is at fault, since its counterexample {case} is none")
    return failure


def _system(identity: Identity) -> System:
    """Return the one system in which the arguments that vary are written."""
    systems = []
    for call in identity.calls():
        data = identity.names.data(call.name)
        is_word = isinstance(call.argument, Word) and call.argument.variable
        if is_word or variables(call):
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
    conditions = " and ".join(map(TEXT, identity.statement.conditions))
    names = variables(*identity.statement.sides)
    if words := _words(identity):
        system, *others = identity.systems
        every = f"every string {words[0].variable} that makes its arguments words"
        extent = every if others else described(words, system, qualifying(words, system))
    elif not names:
        return ONE_CASE
    elif re.fullmatch(f"{names[0]} >=? [0-9]+", conditions) and len(names) == 1:
        return f"all {conditions}"
    elif len(names) == 1 and not conditions:
        extent = f"all {names[0]} >= {to_text(_first_value(identity))}"
    else:
        extent = f"all {', '.join(names)} >= 0"
    return f"{extent} with {conditions}" if conditions else extent


def _first_value(identity: Identity) -> int:
    """Return the least n at which no argument a*n + b is below the first index of its sequence."""
    bounds = [0]
    for call in identity.calls():
        start = identity.names.first_index(call.name)
        match combination([(1, call.argument)], -start):
            case Sum(terms, b) if all(isinstance(term, Variable) for _, term in terms):
                a = sum(c for c, _ in terms)
                bounds.append(-(b // a) if a > 0 else 0)
    return max(bounds)
