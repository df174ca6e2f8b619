import pytest
from hypothesis import given

from tests.support import reference
from tests.support.scripts import assert_value, error_of
from tests.support.strategies import algebras


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (
            "with(Cliplus)",
            "[LCbig, RCbig, clibasis, clieval, cliexpand, climul, clirev, dottedcbasis, dwedge, "
            "makeclialiases]",
        ),
        ("restart: climul(e1, e1), Cliplus:-climul(e1, e1)", "climul(e1, e1), B[1,1]*Id"),
        ("clibasis(0), clibasis[B](2, 'even')", "[&C(Id)], [`&C`[B](Id), `&C`[B](e1, e2)]"),
        ("clibasis[-K](2, 1)", "[`&C`[-K](e1), `&C`[-K](e2)]"),
        ("clieval(2+e2we1+&C(e1, e1)+`&C`[K](e1, e1))", "(2+B[1,1]+K[1,1])*Id-e1we2"),
        ("clieval(e1 &C e1 &C (e2we3)), clieval(&C(Id, e1))", "B[1,1]*e2we3, e1"),
        ("cliexpand(e5we2+3+e1)", "-&C(e2, e5)+(B[2,5]+3)*&C(Id)+&C(e1)"),
        ("cliexpand(e1+&C(e2, e1), B)", "`&C`[B](e1)+&C(e2, e1)"),
        ("K := matrix([[0, 3], [1, 0]]): cliexpand(e1we2, K)", "`&C`[K](e1, e2)-3*`&C`[K](Id)"),
        ("cmul(&C(e5), e2)", "(B[2,5]+B[5,2])*`&C`[B](Id)-`&C`[B](e2, e5)"),
        ("B := diag(3): &C(e1) &c `&C`[B](e1)", "3*`&C`[B](Id)"),
        ("climul[K](`&C`[K](e1), e2, 2), climul(e1, 2)", "2*`&C`[K](e1, e2), 2*e1"),
        ("LC(e1, &C(e1, e2))", "B[1,1]*`&C`[B](e2)-B[1,2]*`&C`[B](e1)"),
        ("RC(`&C`[K](e1), e2, K)", "K[1,2]*`&C`[K](Id)"),
        ("cmulQ(&C(e1), e1), LCQ(&C(e1), e2)", "B[1,1]*`&C`[B](Id), 0"),
        ("LCbig(2, 3), RCbig(2, 3), RCbig(2*Id, 3), LCbig(0, &C(e1))", "6, 6, 6*Id, 0"),
        ("clirev(e1 &C e3 &C e2), clirev(`&C`[B](e1, e2), B)", "&C(e2, e3, e1), &C(e2, e1)"),
        ("reversion(`&C`[-K](e1, e2), -K)", "`&C`[-K](e2, e1)"),
        ("B := diag(1, 1): clirev(2+e1we2+a*&C(e1)), clirev(2)", "2-e1we2+a*&C(e1), 2*Id"),
        ("B := diag(1, 1, 1): clirev(&C(e1we2, e3))", "-&C(e3, e1we2)"),
        (
            "gradeinv(&C(e1)+&C(e1, e2)), conjugation(&C(e1, e2we3))",
            "-&C(e1)+&C(e1, e2), &C(e2we3, e1)+(B[2,3]-B[3,2])*&C(Id, e1)",
        ),
        ('makeclialiases[K](2, "ordered")', "alias(e12 = `&C`[K](e1, e2))"),
        ("eval(makeclialiases(2))", "e12, e21"),
        ("eval(makeclialiases(2)): eval(makeclialiases[K](2)): clieval(e12)", "K[1,2]*Id+e1we2"),
    ],
)
def test_value(text, expected):
    assert_value(f"with(Cliplus): {text}", expected)


@pytest.mark.parametrize(
    "call",
    [
        "climul(`&C`[K](e1), `&C`[K](e2))",
        "cmul[K](&C(e1), e2)",
        "LC(e1, &C(`&C`[K](e1), e2))",
        "RCbig(&C(e1), e2, -B)",
        "clirev(`&C`[K](e1, e2))",
    ],
)
def test_inert_products_must_belong_to_the_form_of_the_call(call):
    assert "not a product in the form" in error_of(f"with(Cliplus): {call};")


@given(algebras(2, largest=3))
def test_operations_agree_in_the_two_bases(algebra):
    form, elements = algebra
    u, v = map(reference.element_text, elements)
    text = (
        f"with(Cliplus): K := {reference.form_text(form)}: u := {u}: v := {v}: "
        "U := cliexpand(u, K): V := cliexpand(v, K): "
        "clieval(U)-u, clieval(climul[K](U, v))-cmul[K](u, v), "
        "clieval(LCbig(U, V, K))-LC(u, v, K), clieval(RCbig(u, V, K))-RC(u, v, K), "
        "clieval(conjugation(U, K))-conjugation(u, K)"
    )
    assert_value(text, "0, 0, 0, 0, 0")
