"""A Pygments lexer over the language's own tokens."""

from collections.abc import Iterator

from pygments import token as pygments
from pygments.lexer import Lexer

from cliffrepl.printing.highlighting import Role, role_of
from cliffrepl.syntax.lexer import Token, tokenize

_BY_ROLE = {
    Role.BASIS: pygments.Name.Constant,
    Role.NUMBER: pygments.Number,
    Role.STRING: pygments.String,
    Role.KEYWORD: pygments.Keyword,
    Role.COMMENT: pygments.Comment,
}
_BY_KIND = {
    "NAME": pygments.Name,
    "DITTO": pygments.Name.Variable.Magic,
    "HELP": pygments.Comment.Special,
    **dict.fromkeys(("NEUTRAL", "PREFIX_NEUTRAL", "&*"), pygments.Operator.Word),
    **dict.fromkeys("()[]{},;:'", pygments.Punctuation),
}
# What is still being typed, by its first character.
_UNCLOSED = {'"': pygments.String, "`": pygments.Name, "(": pygments.Comment, "\\": pygments.Text}


class CliffreplLexer(Lexer):
    """Maple input, with the basis monomials of CLIFFORD."""

    name = "cliffrepl"
    aliases = ("cliffrepl",)
    filenames = ("*.mpl",)
    # Pygments' own Maple lexer stays the first choice for a file.
    priority = -0.1

    def get_tokens_unprocessed(self, text: str) -> Iterator[tuple[int, pygments._TokenType, str]]:
        offset = 0
        for token in tokenize(text):
            if offset < token.start:
                yield offset, pygments.Whitespace, text[offset : token.start]
            is_called = token.kind == "NAME" and text.startswith("(", token.end)
            yield token.start, pygments.Name.Function if is_called else _type(token), token.text
            offset = token.end
        if offset < len(text):
            yield offset, pygments.Whitespace, text[offset:]


def _type(token: Token) -> pygments._TokenType:
    if token.kind == "INVALID":
        return _UNCLOSED.get(token.text[0], pygments.Error)
    role = role_of(token)
    return _BY_ROLE[role] if role in _BY_ROLE else _BY_KIND.get(token.kind, pygments.Operator)
