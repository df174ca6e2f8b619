"""The shell on a real pseudo-terminal, seen through a terminal emulator."""

import os
import sys
import time
from pathlib import Path

import pexpect
import pyte
from platformdirs import user_cache_path

_PATIENCE_SECONDS = 60
_ROOT = Path(__file__).parents[2]

CTRL_C, CTRL_D, CTRL_L, CTRL_R = "\x03", "\x04", "\x0c", "\x12"
ENTER, TAB, UP, RIGHT, ALT_ENTER = "\r", "\t", "\x1b[A", "\x1b[C", "\x1b\r"


class Terminal:
    """`home` is the working directory, and holds the history."""

    def __init__(self, home, *arguments, columns=80, rows=30, **variables):
        environment = {
            **{name: value for name, value in os.environ.items() if name != "NO_COLOR"},
            "HOME": str(home),
            "XDG_DATA_HOME": str(home),
            "XDG_CACHE_HOME": str(user_cache_path()),
            "PYTHONPATH": str(_ROOT),
            "PYTHONIOENCODING": "utf-8",
            "TERM": "xterm-256color",
            **variables,
        }
        self.home = home
        self.screen = pyte.Screen(columns, rows)
        self._stream = pyte.ByteStream(self.screen)
        self._process = pexpect.spawn(
            sys.executable,
            ["-m", "cliffrepl", *arguments],
            cwd=home,
            env=environment,
            dimensions=(rows, columns),
        )
        self._process.delaybeforesend = None

    @property
    def lines(self):
        """The lines of the screen that are not blank."""
        rows = (self.screen.buffer[y] for y in range(self.screen.lines))
        texts = ("".join(row[x].data for x in range(self.screen.columns)) for row in rows)
        return [text.rstrip() for text in texts if text.strip()]

    def send(self, keys):
        self._process.send(keys)

    def paste(self, text):
        self.send(f"\x1b[200~{text}\x1b[201~")

    def wait_until(self, condition):
        deadline = time.monotonic() + _PATIENCE_SECONDS
        while not condition():
            assert time.monotonic() < deadline, "\n".join(["The screen shows:", *self.lines])
            try:
                self._stream.feed(self._process.read_nonblocking(1 << 16, timeout=1))
            except pexpect.TIMEOUT:
                continue

    def wait_for(self, text):
        self.wait_until(lambda: any(text in line for line in self.lines))

    def wait_for_prompt(self):
        """Until an empty prompt stands over the status line of a loaded session."""

        def is_ready():
            lines = self.lines
            return lines[-2:-1] == [">"] and lines[-1].startswith(" Cl(") and "leaves" in lines[-1]

        self.wait_until(is_ready)

    def clear(self):
        self.wait_for_prompt()
        self.send(CTRL_L)
        self.wait_until(lambda: len(self.lines) == 2)
        self.wait_for_prompt()

    def finish(self):
        """Press Enter after what has been sent. Gives the lines above the next prompt."""
        self.send(ENTER)
        self.wait_until(lambda: len(self.lines) > 2)
        self.wait_for_prompt()
        return self.lines[:-2]

    def run(self, text):
        """Type one line on a cleared screen. Gives the lines shown for it, without its time."""
        self.clear()
        self.send(text)
        shown = self.finish()
        return [line for line in shown if line != f"> {text}" and not line.endswith(" s)")]

    def exit_status(self):
        self._process.expect(pexpect.EOF, timeout=_PATIENCE_SECONDS)
        return self._process.wait()

    def close(self):
        self._process.close(force=True)
