"""Exact coefficients: FLINT polynomials in atoms, and the bridge to and from SymPy."""
