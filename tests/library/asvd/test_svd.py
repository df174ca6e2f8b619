import random

import pytest

from tests.support.scripts import assert_script, assert_value, error_of, shown


def random_rows(seed):
    """Of rank at most 2, so that square roots suffice."""
    chance = random.Random(seed)
    left, right = (
        [[chance.randint(-2, 2) for _ in range(2)] for _ in range(chance.randint(1, 4))]
        for _ in range(2)
    )
    return str([[a * c + b * d for c, d in right] for a, b in left])


@pytest.mark.parametrize(
    "rows",
    [
        *map(random_rows, range(10)),
        "[[0, 0, 0], [0, 0, 0]]",
        "[[-5]]",
        "[[1, 2, 2], [2, 1, -2], [2, -2, 1]]",
        "[[2, 1, 1], [1, 2, 1], [1, 1, 2]]",
        "[[1/2, sqrt(2)], [0, 1]]",
        "[[1, 1, 0, 0, 0], [0, 1, 0, 0, 0], [0, 0, 1, 1, 0], [0, 0, 0, 1, 0]]",
    ],
)
def test_clisvd_gives_orthogonal_factors_and_descending_values(rows):
    assert_script(f"""
        A := matrix({rows}): m, n := rowdim(A), coldim(A): U, S, V := clisvd(A):
        iszero(transpose(U) &* U - 1), iszero(transpose(V) &* V - 1);
        #= true, true
        equal(U &* S &* transpose(V), A), equal(S, makediag(m, n, singularvals(A)));
        #= true, true
        s := [seq(evalf(S[i, i]), i = 1..min(m, n)), 0]:
        {{seq(evalb(s[i] >= s[i+1]), i = 1..min(m, n))}};
        #= {{true}}
    """)


@pytest.mark.parametrize(
    "rows", ["[[1, 2, 0], [0, 1, 3], [1, 0, 1]]", "[[1, 2, 0], [0, 1, 3], [1, 0, 1], [2, -1, 1]]"]
)
def test_clisvd_numbers_the_roots_that_square_roots_cannot_give(rows):
    assert_script(f"""
        A := matrix({rows}): Digits := 30: U, S, V := op(map(evalf, [clisvd(A)])):
        gaps := [U &* S &* transpose(V) - A, transpose(U) &* U - 1, transpose(V) &* V - 1]:
        evalb(max(map(norm, gaps)) < 1e-25), evalb(S[1, 1] > S[2, 2] and S[2, 2] > S[3, 3]);
        #= true, true
    """)


@pytest.mark.parametrize("entry", ["x", "1.5", "I", "sqrt(1-sqrt(2))", "infinity", "undefined"])
def test_clisvd_needs_exact_real_entries(entry):
    assert "exact real" in error_of(f"clisvd([[1, {entry}]]);")


def algebra(form):
    return (
        f"B := diag({form}): L := cbasis(rowdim(B)): M := map(m -> subs(Id = 1, matKrepr(m)), L):"
    )


@pytest.mark.parametrize("form", ["1, 1", "1, -1", "1, 1, 1", "-1, -1", "1, 1, -1", "1, 1, -1, -1"])
def test_phi_undoes_matkrepr(form):
    element = "u := add(c[i]*L[i], i = 1..nops(L)):"
    assert_value(f"{algebra(form)} {element} simplify(phi(matKrepr(u), M) - u)", "0")


def test_phi_of_anything_but_a_matrix_is_an_unknown_function():
    assert shown("phi(t), phi[1](x, y);") == ["phi(t), phi[1](x, y)"]


def test_phi_takes_complex_entries_by_the_units_of_the_field():
    assert_value(algebra("1, 1, 1") + "phi(diag(I, I), M, [Id, e2we3])", "e1we2we3")


@pytest.mark.parametrize(
    ("call", "message"),
    [
        ("phi(diag(1, 1, 1), M)", "see embed"),
        ("phi(diag(1, e1), M)", "not that of any element"),
        ("phi(diag(1, 1), [M[1] $ 4])", "not independent"),
        ("phi(diag(1, 1), table())", "no matrix for the 1st"),
        ("makediag(1, 2, [1, 2])", "no place for 2"),
        ("byeigenvals([a, 1, {}], [b, 1, {}])", "cannot order"),
        ("convert([1, 2], spinor, [f1])", "lengths 2 and 1"),
    ],
)
def test_errors(call, message):
    assert message in error_of(f"{algebra('1, 1')} {call};")


@pytest.mark.parametrize("rows", ["[[1, 1, 1], [1, 1, 1]]", "[[2, 1, 1], [1, 2, 1], [1, 1, 2]]"])
def test_the_steps_diagonalize_with_repeated_and_zero_eigenvalues(rows):
    assert_script(f"""
        {algebra("1, 1, 1, -1")} A := embed({rows}): G := evalm(transpose(A) &* A):
        P := assignL(sort([eigenvects(G)], byeigenvals)):
        V := radsimplify(augment(op(map(normalize, P[3])))):
        pV, pVt := phi(V, M), phi(transpose(V), M):
        simplify(pVt &c pV), simplify(pV &c phi(makediag(4, 4, P[2]), M) &c pVt - phi(G, M));
        #= Id, 0
    """)
