"""A guess is found where there is one, is right beyond its terms, and always says what it is."""

import json
from math import comb, isqrt
from pathlib import Path
from random import Random

import pascalwords as pw
import pytest
from hypothesis import given
from hypothesis import strategies as st
from oracle import language
from pascalwords.words.regular.samples import TooFewTerms, guess_matrices
from support import UNUSUAL, defined, pairs, refused, run

ONES = [n.bit_count() for n in range(128)]
TYPED = ", ".join(map(str, ONES))


@pytest.mark.parametrize("name", ["base2", "base3", "fibonacci", "tribonacci", *UNUSUAL])
def test_a_guess_gives_the_terms_beyond_those_it_was_made_from(name):
    oracle = defined(UNUSUAL[name]) if name in UNUSUAL else language(name)
    system = oracle.name if name in UNUSUAL else name
    words = oracle.words(900)
    terms = [word.count(oracle.digits[-1]) ** 2 - len(word) for word in words]
    found = pw.guess(terms[:700], system)
    assert [found(n) for n in range(700, 900)] == terms[700:]


@given(st.lists(st.integers(-2, 2), min_size=12, max_size=12), st.integers(0, 3))
def test_random_matrices_are_found_again_from_any_offset(numbers, offset):
    left, right, *rows = (numbers[i : i + 2] for i in range(0, 12, 2))

    def plain(n):
        x = left
        for digit in map(int, f"{n:b}".lstrip("0")):
            x = [x[0] * rows[2 * digit][j] + x[1] * rows[2 * digit + 1][j] for j in (0, 1)]
        return x[0] * right[0] + x[1] * right[1]

    Path("terms.txt").write_text("".join(f"{n} {plain(n)}\n" for n in range(offset, 512)))
    found = pw.guess("terms.txt")
    assert [found(n) for n in (offset, 10**9, 3**40)] == [plain(n) for n in (offset, 10**9, 3**40)]


def test_a_guess_from_a_query_agrees_with_later_rows(db):
    query = "select n, sum(k) from p_f group by n order by n"
    result = run("guess", query, "--format", "json", "-o", "guess.json")
    assert "n = 255" in result.stderr
    oracle = language("fibonacci")
    words = oracle.words(300)
    expected = sum(words.index(word) for word in oracle.subwords(words[299]))
    assert run("term", "guess.json", 299).stdout == f"{expected}\n"


def noise(seed, size, largest):
    random = Random(seed)
    return [random.randint(0, largest) for _ in range(size)]


@pytest.mark.parametrize(
    "terms",
    [
        *(
            noise(seed, size, largest)
            for seed, size in enumerate((9, 40, 300, 2000))
            for largest in (1, 99)
        ),
        [int(isqrt(n) ** 2 == n) for n in range(1024)],
        [comb(2 * n, n) for n in range(200)],
        [*ONES[:-1], 99],
        [*ONES[:100], 0, *ONES[101:]],
        [0] * 1000 + [1],
        [1],
    ],
    ids=lambda terms: f"{len(terms)} terms",
)
@pytest.mark.parametrize("system", ["base2", "fibonacci"])
def test_nothing_is_found_in_noise_or_where_one_term_disagrees(terms, system):
    found = pw.guess(terms, system)
    assert not found
    assert found.more_terms_might_help


def test_relations_that_lead_to_a_fraction_are_no_guess():
    assert not pw.guess([2**11 >> len(f"{n:b}".lstrip("0")) for n in range(1024)])


def test_one_wrong_term_is_named_among_the_samples_or_past_them(monkeypatch):
    terms = [*ONES[:100], 0, *ONES[101:]]
    assert "before n = 100 fail there" in str(pw.guess(terms))
    monkeypatch.setattr("pascalwords.words.regular.samples.SAMPLED_TERMS", 64)
    assert "before n = 100 fail there" in str(pw.guess(terms))


def test_the_terms_that_are_said_to_determine_a_guess_leave_the_rest_to_confirm_it():
    first_line = run("guess", TYPED).stdout.splitlines()[0]
    total, _, _, needed, others = map(
        int, "".join(c if c.isdigit() else " " for c in first_line).split()
    )
    assert first_line.startswith("# Conjectured from 128 terms")
    assert total == needed + others and 4 <= needed <= others


