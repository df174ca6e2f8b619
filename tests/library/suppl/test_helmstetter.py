import pytest

from tests.support.scripts import error_of, shown

IDENTITY = """
    F := makeF(n): F1 := wexp(F, floor(n/2)): F2 := wexp(-F, floor(n/2)):
    u := add(uu[k]*cbasis(n)[k], k = 1..2^n): v := add(vv[k]*cbasis(n)[k], k = 1..2^n):
    res1 := clicollect(cmul(u, v)):
    res2 := clicollect(RCg(cmulg(RCg(u, F1), RCg(v, F1)), F2)):
    res1 - res2;
"""


def symbolic_form(n):
    def entry(i, j):
        low, high = sorted((i, j))
        return f"g{low}{high}" + ("" if i == j else f"{'+-'[i > j]}A{low}{high}")

    places = range(1, n + 1)
    return f"matrix({n}, {n}, [{', '.join(entry(i, j) for i in places for j in places)}])"


@pytest.mark.parametrize("n", [2, 3, 4])
def test_identity_for_a_fully_symbolic_form(n):
    assert shown(f"n := {n}: B := {symbolic_form(n)}: {IDENTITY}") == ["0"]


def test_identity_for_an_unassigned_form():
    assert shown(f"n := 3: {IDENTITY}") == ["0"]


def test_a_degenerate_symmetric_part_has_no_bivector():
    assert "degenerate" in error_of("B := matrix([[1, 2], [0, 1]]): makeF(2);")
