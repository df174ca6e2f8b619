"""Turns a Maple worksheet into a script."""

import re

from cliffrepl.syntax.worksheets.classic import read_classic
from cliffrepl.syntax.worksheets.modern import read_modern
from cliffrepl.syntax.worksheets.script import Script

_MODERN = re.compile(r"\s*<(?:\?xml|!DOCTYPE|Worksheet[\s>])")
_CLASSIC = re.compile(r"\s*\{VERSION\s+[0-9]")


def worksheet_script(text: str, name: str) -> Script | None:
    """None if `text` is no worksheet. The content decides, as either kind occurs under any name."""
    if _MODERN.match(text):
        return read_modern(text, name)
    return read_classic(text, name) if _CLASSIC.match(text) else None
