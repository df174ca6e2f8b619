import pytest

from cliffrepl import Session
from tests.support.scripts import assert_value, error_of, shown

PLANE = "B := diag(1, 1): X := add(x[i]*cbasis(2)[i], i = 1..4):"


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("clisolve(a*e1 = 2*e1+b*e2, [a, b, c])", "[{a = 2, b = 0, c = c}]"),
        ("clisolve(a*e1-e1, {a})", "[{a = 1}]"),
        ("clisolve(a*e1-e2, [a])", "[]"),
        ("clisolve(0, [a])", "[{a = a}]"),
        ("clisolve((a^2-1)/(a-1)*e1, [a])", "[{a = -1}]"),
        ("clisolve(a*e1/2.0-e1, [a])", "[{a = 2.0}]"),
        ("clisolve(a*`&C`(e1, e2)-e1we2, [a])", "[{a = 1}]"),
        ("clisolve(cmul(X, 2+e1)-1, X)", "[2/3*Id-1/3*e1]"),
        ("clisolve(a^2+1, [a])", "[{a = RootOf(_Z^2+1, label = _L1)}]"),
        ("clisolve2(a^2+1, [a])", "[{a = I}, {a = -I}]"),
        ("findbasis([0, e1, 1, Id+e1, e2we1, e1we2])", "[e1, 1, e2we1]"),
        ("findbasis([e1+sqrt(2)*e2, sqrt(2)*e1+2*e2], [e1, e2])", "[e1+sqrt(2)*e2]"),
        ("findbasis([])", "[]"),
    ],
)
def test_value(text, expected):
    assert_value(PLANE + text, expected)


def test_the_idempotents_of_the_plane():
    text = "s := clisolve(cmul(X, X)-X, X): s[1..2]; nops(s); simplify(cmul(s[3], s[3])-s[3]);"
    assert shown(PLANE + text) == ["[0, Id]", "3", "0"]


def test_the_largest_family_comes_first_once_the_package_is_asked_for():
    text = "with(Clifford): s := clisolve(cmul(X, X)-X, X): has(s[1], x[4]); s[2..3];"
    assert shown(PLANE + text) == ["true", "[0, Id]"]


def test_an_element_without_unknowns_is_pointed_out():
    outputs = Session().run("clisolve(a*e1-e1, a*e1);")
    assert [output.kind for output in outputs] == ["warning", "value"]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("clisolve(e1*e2, [a])", "&c"),
        ("clisolve(a*e1, [e1])", "basis"),
        ("clisolve(e1, [1])", "name"),
    ],
)
def test_refusal(text, cause):
    assert cause in error_of(f"{text};")
