"""Every value prints as one line that reads back to it."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from cliffrepl import Session
from tests.support.scripts import shown

ATOMS = [
    *("x", "y", "e1", "Id", "e2we1", "a[1,x]", "`two words`", "`if`[1]", "2", "-3", "2/3", "-1/2"),
    *("I", "Pi", "0.5", "-2.5e-20", "sqrt(2)", "exp(1)", "RootOf(_Z^2-x)", "f()"),
]
ARITHMETIC = [
    *("A+B", "A-B", "A*B", "A/B", "-A", "A^2", "A^(-2)", "A^(1/2)", "A^(-1/3)", "x^A", "A^y"),
    *("sin(A)", "exp(A)", "abs(A)", "f(A, B)", "g(A)(B)", "b[A]", "A &z B", "A*B*y"),
]
STRUCTURES = [
    *("A = B", "A <> B", "A < B", "A .. B", "[A, B]", "{A, B}", "f(A)", "(A, B) = x", "h[A]"),
    *("'A'", "'A and B'", "'A or B'", "'not A'", "'A union B'", "'A @ B'", "'A in B'", "'A $ B'"),
    *("'A mod B'", "'A &* B'", "'A::B'", "'A @@ B'", "'A minus B'", "'A implies B'"),
]


def built(leaves, templates):
    def fill(parts):
        template, first, second = parts
        return template.translate({ord("A"): f"({first})", ord("B"): f"({second})"})

    def extend(inner):
        return st.tuples(st.sampled_from(templates), inner, inner).map(fill)

    return st.recursive(leaves, extend, max_leaves=5)


algebraic = built(st.sampled_from(ATOMS), ARITHMETIC)
values = built(algebraic | st.sampled_from(['"a\\"b"', "[]", "infinity", "-infinity"]), STRUCTURES)


@settings(max_examples=100)
@given(algebraic | values)
def test_a_printed_value_reads_back(source):
    session = Session(debug=True)
    outputs = session.run(f"{source};")
    assert not any("internal fault" in output.text for output in outputs)
    for output in outputs:
        if output.kind == "value":
            # Quotes keep what they held from being evaluated on the way back in.
            again = f"'({output.text})'" if "'" in source else output.text
            assert shown(f"{again};", session) == [output.text]


@pytest.mark.parametrize(
    "text",
    [
        "x^2-2*x*y+1/2",
        "-(x+1)/(y*(x-1))",
        "1/sqrt(x+1)*e1",
        "(-1)^n",
        "(1/2)^x",
        "x^(-n)",
        "(x^y)^z",
        "1.5e-20*x",
        "arctan(y, x)",
        "RootOf(_Z^3-_Z-1, index = 2)",
    ],
)
def test_the_usual_spelling_is_kept(text):
    assert shown(f"{text};") == [text]


def test_a_name_with_assumptions_has_a_tilde_and_reads_back():
    assert shown("assume(x > 0): x+1; evalb(x~ = x); x := 2;") == ["x~+1", "true", "x := 2"]
