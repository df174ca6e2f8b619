"""How the command behaves as a process: its streams, its signals and its start-up."""

import gc
import io
import os
import signal
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager
from types import FrameType

# What a shell reports for a program that these signals end.
INTERRUPTED, PIPE_CLOSED, TERMINATED = 130, 141, 143

_Handler = Callable[[int, FrameType | None], object] | signal.Handlers


def prepare_streams() -> None:
    """Files and pipes get UTF-8 under any locale; a terminal gets escapes for what it lacks."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            encoding = stream.encoding if stream.isatty() else "utf-8"
            stream.reconfigure(encoding=encoding, errors="backslashreplace")


def discard_output() -> None:
    """Keep Python from complaining at exit about output that it could not deliver."""
    nowhere = os.open(os.devnull, os.O_WRONLY)
    for stream in filter(None, (sys.stdout, sys.stderr)):
        os.dup2(nowhere, stream.fileno())


def input_is_terminal() -> bool:
    return sys.stdin is not None and sys.stdin.isatty()


@contextmanager
def quick_start() -> Iterator[None]:
    """For importing SymPy. Its objects live for ever, so the collector need never visit them."""
    gc.disable()
    try:
        yield
    finally:
        gc.freeze()
        gc.enable()


def ending_at_interrupt() -> AbstractContextManager[None]:
    """Ctrl-C ends the process at once, where Python's handler would wait for FLINT to return."""
    return _handling(signal.SIGINT, signal.default_int_handler, signal.SIG_DFL)


def unwinding_at_termination() -> AbstractContextManager[None]:
    """A request to terminate lets `finally` clauses run, so that they can stop child processes."""
    return _handling(signal.SIGTERM, signal.SIG_DFL, lambda number, frame: sys.exit(TERMINATED))


@contextmanager
def _handling(number: int, usual: _Handler, handler: _Handler) -> Iterator[None]:
    """Leaves a signal alone if whoever started us has chosen how to handle it."""
    in_main_thread = threading.current_thread() is threading.main_thread()
    if signal.getsignal(number) is not usual or not in_main_thread:
        yield
        return
    signal.signal(number, handler)
    try:
        yield
    finally:
        signal.signal(number, usual)
