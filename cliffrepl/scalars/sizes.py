"""Refuses a product of polynomials before FLINT, which cannot be stopped, begins it."""

import math
from typing import Any

from cliffrepl import limits

# With fewer pairs of terms, only the length of the coefficients can matter.
_FEW_PAIRS = 10_000


def check_product(left: Any, right: Any) -> None:
    """Both are integers, or both are polynomials of one ring."""
    if isinstance(left, int):
        limits.check_integer_bits(left.bit_length() + right.bit_length())
        return
    if not (pairs := len(left) * len(right)):
        return
    bits = _coefficient_bits(left) + _coefficient_bits(right)
    limits.check_integer_bits(bits)
    if pairs * (1 + bits // 64) < _FEW_PAIRS:
        return
    degrees = [int(a + b) for a, b in zip(left.degrees(), right.degrees(), strict=True)]
    used = sum(map(bool, degrees))
    by_total_degree = math.comb(int(left.total_degree() + right.total_degree()) + used, used)
    terms = min(pairs, by_total_degree, math.prod(degree + 1 for degree in degrees))
    limits.check_polynomial(terms * (8 + len(degrees) + bits // 8))


def _coefficient_bits(poly: Any) -> int:
    """An estimate: the longest coefficients of a power lie in its middle."""
    return int(poly.coefficient(len(poly) // 2).bit_length())
