import io
from pathlib import Path

import pytest
from oracle import language
from pascalwords import InputError, System
from pascalwords.checks import check_bfile
from pascalwords.words.data.own import OwnSequence, of_matrices, of_terms
from pascalwords.words.regular.subwords import terms
from support import refused, run

BASE2 = System("base2")
MINE = [(-3) ** n for n in range(2, 60)]


def lines(values, first):
    return "".join(f"{n} {value}\n" for n, value in enumerate(values, first))


def checked(values, first, sequence):
    return check_bfile(io.BytesIO(lines(values, first).encode()), sequence)


def test_own_terms_may_be_negative_long_and_start_anywhere():
    mine = of_terms(MINE, BASE2, offset=2)
    assert checked(MINE, 2, mine) and checked(MINE[5:9], 7, mine)
    assert checked([9, 27], 2, mine).faults == ["line 2: a(3) is 27, and should be -27"]
    assert checked([*MINE[:-1], -MINE[-1]], 2, mine).fault_count == 1
    assert "before the first term" in checked([1, 9], 1, mine).faults[0]
    assert "Raise each index by 2" in checked(MINE, 0, mine).faults[0]


def test_a_file_that_goes_further_than_the_terms_is_refused():
    Path("mine.txt").write_text(lines(MINE[:9], 2))
    Path("b.txt").write_text(lines(MINE[:9], 2))
    output = run("check", "b.txt", "--as", "mine.txt").stdout
    assert "9 terms, n = 2..10: every value agrees with the file mine.txt" in output
    Path("b.txt").write_text(lines(MINE[:10], 2))
    assert "mine.txt end at n = 10" in refused("check", "b.txt", "--as", "mine.txt")


def test_a_query_gives_the_values(db):
    query = "select n, -value from s_f where n < 30 order by n"
    text = lines([-value for value in language("fibonacci").terms(30)], 0)
    assert (
        "every value agrees with the query" in run("check", "-", "--as", query, input=text).stdout
    )


def test_the_second_opinion_is_not_that_of_the_matrices():
    right = of_matrices(terms(BASE2))
    wrong = OwnSequence(right.origin, BASE2, 0, terms(BASE2).scaled(2))
    assert wrong(1) == 4
    assert checked(language("base2").terms(30), 0, wrong)


@pytest.mark.parametrize(("text", "status"), [("0 1\n1 2\n", 0), ("0 1\n1 3\n", 1)])
def test_an_answer_that_rests_on_a_guess_says_so(text, status):
    Path("mine.txt").write_text("# Conjectured from 99 terms.\n0 1\n1 2\n")
    result = run("check", "-", "--as", "mine.txt", input=text, status=status)
    assert "the file mine.txt is a guess. Conjectured from 99 terms." in result.stdout


def test_a_list_starts_where_the_sequence_does():
    mine = of_terms(MINE, BASE2, offset=2)
    assert check_bfile(io.BytesIO(b"9, -27, 81"), mine).last == 4
    with pytest.raises(InputError, match="end at n = 59"):
        check_bfile(io.BytesIO(b"9, -27, 81"), mine, offset=58)


def test_equations_are_checked_by_recursion_at_any_index():
    equations = "a(1) = -1, a(2n) = a(n), a(2n+1) = a(n) - 1"
    for first in (1, 2**80):
        weights = [-bin(n).count("1") for n in range(first, first + 40)]
        run("check", "-", "--as", equations, input=lines(weights, first))
        run("check", "-", "--as", equations, input=lines([*weights, 0], first), status=1)
