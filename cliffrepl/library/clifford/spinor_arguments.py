"""Arguments that the procedures for ideals, spinors and hypercomplex numbers share."""

from typing import Annotated

from sympy import Expr, Symbol

from cliffrepl.algebra.multivector import Multivector
from cliffrepl.errors import CliffreplError
from cliffrepl.library.clifford.elements import element_of
from cliffrepl.library.parameters import Kind, checked
from cliffrepl.runtime.interpreter import Interpreter
from cliffrepl.runtime.monomials import written_generators
from cliffrepl.runtime.values import List, String, Value


def word_of(expr: Expr) -> str | None:
    """The text of a name or a string."""
    return expr.text if isinstance(expr, String) else expr.name if type(expr) is Symbol else None


def word(*words: str) -> Kind:
    """One of these, given as a name or as a string."""
    return checked(" or ".join(words), lambda expr: word_of(expr) in words, word_of)


def are_monomials(expr: Expr) -> bool:
    return isinstance(expr, List) and None not in map(written_generators, expr.args)


def element_if_any(interpreter: Interpreter, value: Value) -> Multivector | None:
    """For a type, which is false of what is no element."""
    try:
        return element_of(interpreter, value)
    except CliffreplError:
        return None


SideName = Annotated[str, word("left", "right")]
Monomials = Annotated[list[Expr], checked("list(clibasmon)", are_monomials, lambda x: [*x.args])]
