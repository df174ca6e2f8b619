import pytest

from tests.support.scripts import assert_script, assert_value, error_of

PLANE = "B := diag(1,1): f := (Id+e1)/2: "
SPACE = "B := diag(1,1,1): f := (Id+e1)/2: "
SPACETIME = "B := diag(1,1,1,-1): f := cmul((Id+e1)/2, (Id+e3we4)/2): "
DIRAC = "B := diag(1,-1,-1,-1): g := (1+I*e2we3)/2: f := cmul((1+e1)/2, g): "
# Primitive, but no product of monomial factors.
TILTED = "B := diag(1,1): f := (Id+3/5*e1+4/5*e2)/2: "


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (SPACETIME + "commutingelements([Id, e4, e4we3, e3, e1, e1we3we4])", "[e4we3, e1]"),
        ("B := diag(-1,-1): commutingelements(cbasis(2))", "[]"),
        (PLANE + "factoridempotent((1-e2)/2)", "(Id-e2)/2"),
        (PLANE + "factoridempotent(1)", "Id"),
        (
            SPACETIME + "factoridempotent(cmul((1-e1)/2, (1+e1we3we4)/2))",
            "cmulQ((Id-e1)/2, (Id-e3we4)/2)",
        ),
        (SPACETIME + "g := factoridempotent(f): evalb(g = f)", "true"),
        (SPACETIME + "type(f, primitiveidemp), type((1+e1)/2, primitiveidemp)", "true, false"),
        (DIRAC + "type(f, primitiveidemp), type(g, primitiveidemp)", "true, false"),
        (DIRAC + "S := minimalideal(cbasis(4), f, left): nops(S[1]), Kfield(S, f)[2]", "4, [Id]"),
        (TILTED + "type(f, primitiveidemp), type(0, primitiveidemp)", "true, false"),
        ("B := matrix([[1, t], [-t, -1]]): type((1+cmul(e1,e2))/2, primitiveidemp)", "true"),
        (
            PLANE + "minimalideal(cbasis(2), f, right)",
            "[[(Id+e1)/2, (e2+e1we2)/2], [Id, e2], right]",
        ),
        (PLANE + "minimalideal(cbasis(2), (1+e2)/2, 'left')[2..3]", "[[Id, e1], left]"),
        (PLANE + '_prolevel := true: minimalideal([Id, e1], 1, "left")[1]', "[Id, e1]"),
        (SPACE + "seq(squaremodf(m &c f, f), m = [Id, e2, e2we3])", "1, 0, -1"),
        (SPACE + "squaremodf(e1, Id)", "1"),
        (SPACE + "seq(type(m &c f, fieldelement), m = [Id, e2, e2we3])", "true, false, true"),
        (SPACE + "f := (1+e3)/2: Kfield(minimalideal(cbasis(3), f, right), f)[2]", "[Id, e1we2]"),
        (TILTED + "Kfield(minimalideal(cbasis(2), f, left), f)", "[[Id/2+3/10*e1+2/5*e2], [Id]]"),
        (
            SPACE + "spinorKbasis([Id, e2, e3, e2we3], f, [Id, e2we3], right)",
            "[[(Id+e1)/2, (e2+e1we2)/2], [Id, e2], right]",
        ),
    ],
)
def test_values(text, expected):
    assert_value(text, expected)


@pytest.mark.parametrize("side", ["left", "right"])
def test_linear_algebra_finds_the_data_of_clidata(side):
    assert_script(f"""
        agrees := proc(p, q) local d, f, S, K; global B;
            B := diag(1$p, -1$q); d := clidata(); f := eval(eval(d[4]));
            S := minimalideal(cbasis(p+q), f, {side}); K := Kfield(S, f);
            evalb([S[2], K[2], spinorKbasis(S[2], f, K[2], {side})[2]] = d[5..7])
        end:
        {{seq(agrees(op(s)), s = all_sigs(1..5))}};
        #= {{true}}
    """)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("commutingelements([e1]);", "square matrix"),
        (PLANE + "commutingelements([e1+e2]);", "list(clibasmon)"),
        (PLANE + "factoridempotent(e1);", "not an idempotent"),
        (TILTED + "factoridempotent(f);", "no product of factors"),
        (PLANE + "type(e1, primitiveidemp);", "not an idempotent"),
        (SPACETIME + "minimalideal(cbasis(4), (1+e1)/2, left);", "not primitive"),
        (PLANE + "minimalideal(cbasis(2), f, up);", "left or right"),
        (PLANE + "squaremodf(2*f, f);", "none of f, -f and 0"),
        ("B := diag(1,1): type(e1, fieldelement);", "assign a primitive idempotent"),
        (PLANE + "f := e1: type(e1, fieldelement);", "not an idempotent"),
        (PLANE + "f := Id: type(e1, fieldelement);", "not primitive"),
        (PLANE + "Kfield([f], f);", "result of minimalideal"),
        (SPACE + "Kfield(minimalideal(cbasis(2), f, left), f);", "dimension 2"),
    ],
)
def test_errors(text, message):
    assert message in error_of(text)
