"""Basis monomials: their lists, names, indices and grades."""
