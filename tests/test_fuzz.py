"""No input, however wrong, gives a Python exception or an internal fault."""

import random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.support import programs

seeded = st.integers(0, 2**32).map(random.Random)


@settings(max_examples=150)
@given(st.text(max_size=30))
def test_any_text(text):
    assert programs.faults(text) == []


@pytest.mark.parametrize(
    "generate", [programs.token_soup, programs.mutated_statement, programs.program]
)
@given(seeded)
def test_generated_input(generate, source):
    assert programs.faults(*(generate(source) for _ in range(10))) == []


@pytest.mark.parametrize("part", range(4))
def test_every_procedure_on_any_arguments(part):
    source = random.Random(part)
    for name in programs.procedure_names()[part::4]:
        calls = [programs.call(source, name) for _ in range(4)]
        assert programs.faults(*calls) == [], calls
