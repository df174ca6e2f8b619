"""Matrices of elements, and matrices whose entries are elements."""
