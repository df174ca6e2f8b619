"""Matches values against types. A named type T is the procedure `type/T`."""

from __future__ import annotations

from typing import TYPE_CHECKING

from sympy import Expr, Symbol

from cliffrepl.errors import CliffreplError
from cliffrepl.runtime import logic
from cliffrepl.runtime.packed import tree
from cliffrepl.runtime.procedures import Procedure
from cliffrepl.runtime.values import Call, List, Pair, Quote, Set, String, Value
from cliffrepl.scalars.atoms import Indexed

if TYPE_CHECKING:
    from cliffrepl.runtime.interpreter import Interpreter


def has_type(interpreter: Interpreter, value: Value, kind: Expr) -> bool:
    if isinstance(kind, Set):
        return any(has_type(interpreter, value, option) for option in kind.args)
    if isinstance(kind, Quote) and len(kind.args) == 1:
        return has_type(interpreter, value, kind.args[0])
    if isinstance(kind, List | Pair) or kind.is_Pow:
        value = tree(value)
        if type(value) is not type(kind) or len(value.args) != len(kind.args):
            return False
        return all(has_type(interpreter, *pair) for pair in zip(value.args, kind.args, strict=True))
    if kind.is_Number or isinstance(kind, String):
        return bool(tree(value) == kind)
    head, parameters = (kind.head, kind.arguments) if isinstance(kind, Call) else (kind, ())
    if not head.is_Symbol or isinstance(head, Indexed):
        raise CliffreplError("%1 is not a type", kind)
    test = Symbol(f"type/{head.name}")
    definition = interpreter.stored(test)
    if definition is None and test.name not in interpreter.builtins:
        raise CliffreplError("type `%1` does not exist", head.name)
    if definition is not None and not isinstance(definition, Procedure):
        return has_type(interpreter, value, definition)
    return logic.holds(logic.decide(interpreter, interpreter.call(test, value, *parameters)))
