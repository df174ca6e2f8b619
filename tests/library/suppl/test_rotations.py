import pytest

from tests.support.scripts import error_of, shown


@pytest.mark.parametrize("square", [-1, 1])
@pytest.mark.parametrize("axis", ["0, 0, -1", "2, -3, -4", "a, b, c", "sqrt(2), 0, 1"])
def test_a_rotation_follows_the_formula_of_rodrigues(square, axis):
    text = f"""
        B := diag({square}$3): n := [{axis}]: n := map(`/`, n, sqrt(add(x^2, x = n))):
        v := [v1, v2, v3]: asvector := u -> add(u[i]*e.i, i = 1..3):
        cross := [n[2]*v3-n[3]*v2, n[3]*v1-n[1]*v3, n[1]*v2-n[2]*v1]:
        along := add(n[i]*v[i], i = 1..3)*asvector(n):
        expected := along+cos(t)*(asvector(v)-along)+sin(t)*asvector(cross):
        CS(rot(asvector(v), qrot({axis}, t))-expected);
    """
    assert shown(text) == ["0"]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("qrot(0, 0, 0, t)", "zero"),
        ("qrot(e1, 0, 0, t)", "scalars"),
        ("B := diag(1, 1, -1): qrot(1, 0, 0, t)", "orthogonal"),
    ],
)
def test_refusal(text, cause):
    assert cause in error_of(f"{text};")
