import pytest
from hypothesis import given

from tests.support import reference
from tests.support.scripts import assert_value, error_of, shown
from tests.support.strategies import algebras

SHAPES = "[cliscalar, clibasmon, climon, clipolynom, cliprod, tensorprod]"


@pytest.mark.parametrize(
    ("shape", "members"),
    [
        ("cliscalar", "0, 2.5, a+b^2, RootOf(_Z^2+1), theta, f(x), B[1,2]"),
        ("clibasmon", "Id, e2we1, eiwe3"),
        ("climon", "-e5, k*Id, e5/sqrt(k), (a+b)*e1, 2*&C(e1, e2), cmul(e1, e1)"),
        ("clipolynom", "5+Id, k*(e1+e2), a*e1+b*e1, &C(e1)+`&C`[K](e1), e1 &c e2"),
        ("cliprod", "e1 &C e2, &C(e1), `&C`[-K](e1, e2)"),
        ("tensorprod", "e1 &t e2, &t(e1, e2, e3)"),
        ("", "e1*e2, 1/e1, [e1], M, 2*M, a = b, 2*&t(e1, e2)"),
    ],
)
def test_each_value_has_at_most_one_shape(shape, members):
    text = f"M := matrix([[1]]): {{seq(select(t -> type(u, t), {SHAPES}), u = [{members}])}}"
    assert_value(text, f"{{[{shape}]}}")


@pytest.mark.parametrize(
    ("kind", "members", "others"),
    [
        ("evenelement", "0, a, 1+e2we1, &C(ei, ej)", "e1, 1+e1, [1]"),
        ("oddelement", "0, e1+eiwejwek", "a, 1+e1"),
        ("idempotent", "0, 1, (1+e1)/2, [(1+e2)/2, -B]", "2, e1, (1+e2)/2, [e1]"),
        ("nilpotent", "0, e1+e2, e3+e1we3, [e1, K]", "1, a*Id, (1+e1)/2, [e3, K]"),
        ("gencomplex", "e2, a+b*e2, a*Id+3*e2, e1+2*e2", "e1, 1, 1+e3, e2+e1we2we3, a*e1+e2"),
        ("scalartype", "a[1], a^2, 1/2, RootOf(_Z^2+1), x -> x", "a^2+a^3"),
    ],
)
def test_members(kind, members, others):
    text = (
        "B := diag(1, -1, 0): K := diag(0, 0, 1): "
        f"remove(type, [{members}], {kind}), select(type, [{others}], {kind})"
    )
    assert_value(text, "[], []")


def test_the_scalar_types_take_effect_at_once_and_leave_cliscalar_alone():
    text = "_scalartypes := {polynom}: type(a^2+a, scalartype), type(f(a), cliscalar)"
    assert_value(text, "true, true")


def test_a_nilpotent_may_need_a_high_power():
    assert_value("B := diag(0$6): type(e1we2+e3we4+e5we6, nilpotent)", "true")


@pytest.mark.parametrize("kind", ["idempotent", "nilpotent", "gencomplex"])
def test_types_that_multiply_need_a_matrix(kind):
    assert "must be a square matrix" in error_of(f"type(e1, {kind});")


def test_types_check_parameters():
    assert "climon" in error_of("f := proc(u::{clibasmon, climon}) u end: f(e1): f(1+e1);")


def test_a_nilpotent_may_have_a_scalar_part_if_the_form_is_not_symmetric():
    text = "B := matrix([[0, 1], [-1, 0]]): type(e1 &c e2, nilpotent), type(e1we2, nilpotent)"
    assert_value(text, "true, false")


@given(algebras(1, largest=3))
def test_an_element_is_nilpotent_if_its_minimal_polynomial_is_a_power(algebra):
    form, (u,) = algebra
    found, expected = shown(
        f"B := {reference.form_text(form)}: u := {reference.element_text(u)}: "
        "type(u, nilpotent); m := climinpoly(u): evalb(m = x^degree(m, x));"
    )
    assert found == expected
