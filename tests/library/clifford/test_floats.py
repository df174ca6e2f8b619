"""Only the terms that a float goes into are floats."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.support.scripts import shown

MIXED = "2*e1+3.5*e2we3-Pi*Id"


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        (f"cmul({MIXED}, e1)", "2*B[1,1]*Id-Pi*e1+3.5*B[3,1]*e2-3.5*B[2,1]*e3+3.5*e1we2we3"),
        (f"clicollect({MIXED})", MIXED),
        (f"B := diag(1$3): reversion({MIXED})", "2*e1-3.5*e2we3-Pi*Id"),
        (f"wedge(e4/3, {MIXED}, 3)", "-2*e1we4+3.5*e2we3we4-Pi*e4"),
        (f"scalarpart({MIXED})", "-Pi"),
        ("clicollect(a*e1/3+0.5*b*e1)", "(a/3+0.5*b)*e1"),
        ("clicollect((a+0.5)*(a+1/4)*e1)", "(a^2+0.75*a+0.125)*e1"),
        ("cmul(0.5*e1, 2*e2)", "1.0*B[1,2]*Id+1.0*e1we2"),
        ("B := diag(1, 0.5): cmul(e1/3+e2, e1+e2)", "0.8333333333*Id-2/3*e1we2"),
        ("B := diag(1, 0.5): LC(e1/3+e2, e1we2)", "e2/3-0.5*e1"),
        ("LC(e1, (a+0.5*b)*e2)", "a*B[1,2]*Id+0.5*b*B[1,2]*Id"),
        ("B := diag(1, 1): cinv(2.0+e1)", "0.6666666667*Id-0.3333333333*e1"),
        ("B := diag(1, 1): matKrepr(e1/3+0.5*e2)[1, 1]", "1/3"),
        ("(matrix([[1/3], [0.5]]) &cm matrix([[e1]]))[1, 1]", "e1/3"),
        ("B := diag(1$3): qdisplay(1/3+0.5*qi)", "1/3+0.5*'qi'"),
        ("with(Cliplus): cliexpand(e1/3+0.5*e2)", "&C(e1)/3+0.5*&C(e2)"),
        ("with(Octonion): omul(1/3+0.5*e1, e2)", "e2/3+0.5*e4"),
        ("with(Octonion): realpart(1/3+0.5*e1)", "1/3"),
    ],
)
def test_terms_without_a_float_stay_exact(source, expected):
    assert shown(f"{source};") == shown(f"{expected};")


@given(st.lists(st.sampled_from(["1", "-2", "a", "0.5", "-1.5", "0.25*a"]), min_size=6, max_size=6))
def test_the_value_is_that_of_the_fractions(numbers):
    script = "B := matrix([[{}, 1], [0, {}]]): cmul({}*e1+({})*e1we2, {}*e2+({})*e1)".format(
        *numbers
    )
    exact = script.replace("0.25", "1/4").replace("0.5", "1/2").replace("1.5", "3/2")
    assert shown(f"{script}: u := %: {exact}: evalb(clicollect(u-%) = 0);") == ["true"]
