from typing import get_args

import pytest
from pascalwords.proofs.formulas.printing import OEIS, TEX, TEXT
from pascalwords.proofs.formulas.trees import (
    Binomial,
    Call,
    Chain,
    Choice,
    Kernel,
    Logarithm,
    Node,
    Number,
    Power,
    Product,
    Quotient,
    Remainder,
    Rounding,
    Statement,
    Sum,
    Summation,
    Truth,
    Variable,
    Word,
    congruence,
    parts,
    variables,
)

K, N, ZERO, TWO = Variable("k"), Variable("n"), Number(0), Number(2)
ODD = Truth((congruence(Chain((N, Number(1))), TWO),))
SUM = Summation("k", ZERO, N, Remainder(Binomial(N, Sum(((2, K),))), TWO))

SPELLINGS = [
    (Rounding(Quotient(N, TWO), up=True), "ceiling(n/2)", r"\lceil n/2 \rceil"),
    (Power(TWO, Logarithm(2, N)), "2^floor(log_2(n))", r"2^{\lfloor \log_{2}(n) \rfloor}"),
    (Remainder(Sum(((1, N),), -1), TWO), "(n - 1) mod 2", r"(n - 1) \bmod 2"),
    (Sum(((1, Remainder(N, TWO)),), 1), "(n mod 2) + 1", r"(n \bmod 2) + 1"),
    (
        Choice(ODD, Call("S", Word("1")), Call("S", Kernel("0", N))),
        "(S(1) if n == 1 (mod 2), otherwise S(i_0(n)))",
        r"(S(1) \text{ if } n \equiv 1 \pmod{2}, \text{ otherwise } S(i_{0}(n)))",
    ),
    (
        Product((SUM, N)),
        "(Sum_{k=0..n} (binomial(n, 2k) mod 2))*n",
        r"(\sum_{k=0}^{n} (\binom{n}{2k} \bmod 2))\,n",
    ),
]


@pytest.mark.parametrize(("node", "text", "tex"), SPELLINGS)
def test_parentheses_show_where_a_summand_and_a_remainder_end(node, text, tex):
    assert (TEXT(node), OEIS(node), TEX(node)) == (text, text.replace("2k", "2*k"), tex)


def test_equal_truth_values_are_an_equivalence():
    claim = Chain((ODD, Truth((Chain((N, K), ("<",)), Chain((K, TWO))))))
    assert TEXT(Statement(claim)) == "n == 1 (mod 2) iff n < k and k = 2"


def test_every_class_of_node_is_walked_and_no_other():
    found = {type(part) for part in parts(*(node for node, _, _ in SPELLINGS))}
    assert found == set(get_args(Node))
    for walk in (variables, TEXT, lambda node: [*parts(node)]):
        with pytest.raises(AssertionError):
            walk(Call("S", ("stranger", N)))


def test_a_sum_binds_its_variable_only_in_its_summand():
    assert variables(SUM) == ["n"]
    assert variables(Summation("k", ZERO, K, K)) == ["k"]
