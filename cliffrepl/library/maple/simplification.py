"""Normal forms."""

from collections.abc import Callable
from typing import Annotated

from sympy import Expr, S

from cliffrepl.library.maple import MAPLE
from cliffrepl.library.parameters import Algebraic, MaybePacked, is_algebraic, keyword
from cliffrepl.runtime.elements import holds_basis
from cliffrepl.runtime.interpreter import Interpreter
from cliffrepl.runtime.ordering import basis_key
from cliffrepl.runtime.packed import Packed, exact_element, pack, tree
from cliffrepl.runtime.structure import map_children, map_entries
from cliffrepl.runtime.tables import Table
from cliffrepl.runtime.values import Value, sequence
from cliffrepl.scalars import floats, polynomials
from cliffrepl.scalars.construction import is_inexact, leaves_of, ring_of
from cliffrepl.scalars.expansion import expanded


def each_value(interpreter: Interpreter, value: Value, change: Callable[[Value], Value]) -> Value:
    """Applies `change` inside lists, sets, relations and matrices. It may receive a `Packed`."""

    def visit(item: Value) -> Value:
        if type(item) is tuple:
            return sequence(map(visit, item))
        if type(item) is Packed:
            return change(item)
        if isinstance(interpreter.contents(item), Table):
            return map_entries(interpreter, item, visit)
        return change(item) if is_algebraic(item) else map_children(interpreter, item, visit)

    return visit(value)


def each_expression(
    interpreter: Interpreter, value: Value, change: Callable[[Expr], Value]
) -> Value:
    """As `each_value`, on trees."""
    return each_value(interpreter, value, lambda item: change(tree(item)))


def labels(interpreter: Interpreter) -> polynomials.IsLabel:
    """Basis elements, and quoted names that stand for a value, are written after coefficients."""
    return lambda atom: (
        basis_key(atom) is not None or (atom.is_Symbol and interpreter.stored(atom) is not None)
    )


def exactly(interpreter: Interpreter, change: Callable[[Expr], Expr], expr: Expr) -> Expr:
    """Applies an exact algorithm, with floats for the coefficients again if `expr` has any."""
    if expr.is_Atom or expr.has(S.Infinity, S.NegativeInfinity, S.NaN):
        return expr
    result = change(expr)
    if is_inexact(expr):
        result = floats.floated(result, interpreter.digits)
    return floats.round_floats(result, interpreter.digits)


def _rational_element(value: Value, multiplied_out: bool = False) -> Value | None:
    """An element whose coefficients are rational functions of names, in normal form."""
    if not (type(value) is Packed and value.element.ring.has_only_names):
        expr = tree(value)
        if not (holds_basis(expr) and all(leaf.is_Symbol for leaf in leaves_of([expr]))):
            return None
        value = expr
    element = exact_element(value)
    return None if element is None else pack(element, 0, multiplied_out)


@MAPLE.procedure("simplify", "simplify(e)", "simplify(sin(x)^2+cos(x)^2);\n#= 1")
def simplify(interpreter: Interpreter, e: MaybePacked) -> Value:
    """`normal`, with the rules for radicals, `RootOf` and trigonometric functions."""

    def reduced(expr: Expr) -> Expr:
        return polynomials.labelled_tree(ring_of([expr]).convert(expr), labels(interpreter))

    def change(value: Value) -> Value:
        if (type(value) is Packed or holds_basis(value)) and (
            element := exact_element(value)
        ) is not None:
            return pack(element, interpreter.digits)
        return exactly(interpreter, reduced, value)

    return each_value(interpreter, e, change)


@MAPLE.procedure("normal", "normal(e)", "normal((x^2-1)/(x-1));\n#= x+1")
def normal(
    interpreter: Interpreter, e: MaybePacked, form: Annotated[str, keyword("expanded")] = ""
) -> Value:
    """One cancelled fraction; in an element of the algebra, one for each basis monomial.

    Numerators and denominators are multiplied out, so the option `expanded` changes nothing.
    """

    def cancelled(expr: Expr) -> Expr:
        value = polynomials.fraction(polynomials.cancelled_inside(expr))
        return polynomials.labelled_tree(value, labels(interpreter))

    def change(value: Value) -> Value:
        if type(value) is Packed and value.canonical and not value.expanded:
            return value
        element = _rational_element(value)
        return exactly(interpreter, cancelled, tree(value)) if element is None else element

    return each_value(interpreter, e, change)


@MAPLE.procedure("expand", "expand(e); expand(e, kept, ...)", "expand((x+1)^2);\n#= x^2+2*x+1")
def expand(interpreter: Interpreter, e: MaybePacked, *kept: Algebraic) -> Value:
    """Multiplies out products and powers, and applies the addition theorems.

    Denominators, and any further arguments where they occur in e, stay as they are.
    """

    def change(value: Value) -> Value:
        if not kept and (element := _rational_element(value, multiplied_out=True)) is not None:
            return element
        return exactly(interpreter, lambda expr: expanded(expr, kept), tree(value))

    return each_value(interpreter, e, change)


@MAPLE.procedure("factor", "factor(e)", "factor(q^2*e1-e1);\n#= (q-1)*(q+1)*e1")
def factor(interpreter: Interpreter, e: Expr) -> Value:
    """Numerator and denominator as products of irreducible polynomials over the rationals."""

    def factored(expr: Expr) -> Expr:
        return polynomials.factored(expr, labels(interpreter))

    return each_expression(interpreter, e, lambda expr: exactly(interpreter, factored, expr))
