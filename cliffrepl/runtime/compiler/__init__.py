"""Turns a syntax tree into nested closures, which run much faster than a walk of the tree."""
