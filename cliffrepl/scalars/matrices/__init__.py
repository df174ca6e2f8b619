"""Exact linear algebra over the field of fractions of a ring. Names count as generic."""
