"""The standard spinor matrices as values."""

from functools import cached_property

from sympy import Expr, Integer, S

from cliffrepl.algebra.multivector import Multivector
from cliffrepl.algebra.signature import Field, Signature, signatures
from cliffrepl.algebra.spinors import faithful_representation
from cliffrepl.errors import CliffreplError
from cliffrepl.library.clifford.entries import as_entry
from cliffrepl.runtime.interpreter import Interpreter
from cliffrepl.runtime.monomials import MAX_DIMENSION, blade_name
from cliffrepl.runtime.tables import Array, Key, Table, make_matrix
from cliffrepl.runtime.values import Equation, List, Value

_ZERO_PAIR = List(S.Zero, S.Zero)


def spinor_matrix(
    interpreter: Interpreter, signature: Signature, u: Multivector, left: bool
) -> Array:
    if u.support >> signature.dimension:
        raise CliffreplError("the element has an index beyond the size of B")
    components = faithful_representation(signature, left)
    parts = [component.matrix(u) for component in components]
    size = components[0].size
    rows = [[_ZERO_PAIR if signature.is_semisimple else S.Zero] * size for _ in range(size)]
    # Both components have their entries in the same places.
    for i, j in parts[0]:
        entries = [as_entry(interpreter, part[i, j]) for part in parts]
        rows[i][j] = List(*entries) if signature.is_semisimple else entries[0]
    return make_matrix(rows)


def generator_matrices(interpreter: Interpreter, signature: Signature, left: bool) -> Expr:
    equations = (
        Equation(blade_name(e), spinor_matrix(interpreter, signature, Multivector.blade(e), left))
        for e in (1 << index for index in range(signature.dimension))
    )
    return List(*equations)


class GeneratorTable(Table):
    """The generators' matrices for each signature of a field, computed when first looked at."""

    def __init__(self, interpreter: Interpreter, field: Field, left: bool) -> None:
        super().__init__()
        del self.entries
        self._interpreter, self._field, self._left = interpreter, field, left

    # A cached property can be assigned to, which mypy overlooks.
    @cached_property
    def entries(self) -> dict[Key, Value]:  # type: ignore[override]
        return {
            (List(Integer(s.p), Integer(s.q)),): generator_matrices(
                self._interpreter, s, self._left
            )
            for s in signatures(range(2, MAX_DIMENSION + 1))
            if s.field is self._field
        }