def test_a_candidate_that_needs_most_of_the_terms_is_no_guess():
    terms = [int(n == 9) for n in range(1024)]
    assert "too few confirm it" in str(pw.guess(terms[:256]))
    assert pw.guess(terms)


def test_a_dependence_needs_many_more_equations_than_unknowns():
    """Six terms give a(2n+1) = c*a(n) just two equations, at n = 1 and 2."""
    with pytest.raises(TooFewTerms):
        guess_matrices([1] * 6, pw.System("base2"))


def test_terms_that_agree_only_modulo_the_prime_of_the_search_have_no_relation():
    terms = [*ONES[:100], ONES[100] + 2**61 - 1, *ONES[101:]]
    with pytest.raises(TooFewTerms):
        guess_matrices(terms, pw.System("base2"))


def test_no_guess_is_status_1_and_says_whether_more_terms_might_help():
    result = run("guess", "1, 5, 2, 8, 3, 9", status=1)
    assert "More terms might help" in result.output


@pytest.mark.parametrize("format", ["text", "json", "latex"])
def test_a_guess_is_never_called_proved(format):
    printed = run("guess", TYPED, "--format", format).stdout
    assert "Conjectured from 128 terms" in printed
    assert "proved" not in printed.lower().replace("not proved", "")


@pytest.mark.parametrize("format", ["text", "json"])
@pytest.mark.parametrize("system", ["base2", "fibonacci"])
def test_a_saved_guess_stays_a_guess_through_every_file(system, format):
    words = language(system).words(400)
    terms = [word.count("1") for word in words]
    run("guess", " ".join(map(str, terms[:200])), "--system", system, "--format", format, "-o", "g")
    run("export", "bfile", "g", "--last", 399, "-o", "longer.txt")
    run("export", "parquet", "longer.txt", "-o", "longer.parquet")
    again = run("export", "bfile", "longer.parquet").stdout
    assert pairs(again) == list(enumerate(terms))
    assert "Conjectured from 200 terms" in again
    assert "from 200 terms" in run("guess", "longer.txt", "--system", system).stdout
    assert "conjecture" in json.loads(run("matrices", "g", "--format", "json").stdout)


def test_the_csv_of_a_guess_stays_one_and_cannot_confirm_it():
    run("guess", TYPED, "-o", "g.txt")
    run("export", "csv", "g.txt", "--last", 999, "-o", "g.csv")
    assert Path("g.csv").read_text().startswith("n,conjectured_value\n0,0\n")
    assert run("export", "bfile", "g.csv").stdout.startswith("# Conjectured")
    assert "themselves a guess" in refused("guess", "g.csv")
    assert "1000 terms" in run("check", "g.csv", "--as", "g.txt").stdout


def test_the_matrices_of_a_guess_say_so_in_python():
    assert "Conjectured from 128 terms" in repr(pw.matrices(pw.guess(ONES)))


def test_a_guess_whose_sentence_was_edited_is_still_one():
    fields = json.loads(run("guess", TYPED, "--format", "json").stdout)
    relations = run("guess", TYPED).stdout.split("\n", 1)[1]
    for source in (json.dumps(fields | {"conjecture": True}), relations):
        assert run("export", "bfile", source, "--last", 3).stdout.startswith("# Conjectured")


def test_a_source_may_show_its_system(db):
    run("export", "bfile", "S_F", "--last", 300, "-o", ".")
    run("export", "parquet", "S_F", "--last", 300, "-o", "mine.parquet")
    query = "select n, value from oeis where entry = 'A282717' and n < 300 order by n"
    for source in ("b282717.txt", "mine.parquet", query):
        assert "# system: fibonacci" in run("guess", source).stdout


def test_terms_that_start_far_out_are_refused():
    Path("late.txt").write_text("".join(f"{n} 1\n" for n in range(500, 900)))
    assert "n = 500" in refused("guess", "late.txt")
