"""Tables of input and output, one case a line; a long one breaks before its arrow."""

import re

import pytest

from tests.support.scripts import error_of, shown


def _rows(table):
    rows = re.findall(r"(\S.*?)\s+==> (.*)", table)
    assert len(rows) == table.count("==>")
    return pytest.mark.parametrize(("source", "expected"), rows, ids=[row[0] for row in rows])


def printing(table):
    """A test that each `input ==> output` shows exactly that; ` | ` separates its results."""

    @_rows(table)
    def test(source, expected):
        assert " | ".join(shown(source)) == expected

    return test


def failing(table):
    """A test that each `input ==> text` gives one error, whose message holds that text."""

    @_rows(table)
    def test(source, expected):
        assert expected in error_of(source)

    return test
