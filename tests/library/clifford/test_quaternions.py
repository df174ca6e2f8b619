import pytest

from tests.support.scripts import assert_script, assert_value, error_of

SPACE = "B := diag(1,1,1): "


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("qi, qj, qk, _quatbasis[1]", "-e2we3, e1we3, -e1we2, [Id, e3we2, e1we3, e2we1]"),
        ("qi &q qj, qj &q qk, &q(qk, qi), qmul(qi, qj, qk)", "qk, qi, qj, -1"),
        ("(1+qi) &q (2*Id+'qj')", "2+2*qi+qj+qk"),
        ("qmul(2, 3), qmul(qi, 0), qdisplay(a)", "6, 0, a"),
        ("u := qdisplay(Id+e3we2): u", "1-e2we3"),
        ("qdisplay(matrix([[Id, e1we3]]))", "matrix([[1, qj]])"),
        ("q_conjug(matrix([[1+qi, qk], [0, 2]]))", "matrix([[1-qi, -qk], [0, 2]])"),
        ("qnorm(a+b*qj), qnorm(cos(t)+sin(t)*qi)", "sqrt(a^2+b^2), 1"),
        ("qinv(a+qi)", "(a-qi)/(a^2+1)"),
        ("rot3d(e2, 1+qi), rot3d(e3, 1+qj), rot3d(2+e1we2, 5*qi)", "e3, e1, 2*Id-e1we2"),
        ("has(rot3d(e1+e2, cos(t/2)+sin(t/2)*qj), t/2)", "false"),
        ("qi := e2we3: qdisplay(e2we3+e1we3)", "e2we3+qj"),
        ("seq(type(u, quaternion), u = [1+a*qi, 3, e1, [qi]])", "true, true, false, false"),
        ("type([qj, qi, qk], purequatbasis), type([qi, qj], purequatbasis)", "true, false"),
        ("type([(qi+qj)/sqrt(2), (qi-qj)/sqrt(2), qk], purequatbasis)", "true"),
        ("type([e1, e2, e3], purequatbasis), type({qi, qj, qk}, purequatbasis)", "false, false"),
        (
            "type([qi, Id, qk, qj], genquatbasis), type([1, qi, qi, qj], genquatbasis)",
            "true, false",
        ),
        ("type(1+qi+a*qj, genquaternion), type(qi, genquaternion)", "true, true"),
        ("type(e1+qi, genquaternion), type(e1we2we3, genquaternion)", "false, false"),
    ],
)
def test_values(text, expected):
    assert_value(SPACE + text, expected)


def test_scalars_need_no_form():
    assert_value("[qdisplay(a), q_conjug(2*Id), qmul(2, 3), qnorm(-2)]", "[a, 2, 6, 2]")


def test_quaternions_in_a_summand_of_the_algebra():
    assert_script("""
        B := diag(-1$3): L := [Id, e1, e2, e3]: type(L, genquatbasis);
        #= false
        type(map(cmul, L, (1+e1we2we3)/2), genquatbasis);
        #= true
    """)


def test_the_laws_hold_for_generic_quaternions():
    assert_script(
        SPACE
        + """
        u, v := seq(x[0]+x[1]*qi+x[2]*qj+x[3]*qk, x = [a, b]):
        expand(qnorm(u &q v)^2 - qnorm(u)^2*qnorm(v)^2), u &q qinv(u);
        #= 0, 1
        expand(q_conjug(u &q v) - q_conjug(v) &q q_conjug(u));
        #= 0
        simplify(rot3d(rot3d(e1, u), v) - rot3d(e1, v &q u));
        #= 0
        """
    )


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("type(qi, quaternion);", "diag(1, 1, 1)"),
        ("B := diag(1,1,-1): qi &q qj;", "diag(1, 1, 1)"),
        (SPACE + "qmul(e1, qi);", "not a quaternion"),
        (SPACE + "qinv(0);", "no inverse"),
        (SPACE + "rot3d(e1, 1+I*qi);", "no inverse"),
        (SPACE + "rot3d(e4, qi);", "indices 1, 2 and 3"),
        ("type(e1, genquaternion);", "square matrix"),
    ],
)
def test_errors(text, message):
    assert message in error_of(text)
