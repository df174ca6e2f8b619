"""Evaluation and substitution."""

from sympy import Expr

from cliffrepl.errors import CliffreplError
from cliffrepl.library.maple import MAPLE
from cliffrepl.runtime.interpreter import Interpreter
from cliffrepl.runtime.operands import Operand
from cliffrepl.runtime.structure import ungrouped
from cliffrepl.runtime.values import Equation, List, Set, Value


def replacements_in(equations: Value) -> dict[Expr, Value]:
    listed = equations.args if isinstance(equations, List | Set) else [equations]
    if not all(isinstance(equation, Equation) for equation in listed):
        raise CliffreplError("expected an equation, or a list or set of them, not %1", equations)
    return {equation.left: ungrouped(equation.right) for equation in reversed(listed)}


@MAPLE.procedure("subs", "subs(a = b, ..., e)", "subs(x = 2, x+y);\n#= y+2")
def subs(interpreter: Interpreter, first: Expr, *others: Expr) -> Value:
    """Replaces whole operands of e, without evaluating. A list or set of equations acts at once."""
    *steps, value = first, *others
    for step in steps:
        value = interpreter.substitute(value, replacements_in(step))
    return value


@MAPLE.procedure(
    "eval", "eval(e); eval(e, x = v); eval(e, n)", "eval(sin(x), x = 0);\n#= 0", holds=True
)
def evaluate(interpreter: Interpreter, e: Operand, how: Operand | None = None) -> Value:
    """Evaluates fully, showing what a table or procedure holds; or at a point; or one level."""
    if how is None:
        return interpreter.contents(interpreter.evaluate(e.value()))
    point = how.value()
    if point == 1:
        held = interpreter.stored(name := e.quoted())
        return name if held is None else held
    value = interpreter.contents(e.value())
    return interpreter.evaluate(interpreter.substitute(value, replacements_in(point)))


@MAPLE.procedure("evalb", "evalb(condition)", "evalb(Id = 1);\n#= false", holds=True)
def evalb(interpreter: Interpreter, condition: Operand) -> Expr:
    """Decides a condition. `=` compares the two sides as they are written, expanding nothing."""
    if type(truth := condition.truth()) is tuple:
        raise CliffreplError("expected one condition, but received %1", truth)
    return truth
