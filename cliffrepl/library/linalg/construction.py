"""Matrices of special forms."""

from sympy import Expr, S

from cliffrepl.library.linalg import LINALG
from cliffrepl.runtime.interpreter import Interpreter
from cliffrepl.runtime.tables import Array, make_matrix


@LINALG.procedure("diag", "diag(a, b, ...)", "diag(1, -1);\n#= matrix([[1, 0], [0, -1]])")
def diag(interpreter: Interpreter, *entries: Expr) -> Array:
    """A diagonal matrix."""
    places = range(len(entries))
    return make_matrix([[entries[i] if i == j else S.Zero for j in places] for i in places])
