"""The keyboard while the prompt is not reading it."""

import signal
import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager


class Keyboard:
    """Ctrl-C raises nothing, so that it can never cut an exchange with the backend in two."""

    def __init__(self) -> None:
        self.interrupted = False

    @contextmanager
    def captured(self) -> Iterator[None]:
        """What is typed during a computation also waits, unechoed, for the next prompt."""
        with ExitStack() as restore:
            restore.callback(signal.signal, signal.SIGINT, signal.signal(signal.SIGINT, self._note))
            if sys.platform != "win32" and sys.stdin.isatty():
                import termios
                import tty

                mode = termios.tcgetattr(sys.stdin)
                restore.callback(termios.tcsetattr, sys.stdin, termios.TCSANOW, mode)
                tty.setcbreak(sys.stdin, termios.TCSANOW)
            yield

    def _note(self, number: int, frame: object) -> None:
        self.interrupted = True
