"""Normal forms."""

from collections.abc import Callable

import sympy
from sympy import Expr

from cliffrepl.library.maple import MAPLE
from cliffrepl.library.parameters import MaybePacked, is_algebraic
from cliffrepl.runtime.interpreter import Interpreter
from cliffrepl.runtime.packed import Packed, exact_element, tree
from cliffrepl.runtime.structure import map_children, map_entries
from cliffrepl.runtime.tables import Table
from cliffrepl.runtime.values import Value
from cliffrepl.scalars.construction import normal_form, ring_of
from cliffrepl.scalars.trees import scalar_tree


def each_expression(
    interpreter: Interpreter, value: Value, change: Callable[[Expr], Value]
) -> Value:
    """Applies `change` inside lists, sets, relations and matrices."""
    expr = tree(value)
    if isinstance(interpreter.contents(expr), Table):
        return map_entries(interpreter, expr, lambda x: each_expression(interpreter, x, change))
    if is_algebraic(expr):
        return change(expr)
    return map_children(interpreter, expr, lambda x: each_expression(interpreter, x, change))


@MAPLE.procedure("simplify", "simplify(e)", "simplify(sin(x)^2+cos(x)^2);\n#= 1")
def simplify(interpreter: Interpreter, e: MaybePacked) -> Value:
    """`normal`, with the rules for radicals, `RootOf` and trigonometric functions."""
    if type(e) is Packed or is_algebraic(e):
        return exact_element(e) or normal_form(tree(e))
    return each_expression(interpreter, e, normal_form)


@MAPLE.procedure("normal", "normal(e)", "normal((x^2-1)/(x-1));\n#= x+1")
def normal(interpreter: Interpreter, e: MaybePacked) -> Value:
    """One cancelled fraction."""
    return each_expression(
        interpreter, e, lambda x: scalar_tree(ring_of([x], relations=False).convert(x))
    )


@MAPLE.procedure("expand", "expand(e)", "expand((x+1)^2);\n#= x^2+2*x+1")
def expand(interpreter: Interpreter, e: MaybePacked) -> Value:
    """Multiplies out products and powers."""
    return each_expression(interpreter, e, sympy.expand)
