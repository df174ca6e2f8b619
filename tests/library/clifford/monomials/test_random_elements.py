import pytest

from tests.support.scripts import assert_value, error_of


@pytest.mark.parametrize(
    ("draw", "expected"),
    [
        ("maxgrade(rd_clibasmon())", "{0, 1, 2, 3, 4}"),
        ("maxindex(rd_clibasmon(9, 1))", "{1, 2, 3, 4, 5, 6, 7, 8, 9}"),
        ("rd_clibasmon(2)", "{Id, e1, e2, e1we2}"),
        ("rd_clibasmon(2, 2, unordered)", "{e1we2, e2we1}"),
        ("rd_climon(1, 0, 2)", "{-2*Id, -Id, 2*Id}"),
        ("rd_clipolynom(1, 1, 1, 1)", "{Id, -Id, e1, -e1}"),
        ("op(cliterms(rd_clipolynom(2, 'unordered')))", "{Id, e1, e2, e1we2, e2we1}"),
    ],
)
def test_many_draws_give_every_allowed_value_and_no_other(draw, expected):
    assert_value(f"{{seq({draw}, n = 1..100)}}", expected)


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        ("rd_clibasmon(0)", "from 1 to 9"),
        ("rd_clipolynom(10)", "from 1 to 9"),
        ("rd_climon(3, 4)", "from 0 to 3"),
        ("rd_climon(3, 1, 0)", "positive"),
        ("rd_clibasmon(3, 1, 2)", "up to 2 integers"),
        ("rd_clipolynom(3, 1, 2, 10^9)", "more than"),
    ],
)
def test_error(call, cause):
    assert cause in error_of(f"{call};")
