"""`cliffrepl check`: compares scripts with their recordings, and verifies their `#=` lines."""

import difflib
from collections.abc import Iterable, Sequence
from pathlib import Path

from cliffrepl.frontends.batch import diagnostic
from cliffrepl.frontends.expectations import verify
from cliffrepl.output import Output
from cliffrepl.resources import bundled
from cliffrepl.source import Source


def run(paths: Sequence[Path], update: bool) -> int:
    scripts: list[Path] = []
    empty = 0
    for path in paths or [bundled("scripts/paper")]:
        found = [path] if path.is_file() else sorted(path.rglob("*.mpl"))
        if not found:
            print(f"{path}: no scripts here")
            empty += 1
        scripts += found
    verified = failed = 0
    for script in scripts:
        count, problems = check_script(script, update)
        print("\n".join([*problems, f"{'FAIL' if problems else 'ok  '} {script}"]))
        verified += count
        failed += bool(problems)
    print(f"{len(scripts)} scripts, {verified} values verified, {failed} failed")
    return int(bool(failed or empty))


def recording(outputs: Iterable[Output]) -> str:
    """What a `.out` file holds: every output in order, without places."""
    return "".join(o.text if o.kind == "text" else f"{o.text}\n" for o in outputs)


def check_script(script: Path, update: bool) -> tuple[int, list[str]]:
    """The number of values verified, and what is wrong."""
    found = verify(Source(script.read_text(encoding="utf-8"), str(script)))
    problems = [diagnostic(o) for o in found.outputs if o.kind == "error"] + found.failures
    record, text = script.with_suffix(".out"), recording(found.outputs)
    if update:
        record.write_text(text, encoding="utf-8")
    elif not record.exists():
        problems.append(f"{record}: no recording; make one with --update")
    else:
        old, new = record.read_text(encoding="utf-8").splitlines(), text.splitlines()
        problems += difflib.unified_diff(old, new, str(record), "this run", lineterm="")
    return found.verified, problems
