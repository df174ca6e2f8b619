"""Runs scripts without a terminal, writing each output as it happens."""

from collections.abc import Iterable, Iterator

from cliffrepl.errors import ParseError
from cliffrepl.frontends.formats import WRITERS
from cliffrepl.output import Output
from cliffrepl.session import Session
from cliffrepl.source import Source
from cliffrepl.syntax.parser import parse_statement
from cliffrepl.syntax.statements import StatementText, split_statements

_EXIT_STATUSES = range(256)


class Batch:
    """`errorbreak` is Maple's: 0 never stops, 1 stops at a syntax error, 2 at any error."""

    def __init__(
        self, form: str, *, echo: bool, errorbreak: int, warnlevel: int, debug: bool
    ) -> None:
        self._session = Session(debug=debug)
        self._writer = WRITERS[form](self._session.interpreter)
        self._echo, self._errorbreak, self._warnlevel = echo, errorbreak, warnlevel
        self._failed = False

    def run(self, sources: Iterable[Source]) -> int:
        """The exit status."""
        for statement, source in self._statements(sources):
            error = self._session.execute(statement, source, self._emit)
            if (status := self._session.exit_status) is not None:
                # The system would cut 256 down to 0, which means success.
                return (status or int(self._failed)) if status in _EXIT_STATUSES else 1
            if error and self._errorbreak >= (1 if isinstance(error, ParseError) else 2):
                break
        return int(self._failed)

    def parse(self, sources: Iterable[Source]) -> int:
        """Report every syntax error, and run nothing. Returns the exit status."""
        for statement, source in self._statements(sources):
            try:
                parse_statement(statement, source)
            except ParseError as error:
                self._emit(Output("error", f"Error, {error}", error.position))
        return int(self._failed)

    def _statements(self, sources: Iterable[Source]) -> Iterator[tuple[StatementText, Source]]:
        for source in sources:
            for statement in split_statements(source.text):
                self._source, self._start = source, statement.tokens[0].start
                if self._echo:
                    text = source.text[self._start : statement.end]
                    self._writer.echo(text, source.position(self._start))
                yield statement, source

    def _emit(self, output: Output) -> None:
        self._failed |= output.kind == "error"
        if output.kind != "warning" or self._warnlevel:
            self._writer.write(output, self._source.position(self._start))
