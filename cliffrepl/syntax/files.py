"""Reads and writes the user's files. Any failure is a one-line error that names the file."""

import codecs
import os
import re
import shutil
from pathlib import Path
from typing import BinaryIO

from cliffrepl.errors import CliffreplError
from cliffrepl.source import Source, with_plain_line_ends
from cliffrepl.syntax.worksheets import worksheet_script

MAX_FILE_BYTES = 500_000_000

# UTF-32's little-endian mark starts with UTF-16's.
_MARKS = {
    codecs.BOM_UTF8: "utf-8-sig",
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_CONTROL = re.compile(r"[\x00-\x06\x0e-\x19\x1c-\x1f]")
_INTERNAL_FORMAT = re.compile(r"M[0-9]R[0-9]\n")
_DOS_END_OF_FILE = "\x1a"
_CHUNK_BYTES = 1 << 20


def load(path: Path) -> Source:
    """The statements in a script or a worksheet."""
    return source_of(read_text(path), str(path))


def source_of(text: str, name: str) -> Source:
    script = worksheet_script(text, name)
    return Source(text if script is None else script.text, name)


def read_text(path: Path) -> str:
    try:
        with path.open("rb") as stream:
            return read_stream(stream, str(path))
    except (OSError, ValueError) as fault:
        raise _failure("read", path, fault) from None


def read_stream(stream: BinaryIO, name: str) -> str:
    data = bytearray()
    while chunk := stream.read(_CHUNK_BYTES):
        data += chunk
        if len(data) > MAX_FILE_BYTES:
            raise _failure("read", name, f"it has more than {MAX_FILE_BYTES} bytes")
    return decode(bytes(data), name)


def decode(data: bytes, name: str) -> str:
    """Text in any of the usual encodings, with plain line ends."""
    text = _decoded(data)
    if text is None or _CONTROL.search(text):
        raise _failure("read", name, "it is not a text file")
    text = with_plain_line_ends(text).removesuffix(_DOS_END_OF_FILE)
    if _INTERNAL_FORMAT.match(text):
        raise internal_format("read", name)
    return text


def _decoded(data: bytes) -> str | None:
    for encoding in _encodings(data):
        try:
            return data.decode(encoding)
        except UnicodeDecodeError:
            continue
    return None


def _encodings(data: bytes) -> list[str]:
    """What `data` may be written in, the likeliest first."""
    for mark, encoding in _MARKS.items():
        if data.startswith(mark):
            return [encoding]
    # A program is mostly ASCII, so in UTF-16 every other byte is mostly zero.
    for first, encoding in enumerate(("utf-16-be", "utf-16-le")):
        if 4 * data[first::2].count(0) > len(data):
            return [encoding]
    return ["utf-8", "cp1252"]


def write_text(path: Path, text: str) -> None:
    """As UTF-8, and atomically: a failure leaves the file as it was."""
    try:
        data = text.encode()
        if path.exists() and not path.is_file():
            # A device or a pipe must not be replaced.
            path.write_bytes(data)
        else:
            _replace(Path(os.path.realpath(path)), data)
    except (OSError, ValueError) as fault:
        raise _failure("write", path, fault) from None


def _replace(path: Path, data: bytes) -> None:
    draft = path.with_name(f".cliffrepl-{os.urandom(8).hex()}")
    try:
        with draft.open("xb") as stream:
            stream.write(data)
            stream.flush()
            os.fsync(stream.fileno())
        if path.exists():
            # Renaming would get past a file's write protection, which opening does not.
            path.open("ab").close()
            shutil.copymode(path, draft)
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)


def internal_format(action: str, name: object) -> CliffreplError:
    return _failure(action, name, "Maple's internal .m format is not supported; use a text file")


def _failure(action: str, name: object, cause: Exception | str) -> CliffreplError:
    reason = getattr(cause, "strerror", None) or str(cause)
    return CliffreplError(f"cannot {action} %1: %2", str(name), reason[:1].lower() + reason[1:])
