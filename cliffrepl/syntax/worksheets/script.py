"""Builds a script from the parts that both kinds of worksheet have."""

import re
from pathlib import PurePath

from cliffrepl.errors import CliffreplError
from cliffrepl.source import Source
from cliffrepl.syntax.lexer import tokenize
from cliffrepl.syntax.literals import spell_string

OCTAL_BYTES = r"(?:\\[0-3][0-7]{2})+"
PROMPT = ">"


class Script:
    """Prose becomes comments, and input that cannot be read a call of `WARNING`."""

    def __init__(self, name: str) -> None:
        self._name = name
        self._parts: list[str] = []
        # The lines of the execution group that is open.
        self._group: list[str] = []
        self.warnings: list[str] = []

    @property
    def text(self) -> str:
        return "".join(f"{part}\n" for part in self._parts)

    def add_input(self, code: str) -> None:
        if code.strip():
            self._group.append(code.rstrip())

    def add_prose(self, prose: str) -> None:
        lines = filter(None, map(str.strip, prose.splitlines()))
        # A backslash at the very end would draw the next line into the comment.
        self._group += (re.sub(r"\\$", r"\\ ", f"# {line}") for line in lines)

    def add_unreadable(self, line: int, group: int) -> None:
        place = f"execution group {group} (line {line} of {PurePath(self._name).name})"
        warning = f"2-D input in {place} is left out; in Maple, convert it to 1-D input"
        self.warnings.append(warning)
        self._terminate()
        self._group.append(f"WARNING({spell_string(warning)}):")

    def end_group(self) -> None:
        self._terminate()
        self._parts += self._group
        self._group = []

    def _terminate(self) -> None:
        """Supply the `;` that a worksheet lets the last statement go without."""
        source = Source("\n".join(self._group))
        tokens = [token for token in tokenize(source.text) if token.kind != "COMMENT"]
        if tokens and tokens[-1].kind not in (";", ":", "HELP"):
            _, line, column, text = source.position(tokens[-1].end)
            self._group = source.written.split("\n")
            self._group[line - 1] = f"{text[: column - 1]};{text[column - 1 :]}"


def octal_text(escapes: str) -> str:
    """The characters that a match of `OCTAL_BYTES` stands for."""
    data = bytes(int(digits, 8) for digits in escapes.split("\\")[1:])
    try:
        return data.decode()
    except UnicodeDecodeError:
        return data.decode("cp1252", "replace")


def damaged(name: str, line: int, reason: str) -> CliffreplError:
    return CliffreplError("cannot read the worksheet %1: line %2: %3", name, line, reason)
