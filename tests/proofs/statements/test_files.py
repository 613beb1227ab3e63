import gc
import gzip
import json
from pathlib import Path

import pytest
from pascalwords.proofs.definitions.audits import Formulas
from pascalwords.proofs.statements import files
from pascalwords.words.data.names import parse_name
from pascalwords.words.data.own import of_matrices
from support import refused, run

LIST = "# Theorem 21\nS(4n) = 2 S(2n) − S(n)\n\nS(0) = 1; S(1) = 2\n"


def outcomes(text, *options, status):
    result = run("prove", "--file", "-", "--format", "json", *options, input=text, status=status)
    return [(found["line"], found["verdict"]) for found in json.loads(result.stdout)["formulas"]]


def entry(*formulas):
    return (
        "%I A002487\n" + "".join(f"%F A002487 {line}\n" for line in formulas) + "%K A002487 nonn\n"
    )


def test_a_formula_in_a_name_is_reported_even_if_it_is_not_read():
    text = "%N A002487 Stern's sequence: a(0) = 0. a(n) = floor_pow4(n).\n" + entry("a(1) = 1.")
    assert outcomes(text, status=0) == [(1, "proved"), (1, "not read"), (3, "proved")]
    assert "'floor_pow4' is no name" in run("prove", "--file", "-", input=text).stdout


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le"])
@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
def test_a_list_is_read_as_people_save_it(encoding, newline):
    Path("list.txt").write_bytes(LIST.replace("\n", newline).encode(encoding))
    output = run("prove", "--file", "list.txt").stdout
    assert output.startswith("line 2: proved: S(4n) = 2*S(2n) - S(n)\n")
    assert output.endswith("3 proved, 0 false, 0 undecided, 0 not read.\n")


@pytest.mark.parametrize(
    ("lines", "found", "status"),
    [
        ("S(0) = 1\nS(n) = 0, n < 0", ["proved", "undecided"], 2),
        ("S(0) = 1\nS(n) is prime", ["proved", "not read"], 2),
        ("S(n) is prime\nS(n) = 1", ["not read", "false"], 1),
    ],
)
def test_the_status_of_a_list_is_that_of_its_worst_line(lines, found, status):
    assert outcomes(lines, status=status) == [*enumerate(found, 1)]


@pytest.mark.parametrize(
    ("lines", "found"),
    [
        ("For m >= 0, 0 <= k < 2^m,\nS(2^m+k) = S(2^(m+1)-k-1)", [(2, "proved")]),
        ("For n < 2:\n\nS(n) = n+1\nS(2n) = 2n+1", [(3, "proved"), (4, "proved")]),
        ("For n < 2,\nS(n) = n+1\nS(n) = n^2+1", [(2, "proved"), (3, "undecided")]),
        ("For n < 2:\nS(n) = n+1\n\nS(n) = n^2+1", [(2, "proved"), (4, "false")]),
        ("S(0) = 1\nS(n) = n+1\nwhere n < 3.", [(1, "proved"), (2, "proved")]),
        ("S(n) = n+1 for\nn < 3", [(1, "proved")]),
        ("S(4n) = 2 S(2n)\n  - S(n)\n-S(0) = -1", [(1, "proved"), (3, "proved")]),
        ("S(4n) =\n2 S(2n) - S(n)", [(1, "proved")]),
        ("S(1) = 0\n(mod 2)", [(1, "proved")]),
        ("Let n be small.\nS(n) = n+1", [(1, "not read"), (2, "undecided")]),
        ("S(n) = n+1, n < 3\nS(n) = n+1", [(1, "proved"), (2, "false")]),
        ("S(0) = 1\nS(n) = S(n) + [n = 0]", [(1, "proved"), (2, "false")]),
    ],
)
def test_a_formula_of_a_list_gets_the_lines_that_belong_to_it(lines, found):
    verdicts = {verdict for _, verdict in found}
    status = 1 if "false" in verdicts else 0 if verdicts == {"proved"} else 2
    assert outcomes(lines, status=status) == found


