"""Runs scripts without a terminal: values to stdout, errors and warnings to stderr."""

import sys
from collections.abc import Iterable

from cliffrepl.output import Output
from cliffrepl.session import Session
from cliffrepl.source import Source


def run(sources: Iterable[Source], debug: bool) -> int:
    session = Session(debug=debug)
    failed = False

    def emit(output: Output) -> None:
        nonlocal failed
        failed |= output.kind == "error"
        if output.position is None:
            print(output.text, end="" if output.kind == "text" else "\n", flush=True)
        else:
            print(diagnostic(output), file=sys.stderr)

    for source in sources:
        session.stream(source, emit)
        if session.exit_status is not None:
            break
    return session.exit_status or int(failed)


def diagnostic(output: Output) -> str:
    """An error or a warning with its place; an error also with its line and a caret."""
    place = output.position
    lines = [f"{place}: {output.text}"]
    if place and output.kind == "error":
        indent = "".join(c if c == "\t" else " " for c in place.line_text[: place.column - 1])
        lines += [f"    {place.line_text}", f"    {indent}^"]
    if output.called_from:
        lines.append(f"{output.called_from}: called from here")
    return "\n".join(lines)
