"""Reads a tree as a linear combination of basis monomials."""

from collections import defaultdict
from collections.abc import Iterable
from typing import NamedTuple

from sympy import Add, Expr, Mul, S

from cliffrepl.algebra.blades import sort_generators
from cliffrepl.algebra.multivector import Multivector
from cliffrepl.errors import CliffreplError
from cliffrepl.runtime.monomials import written_generators
from cliffrepl.runtime.ordering import basis_key
from cliffrepl.runtime.values import Call, Opaque


class Term(NamedTuple):
    coefficient: Expr
    # A monomial as written, a call of `&C`, or None for a bare scalar.
    basis: Expr | None


def holds_basis(expr: Expr) -> bool:
    return basis_key(expr) is not None or any(map(holds_basis, expr.args))


def linear_terms(expr: Expr) -> list[Term]:
    """The terms as written, with common factors distributed over them. Like terms stay apart."""
    if basis_key(expr) is not None:
        return [Term(S.One, expr)]
    if expr.is_Add:
        return [term for part in expr.args for term in linear_terms(part)]
    if isinstance(expr, Opaque) and not isinstance(expr, Call):
        raise CliffreplError("expected an element of the algebra, but received %1", expr)
    scalars: list[Expr] = []
    carriers: list[Expr] = []
    for factor in Mul.make_args(expr):
        (carriers if holds_basis(factor) else scalars).append(factor)
    if not carriers:
        return [Term(expr, None)] if expr is not S.Zero else []
    if len(carriers) > 1 or not expr.is_Mul:
        raise _not_linear(Mul(*carriers))
    inner = linear_terms(carriers[0])
    # What remains of a product in canonical order is in canonical order too.
    factor = Mul._from_args(scalars)
    return [Term(factor if c is S.One else factor * c, basis) for c, basis in inner]


def _not_linear(expr: Expr) -> CliffreplError:
    if any(factor.is_Pow and factor.exp.is_negative for factor in Mul.make_args(expr)):
        advice = "`/` does not invert in the algebra; use cinv"
    elif expr.is_Mul or expr.is_Pow:
        advice = "`*` and `^` commute; use &c or &w"
    else:
        advice = "a coefficient cannot hold a basis monomial"
    return CliffreplError(f"%1 is not an element of the algebra: {advice}", expr)


def multivector_of(terms: Iterable[Term]) -> Multivector:
    """Sorts each monomial, and takes a bare scalar as a multiple of `Id`."""
    summands: dict[int, list[Expr]] = defaultdict(list)
    for coefficient, basis in terms:
        written = () if basis is None else written_generators(basis)
        if written is None:
            raise CliffreplError("%1 is an inert product; evaluate it with clieval first", basis)
        sign, blade = sort_generators(written)
        summands[blade].append(coefficient if sign > 0 else -coefficient)
    return Multivector.from_expressions(
        {blade: Add(*parts, evaluate=False) for blade, parts in summands.items()}
    )
