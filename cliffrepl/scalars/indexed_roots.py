"""`RootOf(p, index = k)`: one definite root of a polynomial with constant coefficients.

Roots are counted anticlockwise from the positive real axis, and outwards along each ray.
"""

from functools import lru_cache
from typing import Any

import mpmath
import sympy
from sympy import Expr, Symbol

from cliffrepl.errors import CliffreplError
from cliffrepl.scalars.atoms import ROOT_VARIABLE, RootOf
from cliffrepl.scalars.construction import coefficients_in

INDEX = Symbol("index")

_GUARD_DIGITS = 30


def approximate_roots(expr: Expr, digits: int) -> Expr:
    """`expr` with a close fraction for each such root, so that its value is right to `digits`."""
    roots = expr.atoms(RootOf)
    if not roots:
        return expr
    # A polynomial in a root can cancel about as many digits as its coefficients have.
    bits = max(max(abs(n.p), n.q).bit_length() for n in expr.atoms(sympy.Rational))
    precision = _GUARD_DIGITS * (2 + (digits + bits) // _GUARD_DIGITS)
    return expr.xreplace({root: _approximate(root, precision) for root in roots})


def _approximate(root: RootOf, digits: int) -> Expr:
    match [label.args for label in root.args[1:]]:
        case [(name, index)] if name == INDEX and index.is_Integer:
            values = _roots(root.polynomial, digits)
            if values and not 0 < index <= len(values):
                raise CliffreplError("the index of %1 must be from 1 to %2", root, len(values))
            return values[index.p - 1] if values else root
    return root


@lru_cache(maxsize=64)
def _roots(polynomial: Expr, digits: int) -> list[Expr]:
    """None of them, if a coefficient is not a constant."""
    exact = [approximate_roots(c, digits) for c in coefficients_in(polynomial, ROOT_VARIABLE)]
    if not all(coefficient.is_number for coefficient in exact):
        return []
    with mpmath.workdps(2 * digits):
        coefficients = [c._to_mpmath(mpmath.mp.prec) for c in reversed(exact)]
        try:
            found = mpmath.polyroots(coefficients, maxsteps=20 * digits, extraprec=8 * digits)
        except mpmath.libmp.NoConvergence:
            raise CliffreplError("cannot separate the roots of %1", polynomial) from None
        tolerance = mpmath.mpf(10) ** -digits
        roots = [mpmath.chop(root, abs(root) * tolerance) for root in found]
        roots.sort(key=lambda z: (int(mpmath.arg(z) % (2 * mpmath.pi) / tolerance), abs(z)))
        return [_fraction(root.real) + sympy.I * _fraction(root.imag) for root in roots]


def _fraction(number: Any) -> Expr:
    return sympy.Rational(*map(int, mpmath.libmp.to_rational(number._mpf_)))
