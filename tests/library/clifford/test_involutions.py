import pytest

from tests.support.scripts import assert_value, error_of


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("gradeinv(3), gradeinv(k*(e3we2we1+e2we1))", "3*Id, -k*e3we2we1+k*e2we1"),
        ("reversion(e6we8)", "-e6we8+B[8,6]*Id-B[6,8]*Id"),
        ("reversion(ejwei, -K)", "eiwej+K[j,i]*Id-K[i,j]*Id"),
        ("reversion(2), conjugation(2)", "2*Id, 2*Id"),
        ("conjugation(e1+e2we1, K)", "-e1+e1we2+K[1,2]*Id-K[2,1]*Id"),
        ("B := diag(1): conjugation(e5)", "-e5"),
        ("c_conjug(2+I+exp(I*t)*e2we1)", "2-I+exp(-I*t)*e2we1"),
        ("c_conjug(cmul(I*e1+e2, a)), c_conjug(cmul(e1+e2, a))", "a*(e2-I*e1), a*(e1+e2)"),
        ("simplify(c_conjug((-1)^(1/3))*(-1)^(1/3))", "1"),
        ("M := matrix([[1, e1]]): gradeinv(M), M[1,2]", "matrix([[Id, -e1]]), e1"),
        ("B := diag(1, 1): reversion(matrix([[e1we2, 0]]))", "matrix([[-e1we2, 0]])"),
        ("conjugation(matrix([[[e1, Id]]]))", "matrix([[[-e1, Id]]])"),
        ("c_conjug(matrix([[I, I*e1]]))", "matrix([[-I, -I*e1]])"),
        ("cinv(a), cinv(a*Id), cinv(e1)", "1/a, Id/a, e1/B[1,1]"),
        ("K := diag(1$5): cinv(3+e5we2, K)", "3/10*Id+1/10*e2we5"),
        ("u := 1+e1+a*e1we2: u &c cinv(u), cmul[-K](cinv(u, -K), u)", "Id, Id"),
    ],
)
def test_value(text, expected):
    assert_value(text, expected)


@pytest.mark.parametrize("u", ["0", "e1+e2", "(1+e1)/2", "3+3*e1"])
def test_an_element_without_an_inverse_is_an_error(u):
    assert "no inverse" in error_of(f"B := diag(1, -1): cinv({u});")
