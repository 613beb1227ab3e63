import re
from itertools import islice, product

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pascalwords.words import InputError, System
from pascalwords.words.languages.regex import matching, plus_note

REPEATS = st.sampled_from(["*", "+", "?", "{2}", "{0}", "{0,2}", "{,1}", "{1,3}", "{2,}"])
PATTERNS = st.recursive(
    st.sampled_from(["0", "1", "a", "[01]", "[1-a]", "()", "ε"]),
    lambda inner: st.one_of(
        st.builds("{}{}".format, inner, inner),
        st.builds("{}|{}".format, inner, inner),
        st.builds("({}|)".format, inner),
        st.builds("({}){}".format, inner, REPEATS),
    ),
    max_leaves=6,
)


def strings(letters, longest):
    return ["".join(s) for size in range(longest + 1) for s in product(letters, repeat=size)]


@settings(max_examples=100)
@given(PATTERNS)
def test_an_expression_matches_what_python_matches(pattern):
    automaton, python = matching(pattern), re.compile(pattern.replace("ε", "()"))
    for word in strings("01a", 4):
        assert automaton.accepts(word) == bool(python.fullmatch(word)), word


@pytest.mark.parametrize(
    "pattern", ["a*b*", "0*1*", "[12]+", "1(111)*", "(zb|0){2,}", "(b{2,3}a?)*", "(0+1)*"]
)
def test_the_words_are_the_matches_in_radix_order(pattern):
    system = System(f"regex:{pattern}")
    words = [word for word in strings(sorted(system.letters), 7) if re.fullmatch(pattern, word)]
    assert list(islice(system.words(), len(words))) == words
    assert system.count(7) == len(words)


def test_the_limit_is_on_the_minimal_automaton():
    assert len(System("regex:a{63}a*").minimal.moves) == 64
    assert System("regex:(a|aa){0,100}a*") == System("regex:a*")
    assert System("regex:[a-p]*").base == 16


@pytest.mark.parametrize(
    ("pattern", "cause"),
    [
        ("", "missing"),
        ("ab|ba", r"finite.*with \* or \+"),
        ("ε*", "finite"),
        ("a{64}a*", "too many states: the limit is 64"),
        ("a{1900}b*", "too many states: the limit is 64"),
        ("(0|1)*1(0|1){25}", "too many states"),
        ("(a?){900}b*", "too many states"),
        ("((a{99}){99}){99}b*", "counts written out"),
        ("(" + "|" * 5000 + "){900}a*", "counts written out"),
        ("(){999999999}", "counts written out"),
        ("a{" + "9" * 5000 + "}", "counts written out"),
        ("(" * 5000, "nested"),
        ("a" + "*" * 5000, "nested"),
        ("[a-q]*", "17 letters"),
        ("a^b*", r"'\^' at position 2"),
        ("a&b*", "'&' at position 2"),
        ("a.*", "list them"),
        ("a* b*", "blanks"),
        ("A*", "'A' at position 1"),
        ("a*\nb", "position 3"),
        ("*a", "nothing to repeat"),
        ("a(b*", "position 2 is never closed"),
        ("a*)b", "closes no parenthesis"),
        ("[^a]*", "no class"),
        ("[b-a]*", "backwards"),
        ("a{3,2}b*", "backwards"),
        ("a{x}", "no count"),
        ("a+?", "lazy"),
        *((f"a{repeat}+b*", "possessive") for repeat in ["{2}", "*", "+", "?"]),
    ],
    ids=lambda text: text[:20],
)
def test_a_bad_expression_is_refused_with_its_cause(pattern, cause):
    with pytest.raises(InputError, match=cause):
        System(f"regex:{pattern}")


def test_a_plus_is_explained_only_where_it_could_be_a_union():
    assert all(map(plus_note, ["(0+1)*", "ε+1(0|1)*", "a*+b*", "a+(bc)", "1+[01]", "1*+ε"]))
    assert not any(map(plus_note, ["[12]+", "(a+|b)*", "(ba+)*", "a*b*"]))
