import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.support.scripts import assert_value, error_of

EUCLIDEAN = "B := diag(1$6): "
VECTORS = st.lists(st.integers(-1, 1), min_size=5, max_size=5).map(
    lambda components: "+".join(f"({c})*e{i}" for i, c in enumerate(components, 1))
)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (
            "isproduct(e1+a*e2, any), isproduct(7*e2we6, all)",
            "[true, [e1+a*e2]], [true, [7*e2, e6]]",
        ),
        ("isproduct(c*Id, any), isproduct(0)", "[true, [c*e1, e1]], true"),
        ("isproduct(e1we2we4+e1we3we4, any)", "[true, [-e2-e3, e1, e4]]"),
        (
            "isproduct(1+e1, any), isproduct(e1we2+e3we4), isproduct(e1+e2we3we4)",
            "false, false, false",
        ),
        ("isproduct(1+e1we2we3we4), isproduct(e1we2we3+e4we5we6, all)", "false, false"),
        ("L := isproduct(2+3*e1we2, all)[2]: cmul(op(L)), L[2]", "2*Id+3*e1we2, x21*e1+x22*e2"),
        ("cmul(op(isproduct(e1+a*e2+e1we2we3, all)[2]))", "e1+a*e2+e1we2we3"),
        ("B := diag(0, 0, 1): cmul(op(isproduct(1+e1we2, any)[2]))", "Id+e1we2"),
        ("B := diag(0, 0): isproduct(1+e1we2)", "false"),
        ("B := diag(0$4, 1): isproduct(1+e1we2we3we4)", "false"),
        ("cocycle(e1, e1), cocycle(e1, 2*e1)", "_X[1]*Id+_X[2]*e1, 0"),
        ("cocycle(e1we2, e1we2, [e3])", "_X[1]*Id+_X[2]*e3+_X[3]*e1we2+_X[4]*e1we2we3"),
        ("cocycle(e1+e2, e1+e2, [])", "_X[1]*Id+_X[2]*(e1+e2)"),
        ("cocycle(e1, -e1, [e1we2, e1, 2*e2, e3], clibasmon)", "[e1we2, e3]"),
    ],
)
def test_value(text, expected):
    assert_value(EUCLIDEAN + text, expected)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("isproduct(e1);", "square matrix"),
        ("B := matrix([[1, 1], [1, 1]]): isproduct(e1);", "diagonal"),
        ("B := diag(1): isproduct(e2);", "beyond B"),
        (EUCLIDEAN + "isproduct(x21+e1we2, all);", "x21 is needed"),
        (EUCLIDEAN + "isproduct(cmul(1+e1we2, 1+e3we4, 1+e5we6), all);", "too large"),
        ("cocycle(ei, e1);", "letter"),
    ],
)
def test_error(text, cause):
    assert cause in error_of(text)


@given(
    st.lists(st.integers(-1, 1), min_size=4, max_size=4), st.lists(VECTORS, min_size=2, max_size=5)
)
def test_every_product_of_vectors_is_factored(squares, vectors):
    text = (
        f"B := diag(op({squares}), 1): u := cmul({', '.join(vectors)}): L := isproduct(u, any)[2]: "
        "cmul(op(L), 1)-u, {seq(v-vectorpart(v, 1), v = L)}"
    )
    assert_value(text, "0, {0}")


def test_a_cocycle_intertwines_for_an_unassigned_form():
    text = "u := e1we2+e1: v := cmul(e2, u, cinv(e2)): y := cocycle(u, v): "
    assert_value(text + "y &c u-v &c y, evalb(y = 0)", "0, false")
