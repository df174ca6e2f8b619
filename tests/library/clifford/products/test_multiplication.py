import pytest
from hypothesis import given

from cliffrepl import Session
from tests.support import reference
from tests.support.scripts import assert_value, error_of, shown
from tests.support.strategies import algebras

SWAPPED = "cmul_user_defined := proc(x, y, K) cmulRS(y, x, K) end: useproduct(cmul_user_defined): "


def warnings_of(text):
    return [output.text for output in Session().run(text) if output.kind == "warning"]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("cmul(e5, e7we8)", "e5we7we8+B[5,7]*e8-B[5,8]*e7"),
        ("cmul(ea, ec), cmul(ek, e2)", "B[a,c]*Id+eawec, B[k,2]*Id-e2wek"),
        ("cmul(2, 3), cmulQ(a, 3), wedge(2, 3)", "6*Id, 3*a*Id, 6*Id"),
        ("cmul(e1, 0, e2), cmul(1+e2we1), cmulQ(3), wedge(e2we1)", "0, 1+e2we1, 3, e2we1"),
        ("cmul(e2we1, Id), wedge(e2we1, 1)", "-e1we2, -e1we2"),
        ("cmul(k*(e5+e6), 1/sqrt(k))", "sqrt(k)*(e5+e6)"),
        ("&c(e1, e1, e1), &w(e3, e2, e1)", "B[1,1]*e1, -e1we2we3"),
        (
            "cmul[K](e1, e2), &c[K](e1, e1), &c[-5*K](e1, e1)",
            "K[1,2]*Id+e1we2, K[1,1]*Id, -5*K[1,1]*Id",
        ),
        (
            "K := diag(2): cmul[K](e1, e1), &c[''K''](e1, e1), &cQ[''-5*K''](e1, e1)",
            "2*Id, 2*Id, -10*Id",
        ),
        ("B := matrix(2, 2, []): e2 &c e1", "B[2,1]*Id-e1we2"),
        ("B := diag(1, 1): ei &c e1", "B[i,1]*Id-e1wei"),
        ("B := diag(1): B := 'B': e1 &c e1", "B[1,1]*Id"),
        ("B := diag(1): e1 &c e1: B[1,1] := 5: e1 &c e1", "5*Id"),
        ("cmul(e1, e2): e1 &cQ (e1+e2), cmulQ[K](e1we2, e2)", "B[1,1]*Id+e1we2, K[2,2]*e1"),
        ("cmul(theta*e1, beta*Id)", "theta*beta*e1"),
        ("_prolevel := true: cmul(e1e2, e1e2)", "e1e2^2*Id"),
        ("cmulRS(e2, e1, K), cmulNUM(e2, e1, -K)", "K[2,1]*Id-e1we2, -K[2,1]*Id-e1we2"),
        ("cmulRS(0, e1, K), cmulNUM(Id, e2we1, K), cmulRS(e2we1, Id, K)", "0, e2we1, e2we1"),
        (SWAPPED + "cmul[K](2+a*e1, e2)", "2*e2+a*K[2,1]*Id-a*e1we2"),
        (SWAPPED + "B := diag(1,1,1): cmul(e1, e2, e3), cmulgen(e1, e2, B)", "-e1we2we3, -e1we2"),
        (SWAPPED + "cmul_user_defined := (x, y, K) -> x &w y: e1 &c (e1+e2)", "e1we2"),
        (
            SWAPPED + "useproduct(cmulNUM): _default_Clifford_product, e1 &c e2",
            "cmulNUM, B[1,2]*Id+e1we2",
        ),
        ("useproduct(cmul_user_defined): cmul(2, e1)", "2*cmul_user_defined(Id, e1, B)"),
        (
            "cmul_user_defined := (x, y, K) -> f(x, y): useproduct(cmul_user_defined): cmul(2, e1)",
            "2*f(Id, e1)",
        ),
        ("u := e1: cmul('''u''', e1)", "B[1,1]*Id"),
        ("useproduct(cmulgen): cmul(e1, e2), cmulgen(e1)", "cmulgen(e1, e2, B), cmulgen(e1)"),
        ("_default_Clifford_product := (x, y, K) -> y: cmul(a*e1, e2)", "a*e2"),
        ("cmulWalsh3(e2we1, e1we2, [1, 1]), cmulWalsh3(e3, e3, [2, 1])", "-Id, -Id"),
        ("B := diag(1, -1): cmulWalsh3(e2, e2, B), _BSIGNATURE", "-Id, [1, 1]"),
        ("B := diag(1, 1): p, q := 0, 2: cmulWalsh3(e2, e2, B), _BSIGNATURE", "-Id, [0, 2]"),
        ("useproduct(cmulWalsh3): B := [0, 2]: cmul(e1, 1+e1), cmul[[2, 0]](e1, e1)", "e1-Id, Id"),
        ("cmul2(e1, e2)", "B[1,2]*Id+e1we2"),
        ("B := diag(1, 1): dim_V", "9"),
        ("B := diag(1, 1): e1 &c e2: LC(e1, e2): dim_V", "9"),
        ("B := diag(1, 1): e1 &w e2: B := 'B': dim_V", "2"),
        ("dim_V := 2: B := diag(1, 1, 1): e1 &w e3, dim_V", "e1we3, 3"),
        ("dim_V := 2: wedge(ei, ej, 1+ek)", "eiwej"),
        ("dim_V := 2: _prolevel := true: wedge(ei, ej, e5)", "e5weiwej"),
        ("B := diag(1): _prolevel := true: e1 &w e5, dim_V", "e1we5, 9"),
        ("clilinear(3+k*(e2we1+&C(e1, e2)), F)", "3*F(Id)+k*F(e2we1)+k*F(&C(e1, e2))"),
        ("clibilinear(e1+2*e2, a, `&t`), clibilinear(0, e1, F)", "a*&t(e1, Id)+2*a*&t(e2, Id), 0"),
        ("clibilinear(e1+e2, e1, LC, K)", "(K[1,1]+K[2,1])*Id"),
    ],
)
def test_value(text, expected):
    assert_value(text, expected)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("cmul(e1*e2, e1);", "use &c or &w"),
        ("wedge(1/e1, e2);", "use cinv"),
        ("cmul(e1e2, e1);", "spelling of e1e2"),
        ("M := matrix([[e1]]): cmul(M, e1);", "M is a matrix"),
        ("B := diag(1): cmul(e2, e2);", "only 1 x 1"),
        ("cmul[K, L](e1, e2);", "one form"),
        ("cmul2[[1, 1]](e1, e2);", "the form must be"),
        ("cmulRS(e1, e2);", "3rd argument"),
        ("cmulNUM(e1, e2, K, K);", "too many"),
        ("cmulgen(e1, e2);", "3rd argument"),
        ("useproduct(wedge);", "cmul_user_defined"),
        ("useproduct(cmul_user_defined): cmul(e1, e2, e3);", "no product yet"),
        ("_default_Clifford_product := 5: cmul(e1, e2);", "a procedure or a name"),
        ("clilinear(e1, [F]);", "a procedure or a name"),
        ("cmulWalsh3(e1, e3, [1, 1]);", "outside the signature"),
        ("cmulWalsh3(e1, e1, B);", "needs a signature"),
        ("cmulWalsh3(e1, e1, diag(-1, 1));", "diag(1$p, -1$q)"),
        ("B := diag(1, 1): e1 &w e3;", "index 3 is larger than dim_V = 2"),
        ("dim_V := 10: e1 &w e3;", "from 1 to 9"),
    ],
)
def test_error(text, cause):
    assert cause in error_of(text)


