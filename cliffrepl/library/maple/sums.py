"""Sums and products over a range, which may be symbolic."""

from sympy import Expr, S, Symbol

from cliffrepl import limits
from cliffrepl.errors import CliffreplError
from cliffrepl.library.maple import MAPLE
from cliffrepl.runtime.interpreter import Interpreter
from cliffrepl.runtime.values import Call, Equation, Range, Value


@MAPLE.procedure("sum", "sum(e, i = a..b)", "sum(x[i]*i, i = 1..2);\n#= x[1]+2*x[2]")
def summation(interpreter: Interpreter, e: Expr, domain: Expr) -> Value:
    """The sum of e over a range. Unlike `add`, it evaluates e first, with i unassigned."""
    if not (isinstance(domain, Equation) and domain.left.is_Symbol and type(domain.right) is Range):
        raise CliffreplError("expected i = a..b with i unassigned, but received %1", domain)
    low, high = domain.right.args
    count = high - low + 1
    if not count.is_Integer:
        return Call(Symbol("sum"), e, domain)
    limits.check_items(abs(count.p), "the sum")
    points = (low + k for k in range(min(count.p, 0), max(count.p, 0)))
    terms = (interpreter.evaluate(interpreter.substitute(e, {domain.left: k})) for k in points)
    return interpreter.multiply(S.NegativeOne if count < 0 else S.One, interpreter.add(*terms))
