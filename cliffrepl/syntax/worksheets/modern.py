"""Reads the XML worksheets of Maple 9 and later, usually named `.mw`."""

import base64
import re
from dataclasses import dataclass, field
from typing import NoReturn
from xml.parsers import expat

from cliffrepl.syntax.worksheets.script import OCTAL_BYTES, PROMPT, Script, damaged, octal_text

# How Maple encodes a 2-D field in which nothing is typed: as nothing, or a row of one empty name.
_EMPTY_EQUATION = re.compile(rb"%!G|-I%mrowG.{50,70}?6#-I#miGF\$6#Q!F'")


@dataclass
class _Field:
    prompted: bool
    parts: list[str] = field(default_factory=list)
    has_text: bool = False
    executable: bool = False
    unreadable_line: int | None = None


@dataclass
class _Equation:
    linear: str
    line: int
    encoded: list[str] = field(default_factory=list)

    def is_empty(self) -> bool:
        encoded = "".join(self.encoded).strip()
        try:
            return not encoded or bool(_EMPTY_EQUATION.fullmatch(base64.b64decode(encoded)))
        except ValueError:
            return False


def read_modern(text: str, name: str) -> Script:
    return _Reader(name).read(text)


class _Reader:
    def __init__(self, name: str) -> None:
        self._name = name
        self._script = Script(name)
        self._parser = parser = expat.ParserCreate(encoding="utf-8")
        parser.StartElementHandler, parser.EndElementHandler = self._start, self._end
        parser.CharacterDataHandler = self._characters
        parser.EntityDeclHandler = parser.SkippedEntityHandler = self._refuse_entity
        self._open: list[str] = []
        self._groups = 0
        self._field: _Field | None = None
        self._equation: _Equation | None = None
        self._inputs = self._outputs = 0

    def read(self, text: str) -> Script:
        content = text.lstrip()
        self._skipped_lines = text.count("\n", 0, len(text) - len(content))
        try:
            self._parser.Parse(content.encode(), True)
        except expat.ExpatError as fault:
            self._refuse(expat.ErrorString(fault.code))
        self._script.end_group()
        return self._script

    @property
    def _line(self) -> int:
        return self._skipped_lines + self._parser.CurrentLineNumber

    def _refuse(self, reason: str) -> NoReturn:
        raise damaged(self._name, self._line, reason) from None

    def _refuse_entity(self, *details: object) -> NoReturn:
        self._refuse("XML entities are not expanded")

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        if not self._open and tag != "Worksheet":
            self._refuse(f"the root element is {tag}, not Worksheet")
        self._open.append(tag)
        self._groups += tag == "Group"
        self._inputs += tag == "Input"
        self._outputs += tag == "Output"
        if tag == "Text-field" and not self._outputs:
            prompt = attributes.get("prompt", "").strip()
            self._field = _Field(prompted=prompt == PROMPT and self._inputs > 0)
        elif tag == "Equation" and self._field:
            self._field.executable |= attributes.get("executable") == "true" and self._inputs > 0
            self._equation = _Equation(attributes.get("input-equation", ""), self._line)

    def _characters(self, data: str) -> None:
        if self._equation:
            self._equation.encoded.append(data)
        elif self._field and self._open[-1] != "Image":
            self._field.parts.append(data)
            self._field.has_text |= not data.isspace()

    def _end(self, tag: str) -> None:
        self._open.pop()
        self._inputs -= tag == "Input"
        self._outputs -= tag == "Output"
        if tag == "Equation" and self._field and self._equation:
            self._field.parts.append(self._equation.linear)
            if not (self._equation.linear.strip() or self._equation.is_empty()):
                self._field.unreadable_line = self._field.unreadable_line or self._equation.line
            self._equation = None
        elif tag == "Text-field" and self._field:
            self._add(self._field)
            self._field = None
        elif tag == "Group":
            self._script.end_group()

    def _add(self, content: _Field) -> None:
        text = re.sub(OCTAL_BYTES, lambda run: octal_text(run[0]), "".join(content.parts))
        # Input in document mode has no prompt: it is a formula on a line of its own.
        if not (content.prompted or (content.executable and not content.has_text)):
            self._script.add_prose(text)
        elif content.unreadable_line:
            self._script.add_unreadable(content.unreadable_line, self._groups)
            self._script.add_prose(text)
        else:
            self._script.add_input(text)