def test_json_has_the_counterexample():
    result = run("prove", "--file", "-", "--format", "json", input="S(n)/2 = 1", status=1)
    [found] = json.loads(result.stdout)["formulas"]
    assert found["counterexample"] == {"values": {"n": 0}, "left": "1/2", "right": "1"}


SIGNED = " - _A. Name_, Jul 19 2016"
START = "From _A. Name_, Jul 19 2016: (Start)"
ODD = "a(n) = a((n-1)/2) + a((n+1)/2)"
AT_MOST_TWO = "a(n) = a(n)^2"  # It holds for n <= 2.


@pytest.mark.parametrize(
    ("lines", "found", "status"),
    [
        (["a(2*n) = a(n); a(0) = 0." + SIGNED], ["proved", "proved"], 0),
        (
            ["a(2*n) = a(n). Example: a(6) = a(3)." + SIGNED, "G.f.: x + ..."],
            ["proved", "not read", "not read"],
            0,
        ),
        (["a(2*n) = a(n); a(n) = Sum_{k>=0} k."], ["proved", "not read"], 0),
        (["a(n) = n AND 1." + SIGNED], ["not read"], 2),
        (["a(n) = F(n)." + SIGNED], ["not read"], 2),
        ([f"{AT_MOST_TWO}." + SIGNED, f"{ODD}."], ["false", "proved"], 1),
        ([f"{AT_MOST_TWO}. For n <= 2." + SIGNED], ["proved"], 0),
        ([f"{AT_MOST_TWO},", "where n <= 2." + SIGNED], ["proved"], 0),
        (
            [START, "For n <= 2:", f"{AT_MOST_TWO}.", "a(n)^3 = a(n). (End)"],
            ["proved", "proved"],
            0,
        ),
        (
            [START, f"{AT_MOST_TWO}.", "a(n)^3 = a(n).", "For n < 3. (End)"],
            ["undecided", "proved"],
            0,
        ),
        (
            [START, "For n <= 2:", "a(0) = 0. (End)", AT_MOST_TWO],
            ["not read", "proved", "false"],
            1,
        ),
        ([f"{AT_MOST_TWO}; a(n)^3 = a(n) for n <= 2." + SIGNED], ["undecided", "proved"], 0),
        ([f"{AT_MOST_TWO}; a(n)^3 = a(n). Both formulas hold for n < 3."], ["proved"] * 2, 0),
        (
            ["Let n be anything. Then a(2*n) = a(n), by halving."],
            ["not read", "proved", "not read"],
            0,
        ),
        (["a(2*n) = sqrt(a(n)^2) = a(n)."], ["proved", "not read"], 0),
        (["a(n) = 0 implies a(2*n) = 0."], ["not read"], 2),
        (["a(2*n) = a(n) = a(n) + 0 + 0 + ..."], ["proved", "not read"], 0),
        (["a(n) = n. G.f.: a(1) + a(2)*x + ...; a(0) = 0."], ["false", "not read", "proved"], 1),
        (["a(0) = 0.", "a(n) = a(n) + [n = 0]."], ["proved", "undecided"], 0),
        (["Twice a(n) = 2."], ["not read"], 2),
        (["a(n) = n. Thus a(n) is a regular sequence."], ["false", "not read"], 1),
        (["a(n) = n.", "a(n) = sqrt(n) for n prime."], ["false", "not read"], 1),
        (["a(2*n) = a(n).", "G.f.: Product_{k>=0} x^k, x < 1."], ["proved", "not read"], 0),
        (["a(2) = 1. In general: a(2^k) = 1 (see Name's link)."], ["proved", "proved"], 0),
        ([f"For n <= 2, a(n)^3 = a(n); {AT_MOST_TWO}."], ["proved", "proved"], 0),
        ([f"{ODD}.", f"{AT_MOST_TWO}. For n <= 2.", "a(0) = 0."], ["proved"] * 3, 0),
        (["a(n) = a(n)^3.", f"{AT_MOST_TWO}. For n <= 2."], ["undecided", "proved"], 0),
        (
            [f"Prose.{SIGNED}; corrected by _B. Name_, Jul 20 2016", f"{ODD}."],
            ["not read", "proved"],
            0,
        ),
        (["Prose by A. Name. More of it; and more.", "For n < 3."], ["not read"] * 4, 2),
    ],
)
def test_an_entrys_formulas_get_the_conditions_that_stand_near_them(lines, found, status):
    assert [outcome for _, outcome in outcomes(entry(*lines), status=status)] == found


