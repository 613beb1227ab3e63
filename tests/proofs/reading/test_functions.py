"""Sums, floors, congruences and cases, in each spelling."""

import re
from random import Random

import pytest
from pascalwords.proofs.formulas.printing import OEIS, TEX, TEXT
from pascalwords.proofs.formulas.trees import (
    Binomial,
    Call,
    Chain,
    Choice,
    Logarithm,
    Number,
    Power,
    Quotient,
    Remainder,
    Rounding,
    Statement,
    Summation,
    Truth,
    Variable,
    combination,
    congruence,
    product,
)
from pascalwords.proofs.reading.documents import read
from pascalwords.words import InputError

SPELLINGS = {
    "S(floor(n/2)) = ceiling((n+1)/3)": [
        r"S(\lfloor n/2 \rfloor) = \left\lceil \frac{n+1}3 \right\rceil",
        r"\mathrm{S}\Big(\Bigl\lfloor\frac n2\Bigr\rfloor\Big) = ceil((n+1)/3) \tag{3.1}",
        "S(n//2) = ⌈(n+1)/3⌉",
    ],
    "S_F(n) = 1/2*floor(log_2(n))": [
        r"\mathrm{S}_{\mathrm{F}}(n) = \frac12 \lfloor \log_2 n \rfloor",
        r"S_F(n) = \tfrac{1}{2}\lfloor\log_{2}(n)\rfloor",
        "S_F(n) = 1/2*floor(log(n)/log(2))",
        "S_F(n) = 1/2*Floor(log2(n))",
    ],
    "S(n) = ((2*n) mod 3) + 1": [
        "S(n) = 2*n mod 3 + 1",
        r"S(n) = 1 + (2n \bmod 3)",
        "S(n) = mod(2n, 3) + 1",
        "S(n) == 2*n % 3 + 1",
    ],
    "S(n) = (n mod 2)*S(n)": ["S(n) = n mod 2 * S(n)"],
    "S(n) == n + 1 (mod 3)": [
        "S(n) = n+1 (mod 3)",
        r"S(n) \equiv n+1 \pmod{3}",
        r"S(n) \equiv n+1 \pmod 3",
        r"S(n) \equiv n+1 \mod 3",
        r"S(n) \equiv n+1 \ (\mathrm{mod}\ 3)",
        "S(n) ≡ n+1 mod 3",
        "S(n) mod 3 = (n+1) mod 3",
    ],
    "S(n) = 1, n != -1 (mod 4)": ["S(n) = 1 if n != -1 mod 4", r"S(n) = 1, n \not\equiv -1 \pmod4"],
    "S(n) = 1, n == 1 (mod 2)": ["S(n) = 1 (n odd)", "S(n) = 1 for n = 1 mod 2"],
    "S(n) == 0 (mod 3)": ["S(n) is divisible by 3"],
    "S(n) == 0 (mod 2) iff n == 1 (mod 3) and n > 0, n < 9": [
        "S(n) is even if and only if n == 1 (mod 3) and n > 0, for n < 9",
        r"$S(n)$ is even iff $n \equiv 1 \pmod 3$ and $n > 0$, where $n < 9$.",
        r"S(n) \text{ is even} \iff n \equiv 1 \pmod{3} \text{ and } n > 0, n < 9",
        "S(n) even <=> n == 1 (mod 3) and n > 0, n < 9",
    ],
    "S(n) = (Sum_{k=0..n-1} (binomial(n+k, 2k) mod 2)) + n": [
        "S(n) = Sum_{k = 0..n-1} C(n+k,2*k) mod 2 + n",
        "S(n) = sum_{0 <= k < n} (binomial(n+k, 2k) mod 2) + n",
        r"S(n) = \sum_{k=0}^{n-1} \binom{n+k}{2k} \bmod 2 + n",
        r"S(n) = \sum\limits^{n-1}_{k=0} \left({n+k \choose 2k} \bmod 2\right) + n",
    ],
    "Sum_{k=0..n} (Sum_{j=1..k} (j*S(k))) = n": [r"\sum_{k=0}^n \sum_{0 < j \le k} j\,S(k) = n"],
    "Sum_{k=0..ceiling(2^(m-1))-1} S(k) = Sum_{k=0..2^m-1} k": [
        "Sum_{0<=k<2^(m-1)} S(k) = Sum_{0<=k<2^m} k"
    ],
    "S(n) = S(n)*[n == 1 (mod 2)]": ["S(n) = S(n)[n is odd]", r"S(n) = S(n)\,[n \text{ odd}]"],
    "S(n) = (1 if n = 0, otherwise (2 if n == 1 (mod 2), otherwise S(n/2)))": [
        "S(n) = 1 if n = 0, 2 if n is odd, otherwise S(n/2)",
        "S(n) = 1, if n = 0; 2, if n odd; S(n/2) otherwise.",
        "S(n) = 1 if n = 0 and S(n) = 2 if odd n, else S(n) = S(n/2)",
        "S(n) = (1 if n = 0 else 2 if n odd else S(n/2))",
        r"S(n) = \begin{cases} 1 & n = 0 \\ 2, & \text{if } n \text{ is odd}; \\"
        r" S(n/2), & \text{otherwise.} \end{cases}",
    ],
    "S(n) = (0 if n < 3, otherwise 1), n > 1": ["S(n) = 0 if n < 3, otherwise 1, for n > 1"],
    "S(0) = 1; S(n) = (0 if n < 3, otherwise 1), n > 1": [
        "S(0) = 1. For n > 1, if n < 3 then S(n) = 0, otherwise S(n) = 1."
    ],
    "S(n) = 0, n < 3; S(n) = 1, n > 3": ["S(n) = 0 if n < 3, 1 if n > 3"],
    "S(n) = Sum_{k=0..n} k; S(0) = 1": ["S(n) = Sum_{k=0..n} k\nS(0) = 1"],
}


