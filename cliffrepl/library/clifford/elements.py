"""Arguments that are elements of the algebra."""

from typing import Annotated

from sympy import Expr

from cliffrepl.algebra.multivector import Multivector
from cliffrepl.errors import CliffreplError
from cliffrepl.library.parameters import Kind, Mismatch, is_algebraic
from cliffrepl.runtime.elements import Term, linear_terms, multivector_of
from cliffrepl.runtime.interpreter import Interpreter
from cliffrepl.runtime.monomials import is_misspelt
from cliffrepl.runtime.packed import Packed, tree
from cliffrepl.runtime.tables import Table
from cliffrepl.runtime.values import TRUE, Quote, Value
from cliffrepl.scalars.construction import leaves_of

ELEMENT_TYPE = "{cliscalar, clibasmon, climon, clipolynom}"


def checks_are_off(interpreter: Interpreter) -> bool:
    return bool(interpreter.variables.get("_prolevel") == TRUE)


def fully_evaluated(interpreter: Interpreter, value: Value) -> Value:
    """A held name such as the `b1` of `bexpand` is an element, and must not pass for a scalar."""
    value = interpreter.evaluate(value)
    while isinstance(value, Expr) and value.has(Quote):
        value = interpreter.evaluate(value)
    return value


def terms_of(interpreter: Interpreter, value: Value) -> list[Term]:
    """The terms of an element as they are written."""
    expr = tree(fully_evaluated(interpreter, value))
    if type(expr) is tuple or not is_algebraic(expr):
        raise CliffreplError("expected an element of the algebra, but received %1", expr)
    terms = linear_terms(expr)
    for leaf in leaves_of(term.coefficient for term in terms):
        if isinstance(interpreter.contents(leaf), Table):
            raise CliffreplError("%1 is a matrix or a table, not an element of the algebra", leaf)
        if is_misspelt(leaf) and not checks_are_off(interpreter):
            raise CliffreplError(
                "check the spelling of %1: write a monomial as e1we2, or run makealiases", leaf
            )
    return terms


def element_of(interpreter: Interpreter, value: Value) -> Multivector:
    """Sorts each monomial, and takes a bare scalar as a multiple of `Id`."""
    if type(value) is Packed and type(value := interpreter.evaluate(value)) is Packed:
        return value.element
    return multivector_of(terms_of(interpreter, value))


def _algebraic(interpreter: Interpreter, value: Value) -> Value:
    if type(value) is not Packed and not is_algebraic(value) and not isinstance(value, Quote):
        raise Mismatch
    return value


# An element as it is written, perhaps packed: pass it to `terms_of` or `element_of`.
Written = Annotated[Value, Kind(ELEMENT_TYPE, _algebraic)]
Element = Annotated[Multivector, Kind(ELEMENT_TYPE, lambda i, v: element_of(i, _algebraic(i, v)))]
