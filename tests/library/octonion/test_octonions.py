import pytest

from cliffrepl import Session
from tests.support.scripts import assert_script, assert_value, error_of, shown

LOAD = "with(Octonion): "
CAYLEY = "[[1,2,3], [1,4,5], [1,7,6], [2,4,6], [2,5,7], [3,4,7], [3,6,5]]"
# Each index lies in three triples, but 1 and 2 share two.
NO_PLANE = "[[1,2,3], [2,3,4], [3,4,5], [4,5,6], [5,6,7], [6,7,1], [7,1,2]]"


def test_the_names_are_bound_by_with():
    assert shown("omul(e1, e2); with(Octonion); omul(e1, e2); restart; realpart(1);") == [
        "omul(e1, e2)",
        "[Phi, associator, commutator, def_omultable, o_conjug, oinv, omul, omultable, onorm, "
        "oversion, purevectorpart, realpart]",
        "e4",
        "realpart(1)",
    ]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("_default_Clifford_product, _octbasis[1..2], _pureoctbasis[7]", "cmulNUM, [Id, e1], e7"),
        ("nops(_default_squares), _default_squares[1]", "7, -Id"),
        ("seq(type(u, octonion), u = [2, Id+e7, e8, e1we2])", "true, true, false, false"),
        (f"type({NO_PLANE}, Fano_triples), type([[1,2,3]], Fano_triples)", "true, false"),
        ("type(subs(7 = 8, _default_Fano_triples), Fano_triples)", "false"),
        ("(3+e5) &o (e2+2*e5)", "-2*Id+3*e2+e3+6*e5"),
        ("omul(2, 3), omul(0, e1)", "6*Id, 0"),
        ("e1 &o e2 &o e3, omul(e1, e2, e3), e1 &o (e2 &o e3)", "-e6, -e6, e6"),
        ("nops((a+b) &o e1)", "2"),
        ("omultable()[3,3], omultable()[7,1], omultable()[1,7]", "-Id, e3, -e3"),
        ("o_conjug(a+e1), o_conjug(a*Id+e1)", "a-e1, a*Id-e1"),
        ("oinv(2), oinv(Id+e2)", "1/2, (Id-e2)/2"),
        ("realpart(e1), purevectorpart(2*Id), Phi(e1, e2, e4), Phi(e2, e1, e4)", "0, 0, 1, -1"),
        (f"def_omultable({CAYLEY}): def_omultable(_default_Fano_triples): e1 &o e2", "e4"),
        (f"def_omultable({CAYLEY}): matrix([[e1]]) &om matrix([[e1+e2]])", "matrix([[e3-1]])"),
    ],
)
def test_values(text, expected):
    assert_value(LOAD + text, expected)


@pytest.mark.parametrize("triples", ["_default_Fano_triples", CAYLEY])
def test_the_laws_hold_for_generic_octonions(triples):
    assert_script(f"""
        {LOAD} def_omultable({triples}):
        x, y, z := seq(add(c[i]*_octbasis[i], i = 1..8), c = [a, b, d]):
        expand(onorm(x &o y)^2 - onorm(x)^2*onorm(y)^2), x &o oinv(x);
        #= 0, Id
        associator(x, x, y), associator(x, y, y), commutator(x, y) + commutator(y, x);
        #= 0, 0, 0
        z &o (x &o (z &o y)) - omul(z, x, z, y), (z &o x) &o (y &o z) - z &o (x &o y) &o z;
        #= 0, 0
        o_conjug(x &o y) - o_conjug(y) &o o_conjug(x);
        #= 0
    """)


def test_erasing_the_table_leaves_the_default_product():
    text = f"{LOAD} def_omultable({CAYLEY}): subsop(4=NULL, eval(omul)): omultable(); e1 &o e2;"
    notice, product = Session().run(text)
    assert "def_omultable" in notice.text
    assert product.text == "e4"


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("e1 &o e8;", "not an octonion"),
        ("onorm(e1we2);", "not an octonion"),
        ("oinv(0);", "no inverse"),
        ("e1 &o (1/e2);", "not an element"),
        ("def_omultable([[1,2,3]]);", "Fano_triples"),
        (f"def_omultable({NO_PLANE});", "exactly one triple"),
    ],
)
def test_errors(text, message):
    assert message in error_of(LOAD + text)
