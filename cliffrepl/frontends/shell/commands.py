"""The shell's own commands. They start with a backslash, as no statement can."""

import re
from typing import NamedTuple

COMMANDS = {
    "more": "the next screen of a result that was cut short",
    "all": "all the rest of a result that was cut short",
    "record": "\\record NAME writes the session as NAME.mpl and NAME.out",
}

_COMMAND = re.compile(r"\s*\\([a-zA-Z]+)(!?)(.*?)[\s;]*", re.DOTALL)
_HABITS = {"exit": "quit", "exit()": "quit", "help": "?"}
_QUESTION = re.compile(r"(\w+)\?")


class Command(NamedTuple):
    name: str
    forced: bool
    argument: str


def parse_command(text: str) -> Command | None:
    match = _COMMAND.fullmatch(text)
    return Command(match[1], bool(match[2]), match[3].strip().strip("\"'`")) if match else None


def as_statements(text: str) -> str:
    """The input, with what a user of Python types from habit put into this language."""
    question = _QUESTION.fullmatch(text.strip())
    return f"?{question[1]}" if question else _HABITS.get(text.strip().removesuffix(";"), text)
