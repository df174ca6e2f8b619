"""Values of the language as plain Python and SymPy objects, and back."""

from collections.abc import Mapping
from decimal import Decimal
from numbers import Rational
from typing import Any

import sympy
from sympy import Expr, Symbol
from sympy.core.function import AppliedUndef

from cliffrepl.errors import CliffreplError
from cliffrepl.runtime.functions import function_name
from cliffrepl.runtime.interpreter import Interpreter
from cliffrepl.runtime.packed import tree, trees
from cliffrepl.runtime.structure import grouped, make_pair
from cliffrepl.runtime.tables import Array, Table, make_matrix
from cliffrepl.runtime.values import (
    CONSTANTS,
    FALSE,
    TRUE,
    Call,
    List,
    Opaque,
    Relation,
    Set,
    String,
    Value,
    boolean,
    sequence,
)
from cliffrepl.scalars import floats
from cliffrepl.scalars.atoms import Indexed, RootOf

_RELATIONS = {"=": sympy.Eq, "<>": sympy.Ne, "<": sympy.Lt, "<=": sympy.Le}
_OPERATORS = {"==": "=", "!=": "<>"}


def number_of(number: object) -> Expr | None:
    """A Python number as SymPy's; None for anything else."""
    if isinstance(number, Rational) and not isinstance(number, Expr):
        return sympy.Rational(int(number.numerator), int(number.denominator))
    if isinstance(number, float | Decimal) and (decimal := Decimal(str(number))).is_finite():
        return floats.from_decimal(decimal)
    if isinstance(number, complex):
        real, imaginary = number_of(number.real), number_of(number.imag)
        return None if real is None or imaginary is None else real + imaginary * sympy.I
    return None


def to_python(interpreter: Interpreter, value: Value) -> Any:
    def each(items: Any) -> list[Any]:
        return [to_python(interpreter, item) for item in items]

    value = tree(value)
    if type(value) is tuple:
        return tuple(each(value))
    table = interpreter.contents(value)
    if isinstance(table, Array) and (table.is_matrix or table.is_vector):
        entries = trees(interpreter.index(value, key) for key in table.all_keys())
        rows, columns = (*table.sizes, 1)[:2]
        matrix = sympy.ImmutableMatrix(rows, columns, [_sympy_tree(entry) for entry in entries])
        return matrix.T if table.modern == "Vector[row]" else matrix
    if isinstance(table, Table):
        return {_key(k): to_python(interpreter, interpreter.index(value, k)) for k in table.entries}
    if isinstance(value, List):
        return each(value.args)
    if isinstance(value, Set):
        members = each(value.args)
        return frozenset(tuple(m) if isinstance(m, list) else m for m in members)
    if isinstance(value, String):
        return value.text
    if isinstance(value, Relation):
        return _RELATIONS[value.operator](*map(_sympy_tree, value.args), evaluate=False)
    return value == TRUE if value in (TRUE, FALSE) else _sympy_tree(value)


def _key(indices: tuple[Expr, ...]) -> Any:
    parts = tuple(i.text if isinstance(i, String) else _sympy_tree(i) for i in indices)
    return parts[0] if len(parts) == 1 else parts


def _sympy_tree(expr: Expr) -> Expr:
    if isinstance(expr, Indexed) and type(expr.base) is Symbol and expr.indices:
        return sympy.IndexedBase(expr.base)[tuple(map(_sympy_tree, expr.indices))]
    if isinstance(expr, Call) and type(expr.head) is Symbol:
        return sympy.Function(expr.head.name)(*map(_sympy_tree, expr.arguments))
    if isinstance(expr, RootOf):
        # SymPy has no root that is unspecified, or that has parameters; this one is inert there.
        return expr.func(*(a if isinstance(a, Relation) else _sympy_tree(a) for a in expr.args))
    if isinstance(expr, Opaque | Indexed):
        raise CliffreplError("this value has no counterpart in SymPy")
    return expr.func(*map(_sympy_tree, expr.args)) if expr.args else expr


def from_python(given: Any) -> Value:
    """A symbol loses its assumptions, since the language knows a name by its spelling."""
    if isinstance(given, bool) or given is sympy.true or given is sympy.false:
        return boolean(given)
    if (number := number_of(given)) is not None:
        return number
    if isinstance(given, str):
        return String(given)
    if isinstance(given, tuple):
        return sequence(map(from_python, given))
    if isinstance(given, list | set | frozenset):
        return (List if isinstance(given, list) else Set)(*trees(map(from_python, given)))
    if isinstance(given, Mapping):
        return Table({tuple(trees([from_python(k)])): from_python(v) for k, v in given.items()})
    if isinstance(given, sympy.MatrixBase):
        return make_matrix([[_own_tree(entry) for entry in row] for row in given.tolist()])
    if isinstance(given, sympy.Rel):
        operator = _OPERATORS.get(given.rel_op, given.rel_op)
        return make_pair(operator, *(grouped(from_python(side)) for side in given.args))
    if hasattr(given, "to_sympy"):
        return from_python(given.to_sympy())
    return _own_tree(given)


def _own_tree(expr: Any) -> Expr:
    if isinstance(expr, sympy.Indexed):
        return Indexed(Symbol(expr.base.name), *map(_own_tree, expr.indices))
    if isinstance(expr, Expr) and expr.is_commutative:
        if isinstance(expr, Indexed | sympy.Dummy | Relation) or expr in CONSTANTS.values():
            return expr
        if expr.is_Symbol and expr.name not in CONSTANTS:
            return Symbol(expr.name)
        if expr.is_Number or expr is sympy.E:
            return expr
        if isinstance(expr, AppliedUndef):
            return Call(Symbol(expr.name), *map(_own_tree, expr.args))
        if (
            expr.is_Add
            or expr.is_Mul
            or expr.is_Pow
            or isinstance(expr, RootOf)
            or function_name(expr)
        ):
            return expr.func(*map(_own_tree, expr.args))
    raise TypeError(f"cliffrepl has no counterpart of this {type(expr).__name__}")
