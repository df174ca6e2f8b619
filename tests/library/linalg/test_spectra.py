import random

import pytest

from tests.support.scripts import assert_script, assert_value, shown


def random_rows(seed):
    chance = random.Random(seed)
    size = chance.randint(1, 4)
    return str([[chance.choice([0, 0, 0, 1, -1, 2]) for _ in range(size)] for _ in range(size)])


MATRICES = [
    *map(random_rows, range(10)),
    "[[a, b], [c, d]]",
    "[[cos(x), -sin(x)], [sin(x), cos(x)]]",
    "[[0, -c, b], [c, 0, -a], [-b, a, 0]]",
    "[[1, I], [2, sqrt(2)]]",
    "[[0, 0, 0, -1], [1, 0, 0, 0], [0, 1, 0, 0], [0, 0, 1, 0]]",
    "[[0, 0, 0, 1], [1, 0, 0, 0], [0, 1, 0, 1], [0, 0, 1, 0]]",
    "diag([[1, 1], [1, 0]], [[1, 1], [1, 0]])",
]


@pytest.mark.parametrize("rows", MATRICES)
def test_eigenvectors_satisfy_their_equation_and_fill_their_spaces(rows):
    assert_script(f"""
        A := evalm({rows}): E := [eigenvects(A)]:
        {{seq(seq(iszero(A &* v - e[1]*v), v in e[3]), e in E)}};
        #= {{true}}
        {{seq(nops(e[3]) + rank(A - e[1]) - rowdim(A), e in E), add(e[2], e in E) - rowdim(A)}};
        #= {{0}}
    """)


@pytest.mark.parametrize("rows", MATRICES[10:])
def test_the_eigenvalues_are_all_the_roots(rows):
    assert_value(f"simplify(mul(z-r, r in [eigenvals({rows})]) - charpoly({rows}, z))", "0")


@pytest.mark.parametrize(
    ("rows", "values"),
    [
        ("diag(1, 3, -2, 3)", "3, 3, 1, -2"),
        ("diag(1, 1+1/10^60, 1-1/10^60)", "1+1/10^60, 1, 1-1/10^60"),
        ("diag(x, [[1, -1], [1, 1]], 1)", "1+I, 1, 1-I, x"),
        ("[[1, -1], [1, 1]]", "1+I, 1-I"),
        ("diag(sqrt(2), 2*sqrt(2), 1+sqrt(2), sqrt(2))", "2*sqrt(2), 1+sqrt(2), sqrt(2), sqrt(2)"),
        ("[[a, b], [-b, a]]", "a+I*b, a-I*b"),
        ("[[1., 2], [3, 4]]", "5.372281323, -0.3722813233"),
        # The roots of x^3 - 3*x + 1 are 2*cos(2*k*Pi/9) for k = 1, 2 and 4.
        ("[[0., 0, -1], [1, 0, 3], [0, 1, 0]]", "1.532088886, 0.3472963553, -1.879385242"),
        (
            "[[0, 0, -1], [1, 0, 3], [0, 1, 0]]",
            ", ".join(f"RootOf(_Z^3-3*_Z+1, index = {k})" for k in (2, 1, 3)),
        ),
    ],
)
def test_eigenvalues_descend(rows, values):
    assert_value(f"eigenvals({rows})", values)


def test_a_defective_matrix_has_too_few_eigenvectors():
    assert_value("eigenvects([[2, 1], [0, 2]])", "[2, 2, {vector([1, 0])}]")


@pytest.mark.parametrize(
    "rows",
    ["[[1, 2], [3, 4]]", "[[2, 1, 0], [0, 2, 1], [0, 0, 2]]", "[[1, -2], [1, 3]]", MATRICES[12]],
)
def test_the_exponential_solves_its_differential_equation(rows):
    assert_script(f"""
        A := matrix({rows}): E := exponential(A, t):
        equal(map(diff, E, t), A &* E), equal(eval(E, t = 0), diag(1 $ rowdim(A)));
        #= true, true
    """)


def test_the_exponential_of_a_real_matrix_is_in_real_form():
    assert "I" not in shown("exponential([[0, -c, b], [c, 0, -a], [-b, a, 0]]);")[0]


def test_the_jordan_form_is_found_again_in_another_basis():
    assert_script("""
        J := diag([[2, 1, 0], [0, 2, 1], [0, 0, 2]], 2, [[-1, 1], [0, -1]], [[-1, 1], [0, -1]]):
        T := evalm(randmatrix(8, 8, unimodular) &* transpose(randmatrix(8, 8, unimodular))):
        A := evalm(T &* J &* inverse(T)):
        equal(jordan(A, 'P'), J), equal(A &* P, P &* J), rank(P);
        #= true, true, 8
    """)
