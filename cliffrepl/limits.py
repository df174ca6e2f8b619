"""Bounds on the size of one computation, so that a slip is refused and the session lives on."""

from cliffrepl.errors import CliffreplError

MAX_ITEMS = 5_000_000
MAX_INTEGER_BITS = 20_000_000
MAX_CALL_DEPTH = 2_000
# One call in the user's language takes up to this many Python frames.
PYTHON_RECURSION_LIMIT = 10 * MAX_CALL_DEPTH


def check_items(count: int, what: str) -> None:
    """Refuse to build a sequence, list or matrix of `count` items if that is too many."""
    if count > MAX_ITEMS:
        raise CliffreplError(f"{what} would have more than {MAX_ITEMS} items")


def check_integer_bits(bits: int) -> None:
    if bits > MAX_INTEGER_BITS:
        raise CliffreplError(f"the number would have more than {MAX_INTEGER_BITS} bits")
