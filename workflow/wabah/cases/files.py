"""Opens a file of any supported kind, going by its content rather than its name."""

import gzip
import io
import zipfile
import zlib
from pathlib import Path, PurePosixPath

from wabah.cases.grid import Grid
from wabah.cases.options import TableOptions
from wabah.cases.size_limit import require_within_limit
from wabah.cases.text_files import read_text
from wabah.cases.typed_files import read_parquet, read_workbook
from wabah.errors import WabahError, suggest

_TABLE_SUFFIXES = (".csv", ".tsv", ".txt", ".xlsx", ".xls", ".ods", ".parquet")
_WORKBOOK_PARTS = {"xl/workbook.xml", "xl/workbook.bin", "content.xml"}


def read_grid(path: Path, options: TableOptions, notes: list[str]) -> Grid:
    try:
        require_within_limit(path.stat().st_size)
        with path.open("rb") as stream:
            content = _read_within_limit(stream)
    except FileNotFoundError:
        beside = sorted(other.name for other in path.parent.glob("*"))
        hint = suggest(path.name, beside, most_listed=0)
        hint = hint if hint.startswith("Did") else "Check the path."
        raise WabahError(f"there is no such file. {hint}") from None
    except OSError as error:
        raise WabahError(f"{error.strerror}. Check the path.") from None
    try:
        content = _unpacked(content, notes)
        if content.startswith(b"PK\x03\x04"):
            _open_zip(content)  # a workbook that came in an archive has a size of its own
    except (zipfile.BadZipFile, zlib.error, OSError, EOFError, RuntimeError) as error:
        raise WabahError(
            f"the file is damaged, cut short or has a password ({error}). Save or download it again."
        ) from None
    if content.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        return read_workbook(content, options, notes)
    if content.startswith(b"PAR1"):
        return read_parquet(content)
    return read_text(content, options, notes)


def _read_within_limit(stream: io.BufferedIOBase) -> bytes:
    content = io.BytesIO()
    while block := stream.read(1 << 22):
        content.write(block)
        require_within_limit(content.tell())
    return content.getvalue()


def _open_zip(content: bytes) -> zipfile.ZipFile:
    archive = zipfile.ZipFile(io.BytesIO(content))
    require_within_limit(sum(member.file_size for member in archive.infolist()))
    return archive


def _unpacked(content: bytes, notes: list[str]) -> bytes:
    if content.startswith(b"\x1f\x8b"):
        return _read_within_limit(gzip.GzipFile(fileobj=io.BytesIO(content)))
    if not content.startswith(b"PK\x03\x04"):
        return content
    archive = _open_zip(content)
    if _WORKBOOK_PARTS & set(archive.namelist()):
        return content
    members = [PurePosixPath(name) for name in archive.namelist()]
    tables = [
        str(member)
        for member in members
        if member.suffix.lower() in _TABLE_SUFFIXES
        and not member.name.lower().startswith((".", "readme", "licen"))
    ]
    if len(tables) != 1:
        raise WabahError(
            f"the archive holds {len(tables)} tables, not one ({', '.join(tables[:8])}). "
            "Unpack it and name the table that you mean."
        )
    notes.append(f"Read {tables[0]} from the archive.")
    return archive.read(tables[0])
