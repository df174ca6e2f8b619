"""Spinor bases, and the matrices of elements in them."""

from typing import Annotated

from sympy import Expr, S, Symbol

from cliffrepl.algebra.ideals import Side, independent_groups
from cliffrepl.algebra.multivector import Multivector
from cliffrepl.algebra.signature import Signature
from cliffrepl.algebra.spinors import faithful_representation
from cliffrepl.errors import CliffreplError
from cliffrepl.library.clifford import CLIFFORD
from cliffrepl.library.clifford.elements import Element, element_of
from cliffrepl.library.clifford.entries import as_entry, expanded
from cliffrepl.library.clifford.forms import algebra_of
from cliffrepl.library.clifford.signatures import orthonormal_signature, signature_of
from cliffrepl.library.parameters import Items, MaybePacked, keyword
from cliffrepl.runtime.interpreter import Interpreter
from cliffrepl.runtime.monomials import blade_name
from cliffrepl.runtime.tables import Array, make_matrix
from cliffrepl.runtime.values import Equation, List, Value

SideName = Annotated[str, keyword("left", "right")]


@CLIFFORD.procedure(
    "spinorKbasis",
    "spinorKbasis(generators, f, units, side)",
    "B := diag(1,1): spinorKbasis([Id, e2], (Id+e1)/2, [Id], left);\n"
    "#= [[1/2*Id+1/2*e1, 1/2*e2-1/2*e1we2], [Id, e2], left]",
)
def spinor_basis(
    interpreter: Interpreter, generators: Items, f: Element, units: Items, side: SideName
) -> list[Value]:
    """Thins out a real basis of the ideal of f to a basis over the field that `units` span."""
    action = Side(algebra_of(interpreter), side == "left")
    field = [element_of(interpreter, unit) for unit in units]
    spinors = [action.act(element_of(interpreter, m), f) for m in generators]
    kept = independent_groups([[s, *action.multiples(s, field)] for s in spinors])
    return [
        [expanded(interpreter, spinors[place]) for place in kept],
        [generators[place] for place in kept],
        Symbol(side),
    ]


def _matrix(interpreter: Interpreter, signature: Signature, u: Multivector, side: str) -> Array:
    if u.support >> signature.dimension:
        raise CliffreplError("the element has an index beyond the size of B")
    components = faithful_representation(signature, side == "left")
    halves = [
        {place: as_entry(interpreter, entry) for place, entry in component.matrix(u).items()}
        for component in components
    ]

    def entry(place: tuple[int, int]) -> Expr:
        parts = [half.get(place, S.Zero) for half in halves]
        return List(*parts) if signature.is_semisimple else parts[0]

    places = range(components[0].size)
    return make_matrix([[entry((i, j)) for j in places] for i in places])


def generator_matrices(interpreter: Interpreter, signature: Signature, side: str) -> Expr:
    equations = (
        Equation(blade_name(e), _matrix(interpreter, signature, Multivector.blade(e), side))
        for e in (1 << index for index in range(signature.dimension))
    )
    return List(*equations)


@CLIFFORD.procedure(
    "matKrepr",
    "matKrepr(); matKrepr([p, q]); matKrepr([p, q], side); matKrepr(u); matKrepr(u, side)",
    "B := diag(1,1): matKrepr(a+b*e1+c*e2);\n#= matrix([[a+b, c], [c, a-b]])",
)
def standard_matrix(
    interpreter: Interpreter, given: MaybePacked = None, side: SideName = "left"
) -> Expr:
    """The matrix of u in the spinor basis of `clidata`, or a list of equations for the generators.

    Entries lie in the field K, with 1 for Id. In a semisimple algebra each is a pair, for the
    ideals of f and of gradeinv(f). The side of the ideal is left unless it is given as right.
    """
    if isinstance(given, List):
        return generator_matrices(interpreter, signature_of(interpreter, given), side)
    signature = orthonormal_signature(interpreter)
    if given is None:
        return generator_matrices(interpreter, signature, side)
    return _matrix(interpreter, signature, element_of(interpreter, given), side)
