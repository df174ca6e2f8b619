"""One-sided ideals of any idempotent, and coordinates in them, by linear algebra."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import product

from cliffrepl.algebra.clifford import CliffordAlgebra
from cliffrepl.algebra.multivector import Multivector, total, unified
from cliffrepl.errors import CliffreplError
from cliffrepl.scalars.span import Span


def independent_groups(groups: Sequence[Sequence[Multivector]]) -> list[int]:
    """The places of the groups whose first member is outside the span of the groups kept before."""
    ring, _ = unified([member for group in groups for member in group])
    span, kept = Span(ring), []
    for place, group in enumerate(groups):
        vectors = (member.into(ring).coefficients() for member in group)
        if span.offer(next(vectors)) is None:
            kept.append(place)
            for vector in vectors:
                span.offer(vector)
    return kept


@dataclass(frozen=True)
class Side:
    """How an algebra acts on its left or right ideals. The field K acts from the other side."""

    algebra: CliffordAlgebra
    left: bool

    def act(self, element: Multivector, spinor: Multivector) -> Multivector:
        return self.algebra.product(*((element, spinor) if self.left else (spinor, element)))

    def multiples(self, spinor: Multivector, units: Sequence[Multivector]) -> list[Multivector]:
        return [self.act(spinor, unit) for unit in units]

    def coordinates(
        self,
        spinors: Sequence[Multivector],
        basis: Sequence[Multivector],
        units: Sequence[Multivector],
    ) -> Iterator[list[Multivector]]:
        """For each spinor, its coordinates in `basis`, as combinations of the units of K."""
        real_basis = [multiple for b in basis for multiple in self.multiples(b, units)]
        ring, _ = unified([*real_basis, *spinors])
        span = Span(ring)
        if any(span.offer(b.into(ring).coefficients()) is not None for b in real_basis):
            raise CliffreplError("the basis is not linearly independent over the field")
        places = list(product(range(len(basis)), units))
        for spinor in spinors:
            found = span.coordinates(spinor.into(ring).coefficients())
            if found is None:
                raise CliffreplError("a product lies outside the span of the basis over the field")
            parts: list[list[Multivector]] = [[] for _ in basis]
            for number, coordinate in found.items():
                row, unit = places[number]
                parts[row].append(unit.times(coordinate))
            yield [total(summands) for summands in parts]
