"""The names that a user gives to sequences."""

import pytest
from pascalwords.proofs.reading.documents import read
from pascalwords.words import InputError, System
from pascalwords.words.data.own import of_terms

SQUARES = of_terms([0, 1, 4, 9], System("fibonacci"), number="A000290")
CUBES = of_terms([0, 1, 8, 27], System("base3"))


def test_an_own_sequence_gives_the_statement_its_system_and_answers_to_its_number():
    [identity] = read("a(n) = A000290(n) + terms(n)", name=SQUARES)
    assert identity.names.data("a") is identity.names.data("A000290") is SQUARES.data
    assert identity.systems == [System("fibonacci")]


@pytest.mark.parametrize("name", ["b", "cube", "wt", "C3", "f_2"])
def test_a_given_name_stands_beside_the_bound_letter(name):
    [identity] = read(f"a(n) = 2{name}(2n)", name="S_3", sequences={name: CUBES, "x": SQUARES})
    assert str(identity) == f"a(n) = 2*{name}(2n)"
    assert identity.names.data(name) is CUBES.data
    assert identity.names.home == System("base3")


@pytest.mark.parametrize(
    "name", ["S", "s3", "SB", "F", "n", "w", "i_0", "sums", "floor", "for", "A007306", "2b", "b c"]
)
def test_a_name_that_could_mean_something_else_is_refused(name):
    with pytest.raises(InputError, match="another name"):
        read("S(n) = 1", sequences={name: CUBES})


def test_a_given_name_is_no_variable():
    with pytest.raises(InputError, match="a variable too"):
        read("b(n+1) = b", sequences={"b": CUBES})


def test_only_an_a_number_that_is_none_of_ours_is_looked_up():
    def entries(number):
        if number != "A000578":
            raise InputError(f"The folder has no {number}.")
        return CUBES

    [identity] = read("A000578(n) = A007306(n)", entries=entries)
    assert identity.systems == [System("base3"), System("base2")]
    with pytest.raises(InputError, match="The folder has no A000045"):
        read("A000045(n) = 1", entries=entries)
