"""The operands of any value."""

from sympy import Expr

from cliffrepl.library.maple import MAPLE
from cliffrepl.library.parameters import MaybePacked
from cliffrepl.runtime import structure
from cliffrepl.runtime.indexing import position
from cliffrepl.runtime.interpreter import Interpreter
from cliffrepl.runtime.tables import Table
from cliffrepl.runtime.values import Value


@MAPLE.procedure("op", "op(e); op(i, e)", "op(2, [a, b]);\n#= b")
def op(interpreter: Interpreter, first: Expr, second: Expr | None = None) -> Value:
    """The operands of e, or the i-th."""
    if second is None:
        return tuple(structure.operands(interpreter.contents(first)))
    found = structure.operands(second)
    return found[position(first, len(found))]


@MAPLE.procedure("nops", "nops(e)", "nops([a, b]);\n#= 2")
def nops(interpreter: Interpreter, e: Expr) -> int:
    """The number of operands of e."""
    return len(structure.operands(e))


@MAPLE.procedure("map", "map(f, e, x, ...)", "map(f, [a, b]);\n#= [f(a), f(b)]")
def map_operands(interpreter: Interpreter, f: Expr, e: Expr, *extra: MaybePacked) -> Value:
    """Applies f to each operand of e, or to each entry of a matrix or table."""
    if isinstance(interpreter.contents(e), Table):
        return structure.map_entries(interpreter, e, lambda x: interpreter.call(f, x, *extra))
    mapped = [interpreter.call(f, operand, *extra) for operand in structure.operands(e)]
    return structure.with_operands(interpreter, e, mapped)
