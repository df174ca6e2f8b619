"""Builds sequences, sums and products, term by term."""

from collections.abc import Sequence

from sympy import Expr, Integer, S

from cliffrepl import limits
from cliffrepl.errors import CliffreplError
from cliffrepl.library.maple import MAPLE
from cliffrepl.runtime.compiler.statements import loop_members
from cliffrepl.runtime.interpreter import Interpreter
from cliffrepl.runtime.operands import Operand
from cliffrepl.runtime.packed import tree
from cliffrepl.runtime.values import Call, Range, Value, flatten, members, sequence


def range_values(interpreter: Interpreter, span: Range, step: Expr = S.One) -> Sequence[Expr]:
    if not all(end.is_Number and end.is_finite for end in (*span.args, step)) or step == 0:
        raise CliffreplError("cannot count over %1: its ends and step must be numbers", span)
    count = max(int(((span.right - span.left) / step).floor()) + 1, 0)
    limits.check_items(count, "the sequence")
    if span.left.is_Integer and step.is_Integer:
        return [Integer(span.left.p + place * step.p) for place in range(count)]
    return [
        interpreter.add(span.left, interpreter.multiply(Integer(k), step)) for k in range(count)
    ]


def _values(
    interpreter: Interpreter, body: Operand, domain: Operand | None, step: Operand | None = None
) -> list[Value]:
    sides = domain and (domain.sides("=") or domain.sides("in"))
    if domain is not None and not sides:
        raise CliffreplError("expected i = a..b or i in L, but received %1", domain.quoted())
    source = tree((sides[1] if sides else body).value())
    if isinstance(source, Range):
        points = range_values(interpreter, source, tree(step.value()) if step else S.One)
    else:
        points = loop_members(interpreter, source)
    if not sides:
        return list(points)
    results = []
    with interpreter.binding(sides[0].name()) as set_index:
        for point in points:
            set_index(point)
            results.append(body.value())
    return flatten(results)


@MAPLE.procedure(
    "seq",
    "seq(e, i = a..b); seq(e, i = a..b, step); seq(e, i in L)",
    "seq(i^2, i = 1..3);\n#= 1, 4, 9",
    holds=True,
)
def seq(
    interpreter: Interpreter, e: Operand, domain: Operand | None = None, step: Operand | None = None
) -> Value:
    """The sequence of the values of e, evaluated afresh for each i."""
    return sequence(_values(interpreter, e, domain, step))


@MAPLE.procedure(
    "add", "add(e, i = a..b); add(e, i in L)", "add(x[i], i = 1..2);\n#= x[1]+x[2]", holds=True
)
def add(interpreter: Interpreter, e: Operand, domain: Operand | None = None) -> Value:
    """The sum of the values of e, evaluated afresh for each i."""
    return interpreter.add(*_values(interpreter, e, domain))


@MAPLE.procedure("mul", "mul(e, i = a..b); mul(e, i in L)", "mul(i, i = 1..4);\n#= 24", holds=True)
def mul(interpreter: Interpreter, e: Operand, domain: Operand | None = None) -> Value:
    """The commutative product of the values of e, evaluated afresh for each i."""
    return interpreter.multiply(*_values(interpreter, e, domain))


@MAPLE.procedure("$", "e $ n; e $ i = a..b; $ a..b", "1, -1$2;\n#= 1, -1, -1", holds=True)
def repeat(interpreter: Interpreter, e: Operand, times: Operand | None = None) -> Value:
    """A sequence: e repeated, e for each i, or the members of a range."""
    count = tree((times or e).value())
    if times is None and isinstance(count, Range):
        return tuple(range_values(interpreter, count))
    if times is not None and isinstance(count, Integer):
        limits.check_items(len(members(value := e.value())) * count.p, "the sequence")
        return sequence(members(value) * count.p)
    if times is not None and times.sides("="):
        return sequence(_values(interpreter, e, times))
    return Call(interpreter.value_of("$"), *members(tree(e.value())), count)
