"""The keys that differ from prompt_toolkit's defaults."""

from prompt_toolkit.buffer import Buffer
from prompt_toolkit.enums import DEFAULT_BUFFER
from prompt_toolkit.filters import has_completions, has_focus, has_selection
from prompt_toolkit.key_binding import KeyBindings, KeyPressEvent
from prompt_toolkit.keys import Keys

from cliffrepl.frontends.editing import INDENT, indentation, is_complete
from cliffrepl.frontends.shell.commands import parse_command
from cliffrepl.syntax.lexer import tokenize
from cliffrepl.syntax.statements import BLOCK_CLOSERS

_OUTDENTED = BLOCK_CLOSERS | {"elif", "else", "catch", "finally", ")", "]", "}"}


def key_bindings() -> KeyBindings:
    bindings = KeyBindings()
    editing = has_focus(DEFAULT_BUFFER) & ~has_selection
    bindings.add("enter", filter=editing)(_enter)
    bindings.add("escape", "enter", filter=editing)(lambda event: _new_line(event.current_buffer))
    bindings.add("tab", filter=editing & ~has_completions)(_tab)
    bindings.add(Keys.BracketedPaste, filter=editing)(_paste)
    return bindings


def _enter(event: KeyPressEvent) -> None:
    buffer = event.current_buffer
    if buffer.complete_state and buffer.complete_state.current_completion:
        buffer.complete_state = None
    elif parse_command(buffer.text) or is_complete(buffer.text):
        _outdent(buffer)
        buffer.validate_and_handle()
    else:
        _new_line(buffer)


def _new_line(buffer: Buffer) -> None:
    _outdent(buffer)
    buffer.insert_text("\n" + indentation(buffer.document.text_before_cursor))


def _outdent(buffer: Buffer) -> None:
    """Move a line such as `end do` back to the line that it closes."""
    line = buffer.document.current_line_before_cursor
    above = buffer.document.text_before_cursor.removesuffix(line)
    first, margin = next(tokenize(line), None), indentation(above)
    if first and first.kind in _OUTDENTED and margin and line.startswith(margin):
        buffer.delete_before_cursor(len(line))
        buffer.insert_text(line.removeprefix(INDENT))


def _tab(event: KeyPressEvent) -> None:
    buffer = event.current_buffer
    if buffer.document.current_line_before_cursor.strip():
        buffer.start_completion(insert_common_part=True)
    else:
        buffer.insert_text(INDENT)


def _paste(event: KeyPressEvent) -> None:
    text = event.data.replace("\r\n", "\n").replace("\r", "\n")
    event.current_buffer.insert_text(text)
