import re
from itertools import product

import numpy as np
import pytest
from flint import fmpz_mat
from hypothesis import given
from oracle import LANGUAGES, Language, language
from pascalwords.words import matrices
from support import languages


def agrees(oracle):
    mu = matrices(oracle.name)
    assert all(type(e) is int for rows in mu.matrices.values() for row in rows for e in row)
    assert (np.array(mu.left) @ np.array(mu.matrices["0"])).tolist() == mu.left
    assert [mu(word) for word in oracle.words(25)] == oracle.terms(25)


@pytest.mark.parametrize("name", LANGUAGES)
def test_matrices_count_subwords(name):
    agrees(language(name))


@given(languages())
def test_they_do_so_for_any_forbidden_factors(oracle):
    agrees(oracle)


@pytest.mark.parametrize("size", [2, 3, 4, 7, 16])
def test_the_dimension_is_k_in_base_k_and_m_for_m_bonacci(size):
    assert len(matrices(f"base{size}").left) == len(matrices(f"{size}bonacci").left) == size


@pytest.mark.parametrize("factors", [("00",), ("111",), ("010",), ("01",), ("0", "0")])
def test_the_dimension_is_the_rank_of_the_hankel_matrix(factors):
    oracle = Language(2, factors)
    strings = ["".join(s) for size in range(5) for s in product("01", repeat=size)]
    hankel = fmpz_mat([[oracle.count(u + v) for v in strings] for u in strings])
    assert len(matrices(oracle.name).left) == hankel.rank()


@pytest.mark.parametrize(
    ("system", "theirs"),
    [
        ("base2", {"0": [[0, 1], [-1, 2]], "1": [[3, -1], [4, -1]]}),  # Corollary 22
        ("fibonacci", {"0": [[0, 1], [-1, 2]], "01": [[2, 0], [3, 0]]}),  # Corollary 42
    ],
)
def test_the_papers_matrices_give_the_same_function(system, theirs):
    # Two representations of dimension 2 that agree on all products of 3 factors agree everywhere.
    ours = matrices(system)
    for word in language(system).words(500):
        v = np.array([1, 1])
        for factor in re.findall("|".join(sorted(theirs, key=len, reverse=True)), "0" + word):
            v = np.array(theirs[factor]) @ v
        assert ours(word) == v[0]
