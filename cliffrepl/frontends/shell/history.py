"""Earlier inputs, kept from one session to the next."""

from collections.abc import Iterable
from contextlib import suppress

from platformdirs import user_data_path
from prompt_toolkit.history import FileHistory


class DiskHistory(FileHistory):
    """Where the disk refuses, the history lasts for this session only."""

    def __init__(self) -> None:
        self._path = user_data_path("cliffrepl", appauthor=False) / "history"
        super().__init__(self._path)

    def load_history_strings(self) -> Iterable[str]:
        try:
            return super().load_history_strings()
        except OSError:
            return ()

    def store_string(self, string: str) -> None:
        with suppress(OSError, UnicodeError):
            self._path.parent.mkdir(parents=True, exist_ok=True)
            self._path.touch(mode=0o600)
            super().store_string(string)
