"""Reads the worksheets of Maple V and the classic interface, usually named `.mws`."""

import re
from bisect import bisect_right
from dataclasses import dataclass, field
from itertools import accumulate

from cliffrepl.syntax.worksheets.script import OCTAL_BYTES, PROMPT, Script, damaged, octal_text

_TOKEN = re.compile(r'\{\s*(?P<open>\w*)|(?P<close>\})|"(?P<string>(?:[^"\\]|\\.)*+)"?')
_ESCAPE = re.compile(rf"(?P<octal>{OCTAL_BYTES})|\\(?P<plain>.)")
_ESCAPED = {"n": "\n", "t": "\t", "r": "", "+": ""}
_PROSE_RUNS = ("TEXT", "MPLTEXT", "XPPEDIT", "HYPERLNK")


@dataclass
class _Block:
    """What stands between a pair of braces."""

    kind: str
    start: int
    strings: list[str] = field(default_factory=list)
    blocks: list["_Block"] = field(default_factory=list)

    @property
    def text(self) -> str:
        return _ESCAPE.sub(_unescaped, self.strings[0]) if self.strings else ""


def read_classic(text: str, name: str) -> Script:
    # Lines wrap anywhere, even inside a keyword or an escape.
    lines = text.split("\n")
    line_starts = [0, *accumulate(map(len, lines))]
    script = Script(name)
    groups = 0
    enclosing = [_Block("", 0)]
    for token in _TOKEN.finditer("".join(lines)):
        if token.lastgroup == "open":
            enclosing.append(_Block(token["open"], token.start()))
            groups += token["open"] == "EXCHG"
        elif token.lastgroup == "string":
            enclosing[-1].strings.append(token["string"])
        elif len(enclosing) == 1:
            raise damaged(name, bisect_right(line_starts, token.start()), "unexpected `}`")
        elif (block := enclosing.pop()).kind == "PARA":
            if unreadable := _add_paragraph(script, block):
                script.add_unreadable(bisect_right(line_starts, unreadable.start), groups)
        elif block.kind == "EXCHG":
            script.end_group()
        else:
            enclosing[-1].blocks.append(block)
    if len(enclosing) > 1:
        raise damaged(name, len(text.splitlines()), "the file is cut short")
    script.end_group()
    return script


def _add_paragraph(script: Script, paragraph: _Block) -> _Block | None:
    """Returns the 2-D input that keeps it from being added, if there is any."""
    runs = [run for run in paragraph.blocks if run.text]
    is_code = all(run.kind == "MPLTEXT" or run.text.isspace() for run in runs)
    if not (is_code or paragraph.text.strip() == PROMPT):
        script.add_prose("".join(run.text for run in runs if run.kind in _PROSE_RUNS))
        return None
    for run in paragraph.blocks:
        if run.kind == "XPPEDIT" and any(run.strings):
            return run
    script.add_input("".join(run.text for run in runs if run.kind == "MPLTEXT"))
    return None


def _unescaped(escape: re.Match[str]) -> str:
    if escape["octal"]:
        return octal_text(escape["octal"])
    return _ESCAPED.get(escape["plain"], escape["plain"])
