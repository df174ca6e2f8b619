"""The procedures that belong to the language itself."""

from cliffrepl.library.registry import Package

MAPLE = Package("Maple", "The language's own procedures, types and conversions.", preloaded=True)
