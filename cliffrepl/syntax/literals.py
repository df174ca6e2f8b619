"""How names and strings are spelt."""

import re

from cliffrepl.syntax.lexer import KEYWORDS

_ESCAPES = {"n": "\n", "t": "\t", "r": "\r", "a": "\a", "b": "\b", "e": "\x1b", "f": "\f"}
_ESCAPES |= {f"{code:03o}": chr(code) for code in range(128)}
_ESCAPED = {
    ord(char): f"\\{escape}"
    for escape, char in reversed(_ESCAPES.items())
    if not char.isprintable()
} | {ord("\\"): "\\\\"}
_PLAIN_NAME = re.compile(r"[^\W\d]\w*")


def unquote(text: str) -> str:
    """The characters that a string literal or a backquoted name stands for."""
    mark = text[0]
    return re.sub(
        rf"\\([01][0-7][0-7]|[\s\S])|{mark}{mark}",
        lambda match: _ESCAPES.get(match[1], match[1]) if match[1] else mark,
        text[1:-1],
    )


def spell_string(text: str, mark: str = '"') -> str:
    return mark + text.translate(_ESCAPED).replace(mark, "\\" + mark) + mark


def read_name(text: str) -> str:
    # A name with assumptions prints with a tilde, and must read back as the same name.
    return unquote(text) if text[0] == "`" else text.removesuffix("~")


def spell_name(name: str) -> str:
    if _PLAIN_NAME.fullmatch(name) and name not in KEYWORDS:
        return name
    return spell_string(name, "`")
