import pytest

from cliffrepl import Session
from tests.support.scripts import assert_script, assert_value, error_of

PLANE = "B := diag(1,1): "


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (PLANE + "buildm(e1we2, [e1, e2])", "matrix([[0, 1], [-1, 0]])"),
        (PLANE + "buildm(e1we2, [e1, e2], 'right')", "matrix([[0, -1], [1, 0]])"),
        (PLANE + "buildm(e1we2, [e1, e2], Lie, true)", "matrix([[0, -2], [2, 0]])"),
        (PLANE + "buildm(a*e1, [e1, e2], auto)", "matrix([[1, 0], [0, -1]])"),
        (PLANE + "buildm(e1, [1+e1, a*(1-e1)], false)", "matrix([[1, 0], [0, -1]])"),
        (PLANE + "buildm(1+e2, [Id, e1], left, false)", "matrix([[1, 0], [0, 1]])"),
        (
            PLANE + "buildm(1, [e1, 2*e1], false)",
            "matrix([[1-2*xm[2,1], 2-2*xm[2,2]], [xm[2,1], xm[2,2]]])",
        ),
    ],
)
def test_values(text, expected):
    assert_value(text, expected)


def test_the_regular_representation_of_any_form_is_a_homomorphism():
    assert_script("""
        M := u -> buildm(u, cbasis(2)): u := a+e1+e1we2: v := e2-b*e1we2:
        equal(M(u) &* M(v), M(u &c v));
        #= true
    """)


def test_dropping_a_monomial_warns_unless_the_check_is_off():
    outputs = Session().run("buildm(e2, [Id]): buildm(e2, [Id], false):")
    assert [output.kind for output in outputs] == ["warning"]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("buildm(1, [e1, 2*e1]);", "linearly dependent"),
        (PLANE + "buildm(1+e1, [e1], auto);", "inverse"),
        (PLANE + "buildm(e1, [2+e1]);", "not in the list's span"),
        ("buildm(e1, [e1], up);", "left or right"),
        ("buildm(e1, [e1], true, false);", "must come before"),
        ("buildm(e1, []);", "empty"),
    ],
)
def test_errors(text, message):
    assert message in error_of(text)
