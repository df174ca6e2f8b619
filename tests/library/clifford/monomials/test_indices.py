from itertools import permutations

import pytest

from tests.support.scripts import assert_value, error_of, shown


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("cbasis(0), cbasis(3, 2), cbasis(2, 'even')", "[Id], [e1we2, e1we3, e2we3], [Id, e1we2]"),
        ("makealiases(2)", "alias(e12 = e1we2, e21 = e2we1)"),
        ("eval(makealiases(3, 'ordered'))", "e12, e13, e23, e123"),
        ("eval(makealiases(2)): reorder(e21), extract(e21, integer)", "-e12, [2, 1]"),
        ("extract(a*e4wei), extract(3), extract(3*Id)", "[`4`, i], [], []"),
        ("map(type, extract(e4we1), symbol)", "[true, true]"),
        (
            "makeclibasmon([]), makeclibasmon([`4`, 1, j]), makeclibasmon([1, 1])",
            "Id, e4we1wej, e1we1",
        ),
        (
            "permsign([]), permsign([j, i]), permsign([i, `2`, 1]), permsign([10, 9])",
            "1, -1, -1, -1",
        ),
        ("ord(a*e3we1wei), ord(2), ord(Id)", "[2, 5, 8], [], []"),
        ("cliremove(8, e4we6we9), cliremove(2, e4we6), cliremove(2, e4)", "e4we6, e6, ``"),
        ("find1str(w, e1we2we3), find1str(`2`, e1we2), find1str(w, e1)", "{3, 6}, {5}, {0}"),
        ("convert(`0`, str_to_int)", "0"),
        ("M := matrix([[e1, 2], [3, a]]): convert(M, mlist)", "[e1, 2, 3, a]"),
    ],
)
def test_value(text, expected):
    assert_value(text, expected)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("cbasis(10);", "from 0 to 9"),
        ("cbasis(2, 3);", "from 0 to 2"),
        ("extract(e1+e2);", "single term"),
        ("makeclibasmon([1/2]);", "an index must be"),
        ("cliremove(3, e1we2);", "index at 3"),
        ("cliremove(5, e1);", "index at 5"),
        ("find1str(we, e1we2);", "one character"),
        ("convert(i, str_to_int);", "one digit"),
    ],
)
def test_error(text, cause):
    assert cause in error_of(text)


def test_permsign_is_the_sign_that_reorder_finds():
    lists = ", ".join(f"[{', '.join(order)}]" for order in permutations("27aZ"))
    text = f"{{seq(permsign(L)*reorder(makeclibasmon(L)), L = [{lists}])}};"
    assert shown(text) == ["{e2we7weaweZ}"]