@pytest.mark.parametrize(
    "lines",
    [
        [f"{AT_MOST_TWO}. Here n is a power of 2." + SIGNED],
        [f"{AT_MOST_TWO} [only if n is a power of 2, 2016]." + SIGNED],
        [f"{AT_MOST_TWO}. Thus only small n count." + SIGNED],
        [f"{AT_MOST_TWO}; a(n) = Sum_{{k>=0}} k, both for n < 3." + SIGNED],
        [START, "Let n be a power of 2.", f"{AT_MOST_TWO}. (End)"],
        [START, f"{AT_MOST_TWO}.", "a(2*n) = a(n).", "Here n is small. (End)"],
        [f"{AT_MOST_TWO} (rounded somehow)."],
        [START, f"{AT_MOST_TWO}.", "a(n) = Sum_{k>=0} k, both for n < 3. (End)"],
        [f"{AT_MOST_TWO}." + SIGNED, "The above needs n to be small." + SIGNED],
        [f"{AT_MOST_TWO}", "for n a power of 2." + SIGNED],
        [f"{AT_MOST_TWO}\n  if n is a power of 2." + SIGNED],
        [f"{AT_MOST_TWO}. - Valid for n a power of 2, Jul 19 2016"],
        [f"{AT_MOST_TWO}. Hence n is a power of 2."],
        [f"{AT_MOST_TWO}. [Take n to be a power of 2. Added in 2016]"],
        [f"{AT_MOST_TWO}; n = 1, 2, 4, 8, ..."],
        [f"{AT_MOST_TWO}; a(n) = sqrt(1), n = 1, 2, 4, 8, ..."],
        [f"{AT_MOST_TWO}, n > 0; a(n) = sqrt(1), both for n a power of 2."],
        ["a(2^m+k) = a(k), m >= 0; a(2^m+k) = sqrt(1), k < 0."],
        [START, "G.f.: x. From here on n is a power of 2.", f"{AT_MOST_TWO}. (End)"],
        [START, "a(n)^3 = a(n).", "For n <= 2", f"{AT_MOST_TWO}. (End)"],
        [START, "For n <= 2:", "a(0) = 0.", f"In general: {AT_MOST_TWO}. (End)"],
        [f"{AT_MOST_TWO}, n > 0. For n = A000079(k)."],
        [START, "For n > 0, sqrt(a(n)) = 1:", f"{AT_MOST_TWO}, n > 0. (End)"],
        [f"{AT_MOST_TWO}; for n <= 2; a(n) = sqrt(1)."],
        ["In the next formula n is a power of 2." + SIGNED, f"{AT_MOST_TWO}." + SIGNED],
        [f"{AT_MOST_TWO}." + SIGNED, "This needs n to be a power of 2." + SIGNED],
    ],
)
def test_no_formula_is_false_whose_conditions_may_stand_in_unread_text(lines):
    found = [*Formulas(entry(*lines).encode(), "The entry")]
    assert "false" not in [finding.outcome for finding in found]
    for finding in found:
        if finding.outcome == "undecided":
            assert "As it stands, it fails" in finding.details[0] and finding.counterexample


