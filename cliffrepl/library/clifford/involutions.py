"""Involutions."""

from sympy import Expr

from cliffrepl.library.clifford import CLIFFORD
from cliffrepl.library.clifford.elements import Element
from cliffrepl.library.clifford.forms import algebra_of
from cliffrepl.runtime.interpreter import Interpreter
from cliffrepl.runtime.packed import pack
from cliffrepl.runtime.values import Value


@CLIFFORD.procedure("gradeinv", "gradeinv(u)", "gradeinv(1+e1+e1we2);\n#= Id-e1+e1we2")
def gradeinv(interpreter: Interpreter, u: Element) -> Value:
    """Negates the terms of odd grade."""
    return u.grade_involution()


@CLIFFORD.procedure(
    "reversion",
    "reversion(u); reversion(u, K)",
    "reversion(e1we2);\n#= -e1we2+B[2,1]*Id-B[1,2]*Id",
)
def reversion(interpreter: Interpreter, u: Element, form: Expr | None = None) -> Value:
    """Reverses each Clifford product of vectors. An unsymmetric form adds lower grades."""
    return pack(algebra_of(interpreter, form).reversion(u), interpreter.digits, True)


@CLIFFORD.procedure(
    "conjugation",
    "conjugation(u); conjugation(u, K)",
    "B := diag(1,1): conjugation(1+e1+e1we2);\n#= Id-e1-e1we2",
)
def conjugation(interpreter: Interpreter, u: Element, form: Expr | None = None) -> Value:
    """Reversion followed by the grade involution."""
    return pack(algebra_of(interpreter, form).conjugation(u), interpreter.digits, True)
