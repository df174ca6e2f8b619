"""The combinat package."""

from cliffrepl.library.registry import Package

COMBINAT = Package("combinat", "Combinations, permutations and partitions.")
