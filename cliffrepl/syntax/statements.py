"""Cuts a text into top-level statements, so that each can run before the next is parsed."""

from collections.abc import Iterator
from typing import NamedTuple

from cliffrepl.syntax.lexer import Token, tokenize

BLOCK_OPENERS = frozenset({"proc", "module", "if", "do", "try", "use"})
BLOCK_CLOSERS = frozenset({"end", "fi", "od", "until", *(f"end {word}" for word in BLOCK_OPENERS)})


class StatementText(NamedTuple):
    tokens: list[Token]
    # None at the end of the text, and after a `?topic` line.
    terminator: Token | None

    @property
    def shown(self) -> bool:
        return self.terminator is None or self.terminator.kind == ";"

    @property
    def end(self) -> int:
        return (self.terminator or self.tokens[-1]).end


def split_statements(text: str) -> Iterator[StatementText]:
    tokens: list[Token] = []
    depth = 0
    for token in tokenize(text):
        kind = token.kind
        if kind == "COMMENT":
            continue
        if depth <= 0 and kind in (";", ":"):
            if tokens:
                yield StatementText(tokens, token)
            tokens, depth = [], 0
        elif kind == "HELP" and not tokens:
            yield StatementText([token], None)
        else:
            tokens.append(token)
            depth += (kind in BLOCK_OPENERS) - (kind in BLOCK_CLOSERS)
    if tokens:
        yield StatementText(tokens, None)
