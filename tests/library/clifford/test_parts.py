import pytest

from tests.support.scripts import assert_value, error_of, shown


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("reorder(emwe7wecwe5), reorder(3+e6we5+e5we6)", "-e5we7wecwem, 3"),
        ("nops(reorder(k*(e2we1+e3+e4)))", "2"),
        ("reorder(matrix([[1, e2we1]]))", "matrix([[1, -e1we2]])"),
        ("scalarpart(k*(2+Id+e1)), scalarpart(e1), scalarpart(0)", "3*k, 0, 0"),
        ("vectorpart(2+a*Id+e1, 0), vectorpart(e1, 12)", "2+a*Id, 0"),
        ("vectorpart((e2we1+eiwej+e1)/k, 2)", "(e2we1+eiwej)/k"),
        ("u := k*(e1+e2): evalb(u = vectorpart(u, 1))", "true"),
        ("maxgrade(3), maxgrade(a*Id), maxgrade(0), maxgrade(e1+eiwej)", "0, 0, 0, 2"),
        ("maxindex(3), maxindex([e1, e3we2]), maxindex({e9, 1}), maxindex([])", "0, 3, 9, 0"),
        ("cliterms((3+e2we1+&C(e1, e2))/k)", "{Id, e2we1, &C(e1, e2)}"),
        ("cliterms(e1+(a+b)*e2-a*e2-b*e2)", "{e1}"),
        ("displayid((2+e2we1)/k), displayid(0), displayid(a)", "2*Id/k+e2we1/k, 0, a*Id"),
        ("displayid(matrix([[1, 0]]))", "matrix([[Id, 0]])"),
        ("clicollect(1+a*e2we1+b*e2we1+e1we2)", "Id+(a+b)*e2we1+e1we2"),
        ("nops(clicollect(1+a*e2we1+b*e2we1+a*&C(e1)+b*&C(e1)))", "3"),
        ("clicollect(matrix([[a, 0.5*e1+.25*e1]]))", "matrix([[a*Id, .75*e1]])"),
        ("clisort(2+e2we1*a), clisort(matrix([[2]]))", "2+a*e2we1, matrix([[2]])"),
        ("sort([e1we2, e3, e2we1, Id, 2*e1, e1], bygrade)", "[Id, e1, 2*e1, e3, e1we2, e2we1]"),
        ("sort([e1+e1we2, 1+e1we2, e2we3, e1+e2], bygrade)", "[e1+e2, e2we3, 1+e1we2, e1+e1we2]"),
        ("evalb(sort([op({op(cbasis(4))})], bygrade) = cbasis(4))", "true"),
    ],
)
def test_value(text, expected):
    assert_value(text, expected)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("maxindex(e1+ei);", "letter"),
        ("vectorpart(e1, -1);", "nonnegint"),
        ("vectorpart(&C(e1, e2), 2);", "clieval"),
        ("clisort(e1*e2);", "use &c or &w"),
        ("reorder(e1we1);", "spelling"),
        ("displayid([e1]);", "invalid input"),
        ("maxindex([[e1]]);", "expected an element"),
    ],
)
def test_error(text, cause):
    assert cause in error_of(text)


@pytest.mark.parametrize(
    "packed", ["cmul(a+e1, b+e2+e1we2)", "LC(e1+e2, e1we2+e1)", "k*cmul(a+e1, b+e2)+a*e1"]
)
def test_a_packed_element_gives_what_its_tree_gives(packed):
    calls = (
        "gradeinv(u); displayid(u); reorder(u); clicollect(u); clisort(u); c_conjug(u);"
        "vectorpart(u, 0); vectorpart(u, 1); cliterms(u); maxgrade(u); maxindex(u);"
        "type(u, clipolynom); type(u, evenelement);"
    )
    assert shown(f"u := {packed}: {calls}") == shown(f"u := [{packed}][1]: {calls}")
