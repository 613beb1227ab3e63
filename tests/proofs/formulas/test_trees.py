from itertools import combinations

from pascalwords.proofs.formulas.trees import Call, Kernel, Number, Power, Quotient, Variable

N = Variable("n")


def test_parts_of_different_classes_differ_though_their_fields_agree():
    parts = [Quotient(N, Number(2)), Power(N, Number(2)), Call("1", N), Kernel("1", N), ("1", N)]
    assert len(set(parts)) == len(parts)
    for first, second in combinations(parts, 2):
        assert first != second
        assert Call("S", first) != Call("S", second)
