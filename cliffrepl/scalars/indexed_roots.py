"""The name in `RootOf(p, index = k)`."""

from cliffrepl.scalars.chosen_roots import INDEX

__all__ = ["INDEX"]
