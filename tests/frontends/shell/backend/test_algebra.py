import pytest

from cliffrepl import Session
from cliffrepl.frontends.shell.backend.algebra import describe_algebra
from tests.support.scripts import shown


@pytest.mark.parametrize(
    ("statements", "expected"),
    [
        ("", "Cl(B), B unassigned"),
        ("B := K:", "Cl(B), B symbolic"),
        ("B := diag(1, 2, 1/2, -1):", "Cl(3,1), dimension 4"),
        ("B := diag(-1, -1, -1, 0):", "Cl(0,3,1), dimension 4"),
        ("g := diag(a, 1): B := g: a := -1:", "Cl(1,1), dimension 2"),
        ("B := diag(1, 1): B[2,2] := -1.5:", "Cl(1,1), dimension 2"),
        ("B := diag(a, 1):", "Cl(B), dimension 2, B diagonal"),
        ("B := matrix([[0, a], [a, 0]]):", "Cl(B), dimension 2, B symmetric"),
        ("B := matrix([[1, 2], [0, 1]]):", "Cl(B), dimension 2, B non-symmetric"),
        ("B := matrix(3, 3):", "Cl(B), dimension 3, B general"),
        ("B := matrix(100, 100):", "Cl(B), dimension 100"),
        ("B := 1, 2:", "Cl(B), B not a square matrix"),
        ("B := (1 + e1) &w e2:", "Cl(B), B not a square matrix"),
    ],
)
def test_the_algebra_is_named(statements, expected):
    session = Session()
    shown(statements, session)
    assert describe_algebra(session.interpreter) == expected