@pytest.mark.parametrize(
    ("lines", "found"),
    [
        ([START, f"{AT_MOST_TWO}.", "a(n)^3 = a(n) for n <= 2. (End)"], ["undecided", "proved"]),
        (["a(2*n+1) = a(n) + a(n+1) + 1; a(2*n) = a(n), n > 0."], ["false", "proved"]),
        (["a(n) = a(n) + n - 2*k; a(n) = a(k), n = 2*k."], ["undecided", "proved"]),
        (["a(n)^2 = a(n), n < 4; a(n)^3 = a(n), n < 3."], ["false", "proved"]),
        (["a(0) = 0; a(n) = a(n) + 1."], ["proved", "false"]),
        (["a(0) = 0; a(n) >= 1."], ["proved", "undecided"]),
    ],
)
def test_a_formula_is_false_only_where_its_neighbours_leave_it_room(lines, found):
    status = int("false" in found)
    assert [outcome for _, outcome in outcomes(entry(*lines), status=status)] == found


@pytest.mark.parametrize(
    "line",
    [
        "a(2^n - 1) = n, with a(0) = 1.",
        "a(2^n - 1) = n; a(0) = 1.",
        "a(2^n) + a(2^n - 1) = 3n + 1 where a(0) = 1.",
        "a(0) = 1, 2*a(2^n - 1) - n = n.",
        "a(k) = 1 if k = 0; a(2^n - 1) = n.",
    ],
)
def test_an_initial_value_is_an_exception(line):
    assert outcomes(f"%F A293722 {line}", status=0) == [(1, "proved")] * 2
    assert outcomes("%F A293722 a(2^n - 1) = n, with a(1) = 1.", status=1)[0] == (1, "false")


def test_the_work_on_each_false_formula_does_not_grow_with_their_number(monkeypatch):
    sizes = []

    def answer(identity, decide=files.answer):
        sizes.append(len(identity.statement.conditions))
        return decide(identity)

    monkeypatch.setattr(files, "answer", answer)
    lines = [f"a(n) = {i + 1}; a(n) = 9, n > {i}." for i in range(60)]
    found = [*Formulas(entry(START, *lines).encode(), "The entry")]
    assert len(found) == len(sizes) == 120 and max(sizes) == 1


def test_no_error_is_kept_with_the_memory_of_its_proof():
    def errors():
        gc.collect()
        return sum(type(kept).__name__ in ("Undecided", "Unread") for kept in gc.get_objects())

    before = errors()
    found = [*Formulas(b"S(n) = 1, n < 0\nS(n) = sqrt(n)", "The list")]
    assert [finding.outcome for finding in found] == ["undecided", "not read"]
    assert errors() == before


def own_entry(terms, *formulas, offset=0, number="A000999"):
    lines = [f"%S {number} {','.join(map(str, terms))}", f"%O {number} {offset},1"]
    return "\n".join(lines + [f"%F {number} {line}" for line in formulas])


WEIGHTS = [n.bit_count() for n in range(70)]
WEIGHT = "a(0) = 0, a(2n) = a(n), a(2n+1) = a(n) + 1."


def verdicts(text, *options, status):
    return [verdict for _, verdict in outcomes(text, *options, status=status)]


def test_an_entry_is_defined_by_its_own_formulas_and_the_others_are_decided():
    text = own_entry(WEIGHTS, "a(2^k) = 1.", WEIGHT, "A000999(2^k-1) = k.", "a(n) = a(n+2^40) - 1.")
    assert verdicts(text, status=1) == ["proved", *["definition"] * 3, "proved", "false"]
    assert (
        "gives its 70 terms, from n = 0" in run("prove", "--file", "-", input=text, status=1).stdout
    )


@pytest.mark.parametrize(
    ("text", "found"),
    [
        (own_entry([*WEIGHTS[:-1], 9], WEIGHT), ["undecided", "undecided", "false"]),
        (own_entry(WEIGHTS, WEIGHT, offset=1), ["undecided", "false", "false"]),
        (own_entry(WEIGHTS, f"Conjecture: {WEIGHT}"), ["undecided", "undecided", "undecided"]),
        (
            own_entry(WEIGHTS, f"{WEIGHT} This is only known for small n."),
            ["undecided", "undecided", "undecided", "not read"],
        ),
    ],
    ids=["a wrong term", "a wrong offset", "a conjecture", "a doubt"],
)
def test_formulas_that_may_not_be_the_entrys_rule_define_nothing(text, found):
    assert [finding.outcome for finding in Formulas(text.encode(), "It")] == found


