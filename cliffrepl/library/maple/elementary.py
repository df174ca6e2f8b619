"""Elementary functions."""

from sympy import Expr, Float, S

from cliffrepl.library.maple import MAPLE
from cliffrepl.library.parameters import Algebraic
from cliffrepl.library.registry import LibraryProcedure
from cliffrepl.runtime.functions import FUNCTIONS
from cliffrepl.runtime.interpreter import Interpreter
from cliffrepl.runtime.structure import apply_sympy
from cliffrepl.runtime.values import Value
from cliffrepl.scalars.normal import root_of
from cliffrepl.scalars.surds import principal_square_root


def _function(name: str) -> LibraryProcedure:
    def apply(interpreter: Interpreter, x: Algebraic) -> Expr:
        return apply_sympy(interpreter, FUNCTIONS[name], [x])

    example = f"{name}(x);\n#= {name}(x)"
    summary = f"The function {name}."
    return MAPLE.procedure(name, f"{name}(x)", example, constructs=True, summary=summary)(apply)


ELEMENTARY = [_function(name) for name in FUNCTIONS]


@MAPLE.procedure("sqrt", "sqrt(x)", "sqrt(8);\n#= 2*sqrt(2)", constructs=True)
def sqrt(interpreter: Interpreter, x: Algebraic) -> Value:
    """The principal square root."""
    return interpreter.power(x, S.Half) if x.has(Float) else principal_square_root(x)


@MAPLE.procedure("RootOf", "RootOf(p)", "simplify(RootOf(_Z^2-2)^2);\n#= 2", constructs=True)
def root(interpreter: Interpreter, p: Algebraic, *labels: Expr) -> Expr:
    """An unspecified root of a polynomial in _Z."""
    return root_of(p, *labels)
