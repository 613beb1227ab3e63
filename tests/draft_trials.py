"""Use a draft as its reader would: run its programs, and try its formulas on known terms."""

import ast
import contextlib
import io
import re
import subprocess
from itertools import islice, product

from flint import fmpz_poly
from support import need


def printed_by_both(draft):
    need("gp")
    lines = draft["o"]
    assert lines[0] == "(Python)"
    python, pari = "\n".join(lines[1:]).split("\n(PARI)\n")
    assert "lambda" not in python
    with contextlib.redirect_stdout(io.StringIO()) as stream:
        exec(python, {})
    gp = subprocess.run(["gp", "-qf"], input=pari + "\n", capture_output=True, text=True)
    assert gp.stderr == ""
    assert ast.literal_eval(gp.stdout) == ast.literal_eval(stream.getvalue())
    return ast.literal_eval(gp.stdout)


def value(text, **names):
    return eval(text.replace("^", "**"), names)


def expansion(fraction, size):
    parts = (value(part, x=fmpz_poly([0, 1])) for part in fraction.split("/"))
    top, bottom = map(fmpz_poly, parts)
    terms = []
    for n in range(size):
        terms.append(int(top[n] - sum(bottom[n - i] * terms[i] for i in range(n))))
    assert bottom[0] == 1
    return terms


def holds(equation, a, **names):
    """Evaluate both sides. None means that it needs a term past the last of those at hand."""

    def term(n):
        assert n >= min(a), f"{equation} uses a({n})"
        return a[n]

    try:
        left, right = (value(side, a=term, **names) for side in equation.split(" = "))
    except KeyError:
        return None
    return left == right


def on_words(equation, legend, a, oracle):
    w = re.search(r"every string (\w)", legend)[1]
    least = int(bound[1]) if (bound := re.search(r"at least (\d+)", legend)) else 0
    rank = {word: n for n, word in enumerate(oracle.words(len(a) + 1))}
    strings = ("".join(s) for m in range(9) for s in product(oracle.digits, repeat=m))
    for string in islice(strings, 250):
        words = {inside: string + inside[1:] for inside in re.findall(rf"\[({w}\w*)\]", equation)}
        if "ignoring leading zeros" in legend:
            words = {inside: word.lstrip("0") for inside, word in words.items()}
        if all(rank.get(word, -1) >= least for word in words.values()):
            numbered = equation
            for inside, word in words.items():
                numbered = numbered.replace(f"[{inside}]", str(rank[word]))
            yield holds(numbered, a)


def of_totals(total, fraction, a, oracle):
    words = oracle.words(len(a) - 2)
    counts = [sum(len(word) <= m for word in words) for m in range(len(words[-1]))]
    total = re.sub(r"Sum_\{k=(\d+)\.\.(.*?)\} (.*)", r"sum(\3 for k in range(\1, \2 + 1))", total)
    total = re.sub(r"number of nonzero terms in rows 0\.\.(.*)", r"nonzero(\1)", total)
    names = {"c": counts.__getitem__}
    names["nonzero"] = lambda last: sum(oracle.count(word) for word in words[: last + 1])
    for m, expected in enumerate(expansion(fraction, len(counts))):
        yield holds(f"{total} = {expected}", a, m=m, **names)


def require_true(lines, terms, oracle, offset=0):
    """Test every line at every index that the terms reach. Return the number of instances."""
    a, legend, tested = dict(enumerate(terms, offset)), None, 0
    for line in (line.removesuffix(".") for line in lines):
        if line.startswith("Write [u] = n if u is"):
            legend = line
            continue
        if match := re.fullmatch(r"G\.f\.: (.*)", line):
            outcomes = [expansion(match[1], offset + len(terms)) == [0] * offset + terms]
        elif match := re.fullmatch(r"G\.f\. of b\(m\) = (.*), m >= 0.*: (.*)", line):
            outcomes = of_totals(match[1], match[2], a, oracle)
        elif "[" in line:
            outcomes = on_words(line, legend, a, oracle)
        elif "n" in line:
            equation, _, least = line.partition(" for n >= ")
            outcomes = (holds(equation, a, n=n) for n in range(int(least or 0), len(a)))
        else:
            outcomes = (holds(equation, a) for equation in line.split(", "))
        outcomes = list(outcomes)
        assert False not in outcomes, line
        tested += outcomes.count(True)
    return tested