def test_another_entry_is_found_in_a_folder_or_named():
    Path("entries").mkdir()
    Path("entries/A000998.seq").write_text(own_entry(WEIGHTS, WEIGHT, number="A000998"))
    text = own_entry(WEIGHTS, WEIGHT, "a(2n+1) = A000998(n) + 1.")
    assert verdicts(text, status=2)[-1] == "not read"
    assert verdicts(text, "--with", f"A000998={WEIGHT}", status=0)[-1] == "proved"
    assert verdicts(text, "--entries", "entries", status=0)[-1] == "proved"
    run("prove", "A000998(2^k) = 1", "--entries", "entries")
    run("prove", "a(n) = b(2n)", "--as", "entries/A000998.seq", "--with", f"b={WEIGHT}")


def test_what_rests_on_a_guess_is_not_counted_as_proved():
    guess = of_matrices(parse_name("S").regular(), conjecture="It is a guess.")
    formulas = Formulas(b"b(n) = S(n)\nS(n) = S(n)", "The list", sequences={"b": guess})
    assert [finding.outcome for finding in formulas] == ["undecided", "proved"]
    Path("S.txt").write_text("".join(f"{n} {weight}\n" for n, weight in enumerate(WEIGHTS)))
    Path("S.json").write_text(run("guess", "S.txt", "--format", "json").stdout)
    assert "Proved" not in run("prove", "a(2n) = a(n)", "--as", "S.json", status=2).stdout


def test_data_that_lacks_the_entrys_terms_is_not_taken_for_it():
    text = own_entry([1, 2, 3, 4], "a(0) = 1.")
    assert "a(3) = 4, and S has 3" in refused("prove", "--file", "-", "--as", "S", input=text)


def test_each_formula_has_the_line_on_which_it_starts():
    text = entry(START, "a(0) = 0;", "a(2*n) =", "a(n);\n  a(1) = 1;", "a(2) = 1. (End)")
    assert [line for line, _ in outcomes(text, status=0)] == [3, 4, 4, 7]


def test_a_line_in_colour_is_not_passed_over():
    text = f"%I A002487\n\x1b[31m%F A002487 Let n be small.\x1b[0m\n%F A002487 {AT_MOST_TWO}."
    assert outcomes(text, status=2) == [(2, "not read"), (3, "undecided")]


def test_an_entry_whose_lines_have_no_number_needs_to_be_named():
    text = "%I #7\n%F A002487(2*n) = a(n).\n%Y A000045 is related.\n"
    assert "--as" in refused("prove", "--file", "-", input=text)
    assert outcomes(text, "--as", "A002487", status=0) == [(2, "proved")]


def test_an_entry_that_is_not_ours_needs_to_be_named():
    text = entry("a(2*n) = a(n).").replace("A002487", "A000000")
    assert "--as" in refused("prove", "--file", "-", input=text)
    assert outcomes(text, "--as", "A002487", status=0) == [(2, "proved")]


@pytest.mark.parametrize(
    ("content", "reason"),
    [
        (b"# nothing\n", "has no statement"),
        (gzip.compress(b"S(0) = 1", mtime=0), "gzip"),
        (b"<!DOCTYPE html>", "HTML"),
        (b"S(0) = 1\n" * 200_000, "limit"),
        (b"%F A002487 a(0) = 0\n%F A007306 a(0) = 1", "one at a time"),
        (b"%I A282719\n%O A282719 0,2\n", "has no %F line"),
    ],
    ids=range(6),
)
def test_a_file_with_no_statements_to_read_is_refused(content, reason):
    assert reason in refused("prove", "--file", "-", input=content)


def test_a_statement_or_a_file_is_needed_and_not_both():
    assert "either a statement" in refused("prove")
    assert "either a statement" in refused("prove", "S(0) = 1", "--file", "-")
    assert "Cannot read absent.txt" in refused("prove", "--file", "absent.txt")
