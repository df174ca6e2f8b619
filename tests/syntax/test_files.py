import codecs
import os

import pytest

from cliffrepl.errors import CliffreplError
from cliffrepl.syntax import files

TEXT = '# Poincaré – 5 €\n\tx := "é";\nx'  # noqa: RUF001


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    ("mark", "encoding"),
    [
        (b"", "utf-8"),
        (b"", "cp1252"),
        (b"", "utf-16-le"),
        (b"", "utf-16-be"),
        (codecs.BOM_UTF8, "utf-8"),
        (codecs.BOM_UTF16_LE, "utf-16-le"),
        (codecs.BOM_UTF16_BE, "utf-16-be"),
        (codecs.BOM_UTF32_LE, "utf-32-le"),
    ],
)
def test_every_encoding_gives_the_same_text(mark, encoding, line_end):
    assert files.decode(mark + TEXT.replace("\n", line_end).encode(encoding), "f") == TEXT


@pytest.mark.parametrize(
    ("data", "reason"),
    [
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "not a text file"),
        (b"SQLite format 3\0\x10\0\x01", "not a text file"),
        (bytes(64), "not a text file"),
        (b"x := \x81\x8d;", "not a text file"),
        (codecs.BOM_UTF16_LE + b"x\0;", "not a text file"),
        (b'M7R0\nI"a""#6"', "internal .m format"),
    ],
)
def test_other_files_are_refused(data, reason):
    with pytest.raises(CliffreplError, match=f"^cannot read f: .*{reason}"):
        files.decode(data, "f")


@pytest.mark.parametrize("name", ["missing.mpl", ".", "nul\0", "x" * 5000], ids=len)
def test_a_file_that_cannot_be_opened_is_named(tmp_path, name):
    with pytest.raises(CliffreplError, match=r"^cannot read .*: [a-z]"):
        files.load(tmp_path / name)


def test_a_huge_file_is_refused(tmp_path, monkeypatch):
    monkeypatch.setattr(files, "MAX_FILE_BYTES", 3)
    (path := tmp_path / "f").write_text("1+1;")
    with pytest.raises(CliffreplError, match="more than 3 bytes"):
        files.load(path)


def test_a_failed_write_leaves_the_old_file_and_no_other(tmp_path, monkeypatch):
    def fail(descriptor):
        raise OSError(28, "No space left on device")

    (path := tmp_path / "f").write_text("old")
    monkeypatch.setattr(os, "fsync", fail)
    with pytest.raises(CliffreplError, match="no space left"):
        files.write_text(path, "new")
    assert [file.read_text() for file in tmp_path.iterdir()] == ["old"]


@pytest.mark.skipif(os.name != "posix", reason="needs links and modes")
def test_writing_keeps_links_and_modes(tmp_path):
    (path := tmp_path / "f").touch(mode=0o600)
    (link := tmp_path / "link").symlink_to(path)
    files.write_text(link, "é")
    assert link.is_symlink()
    assert (path.read_bytes(), path.stat().st_mode & 0o777) == ("é".encode(), 0o600)
