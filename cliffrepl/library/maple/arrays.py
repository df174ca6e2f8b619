"""Makes matrices and vectors."""

from sympy import Expr

from cliffrepl.library.maple import MAPLE
from cliffrepl.library.parameters import Items
from cliffrepl.runtime.interpreter import Interpreter
from cliffrepl.runtime.tables import Array, make_matrix, make_vector


@MAPLE.procedure(
    "matrix",
    "matrix(rows); matrix(m, n, entries)",
    "matrix(2, 2, [1, 2, 3, 4]);\n#= matrix([[1, 2], [3, 4]])",
    constructs=True,
)
def matrix(interpreter: Interpreter, *arguments: Expr) -> Array:
    """A matrix, from its rows or from its size and entries."""
    if len(arguments) == 1:
        return make_matrix([row.args for row in arguments[0].args])
    result = Array([range(1, size.p + 1) for size in arguments[:2]])
    for key, entry in zip(
        result.all_keys(), arguments[2].args if arguments[2:] else (), strict=False
    ):
        result.store(key, entry)
    return result


@MAPLE.procedure("vector", "vector(entries)", "vector([1, 2]);\n#= vector([1, 2])", constructs=True)
def vector(interpreter: Interpreter, entries: Items) -> Array:
    """A vector."""
    return make_vector(entries)