@pytest.mark.parametrize(
    ("reading", "text"), [(key, text) for key, texts in SPELLINGS.items() for text in [key, *texts]]
)
def test_each_spelling_has_its_reading(reading, text):
    assert "; ".join(map(str, read(text))) == reading


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        ("S(n) = n-1 mod 3", "write the parentheses"),
        ("S(n) = -n mod 3", "write the parentheses"),
        ("S(n) = n mod 2k", "a * or parentheses"),
        ("S(n) == n mod 2", "a remainder or a congruence"),
        ("S(n) = 1, n = 0 mod 2^k", "a remainder or a congruence"),
        ("S(n) ≡ 1", "a modulus"),
        ("S(n) < 1 (mod 2)", "an inequality has no modulus"),
        ("S(n) == 1 (mod 0)", "must be positive"),
        ("S(n) = [n/2]", "write floor"),
        ("S(n) = 1 [n > 0]", "a factor or a remark"),
        ("S(n) = log_2(n)", "a floor or a ceiling"),
        ("S(n) = floor(log(n))", "a number as its base"),
        ("S(n) = floor(log_1(n))", "at least 2"),
        (r"S(n) = \lfloor n/2 \rceil", r"a closing \rfloor should come at '\rceil'"),
        ("S(n) = Sum_{k=0..n} S(k) + k", "stands outside it too"),
        ("S(n) = Sum_{k=0..n} S(k), k odd", "stands outside it too"),
        ("S(n) = Sum_{k=0..n} S(k) n > 0", "a product or a comma"),
        (r"S(n) = \sum_{k=0}^n-1 S(k)", "write braces"),
        ("Sum_{n>=0} S(n)*x^n = 1", "generating functions"),
        (r"\sum_{n=0}^\infty S(n) x^n = 1", "generating functions"),
        ("G.f.: 1/(1-x)", "generating function"),
        ("S(n) = Product_{k=1..n} k", "outside the method"),
        ("S(n) = 1 iff n = 2^k", "for some k"),
        ("S(n) = k if n = 2^k, otherwise 0", "for some k"),
        ("S(n) = [n = 2^k], k >= 0", "for some k"),
        ("S(0) = 1 and S(n) = 1 iff n = 0", "how far its 'iff' reaches"),
        ("S(n) = 1, otherwise 2", "'otherwise' should end cases"),
        ("S(2n) = 1 if n odd, otherwise S(n) = 2", "'otherwise' should end cases"),
        (r"S(n) = 1 \tag{n>0}", "should come"),
        ("S(n, 2) = 1", "two arguments"),
        ("S(n) = " + "Sum_{k=0..n} " * 60 + "k", "nested"),
        ("S(n) = (" + "1 if n = 0 else " * 60 + "2)", "nested"),
        ("S(n) = n" + " mod 2" * 60, "nested"),
        ("S(n) = \frac{n}{2}", r"\frac has become a control character; use a raw string"),
        ("S(n) = 1 \text{ if } n = 0", r"\text has become"),
        ("S(n) = n \bmod 2", r"\bmod has become"),
    ],
    ids=lambda value: ascii(value[:36]),
)
def test_what_could_be_misread_or_is_outside_the_method_is_refused(text, reason):
    with pytest.raises(InputError, match=re.escape(reason)):
        read(text)


