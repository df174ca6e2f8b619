"""The `cliffrepl` command."""

import argparse
import sys
from collections.abc import Sequence
from pathlib import Path

from cliffrepl import __version__


def main(arguments: Sequence[str] | None = None) -> int:
    given = list(sys.argv[1:] if arguments is None else arguments)
    if given[:1] == ["check"]:
        return _check(given[1:])
    return _run(given[1:] if given[:1] == ["run"] else given)


def _run(given: list[str]) -> int:
    parser = argparse.ArgumentParser(prog="cliffrepl")
    parser.add_argument("files", nargs="*", type=Path, metavar="FILE")
    parser.add_argument("-c", dest="commands", action="append", default=[], metavar="STATEMENTS")
    parser.add_argument("--debug", action="store_true", help="show the trace of an internal fault")
    parser.add_argument("--version", action="version", version=f"cliffrepl {__version__}")
    options = parser.parse_args(given)

    from cliffrepl.frontends import batch
    from cliffrepl.source import Source

    sources = [Source(command, "<command>") for command in options.commands]
    sources += [Source(path.read_text(encoding="utf-8"), str(path)) for path in options.files]
    return batch.run(sources or [Source(sys.stdin.read(), "<stdin>")], options.debug)


def _check(given: list[str]) -> int:
    parser = argparse.ArgumentParser(prog="cliffrepl check")
    parser.add_argument("paths", nargs="*", type=Path, metavar="PATH")
    parser.add_argument("--update", action="store_true", help="record each NAME.out anew")
    options = parser.parse_args(given)

    from cliffrepl.frontends import check

    return check.run(options.paths, options.update)
