"""`relations`, `matrices` and `growth` of a user's own sequence."""

import json
import re
import shlex

import pytest
from pascalwords.exports import format_matrices
from pascalwords.exports.reports.growth import format_growth
from pascalwords.proofs import growth, relations
from pascalwords.words import InputError, System, matrices
from pascalwords.words.data.own import of_matrices
from pascalwords.words.regular.sequence import RegularSequence
from support import refused, run

GUESSED = "Conjectured from 100 terms, and 50% more confirm it."


def weighted(system, weights, **how):
    """The sequence that adds a weight for each letter of the word of n."""

    def step(has_chosen, letter):
        return [(has_chosen, 1), (True, 0 if has_chosen else weights.get(letter, 0))]

    return of_matrices(RegularSequence.of_paths(System(system), {False: 1}, step, int), **how)


def printed(a):
    found = [relations(a), relations(a, prefix=True), relations(a, piecewise=True)]
    formats = ("text", "sage", "gp", "mathematica", "json", "latex")
    return [
        *map(str, found),
        str(growth(a)),
        *(format_matrices(matrices(a), format) for format in formats),
        *(format_growth(growth(a), format) for format in ("json", "latex")),
        *(r.latex() for r in found),
        *(r._repr_latex_() for r in [*found, matrices(a), growth(a)]),
    ]


@pytest.mark.parametrize("system", ["base2", "fibonacci"])
def test_all_that_is_printed_of_a_guess_says_that_it_is_one(system):
    texts = printed(weighted(system, {"1": -1}, conjecture=GUESSED))
    assert all(text.startswith(f"# {GUESSED}\n") for text in texts[:6])
    assert all("Conjectured from 100 terms" in text for text in texts)
    assert not any("prove" in text.lower() for text in texts)
    assert not any("onjecture" in text for text in printed(weighted(system, {"1": -1})))


def test_a_conjecture_stays_one_comment():
    a = weighted("base2", {"1": 1}, conjecture="Guessed.\nquit() 漢")
    for text in [str(relations(a)), *(format_matrices(matrices(a), f) for f in ("sage", "gp"))]:
        assert text.splitlines()[0].endswith("Guessed.\\nquit() 漢")
    assert "This rests on a conjecture." in relations(a).latex()


def test_the_text_and_the_json_name_the_system():
    a = weighted("fib", {"1": 1}, offset=1, conjecture=GUESSED)
    assert "\n# system: fibonacci\n" in str(relations(a))
    assert "system:" not in str(relations(weighted("base2", {"1": 1})))
    found = json.loads(format_matrices(matrices(a), "json"))
    assert (found["system"], found["offset"], found["conjecture"]) == ("fibonacci", 1, GUESSED)


@pytest.mark.parametrize("offset", [0, 1, 2, 7])
@pytest.mark.parametrize("system", ["base2", "base3", "fibonacci", "regex:a*b*"])
def test_relations_by_suffix_give_every_term_from_none_before_the_offset(system, offset):
    weights = {"0": 2, "1": -3, "a": 1, "b": -2}
    found, system = relations(weighted(system, weights, offset=offset)), System(system)
    known = dict(found.initial)
    assert min(known) >= offset
    for n in range(offset, 80):
        if n not in known:
            rights = [applied(line, system, n, known) for line in found.identities]
            [known[n]] = [right for right in rights if right is not None]
        assert known[n] == sum(weights.get(letter, 0) for letter in system.rep(n))


def applied(line, system, index, known):
    """Return the right side, if the left side of this relation can be a(index)."""
    equation, _, condition = line.partition(", ")
    left, right = equation.split(" = ")
    if system.is_plain_base:
        left, right = (re.sub(r"(\d)n", r"\1*n", side) for side in (left, right))
        for n in range(index + 1):
            if eval(left, {"a": int, "n": n}) == index and eval(condition or "True", {"n": n}):
                return eval(right, {"a": known.__getitem__, "n": n})
        return None
    suffix, word = left[3:-1], system.rep(index)
    word = word.zfill(len(suffix)) if system.pads_with_zeros else word
    if not word.endswith(suffix):
        return None

    def value(match):
        return f"({known[system.val(system.unpadded(word.removesuffix(suffix) + match[1]))]})"

    return eval(re.sub(r"a\(w(\w*)\)", value, right))


def test_relations_refuse_a_very_late_start():
    with pytest.raises(InputError, match="starts at n = 1000 or earlier"):
        relations(weighted("base2", {"1": 1}, offset=10**9))


@pytest.fixture
def guess_file(tmp_path):
    a = weighted("lazy-fibonacci", {"1": -1}, offset=1, conjecture=GUESSED)
    path = tmp_path / "guess.json"
    path.write_text(format_matrices(matrices(a), "json"))
    return path


def test_the_commands_take_the_json_of_a_guess(guess_file):
    result = run("term", guess_file, "--word", "1101")
    assert (result.stdout, result.stderr) == ("-3\n", f"Warning: {GUESSED}\n")
    assert "starts at n = 1" in refused("term", guess_file, 0)
    for command in ("relations", "matrices", "growth"):
        assert run(command, guess_file).stdout.startswith(f"# {GUESSED}\n")
    assert json.loads(run("matrices", guess_file, "--format", "json").stdout) == json.loads(
        guess_file.read_text()
    )


def test_the_advice_for_a_system_that_is_not_greedy_keeps_the_sequence(guess_file):
    advice = refused("relations", guess_file, "--piecewise").splitlines()[-1]
    assert "by prefix in base2-no-00" in run(*shlex.split(advice)[2:]).stdout


def test_mere_terms_have_no_relations_matrices_or_growth(tmp_path):
    (path := tmp_path / "terms.txt").write_text("1 5\n2 -7\n3 9\n")
    assert run("term", path, 2).stdout == "-7\n"
    for command in ("relations", "matrices", "growth"):
        assert "pascalwords guess" in refused(command, path)
