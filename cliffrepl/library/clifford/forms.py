"""The bilinear form that a call refers to: `B`, or a name or a multiple of one."""

from sympy import Expr, Integer, S, Symbol

from cliffrepl.algebra.clifford import CliffordAlgebra
from cliffrepl.errors import CliffreplError
from cliffrepl.library.clifford.elements import fully_evaluated
from cliffrepl.library.parameters import is_algebraic
from cliffrepl.runtime.elements import holds_basis
from cliffrepl.runtime.interpreter import Interpreter
from cliffrepl.runtime.monomials import INDICES, MAX_DIMENSION
from cliffrepl.runtime.packed import tree
from cliffrepl.runtime.tables import Array, Table

DEFAULT_FORM = Symbol("B")

# What stands for each generator in `B[i,j]`.
_INDEX_VALUES = [Integer(i) if i.isdigit() else Symbol(i) for i in INDICES]


def named_form(interpreter: Interpreter, form: Expr | None = None) -> Expr:
    """`form`, or `B`, without quotes. A matrix keeps its name."""
    return tree(fully_evaluated(interpreter, DEFAULT_FORM if form is None else form))


def _scale_and_holder(given: Expr) -> tuple[Expr, Expr]:
    scale, holder = given.as_coeff_Mul() if isinstance(given, Expr) else (S.One, given)
    return scale, holder


def form_matrix(interpreter: Interpreter, form: Expr | None = None) -> Array | None:
    """The matrix of which `form`, or `B`, is a multiple; None if there is none."""
    table = interpreter.contents(_scale_and_holder(named_form(interpreter, form))[1])
    return table if isinstance(table, Array) and table.is_matrix else None


def dimension_of(interpreter: Interpreter, form: Expr | None = None) -> int:
    """The number of generators of a form that has to be a square matrix."""
    matrix = form_matrix(interpreter, form)
    if matrix is None or matrix.sizes[0] != matrix.sizes[1]:
        name = DEFAULT_FORM if form is None else form
        raise CliffreplError("the form %1 must be a square matrix; assign one to it first", name)
    return min(matrix.sizes[0], MAX_DIMENSION)


def algebra_of(interpreter: Interpreter, form: Expr | None = None) -> CliffordAlgebra:
    """The algebra of `form`, or of `B`, as it is now. Use it for one call only."""
    given = named_form(interpreter, form)
    scale, holder = _scale_and_holder(given)
    table = interpreter.contents(holder)
    is_matrix = isinstance(table, Array) and table.is_matrix
    is_name = isinstance(table, Symbol) and not holds_basis(table)
    if not (is_matrix or is_name or type(table) is Table):
        raise CliffreplError("the form must be a matrix or an unassigned name, but is %1", given)
    known: dict[tuple[int, int], Expr] = {}

    def entry(i: int, j: int) -> Expr:
        if (i, j) not in known:
            key = (_INDEX_VALUES[i], _INDEX_VALUES[j])
            places = zip((i, j), table.sizes, strict=True) if is_matrix else ()
            if any(size <= place < MAX_DIMENSION for place, size in places):
                raise CliffreplError(
                    "the entry [%1] is needed, but the form is only %2 x %3", key, *table.sizes
                )
            value = tree(fully_evaluated(interpreter, interpreter.index(holder, key)))
            if type(value) is tuple or not is_algebraic(value) or holds_basis(value):
                raise CliffreplError("the entry [%1] of the form is not a scalar: %2", key, value)
            known[i, j] = value if scale is S.One else interpreter.multiply(scale, value)
        return known[i, j]

    return CliffordAlgebra(entry)


def indexed_form(index: tuple[Expr, ...] | None) -> Expr | None:
    """The form in `cmul[K]`."""
    if index is not None and len(index) != 1:
        raise CliffreplError("the index must be one form, but is [%1]", index)
    return index[0] if index else None
