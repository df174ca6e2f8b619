"""The paper's supplementary package."""

from cliffrepl.library.registry import Package

SUPPL = Package(
    "suppl", "The paper's procedures for Helmstetter's formula, Hecke algebras and rotations.", True
)
