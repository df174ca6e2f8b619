"""Moves polynomials from a ring into a larger one."""

import math
from itertools import compress

from flint import fmpz_mpoly

from cliffrepl.scalars.ring import Ring
from cliffrepl.scalars.scalar import Poly, Scalar, balanced_sum

# With more atoms and terms, going through FLINT's text is faster: four times at 150 atoms.
_FEW_ATOMS, _FEW_TERMS = 32, 3


def transfer(polys: list[Poly], source: Ring, target: Ring) -> tuple[list[Poly], Poly]:
    """Polynomials of `source` as numerators over one denominator in a `common_ring`."""
    if source is target:
        return polys, target.one
    if not source.atoms:
        return [target.constant(poly) for poly in polys], target.one
    if all(atom in target.positions for atom in source.atoms):
        mapping = {index: target.positions[atom] for index, atom in enumerate(source.atoms)}
        moved = [_renamed(poly, mapping, target) for poly in polys]
        # A radical that was independent in `source` may have a linear relation in `target`.
        return target.normalize(moved, target.one)
    # Not by way of trees, in which SymPy would join sqrt(2)*sqrt(3) into a new leaf.
    images = [target.convert(atom) for atom in source.atoms]
    if target.atoms and all(image.denominator == 1 for image in images):
        numerators = [image.numerator for image in images]
        moved = [poly.compose(*numerators, ctx=target.context) for poly in polys]
        return target.normalize(moved, target.one)
    return target.common_denominator([_value_at(poly, images, target) for poly in polys])


def _value_at(poly: Poly, point: list[Scalar], ring: Ring) -> Scalar:
    terms = (
        math.prod(
            (value ** int(power) for value, power in zip(point, powers, strict=True) if power),
            start=ring.rational(int(coefficient)),
        )
        for powers, coefficient in poly.terms()
    )
    return balanced_sum([ring.rational(0), *terms])


def _renamed(poly: Poly, mapping: dict[int, int], target: Ring) -> Poly:
    """FLINT's own renaming multiplies each term by a square matrix of all the variables."""
    if len(target.atoms) <= _FEW_ATOMS or not poly:
        return poly.project_to_context(target.context, mapping)
    if len(poly) > _FEW_TERMS:
        names = target.context.names()
        text = str(poly).format(*(names[place] for place in mapping.values()))
        return fmpz_mpoly(text, target.context)
    terms = []
    for powers, term in poly.terms():
        for index in compress(mapping, powers):
            term = term * target.context.gen(mapping[index]) ** powers[index]
        terms.append(term)
    return target.zero + balanced_sum(terms)
