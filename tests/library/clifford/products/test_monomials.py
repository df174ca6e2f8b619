"""The fast path for two monomials, and that no cache outlives a change of the form."""

import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st

from tests.support import reference
from tests.support.reference import element_text, form_text
from tests.support.scripts import assert_value, error_of, shown

WORDS = st.lists(st.integers(0, 4), unique=True).map(lambda word: tuple(sorted(word)))


@given(st.lists(st.integers(-3, 3), min_size=5, max_size=5), WORDS, WORDS)
def test_it_agrees_with_the_reference(squares, left, right):
    form = sympy.diag(*squares).tolist()
    factors = ", ".join(element_text({word: 1}) for word in (left, right))
    expected = element_text(reference.product(form, {left: 1}, {right: 1}))
    assert_value(f"B := {form_text(form)}: cmul({factors})", expected)


@pytest.mark.parametrize("right", ["e1we2", "(-e2we1)"])
@pytest.mark.parametrize(
    ("change", "expected"),
    [
        ("B := diag(3, 1)", "3*e2"),
        ("B[1,1] := 5", "5*e2"),
        ("B[1,2] := 2", "-2*e1+e2"),
        ("C := B: C[1,1] := 7", "7*e2"),
        ("B[1,1] := a: e1 &c e1: a := 4", "4*e2"),
        ("B := 'B'", "-B[1,2]*e1+B[1,1]*e2"),
        ("K := diag(6, 1): B := K", "6*e2"),
        ("restart", "-B[1,2]*e1+B[1,1]*e2"),
    ],
)
def test_a_changed_form_is_seen_at_once(right, change, expected):
    script = f"B := diag(1, 1): e1 &c {right}; {change}: e1 &c {right};"
    assert shown(script) == ["e2", expected]


def test_an_index_beyond_the_form_is_still_an_error():
    assert "only 2 x 2" in error_of("B := diag(1, 1): e3 &c e3;")


@pytest.mark.parametrize(
    ("script", "expected"),
    [
        ("B := diag(a, 1): P(); a := 2: P(); a := 'a': P();", ["a", "2", "a"]),
        ("B := Matrix([[1]]): P(); B[1,1] := 2: P();", ["1", "2"]),
        ("P(); B[1,1] := 2: P(); B[1,1] := 'B[1,1]': P();", ["B[1,1]", "2", "B[1,1]"]),
        ("B := matrix(1, 1): P(); B[1,1] := 2: P();", ["B[1,1]", "2"]),
        ("B := diag(f(1)): P(); f := x -> 3: P();", ["f(1)", "3"]),
        ("B := diag(i): P(); seq(P(), i = 1..2); P();", ["i", "1, 2", "i"]),
        ("B := diag(T[1]): P(); T[1] := 2: P(); T[1] := 3: P();", ["T[1]", "2", "3"]),
        ("B := 2*K: P(); K := diag(3): P(); B := -K: P();", ["2*K[1,1]", "6", "-3"]),
        ("scalarpart(ei &c ei); i := 2: scalarpart(ei &c ei);", ["B[i,i]", "B[2,2]"]),
    ],
)
def test_an_entry_is_read_anew_when_anything_in_it_changes(script, expected):
    assert shown("P := () -> scalarpart(cmul(2*e1, e1/2)):" + script) == expected


def test_an_operand_is_checked_anew_at_each_call():
    assert "a matrix" in error_of("u := a*e1: gradeinv(u): a := matrix(1, 1, [1]): gradeinv(u);")
    assert "spelling" in error_of("_prolevel := true: e12 &c e1: _prolevel := false: e12 &c e1;")
