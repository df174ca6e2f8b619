import pytest

from cliffrepl import Session
from tests.support.scripts import assert_value, error_of, shown


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("B := diag(-1,1,-1): Bsignature()", "[1, 2]"),
        ("Bsignature(diag(0,2,-1/3,0))", "[1, 1, 2]"),
        ("Bsignature(matrix([[1, t], [-t, -1]]))", "[1, 1]"),
        ("Bsignature(matrix([[0, 1, 0], [0, 0, 0], [0, 0, 0]]))", "[1, 1, 1]"),
        ("Bsignature(matrix([[1, sqrt(2)], [sqrt(2), 2]]))", "[1, 0, 1]"),
        ("Bsignature(matrix([[1., .5], [.5, 2.]]))", "[2, 0]"),
        ("Bsignature(matrix([[.1, .3], [.3, .9]]))", "[1, 0, 1]"),
        ("M := matrix([[2, t], [t, -2]]): assume(t, real): Bsignature(M)", "[1, 1]"),
        ("assume(t > 0): Bsignature(matrix([[0, t], [t, 0]]))", "[1, 1]"),
        ("[seq(RHnumber(k), k = -2..9)]", "[-1, -1, 0, 1, 2, 2, 3, 3, 3, 3, 4, 5]"),
        ("all_sigs(1..2)", "[[0, 1], [0, 2], [1, 0], [1, 1], [2, 0]]"),
        ("all_sigs(1..3, 'complex')", "[[0, 1], [1, 2], [3, 0]]"),
        ("all_sigs(1..5, quat, semisimple)", "[[0, 3], [1, 4], [5, 0]]"),
        ("all_sigs(1..9, complex, semisimple)", "[]"),
        ("clidata([0, 1])", "[complex, 1, simple, Id, [Id, e1], [Id, e1], [Id]]"),
        (
            "clidata(diag(1,-1,-1))",
            "[complex, 2, simple, (Id+e1we3)/2, [Id, e1, e2, e1we2], [Id, e2], [Id, e1]]",
        ),
        (
            "B := diag(-1$3): clidata()",
            "[quaternionic, 1, semisimple, (Id+e1we2we3)/2, [Id,e1,e2,e3], [Id,e1,e2,e1we2], [Id]]",
        ),
        ("clidata([2, 4])[6..7]", "[[Id, e3, e4, e3we4], [Id, e1, e2, e1we2]]"),
        ("diagonalize(diag(1,3,2))", "matrix([[1, 0, 0], [0, 3, 0], [0, 0, 2]])"),
        ("diagonalize(matrix([[2, 1], [1, 2]]))", "matrix([[1, 0], [0, 3]])"),
        ("diagonalize(matrix([[c, t], [t, c]]))", "matrix([[c-t, 0], [0, c+t]])"),
        (
            "diagonalize(matrix([[3, t], [t, -1]]))",
            "matrix([[1+sqrt(4+t^2), 0], [0, 1-sqrt(4+t^2)]])",
        ),
        (
            "diagonalize(matrix([[0, 1, 1], [1, 0, 1], [1, 1, 0]]))",
            "matrix([[2, 0, 0], [0, -1, 0], [0, 0, -1]])",
        ),
    ],
)
def test_values(text, expected):
    assert_value(text, expected)


def test_a_product_of_factors_waits_until_it_is_used():
    factors = "(1/2*Id+1/2*e1, 1/2*Id+1/2*e3we4)"
    product = "1/4*Id+1/4*e1+1/4*e3we4+1/4*e1we3we4"
    assert shown(
        "B := diag(1,1,1,-1): clidata()[4]; d := clidata(): f := d[4]; f; eval(d[4]);"
    ) == [
        f"'cmulQ'{factors}",
        f"f := cmulQ{factors}",
        product,
        product,
    ]


def test_the_quoted_idempotent_can_be_passed_on_directly():
    script = "B := diag(1,1,1,-1): type(clidata()[4], idempotent); scalarpart(clidata()[4]);"
    assert shown(script) == ["true", "1/4"]


def test_clidata_warns_of_a_form_that_its_data_do_not_fit():
    warning, value = Session().run("clidata(diag(-1, 1));")
    assert (warning.kind, [value.text]) == ("warning", shown("clidata([1, 1]);"))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("Bsignature();", "square matrix"),
        ("Bsignature(matrix([[1, 2]]));", "square matrix"),
        ("Bsignature(diag(1$10));", "at most 9"),
        ("Bsignature(matrix([[2, t], [t, -2]]));", "may not be real"),
        ("assume(t, real): Bsignature(diag(1, t));", "cannot decide the sign"),
        ("Bsignature(matrix([[1, I], [I, 1]]));", "real"),
        ("diagonalize(matrix([[1, 2], [3, 4]]));", "symmetric"),
        ("all_sigs(0..3);", "range within 1..9"),
        ("all_sigs(1..3, quaternionic);", "real or complex or quat"),
        ("clidata();", "square matrix"),
        ("clidata(diag(1, 0));", "degenerate"),
        ("clidata(matrix([[0, 1], [1, 0]]));", "diagonal"),
        ("clidata([5, 5]);", "from 1 to 9"),
        ("clidata([1, -1]);", "signature"),
    ],
)
def test_errors(text, message):
    assert message in error_of(text)
