import os
import sys
from contextlib import suppress

from cliffrepl.frontends.shell.backend.server import Server

if __name__ == "__main__":
    # What a C library prints must not land among the replies.
    replies = os.fdopen(os.dup(sys.stdout.fileno()), "wb")
    os.dup2(sys.stderr.fileno(), sys.stdout.fileno())
    with suppress(BrokenPipeError), replies:
        Server(sys.stdin.buffer, replies, debug="--debug" in sys.argv).serve()
