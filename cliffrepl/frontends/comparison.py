"""Compares two printed results by value."""

from collections.abc import Mapping, Sequence

from sympy import Add, Expr, Float

from cliffrepl.errors import CliffreplError
from cliffrepl.library import catalog
from cliffrepl.library.parameters import is_algebraic
from cliffrepl.printing.linear import linear_text
from cliffrepl.runtime.compiler.statements import compile_top_level
from cliffrepl.runtime.frames import Frame
from cliffrepl.runtime.interpreter import Interpreter, Result
from cliffrepl.runtime.packed import trees
from cliffrepl.runtime.tables import Array, Table
from cliffrepl.runtime.values import Call, Container, Set
from cliffrepl.scalars.construction import ring_of
from cliffrepl.source import Source
from cliffrepl.syntax import nodes
from cliffrepl.syntax.parser import parse_statement
from cliffrepl.syntax.statements import split_statements


class _Silent:
    def show(self, result: Result) -> None: ...
    def write(self, text: str) -> None: ...
    def warn(self, warning: CliffreplError) -> None: ...


class Comparer:
    """Reads results where no name has a value, and only calls such as `matrix` are carried out.

    So `Id` differs from 1, `e2we1` from `-e1we2`, and a list from a sequence.
    """

    def __init__(self) -> None:
        self._reader = Interpreter(_Silent())
        self._reader.builtins.update(
            catalog.bindings(p for p in catalog.procedures() if p.constructs)
        )

    def same(self, expected: str, printed: str, aliases: Mapping[str, Expr]) -> bool:
        """`expected` may leave out the `name :=`. Text that cannot be read raises an error."""
        if expected == printed:
            return True
        self._reader.aliases = aliases
        (names, wanted), (assigned, found) = self._read(expected), self._read(printed)
        return (not names or names == assigned) and self._same_members(wanted, found)

    def _read(self, text: str) -> tuple[list[Expr], list[Expr]]:
        source = Source(text)
        statements = list(split_statements(source.text))
        if len(statements) != 1:
            raise CliffreplError("expected one value")
        node = parse_statement(statements[0], source)
        targets, value = (
            (node.targets, node.value) if type(node) is nodes.Assignment else ([], node)
        )
        names, members = (
            trees([compile_top_level(self._reader, part, source)(Frame([]))])
            for part in (nodes.Sequence(0, targets), value)
        )
        return names, members

    def _same_members(self, wanted: Sequence[Expr], found: Sequence[Expr]) -> bool:
        return len(wanted) == len(found) and all(map(self._same_value, wanted, found))

    def _same_value(self, wanted: Expr, found: Expr) -> bool:
        if wanted == found:
            return True
        if isinstance(wanted, Call) and isinstance(found, Call):
            return self._same_members(wanted.args, found.args)
        if is_algebraic(wanted) and is_algebraic(found):
            return wanted.has(Float) == found.has(Float) and _vanishes(wanted, found)
        if type(wanted) is not type(found):
            return False
        if isinstance(wanted, Set):
            return self._covers(wanted, found) and self._covers(found, wanted)
        if isinstance(wanted, Table):
            return self._same_table(wanted, found)
        if isinstance(wanted, Container):
            return linear_text(self._reader, wanted) == linear_text(self._reader, found)
        return bool(wanted.args) and self._same_members(wanted.args, found.args)

    def _covers(self, one: Set, other: Set) -> bool:
        return all(any(self._same_value(a, b) for b in other.args) for a in one.args)

    def _same_table(self, wanted: Table, found: Table) -> bool:
        if isinstance(wanted, Array) and isinstance(found, Array):
            alike = (wanted.bounds, wanted.modern) == (found.bounds, found.modern)
            keys = list(wanted.all_keys())
        else:
            alike = wanted.entries.keys() == found.entries.keys()
            keys = list(wanted.entries)
        return alike and all(
            self._same_members(*(trees([self._reader.entry(t, key)]) for t in (wanted, found)))
            for key in keys
        )


def _vanishes(wanted: Expr, found: Expr) -> bool:
    try:
        ring = ring_of([Add(wanted, found, evaluate=False)])
        return ring.convert(wanted) == ring.convert(found)
    except CliffreplError:
        return False