def test_only_lowering_the_dimension_warns():
    lower = "B := diag(1, 1): e1 &w e2: e1 &w e2: "
    (warning,) = warnings_of(f"with(Clifford): {lower} B := diag(1, 1, 1): e1 &w e2:")
    assert "reduced to 2" in warning
    assert warnings_of(f"with(Clifford): _warnings_flag := false: {lower}") == []
    assert warnings_of(lower) == []


def test_the_dimension_changes_even_if_the_wedge_fails():
    outputs = Session().run("B := diag(1, 1): e1 &w e3: dim_V;")
    assert [output.kind for output in outputs] == ["error", "value"]
    assert outputs[-1].text == "2"


def test_a_signature_that_overrides_the_matrix_is_announced():
    (warning,) = warnings_of("p, q := 0, 2: B := diag(1, 1): cmulWalsh3(e1, e1, B):")
    assert "[0, 2]" in warning


@given(algebras(2, largest=3))
def test_a_product_extended_from_monomials_is_the_reference_product(algebra):
    form, (u, v) = algebra
    text = (
        f"K := {reference.form_text(form)}: cmul_user_defined := (x, y, F) -> cmulNUM(x, y, F): "
        "useproduct(cmul_user_defined): "
        f"cmul[K]({reference.element_text(u)}, {reference.element_text(v)})"
    )
    assert_value(text, reference.element_text(reference.product(form, u, v)))


def test_the_walsh_product_is_that_of_the_diagonal_form():
    pairs = "seq(seq({}, x = cbasis(3)), y = cbasis(3));"
    walsh = shown(pairs.format("cmulWalsh3(x, y, [1, 2])"))
    assert walsh == shown("B := diag(1, -1, -1): " + pairs.format("x &c y"))
