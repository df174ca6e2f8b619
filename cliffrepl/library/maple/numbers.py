"""Signs, extremes and numerical values."""

from collections.abc import Iterator

from sympy import Expr, Integer, S, Symbol

from cliffrepl.errors import CliffreplError
from cliffrepl.library.maple import MAPLE
from cliffrepl.library.maple.simplification import each_expression
from cliffrepl.library.parameters import is_algebraic
from cliffrepl.runtime.interpreter import Interpreter
from cliffrepl.runtime.operands import Operand
from cliffrepl.runtime.packed import tree, trees
from cliffrepl.runtime.tables import Table
from cliffrepl.runtime.values import Call, List, Set, Value, set_key
from cliffrepl.scalars.numeric import constant_sign, evaluated


def _candidates(interpreter: Interpreter, name: str, items: list[Expr]) -> Iterator[Expr]:
    for item in items:
        if isinstance(table := interpreter.contents(item), Table):
            yield from _candidates(interpreter, name, trees(table.entries.values()))
        elif isinstance(item, List | Set):
            yield from _candidates(interpreter, name, list(item.args))
        elif isinstance(item, Call) and item.name == name:
            yield from item.arguments
        elif not is_algebraic(item) or (item.is_number and item.is_extended_real is False):
            raise CliffreplError("expected a real value, but received %1", item)
        else:
            yield item


def _extreme(interpreter: Interpreter, name: str, sign: int, items: tuple[Expr, ...]) -> Expr:
    def beats(one: Expr, other: Expr) -> bool:
        if one in (other, sign * S.Infinity) or other == -sign * S.Infinity:
            return True
        gap = one - other
        return bool(gap.is_number and constant_sign(gap) in (0, sign))

    kept: list[Expr] = []
    for item in _candidates(interpreter, name, list(items)):
        if not any(beats(other, item) for other in kept):
            kept = [*(other for other in kept if not beats(item, other)), item]
    if len(kept) > 1:
        return Call(Symbol(name), *sorted(kept, key=set_key))
    return kept[0] if kept else -sign * S.Infinity


@MAPLE.procedure("max", "max(a, b, ...)", "max(1, sqrt(2), [4/3, -2]);\n#= sqrt(2)")
def maximum(interpreter: Interpreter, *items: Expr) -> Expr:
    """The greatest of real values, which may stand in lists, sets or matrices."""
    return _extreme(interpreter, "max", 1, items)


@MAPLE.procedure("min", "min(a, b, ...)", "min(Pi, 22/7, x);\n#= min(x, Pi)")
def minimum(interpreter: Interpreter, *items: Expr) -> Expr:
    """The least of real values, which may stand in lists, sets or matrices."""
    return _extreme(interpreter, "min", -1, items)


@MAPLE.procedure(
    "evalf",
    "evalf(e); evalf(e, n); evalf[n](e)",
    "evalf(Pi*x), evalf[3](2/3);\n#= 3.141592654*x, 0.667",
    holds=True,
)
def evalf(
    interpreter: Interpreter,
    e: Operand,
    n: Operand | None = None,
    *,
    index: tuple[Expr, ...] | None,
) -> Value:
    """Replaces each constant by a float of n significant digits, or of `Digits`."""
    precision = tree(n.value()) if n else index[0] if index else Integer(interpreter.digits)
    name, before = Symbol("Digits"), Integer(interpreter.digits)
    interpreter.assign(name, precision)
    try:
        return each_expression(interpreter, e.value(), lambda x: evaluated(x, interpreter.digits))
    finally:
        interpreter.assign(name, before)
