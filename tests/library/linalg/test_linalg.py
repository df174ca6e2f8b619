import pytest

from tests.support.scripts import assert_value, error_of

SETUP = "A := matrix([[1, 2], [3, 4]]): v := vector([x, y]): "


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("matrix(2, 2, [[1, 2], [3, 4]])", "matrix([[1, 2], [3, 4]])"),
        ("linalg[matrix](1, 2, 0), linalg[vector](2, 7)", "matrix([[0, 0]]), vector([7, 7])"),
        ("matrix([v, v])", "matrix([[x, y], [x, y]])"),
        ("matrix(1, 2, [[a, b], [c, d]])", "matrix([[[a, b], [c, d]]])"),
        ("C := matrix(1, 2, [5]): evalm(C)", "matrix([[5, C[1,2]]])"),
        ("C := array(1..2, 1..2, symmetric): evalm(C - transpose(C))", "matrix([[0, 0], [0, 0]])"),
        ("array([0 = a, 1 = b])", "array(0..1, [a, b])"),
        ("evalm(A^(-2) &* A &* A)", "matrix([[1, 0], [0, 1]])"),
        ("evalm(k*A/2 - k*&*())", "matrix([[-k/2, k], [3*k/2, k]])"),
        ("evalm(v &* A), evalm(A &* v)", "vector([x+3*y, 2*x+4*y]), vector([x+2*y, 3*x+4*y])"),
        ("evalm(transpose(v) &* A &* v)", "x^2+5*x*y+4*y^2"),
        ("evalm(v &* transpose(v))", "matrix([[x^2, x*y], [x*y, y^2]])"),
        ("evalm(sin(Pi*A/2))", "matrix([[1, 0], [-1, 0]])"),
        ("evalm(diag(e1, Id) &* diag(e2, e1))", "matrix([[e1*e2, 0], [0, Id*e1]])"),
        ("C := evalm(A): C[1, 1] := 0: A[1, 1]", "1"),
        ("x := 5: evalm(v), evalm(2*v)", "vector([x, y]), vector([10, 2*y])"),
        ("det(A^2 - A), trace(A &* A)", "12, 29"),
        ("det([[1.5, 2], [3, 5]])", "1.5"),
        ("equal([[(x^2-1)/(x-1)]], [[x+1]]), equal(A, [[1, 2]])", "true, false"),
        ("linsolve(A, A), [linsolve([[1], [1]], [1, 2])]", "matrix([[1, 0], [0, 1]]), []"),
        ("C := matrix([[1, a, 2]]): equal(C &* linsolve(C, [[b, c]]), [[b, c]])", "true"),
        ("nullspace([[1, 1, 1]], 'k'): k", "2"),
        ("norm(A), norm(A, 1), norm(A, frobenius), norm(diag(1, -3), 2)", "7, 6, sqrt(30), 3"),
        ("singularvals([[a, b]]), singularvals([[3*I], [4]])", "[sqrt(a^2+b^2)], [5]"),
        ("evalm(e1 &* A), transpose(A - A)", "matrix([[e1, 2*e1], [3*e1, 4*e1]]), 0"),
        (
            "f := proc(C) local w; w := vector([1, 1]); evalm(transpose(w) &* C &* w) end: f(A)",
            "10",
        ),
        ("norm([1+I, sqrt(2)], 2)", "2"),
        ("det(randmatrix(4, 4, unimodular))", "1"),
        ("C := randmatrix(4, 4, symmetric, sparse): equal(C, transpose(C))", "true"),
    ],
)
def test_values(text, expected):
    assert_value(SETUP + text, expected)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("matrix([[1], [2, 3]])", "same length"),
        ("matrix(1, 2, [1, 2, 3])", "3 entries for 2 places"),
        ("matrix(-1, 2)", "non-negative integer"),
        ("matrix(10^6, 10^6, 0)", "more than"),
        ("array(symmetric, 1..2, 1..2, [[1, 2], [3, 4]])", "cannot be 3"),
        ("evalm(A*transpose(A))", "use &*"),
        ("evalm(A &* K)", "K is not a matrix"),
        ("evalm(A + v)", "cannot add"),
        ("evalm(A &* [1, 2, 3])", "cannot multiply a 2 x 2 matrix by a vector of length 3"),
        ("evalm(A^(1/2))", "must be an integer"),
        ("evalm(A^(10^10))", "more than"),
        ("scalarmul(A, A)", "scalar"),
        ("charpoly(A, A + 1)", "scalar"),
        ("evalm(A &* (1..2))", "scalar factor"),
        ("det([[1, 2]])", "square"),
        ("det(K)", "matrix"),
        ('det([["a"]])', "algebraic"),
        ("inverse([[x, x^2], [1, x]])", "singular"),
        ("submatrix(A, 1..3, 1..1)", "from 1 to 2"),
        ("augment(A, [1, 2, 3])", "2 and 3 rows"),
        ("normalize([0, 0])", "zero vector"),
        ("genmatrix([x*y], [x, y])", "not linear"),
        ("linsolve([[1, 1]], [_t[1]])", "in use"),
    ],
)
def test_errors(text, message):
    assert message in error_of(f"{SETUP}{text};")
