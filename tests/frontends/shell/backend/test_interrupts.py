import os
import signal

import pytest

from cliffrepl.frontends.shell.backend.interrupts import Interrupts
from cliffrepl.frontends.shell.backend.snapshot import Snapshot
from cliffrepl.frontends.shell.messages import INTERRUPT


@pytest.fixture
def interrupts():
    usual = signal.getsignal(INTERRUPT)
    yield Interrupts()
    signal.signal(INTERRUPT, usual)


def test_a_signal_between_statements_stops_the_next_one(interrupts):
    assert interrupts.allow(lambda: 1) == 1
    signal.raise_signal(INTERRUPT)
    with pytest.raises(KeyboardInterrupt):
        interrupts.allow(pytest.fail)


def test_a_second_signal_leaves_the_clean_up_alone(interrupts):
    cleaned = []

    def work():
        try:
            signal.raise_signal(INTERRUPT)
        finally:
            signal.raise_signal(INTERRUPT)
            cleaned.append(True)

    with pytest.raises(KeyboardInterrupt):
        interrupts.allow(work)
    assert cleaned


def test_without_fork_the_statement_runs_without_a_snapshot(interrupts, monkeypatch):
    monkeypatch.delattr(os, "fork", raising=False)
    snapshot = Snapshot(interrupts, requests=0)
    snapshot.discard()
    assert snapshot.missed is None
