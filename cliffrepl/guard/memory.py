"""Notices that memory is about to run out: FLINT ends the process if an allocation fails."""

import sys

# The share of the address-space cap, and of the machine's memory, that a computation may fill.
_SHARE = 0.75
# What is in use already is no reason to refuse a statement that adds little.
_LEAST_GROWTH = 32 << 20


class MemoryWatch:
    def __init__(self) -> None:
        self._start: int | None = None

    def is_exceeded(self) -> bool:
        """Whether memory is short, and has grown since the first call or the last alarm."""
        used, is_short = _usage()
        self._start = used if self._start is None else min(self._start, used)
        if not is_short or used < self._start + _LEAST_GROWTH:
            return False
        self._start = used
        return True


def _usage() -> tuple[int, bool]:
    """The size of the address space, and whether memory is short. Only Linux tells cheaply."""
    if sys.platform != "linux":
        return 0, False
    import os
    import resource

    try:
        with open("/proc/self/statm", "rb") as counts:
            mapped, resident = map(int, counts.read().split()[:2])
    except OSError:
        return 0, False
    size = mapped * resource.getpagesize()
    cap, _ = resource.getrlimit(resource.RLIMIT_AS)
    nears_cap = cap != resource.RLIM_INFINITY and size > _SHARE * cap
    return size, nears_cap or resident > _SHARE * os.sysconf("SC_PHYS_PAGES")
