"""Exponentials."""

from sympy import S

from cliffrepl.algebra.multivector import Multivector
from cliffrepl.algebra.series import exponential_tail
from cliffrepl.library.clifford import CLIFFORD
from cliffrepl.library.clifford.elements import Element
from cliffrepl.library.parameters import NonNegInt
from cliffrepl.runtime.interpreter import Interpreter
from cliffrepl.runtime.packed import pack
from cliffrepl.runtime.values import Value


@CLIFFORD.procedure("wexp", "wexp(u, n)", "wexp(e1we2+e3we4, 2);\n#= 1+e1we2+e3we4+e1we2we3we4")
def wexp(interpreter: Interpreter, u: Element, order: NonNegInt) -> Value:
    """The exponential series in wedge powers, up to the n-th. Its first term is a bare 1."""
    tail = exponential_tail(Multivector.wedge, u, order)
    return interpreter.add(S.One, pack(tail, interpreter.digits))
