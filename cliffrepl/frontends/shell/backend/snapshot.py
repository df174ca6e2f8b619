"""A forked copy of the backend that takes its place if a statement crashes or will not stop.

Python sees a signal only between its own instructions, so it cannot interrupt one long call of
FLINT. The process has to be killed, and the session lives on in the copy made before the statement.
"""

import os
import select
import signal
import time
from contextlib import suppress

from cliffrepl.frontends.shell.backend.interrupts import Interrupts

# How long an interrupted statement may take to stop by itself, and so keep what it has assigned.
_GRACE_SECONDS = 0.5
_POLL_SECONDS = 0.05


class Snapshot:
    """Taking one returns twice: at once, and again with `took_over` set if the copy is needed.

    Where there is no `fork`, or no memory for one, it does nothing.
    """

    def __init__(self, interrupts: Interrupts, requests: int) -> None:
        """`requests` is the descriptor that the terminal writes to."""
        self.took_over = False
        self._copy: int | None = None
        if not hasattr(os, "fork"):
            return
        original = os.getpid()
        watched, self._release = os.pipe()
        with suppress(OSError):
            self._copy = os.fork()
        if not self._copy:
            os.close(self._release)
        if self._copy == 0:
            _stand_by(original, watched, requests, interrupts)
            self.took_over = True
        os.close(watched)

    def discard(self) -> None:
        """Waits for the copy to end, so that it and the original never both go on."""
        if self._copy:
            with suppress(BrokenPipeError):
                os.write(self._release, b".")
            os.waitpid(self._copy, 0)
            os.close(self._release)


def _stand_by(original: int, watched: int, requests: int, interrupts: Interrupts) -> None:
    """Returns once the original is dead, and ends this process if it is not needed."""
    deadline = None
    while True:
        readable, _, _ = select.select([watched, requests], [], [], _POLL_SECONDS)
        if watched in readable:
            if os.read(watched, 1):
                os._exit(0)
            return
        # The terminal asks nothing during a statement, so this can only mean that it has gone.
        if requests in readable:
            _kill(original, watched)
            os._exit(0)
        if interrupts.requested:
            deadline = deadline or time.monotonic() + _GRACE_SECONDS
            if time.monotonic() >= deadline:
                _kill(original, watched)
                return


def _kill(original: int, watched: int) -> None:
    with suppress(ProcessLookupError):
        os.kill(original, signal.SIGKILL)
    while os.read(watched, 1):
        pass
