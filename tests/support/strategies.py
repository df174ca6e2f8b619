"""Random forms of every kind, and random elements, as `reference` writes them."""

from itertools import combinations

import sympy
from hypothesis import strategies as st

_P, _Q = sympy.symbols("p q")
_INTEGERS = st.integers(-3, 3).map(sympy.Integer)
_ENTRIES = {
    "integer": _INTEGERS,
    "rational": st.builds(sympy.Rational, st.integers(-3, 3), st.integers(1, 3)),
    "symbolic": _INTEGERS | st.sampled_from([_P, _Q, _P + 1, -_P * _Q]),
    "quotient": _INTEGERS | st.sampled_from([_P, 1 / _Q, _P / (_Q + 1)]),
    "algebraic": _INTEGERS | st.sampled_from([sympy.sqrt(2), sympy.I, 1 + sympy.sqrt(3)]),
}


@st.composite
def forms(draw, size):
    entries = _ENTRIES[draw(st.sampled_from(sorted(_ENTRIES)))]
    shape = draw(st.sampled_from(["any", "symmetric", "diagonal", "antisymmetric", "degenerate"]))
    form = [[draw(entries) for _ in range(size)] for _ in range(size)]
    for i in range(size):
        for j in range(i + 1):
            if shape == "symmetric":
                form[i][j] = form[j][i]
            elif shape == "antisymmetric":
                form[i][j] = -form[j][i] if i != j else sympy.S.Zero
            elif (shape == "diagonal" and i != j) or (shape == "degenerate" and j == 0):
                form[i][j] = form[j][i] = sympy.S.Zero
    return form


def elements(size, grades=None):
    words = [
        word for grade in grades or range(size + 1) for word in combinations(range(size), grade)
    ]
    coefficients = st.one_of(_ENTRIES["rational"], _ENTRIES["symbolic"])
    return st.dictionaries(st.sampled_from(words), coefficients, min_size=1, max_size=4)


@st.composite
def algebras(draw, count, largest=4):
    """A form, and a list of elements of its algebra."""
    size = draw(st.integers(2, largest))
    return draw(forms(size)), [draw(elements(size)) for _ in range(count)]
