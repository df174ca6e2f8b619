"""Arithmetic on polynomials in the unknowns, with a bound on the total work."""

from collections.abc import Sequence

from cliffrepl.errors import CliffreplError
from cliffrepl.scalars.ring import Relation, Ring
from cliffrepl.scalars.scalar import Poly

# Counted in products of machine words, not in seconds, so that every machine gives one answer.
MAX_WORK = 3_000_000_000
_STEP_COST = 2_000
_FACTORING_COST = 2_000


def size(poly: Poly) -> int:
    """Roughly the number of machine words in a polynomial."""
    return len(poly) * (1 + int(poly.leading_coefficient().bit_length()) // 64)


def degree(poly: Poly, variable: int) -> int:
    return int(poly.degrees()[variable])


class Workspace:
    """One system's ring, and its unknowns as places among the ring's atoms.

    The first `hidden` unknowns stand for roots that depend on the others, and are never free.
    """

    def __init__(self, ring: Ring, unknowns: Sequence[int], hidden: int = 0) -> None:
        self.ring = ring
        self.unknowns = tuple(unknowns)
        self.hidden = frozenset(unknowns[:hidden])
        self._work = 0

    def spend(self, work: int) -> None:
        self._work += work + _STEP_COST
        if self._work > MAX_WORK:
            raise CliffreplError("the system is too large to solve completely")

    def degrees(self, poly: Poly) -> dict[int, int]:
        """The degree in each unknown that occurs."""
        every = poly.degrees()
        return {unknown: int(every[unknown]) for unknown in self.unknowns if every[unknown] > 0}

    def relation(self, poly: Poly, variable: int) -> Relation:
        top = degree(poly, variable)
        return Relation(variable, top, poly // self.ring.context.gen(variable) ** top, poly)

    def tail(self, relation: Relation) -> Poly:
        """All but the highest power."""
        return relation.polynomial % self.ring.context.gen(relation.variable) ** relation.degree

    def primitive(self, poly: Poly, variable: int) -> Poly:
        """`poly` without its factors that are free of `variable`."""
        return poly // self.ring.content(poly, variable)

    def pseudo_remainder(self, poly: Poly, divisor: Relation) -> tuple[Poly, Poly]:
        """A remainder of `scale * poly`, and `scale`: it divides a power of `divisor.leading`."""
        generator, scale = self.ring.context.gen(divisor.variable), self.ring.one
        while (top := degree(poly, divisor.variable)) >= divisor.degree:
            head = poly // generator**top
            self.spend(size(poly) * size(divisor.leading) + size(head) * size(divisor.polynomial))
            shared = head.gcd(divisor.leading)
            factor = divisor.leading // shared
            shift = head // shared * generator ** (top - divisor.degree)
            poly, scale = poly * factor - shift * divisor.polynomial, scale * factor
        return poly, scale

    def factors(self, poly: Poly) -> list[Poly] | None:
        """The distinct irreducible factors that hold an unknown; None if `poly` is zero."""
        ring = self.ring
        (poly,), _ = ring.normalize([poly], ring.one)
        if not poly:
            return None
        self.spend(_FACTORING_COST * size(poly))
        found = []
        for factor, _ in poly.factor()[1]:
            if self.degrees(factor):
                found.append(factor)
            elif not ring.has_only_names:
                # Dropping a factor divides by it, which this refuses if it may be zero.
                ring.rationalize(factor)
        return found
