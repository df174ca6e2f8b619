"""Program text, and places in it."""

import re
from bisect import bisect_right
from functools import cached_property
from typing import NamedTuple

_BACKSLASH_PAIR = re.compile(r"\\[\\\n]")


class Source:
    """A named text. Offsets count in `text`, from which line continuations have been removed."""

    def __init__(self, text: str, name: str = "<input>") -> None:
        self.name = name
        self.written = text.replace("\r\n", "\n").replace("\r", "\n")
        self._joins: list[int] = []
        self.text = _BACKSLASH_PAIR.sub(self._join_lines, self.written)

    def _join_lines(self, match: re.Match[str]) -> str:
        if match[0] != "\\\n":
            return match[0]
        self._joins.append(match.start() - 2 * len(self._joins))
        return ""

    @cached_property
    def _line_starts(self) -> list[int]:
        return [0, *(match.end() for match in re.finditer("\n", self.written))]

    def position(self, offset: int) -> "Position":
        written_offset = offset + 2 * bisect_right(self._joins, offset)
        line = bisect_right(self._line_starts, written_offset)
        start = self._line_starts[line - 1]
        end = self.written.find("\n", start)
        line_text = self.written[start : end if end >= 0 else None]
        return Position(self.name, line, written_offset - start + 1, line_text)


class Position(NamedTuple):
    """A place in a source; lines and columns count from 1."""

    file: str
    line: int
    column: int
    line_text: str

    def __str__(self) -> str:
        return f"{self.file}:{self.line}:{self.column}"
