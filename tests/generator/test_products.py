"""Matrices with any integer entries give exact values, in 64 bits as long as those will do."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from oracle import language
from pascalwords.generator import products
from pascalwords.words import System
from pascalwords.words.regular.sequence import RegularSequence
from pascalwords.words.regular.sparse import Matrix, sparse

SIZES = [3, 2**15, 2**31, 2**62, 2**63, 2**70]


def sequence_of(system, left, mu, right):
    matrices = {letter: Matrix([*map(sparse, rows)]) for letter, rows in mu.items()}
    return RegularSequence(System(system), left, matrices, right)


def by_hand(word, left, mu, right):
    row = np.array(left, object)
    for letter in word:
        row = row @ np.array(mu[letter], object)
    return row @ np.array(right, object)


@st.composite
def representations(draw):
    def vectors():
        size = draw(st.sampled_from(SIZES[:2] * 3 + SIZES))
        return st.lists(st.integers(-size, size), min_size=2, max_size=2)

    mu = {letter: [draw(vectors()), draw(vectors())] for letter in "01"}
    return draw(vectors()), mu, draw(vectors())


@pytest.mark.parametrize("system", ["base2", "fibonacci"])
@settings(max_examples=60)
@given(parts=representations())
def test_any_matrices_give_exact_values(system, parts, monkeypatch):
    monkeypatch.setattr(products, "BATCH_ROWS", 7)
    monkeypatch.setattr(products, "TABLE_CELLS", 16)
    found = products.exact_values(sequence_of(system, *parts), 2, 70)
    expected = [by_hand(word, *parts) for word in language(system).words(70)[2:]]
    assert [value for part in found for value in part.tolist()] == expected


@pytest.mark.parametrize("value", [2**63 - 1, 2**63, -(2**63), -(2**63) - 1])
def test_the_ends_of_64_bits_are_exact(value):
    negated = sequence_of("base2", [1], {"0": [[1]], "1": [[-1]]}, [value])
    assert next(products.exact_values(negated, 0, 2)).tolist() == [value, -value]


def test_entries_that_cancel_keep_to_64_bits():
    # The powers of this matrix go round in a cycle of 4. Those of its absolute values explode.
    turn = [[10, -101], [1, -10]]
    parts = [1, 0], {"0": turn, "1": turn}, [1, 0]
    [values] = products.exact_values(sequence_of("base2", *parts), 2**39 - 2, 2**39 + 2)
    assert values.dtype == np.int64
    assert values.tolist() == [by_hand(f"{n:b}", *parts) for n in range(2**39 - 2, 2**39 + 2)]
