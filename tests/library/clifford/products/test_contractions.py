import pytest
from hypothesis import given

from tests.support import reference
from tests.support.scripts import assert_value
from tests.support.strategies import algebras


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("LC(e6, e5we7), RC(e5we7, e6)", "B[6,5]*e7-B[6,7]*e5, B[7,6]*e5-B[5,6]*e7"),
        ("LC(5, 7), LC(5*Id, 7), LC(a, b*Id), RC(5, 7)", "35, 35*Id, a*b*Id, 35*Id"),
        ("LCQ(5, 7), RCQ(5, 7)", "35*Id, 35*Id"),
        ("LC(0, e1), RC(e1, 0), LC(e1, 3), RC(3, e1)", "0, 0, 0, 0"),
        ("LC(a, 1+e1), RC(1+e1, a)", "a*Id+a*e1, a*Id+a*e1"),
        ("LC(e1, e2, -B), RC(e1, e2, 3*K)", "-B[1,2]*Id, 3*K[1,2]*Id"),
        ("K := diag(1, 7): LC(e2, e2we1, K), RCQ(e1we2, e2, -K)", "7*e1, -7*e1"),
        ("LCQ(e1, e2), RCQ(e1we2, e1, K)", "0, -K[1,1]*e2"),
        ("LCQ(e2, ek), RCQ(eiwe1, e2)", "B[2,k]*Id, B[1,2]*ei-B[i,2]*e1"),
        ("nops(LC(e1+e2, e3))", "2"),
    ],
)
def test_value(text, expected):
    assert_value(text, expected)


@given(algebras(1, largest=3))
def test_a_product_with_a_vector_is_a_contraction_plus_a_wedge(algebra):
    form, (u,) = algebra
    text = f"B := {reference.form_text(form)}: u := {reference.element_text(u)}: x := e1-2*e2: "
    laws = (
        "x &c u-LC(x, u)-x &w u, u &c x-RC(u, x)-u &w x, "
        "x &cQ u-LCQ(x, u)-x &w u, u &cQ x-RCQ(u, x)-u &w x"
    )
    assert_value(text + laws, "0, 0, 0, 0")
