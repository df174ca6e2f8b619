"""Products and contractions."""

from functools import reduce

from sympy import Expr

from cliffrepl.algebra.multivector import Multivector
from cliffrepl.library.clifford import CLIFFORD
from cliffrepl.library.clifford.elements import Element, Written, element_of
from cliffrepl.library.clifford.forms import algebra_of, indexed_form
from cliffrepl.runtime.interpreter import Interpreter
from cliffrepl.runtime.packed import pack
from cliffrepl.runtime.values import Value


@CLIFFORD.procedure(
    "cmul",
    "cmul(u, v, ...); cmul[K](u, v, ...); u &c v",
    "cmul(e1, e2);\n#= B[1,2]*Id+e1we2",
    also=("&c",),
)
def cmul(
    interpreter: Interpreter, first: Written, *others: Written, index: tuple[Expr, ...] | None
) -> Value:
    """The Clifford product in the algebra of the form B, or of K."""
    if not others:
        return first
    factors = [element_of(interpreter, factor) for factor in (first, *others)]
    return algebra_of(interpreter, indexed_form(index)).product(*factors)


@CLIFFORD.procedure("wedge", "wedge(u, v, ...); u &w v", "e2 &w e1;\n#= -e1we2", also=("&w",))
def wedge(interpreter: Interpreter, first: Written, *others: Written) -> Value:
    """The exterior product."""
    if not others:
        return first
    return reduce(Multivector.wedge, (element_of(interpreter, f) for f in (first, *others)))


@CLIFFORD.procedure("LC", "LC(u, v); LC(u, v, K)", "LC(e1, e2we3);\n#= B[1,2]*e3-B[1,3]*e2")
def left_contraction(
    interpreter: Interpreter, u: Element, v: Element, form: Expr | None = None
) -> Value:
    """The left contraction of v by u."""
    return pack(algebra_of(interpreter, form).left_contraction(u, v), interpreter.digits, True)


@CLIFFORD.procedure("RC", "RC(u, v); RC(u, v, K)", "RC(e1we2, e3);\n#= B[2,3]*e1-B[1,3]*e2")
def right_contraction(
    interpreter: Interpreter, u: Element, v: Element, form: Expr | None = None
) -> Value:
    """The right contraction of u by v."""
    return pack(algebra_of(interpreter, form).right_contraction(u, v), interpreter.digits, True)
