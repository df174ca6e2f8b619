import pytest

from tests.support.scripts import assert_value, error_of, shown


def hecke(n):
    return f"B := defB({2 * n}): for i to {n} do b.i := e.i &w e.(i+{n}) od:"


@pytest.mark.parametrize("n", [1, 2, 3, 4])
def test_the_form_gives_the_hecke_relations(n):
    relations = f"""{{
        seq(CS(cmul(b.i, b.i)-(1-q)*b.i-q), i = 1..{n}),
        seq(seq(CS(cmul(b.i, b.j)-cmul(b.j, b.i)), i = j+2..{n}), j = 1..{n}),
        seq(CS(cmul(b.i, b.(i+1), b.i)-cmul(b.(i+1), b.i, b.(i+1))), i = 1..{n}-1)}};"""
    assert shown(hecke(n) + relations) == ["{0}"]


@pytest.mark.parametrize(
    "word", ["b3, b1", "b4, b3, b4", "b1, b2, b1, b3, b2, b1", "b2, b4, b3, b2+a"]
)
def test_an_expansion_evaluates_to_the_element(word):
    assert shown(hecke(4) + f"u := cmul({word}): v := bexpand(u): CS(u-v);") == ["0"]


def test_a_name_is_a_label_only_if_it_holds_the_product():
    text = hecke(2) + "b12 := 5: b21 := b2 &c b1: bexpand(cmul(b1, b2)+cmul(b2, b1))"
    assert_value(text, "(b1 &c b2)+b21")


@pytest.mark.parametrize("word", ["b4", "b3, b4, b3", "b4, b3, b2, b1"])
@pytest.mark.parametrize("q", ["", "q := 3:"])
def test_alpha2_inverts_a_member_of_the_basis(word, q):
    assert shown(q + hecke(4) + f"u := cmul({word}): alpha2(u) &c u;") == ["Id"]


def test_cliexpand_and_clieval_undo_each_other():
    assert shown("u := a+e2+e1we3+e1we2we3we4: CS(clieval(cliexpand(u))-u);") == ["0"]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("defB(3)", "even"),
        ("q := e1: defB(2)", "scalar"),
        ("bexpand(e1we3)", "assign the generators"),
        (hecke(2) + "bexpand(e1we2)", "outside"),
        (hecke(2) + "alpha2(e1)", "outside"),
        ("yexpand(e1)", "list"),
        ("S := [e1, e2]: yexpand(e3)", "outside"),
        ("S := [e1, 2*e1]: yexpand(e1)", "dependent"),
    ],
)
def test_refusal(text, cause):
    assert cause in error_of(f"{text};")
