"""What the terminal and the backend say to each other: one JSON object a line.

Each has a `type`. The requests are `run`, `record`, `complete` and `signature`, which the methods
of `backend.server.Server` describe. The replies to one are any number of `output`s and then a
`done`. The backend also says `done` once it has loaded.

An interrupt is a signal, because the backend reads nothing while it computes.
"""

import json
import signal
import sys
from collections.abc import Iterator
from typing import IO, Any

Message = dict[str, Any]

if sys.platform == "win32":
    INTERRUPT = signal.SIGBREAK
else:
    INTERRUPT = signal.SIGINT


def send(stream: IO[bytes], message: Message) -> None:
    # The first line end closes any message that an interrupt cut off.
    stream.write(b"\n" + json.dumps(message).encode() + b"\n")
    stream.flush()


def receive(stream: IO[bytes]) -> Iterator[Message]:
    for line in stream:
        try:
            yield json.loads(line)
        except ValueError:
            continue
