from hypothesis import given
from hypothesis import strategies as st

from cliffrepl.syntax.lexer import tokenize
from tests.support.cases import printing
from tests.support.scripts import shown

test_terminators_and_comments = printing(r"""
    1; 2: 3 ==> 1 | 3
    ;; 1;;; ==> 1
    1 (* 2; *) + 3; # 4; ==> 4
    "#;"; `(*`; ==> "#;" | `(*`
    alias(s = a+b): a+b; ==> s
    restart:x:=-1:x; ==> -1
""")

test_numbers_names_and_strings = printing(r"""
    2(x); ==> 2
    1.5, .6, 2., 1e-3, 2e1; ==> 1.5, 0.6, 2.0, 0.001, 20.0
    1..2, 1...3, 1.5..2; ==> 1 .. 2, 1 .. 3, 1.5 .. 2
    2**70; ==> 1180591620717411303424
    evalb(`a` = a), evalb(a = A), evalb("a" = a); ==> true, false, false
    length("a\n\t\\\""); ==> 5
    `+`(1, 2), `union`({1}, {2}), `a b`; ==> 3, {1, 2}, `a b`
    ''f1''; %; ==> 'f1' | f1
    a &cb c; ==> a &cb c
    nops({S, N, Q, E, beta, lambda}), type(E, name); ==> 6, true
""")

test_the_dot_joins = printing(r"""
    Y.21.132, Y21.132, G21.1.1, g.5.1; ==> Y21132, Y21132, G2111, g51
    x.1..x.3, x.(1..3); ==> x1 .. x3, x1, x2, x3
    i := 1: n := 2: u.i.i, e.(n+i), e||(n+i); ==> u11, e3, e3
    g := 3: i := 1: g.i := 7: g.i, g1; ==> 7, 7
    X := matrix([[1]]): i := 2: X.i, X.i^2, X.i[3], f.i(x); ==> X2, X2^2, X2[3], f2(x)
    "a"||1, a||"b", a||(1, 2)||(x, y); ==> "a1", ab, a1x, a1y, a2x, a2y
    i := 2: `a ` . i . ` b`, "a" . i; ==> `a 2 b`, "a2"
    Y21123 := 1: 'Y21.123'; %; ==> Y21.123 | 1
    cat(a, 1) := 5: a1; ==> 5
    n := 0: f := proc() global n; n := n+1 end: x.(f()), n; ==> x1, 1
""")


def test_a_dot_beside_a_matrix_binds_as_a_product():
    setup = "A := <1, 2; 3, 4>: P := <1, 1; 0, 1>: L := [P]: n := 2: with(LinearAlgebra):"
    for tight, spaced in [
        ("A.P", "A . P"),
        ("A.P^2", "A . (P^2)"),
        ("P.A.P^(-1)", "P . A . (P^(-1))"),
        ("A^n.P", "(A^n) . P"),
        ("A/n.P", "(A/n) . P"),
        ("A.n", "2*A"),
        ("A.L[1]", "A . P"),
        ("A.Transpose(P)", "A . (Transpose(P))"),
        ("A.LinearAlgebra:-Transpose(P)", "A . (Transpose(P))"),
        ("A.P^%T", "A . (Transpose(P))"),
        ("A^+.P", "Transpose(A) . P"),
        ("eval('A.P')", "A . P"),
    ]:
        found, expected = shown(f"{setup} {tight}; {spaced};")
        assert found == expected, tight


def test_a_backslash_joins_lines_even_inside_a_token():
    assert shown("12\\\n34, ab\\\ncd;") == ["1234, abcd"]


@given(st.text(st.sampled_from("ae1 .&`\"'(*)<>:;-~^%#?\\\n"), max_size=30))
def test_tokens_cover_all_but_white_space(text):
    position = 0
    for token in tokenize(text):
        assert not text[position : token.start].strip()
        assert token.text and text.startswith(token.text, token.start)
        position = token.end
    assert not text[position:].strip()
