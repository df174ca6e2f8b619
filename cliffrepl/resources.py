"""Finds the files that ship with the package."""

from pathlib import Path


def bundled(relative: str) -> Path:
    """A path given from the project's root. A wheel carries its copy inside the package."""
    package = Path(__file__).parent
    in_wheel = package / "bundled" / relative
    return in_wheel if in_wheel.exists() else package.parent / relative
