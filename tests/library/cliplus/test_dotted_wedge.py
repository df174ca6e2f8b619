import pytest

from tests.support.scripts import assert_value, error_of

ELEMENTS = "u := a+e1+e2we4+e1we2we3: v := e3+b*e1we4+e1we2we3we4: "
DOTTED = "d := x -> convert(x, wedge_to_dwedge, F): "


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("dwedge[F](e5, e2), dwedge[F](e2, e2we5)", "-e2we5-F[2,5]*Id, -F[2,5]*e2"),
        ("dwedge[F](2), e1 &dw e1, &dw[-K](ei, ej)", "2*Id, 0, eiwej-K[i,j]*Id"),
        ("F := matrix([[0, 2], [-2, 0]]): e2 &dw e1", "-2*Id-e1we2"),
        ("F := array(1..2, 1..2, antisymmetric): e2 &dw e1", "-F[1,2]*Id-e1we2"),
        ("map(dwedge[K], [e1, 2], e2)", "[K[1,2]*Id+e1we2, 2*e2]"),
        ("convert(2+e1+e2we1, wedge_to_dwedge, K)", "2*Id+e1-e1we2-K[1,2]*Id"),
        ("dottedcbasis[K](3, 3)", "[e1we2we3+K[1,2]*e3-K[1,3]*e2+K[2,3]*e1]"),
        ("dottedcbasis[K](2, even)", "[Id, e1we2+K[1,2]*Id]"),
        ("alias(e1We2 = e1we2+F[1,2]*Id): dottedcbasis[F](2, 2), e1 &dw e2", "[e1We2], e1We2"),
        (ELEMENTS + DOTTED + "convert(d(u), dwedge_to_wedge, -F)-displayid(u)", "0"),
        (ELEMENTS + DOTTED + "d(u &w v)-d(u) &dw d(v)", "0"),
        (ELEMENTS + "(u &dw v) &dw u-u &dw (v &dw u)", "0"),
    ],
)
def test_value(text, expected):
    assert_value(f"with(Cliplus): {text}", expected)


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        ("dwedge(e1, e2)", "as the index"),
        ("dottedcbasis(2)", "as the index"),
        ("dwedge[K](e1, e2)", "antisymmetric, but is not at [2, 2]"),
        ("dottedcbasis[K](1)", "antisymmetric"),
        ("convert(e1, wedge_to_dwedge, K)", "antisymmetric"),
    ],
)
def test_error(call, cause):
    assert cause in error_of(f"with(Cliplus): K := matrix([[0, 1], [-1, 1]]): {call};")
