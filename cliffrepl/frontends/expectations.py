"""Runs a script and verifies its `#=` lines."""

from collections import deque
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from sympy import Expr

from cliffrepl.errors import CliffreplError, ParseError
from cliffrepl.frontends.comparison import Comparer
from cliffrepl.output import Output
from cliffrepl.session import Session
from cliffrepl.source import Source
from cliffrepl.syntax.lexer import Token, tokenize
from cliffrepl.syntax.statements import split_statements

_MARK = "#="


class _Printed(NamedTuple):
    text: str
    aliases: Mapping[str, Expr]


@dataclass
class Verification:
    outputs: list[Output] = field(default_factory=list)
    verified: int = 0
    failures: list[str] = field(default_factory=list)


def verify(source: Source, session: Session | None = None) -> Verification:
    return _Verifier(source, session or Session()).run()


class _Verifier:
    """A run of `#=` lines states the results of the statement before it, in order.

    If there are more lines than that, they reach back over earlier statements, as far as the
    previous run. If there are fewer, the other results go unchecked.
    """

    def __init__(self, source: Source, session: Session) -> None:
        self._source, self._session = source, session
        self._comparer = Comparer()
        self._found = Verification()
        # The results of each statement since the last `#=` line.
        self._printed: list[list[_Printed]] = []
        comments = (token for token in tokenize(source.text) if token.kind == "COMMENT")
        self._marks = deque(token for token in comments if token.text.startswith(_MARK))

    def run(self) -> Verification:
        for statement in split_statements(self._source.text):
            self._verify_before(statement.tokens[0].start)
            self._printed.append([])
            error = self._session.execute(statement, self._source, self._record)
            if isinstance(error, ParseError) or self._session.exit_status is not None:
                break
        self._verify_before(len(self._source.text))
        return self._found

    def _record(self, output: Output) -> None:
        self._found.outputs.append(output)
        if output.kind == "value":
            self._printed[-1].append(_Printed(output.text, self._session.interpreter.aliases))

    def _verify_before(self, offset: int) -> None:
        marks = []
        while self._marks and self._marks[0].start < offset:
            marks.append(self._marks.popleft())
        if not marks:
            return
        candidates: list[_Printed] = []
        # A statement that printed nothing must not pass on the strength of an earlier one.
        while self._printed and len(candidates) < len(marks) and (candidates or self._printed[-1]):
            candidates[:0] = self._printed.pop()
        self._printed.clear()
        spare = max(len(candidates) - len(marks), 0)
        for mark in marks:
            choices = candidates[: spare + 1]
            place = self._match(mark, choices)
            del candidates[: place + 1]
            spare -= place

    def _match(self, mark: Token, choices: list[_Printed]) -> int:
        """The place of the first choice that has the stated value; 0 after a failure."""
        expected = mark.text.removeprefix(_MARK).strip()
        printed = "\n            ".join(choice.text for choice in choices) or "nothing"
        problem = f"wrong value\n  expected: {expected}\n  printed:  {printed}"
        try:
            for place, choice in enumerate(choices):
                if self._comparer.same(expected, *choice):
                    self._found.verified += 1
                    return place
        except CliffreplError as error:
            problem = f"cannot read the expected value: {error}"
        self._found.failures.append(f"{self._source.position(mark.start)}: {problem}")
        return 0
