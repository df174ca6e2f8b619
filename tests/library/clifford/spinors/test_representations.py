import pytest

from tests.support.scripts import assert_script, assert_value, error_of, shown

PLANE = "B := diag(1,1): f := (Id+e1)/2: "
PAULI = "B := diag(1,1,1): f := (Id+e1)/2: "
SPLIT = "B := diag(1,1,-1): d := clidata(): f := eval(eval(d[4])): b := map(cmul, d[7], f): "
CL12 = "e1 = matrix([[0, 1], [1, 0]]), e2 = matrix([[e2, 0], [0, -e2]])"


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("B := diag(1,-1,-1): matKrepr()", f"[{CL12}, e3 = matrix([[0, -1], [1, 0]])]"),
        (PLANE + "matKrepr([1, 2], 'right')", f"[{CL12}, e3 = matrix([[0, 1], [-1, 0]])]"),
        ("matcompR[[1, 2]]", f"[{CL12}, e3 = matrix([[0, 1], [-1, 0]])]"),
        ("seq(nops([indices(t)]), t = [matrealL, matcompL, matquatR])", "19, 14, 19"),
        ("member([[0, 3]], [indices(matquatL)])", "true"),
        (PLANE + "matKrepr(2+3*Id)", "matrix([[5, 0], [0, 5]])"),
        (PLANE + "matKrepr(0)", "matrix([[0, 0], [0, 0]])"),
        (PLANE + "matKrepr(e2we1)", "matrix([[0, -1], [1, 0]])"),
        (PLANE + "matKrepr(e1we2, right)", "matrix([[0, 1], [-1, 0]])"),
        (PLANE + "spinorKrepr(e1we2, [f, f &c e2], [Id], right)", "matrix([[0, -1], [1, 0]])"),
        (PLANE + "spinorKrepr(a+e2, [f, -2*(e2 &c f)], [Id], left)", "matrix([[a,-2], [-1/2,a]])"),
        ("B := diag(-1,1): M := matKrepr(e1): M &cm M", "matrix([[-1, 0], [0, -1]])"),
        ("B := diag(-1,-1): nops(matKrepr((s+t)*e2)[1,1])", "2"),
        (SPLIT + "matKrepr(f)", "matrix([[[1, 0], [0, 0]], [[0, 0], [0, 0]]])"),
        (SPLIT + "matKrepr(gradeinv(f))", "matrix([[[0, 1], [0, 0]], [[0, 0], [0, 0]]])"),
        (SPLIT + "spinorKrepr(e2, b, d[6], left)", "matrix([[[0,0], [1,1]], [[1,1], [0,0]]])"),
        (
            SPLIT + "_shortcut_in_spinorKrepr := false: spinorKrepr(e2, b, d[6], left)",
            "matrix([[0, 1], [1, 0]])",
        ),
        (SPLIT + "spinorKrepr(e2, map(gradeinv, b), d[6], left)", "matrix([[0, -1], [-1, 0]])"),
        (PLANE + "beta_minus(f, e2 &c f, f, 's')", "Id"),
        (PLANE + "beta_minus(f, e2 &c f, f, 's'): s", "e2"),
        (PLANE + "beta_plus(f, f, f, s): s", "Id"),
        (PLANE + "g := (1+e2)/2: beta_minus(g, e1 &c g, g, 's'): s", "e1"),
        (PAULI + "psi := (a+b*e2we3+c*e2) &c f: beta_plus(psi, psi, f)", "(a^2+b^2+c^2)*Id"),
        (PAULI + "beta_plus(f, e2we3 &c f, -f)", "-e2we3"),
        (PAULI + "g := gradeinv(f): beta_plus(g, 2*g, g)", "2*Id"),
        (SPLIT + "p := beta_plus(f, f, f, 's'): p, s", "0, s"),
    ],
)
def test_values(text, expected):
    assert_value(text, expected)


def test_the_tables_belong_to_one_session():
    assert shown("matrealL[[2, 0]] := 7: matrealL[[2, 0]];") == ["7"]
    assert shown("matrealL[[2, 0]];") == shown("matKrepr([2, 0]);")


@pytest.mark.parametrize("signature", ["1,1", "3,0", "0,3", "1,3", "2,2", "1,4", "4,1"])
def test_solving_for_the_coordinates_gives_the_standard_matrix(signature):
    assert_script(f"""
        p, q := {signature}: B := diag(1$p, -1$q): d := clidata(): f := d[4]:
        u := add(x[i]*cbasis(p+q)[i], i = 1..2^(p+q)): M := matKrepr(u):
        if d[3] = semisimple then M := ddfmatrix(M)[1] fi:
        _shortcut_in_spinorKrepr := false:
        equal(M, spinorKrepr(u, map(cmul, d[7], f), d[6], left));
        #= true
    """)


def test_any_primitive_idempotent_gives_a_representation():
    assert_script("""
        B := diag(1,1): f := (Id+cos(t)*e1+sin(t)*e2)/2: b := minimalideal(cbasis(2), f, left)[1]:
        M := u -> spinorKrepr(u, b, [Id], left): u := 2+e1-e1we2: v := a*e2+e1:
        equal(M(u) &* M(v), M(u &c v));
        #= true
    """)


@pytest.mark.parametrize("signature", ["2,0", "1,2", "1,3", "3,1", "0,3", "2,3"])
@pytest.mark.parametrize(("beta", "adjoint"), [("plus", "reversion"), ("minus", "conjugation")])
def test_a_scalar_product_has_its_involution_as_adjoint(signature, beta, adjoint):
    assert_script(f"""
        p, q := {signature}: B := diag(1$p, -1$q): d := clidata(): f := d[4]: u := 1+e1+a*e1we2:
        psi, phi := seq(add(x[i]*d[5][i], i = 1..nops(d[5])) &c f, x = [y, z]):
        expand(beta_{beta}(u &c psi, phi, f) - beta_{beta}(psi, {adjoint}(u) &c phi, f));
        #= 0
    """)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("matKrepr(e1);", "square matrix"),
        ("B := matrix([[1, 1], [1, 2]]): matKrepr();", "diagonal"),
        ("B := diag(1, 2): matKrepr(e2);", "only 1 and -1"),
        (PLANE + "matKrepr(e3);", "beyond the size of B"),
        ("matKrepr([9, 1]);", "from 1 to 9"),
        (PLANE + "spinorKrepr(e2, [f], [Id], left);", "does not span a left ideal"),
        (PLANE + "spinorKrepr(e2, [f, 2*f], [Id], left);", "not linearly independent"),
        (PLANE + "spinorKrepr(e2, [], [Id], left);", "empty"),
        (PLANE + "beta_plus(f, f, f, s): beta_plus(f, f, f, s);", "quote the fourth argument"),
        (PLANE + "beta_plus(e2, e1, f);", "left ideal of f"),
        (PLANE + "beta_plus(f, f, Id);", "not primitive"),
        (PAULI + "g := (1+e2)/2: beta_plus(g, g, g);", "idempotent of clidata"),
        (PLANE + "g := (1+3/5*e1+4/5*e2)/2: beta_plus(g, g, (1+e1+e2+e1we2)/2);", "no basis mono"),
    ],
)
def test_errors(text, message):
    assert message in error_of(text)
