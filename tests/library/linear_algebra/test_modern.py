import pytest

from tests.support.scripts import assert_value, error_of

SETUP = "with(LinearAlgebra): A := Matrix([[1, 2], [3, 4]]): "


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Matrix(2), Matrix(1, 2, 7)", "Matrix([[0, 0], [0, 0]]), Matrix([[7, 7]])"),
        ("Matrix([1, 2]), Matrix([[1], [2, 3]])", "Matrix([[1, 2]]), Matrix([[1, 0], [2, 3]])"),
        ("Matrix([A, <5, 6>])", "Matrix([[1, 2, 5], [3, 4, 6]])"),
        ("Matrix(2, 3, A, fill = x)", "Matrix([[1, 2, x], [3, 4, x]])"),
        ("Matrix(2, {(1, 2) = x}, shape = antisymmetric)", "Matrix([[0, x], [-x, 0]])"),
        ("Matrix(2, shape = identity)", "Matrix([[1, 0], [0, 1]])"),
        ("Vector(2, symbol = v), Vector([<1, 2>, 3])", "Vector([v[1], v[2]]), Vector([1, 2, 3])"),
        ("Array([[1, 2]])", "Array(1..1, 1..2, [[1, 2]])"),
        ("<A | <5, 6>>, <<1, 2>>", "Matrix([[1, 2, 5], [3, 4, 6]]), Matrix([[1], [2]])"),
        ("A.A^(-1) + 1", "Matrix([[2, 0], [0, 2]])"),
        ("<1 | 2> . A, <1 | 2> . A . <1, 1>", "Vector[row]([7, 10]), 17"),
        ("<1, 2> . <1 | 2>, <1, I> . <1, I>", "Matrix([[1, 2], [2, 4]]), 2"),
        ("C := Matrix(A): C[1, 1] := 0: A[1, 1]", "1"),
        ("det(A), evalm(A), Rank(matrix([[1, 2]]))", "-2, matrix([[1, 2], [3, 4]]), 1"),
        ("v, P := Eigenvectors(A): Equal(A . P, P . DiagonalMatrix(v))", "true"),
        ("Eigenvectors(<<1, 0> | <1, 1>>)", "Vector([1, 1]), Matrix([[1, 0], [0, 0]])"),
        (
            "BilinearForm(<I, 1>, <1, 0>, A), BilinearForm(<I, 1>, <1, 0>, A, conjugate = false)",
            "3-I, 3+I",
        ),
        (
            "IsOrthogonal(<<1, 1> | <1, -1>>/sqrt(2)), IsOrthogonal(<<1, 1> | <0, 0>>)",
            "true, false",
        ),
        ("Determinant(KroneckerProduct(A, A))", "16"),
    ],
)
def test_values(text, expected):
    assert_value(SETUP + text, expected)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("Matrix(2, colour = red)", "not an option"),
        ("Matrix(0..1, 0..1)", "start at 1"),
        ("Matrix(1, 1, A)", "at most 1"),
        ("Vector[diagonal](2)", "row or column"),
        ("<1, 2> . A", "cannot multiply"),
        ("<A, <1, 2>>", "cannot join"),
        ("LinearSolve(<<1, 1>>, <1, 2>)", "inconsistent"),
    ],
)
def test_errors(text, message):
    assert message in error_of(f"{SETUP}{text};")


def test_the_package_needs_with_or_its_name():
    assert_value("A := <<1>>: op(0, Rank(A)), LinearAlgebra:-Rank(A)", "Rank, 1")