class Trees:
    """Makes random statements of every part, in the form that the reader gives them."""

    def __init__(self, seed):
        self.pick = Random(seed).choice

    def node(self, depth, names):
        """Return a node that is no number, since the reader works those out."""
        if not depth:
            return Variable(self.pick(names))

        def inner(names=names):
            return self.node(self.pick(range(depth)), names)

        def operand():
            return self.pick([inner(), Number(self.pick([2, 3, 12]))])

        def summation():
            index = "ijk"[depth - 1]
            return Summation(index, operand(), operand(), inner(names + index))

        makers = [
            lambda: combination(
                [(self.pick([1, -1, 2]), inner()), (1, inner())], self.pick([0, 5])
            ),
            lambda: product([Number(self.pick([1, -1, 3])), inner(), inner()]),
            lambda: Quotient(inner(), operand()),
            lambda: Power(self.pick([operand(), Number(-1)]), inner()),
            lambda: Call(self.pick(["S", "S_F", "sums", "A007306"]), inner()),
            lambda: Rounding(inner(), self.pick([False, True])),
            lambda: Logarithm(self.pick([2, 10]), inner(), self.pick([False, True])),
            lambda: Remainder(inner(), operand()),
            lambda: Binomial(inner(), operand()),
            lambda: self.test(depth - 1, names),
            lambda: Choice(self.test(depth - 1, names), operand(), operand()),
            summation,
        ]
        return self.pick(makers)()

    def chain(self, left, right, signs=("=", "!=", "<", ">=")):
        chain = Chain((left, right), (self.pick(signs),))
        is_modular = chain.signs[0] in ("=", "!=") and self.pick([False, True])
        return congruence(chain, Number(3)) if is_modular else chain

    def test(self, depth, names):
        first = self.chain(self.node(depth, names), self.node(depth, names))
        second = Chain((Number(0), combination([(2, Variable("n"))])), ("<",))
        return Truth(self.pick([(first,), (first, second)]))

    def statement(self):
        term = Call("S", combination([(1, Variable("n")), (1, Variable("l"))]))
        left = self.pick([term, combination([(1, self.node(2, "nl")), (1, term)])])
        claim = self.chain(left, self.node(3, "nl"), ["="])
        if self.pick(range(5)) == 0:
            claim = Chain((Truth((claim,)), self.test(1, "nl")))
        condition = self.chain(self.node(2, "nl"), self.node(1, "nl"))
        return Statement(claim, self.pick([(), (condition,)]))


@pytest.mark.parametrize("printer", [TEXT, OEIS, TEX], ids=["text", "oeis", "tex"])
def test_what_is_printed_reads_back_as_the_same_tree(printer):
    for seed in range(150):
        statement = Trees(seed).statement()
        assert [found.statement for found in read(printer(statement))] == [statement], seed
