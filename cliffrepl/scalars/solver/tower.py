"""Fields made by adjoining roots one after another, and factoring over them."""

from collections.abc import Sequence
from itertools import count

from cliffrepl.errors import CliffreplError
from cliffrepl.scalars.ring import Relation, Ring
from cliffrepl.scalars.scalar import Poly, Scalar
from cliffrepl.scalars.solver.workspace import Workspace, degree, size


class Tower(Ring):
    """The system's ring, in which the unknowns of `chain` obey its relations too.

    The latest relation is first. Each is reduced by those after it, and has only parameters and
    free unknowns in its leading coefficient.
    """

    def __init__(self, space: Workspace, chain: Sequence[Relation] = ()) -> None:
        base = space.ring
        super().__init__(base.atoms, base.algebraic, base.inexact)
        self._space = space
        self.chain = tuple(chain)
        self.relations = [*chain, *base.relations]

    def normalize(self, numerators: list[Poly], denominator: Poly) -> tuple[list[Poly], Poly]:
        # The order of the atoms does not follow the chain, so plain division would not do.
        numerators, scale = self.common_denominator(list(map(self._reduced, numerators)))
        return self.cancel(numerators, denominator * scale)

    def _reduced(self, poly: Poly) -> Scalar:
        scale, degrees = self.one, poly.degrees()
        for relation in self.relations:
            if degrees[relation.variable] >= relation.degree:
                poly, factor = self._space.pseudo_remainder(poly, relation)
                (poly,), scale = self.cancel([poly], scale * factor)
                degrees = poly.degrees()
        return Scalar(self, poly, scale)

    def vanishes(self, poly: Poly) -> bool:
        """Exact; it is an error if that depends on which root a `RootOf` in the system is."""
        reduced = self._reduced(poly).numerator
        if reduced and not self.has_only_names:
            self.rationalize(reduced)
        return not reduced

    def extensions(self, relation: Relation) -> list["Tower"]:
        """One tower for each irreducible factor of `relation`."""
        if self.vanishes(relation.leading):
            return []
        monic = self._monic(relation.polynomial, relation.variable)
        return [Tower(self._space, (factor, *self.chain)) for factor in self._factors(monic)]

    def _monic(self, poly: Poly, variable: int) -> Relation:
        """A non-zero multiple of `poly` that could join the chain."""
        space = self._space
        relation = space.relation(self._reduced(poly).numerator, variable)
        poly = space.primitive(relation.polynomial, variable)
        if not (leading := space.relation(poly, variable).leading).is_constant():
            space.spend(size(leading) ** 2)
            cofactor, _ = self.rationalize(leading)
            poly = space.primitive(self._reduced(poly * cofactor).numerator, variable)
        return space.relation(poly, variable)

    def _gcd(self, first: Relation, second: Poly) -> Relation:
        while second := self._reduced(self._space.pseudo_remainder(second, first)[0]).numerator:
            if degree(second, first.variable) == 0:
                self.vanishes(second)
                return self._space.relation(self.one, first.variable)
            first, second = self._monic(second, first.variable), first.polynomial
        return first

    def _factors(self, relation: Relation) -> list[Relation]:
        if relation.degree == 1:
            return [relation]
        space, variable = self._space, relation.variable
        found: list[Relation] = []
        for poly in space.factors(relation.polynomial) or ():
            part = self._monic(poly, variable)
            try:
                pieces = self._split(part)
            except ZeroDivisor:
                pieces = [part]
            for piece in pieces:
                if all(space.pseudo_remainder(piece.polynomial, f)[0] for f in found):
                    found.append(piece)
        return found

    def _split(self, relation: Relation) -> list[Relation]:
        """Trager's method: factor the norm of a shift for which that has no repeated factor."""
        space, (variable, _, _, poly) = self._space, relation
        roots = [root for root in self.relations if root.degree > 1]
        if relation.degree == 1 or not roots:
            return [relation]
        repeated = self._gcd(relation, poly.derivative(variable))
        if repeated.degree:
            remainder, scale = space.pseudo_remainder(poly, repeated)
            quotient = (poly * scale - remainder) // repeated.polynomial
            return self._split(self._monic(quotient, variable))
        generators = self.context.gens()
        for step in count():
            offset = sum(step**power * generators[r.variable] for power, r in enumerate(roots, 1))
            norm = self._shifted(poly, variable, -offset)
            for root in roots:
                space.spend(size(norm) ** 2 * size(root.polynomial) * root.degree**2)
                norm = norm.resultant(root.polynomial, root.variable)
            if degree(norm.gcd(norm.derivative(variable)), variable) == 0:
                break
        factors = space.factors(space.primitive(norm, variable)) or []
        if len(factors) == 1:
            return [relation]
        return [self._gcd(relation, self._shifted(f, variable, offset)) for f in factors]

    def _shifted(self, poly: Poly, variable: int, offset: Poly) -> Poly:
        images = list(self.context.gens())
        images[variable] += offset
        return poly.compose(*images)

    def _undecided(self, poly: Poly) -> CliffreplError:
        return ZeroDivisor("cannot decide whether %1 is zero", self.expression(poly))


class ZeroDivisor(CliffreplError):
    """The system's own roots do not form a field, as with `RootOf(_Z^2-1)`."""
