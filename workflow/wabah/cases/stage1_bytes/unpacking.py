"""Opens a file, verifies it, and takes it out of any archive."""

import gzip
import hashlib
import io
import zipfile
import zlib
from pathlib import Path, PurePosixPath

from wabah.cases.stage1_bytes.size_limit import read_within_limit, require_within_limit
from wabah.config.table import TableOptions
from wabah.errors import WabahError, suggest

_TABLE_SUFFIXES = (".csv", ".tsv", ".txt", ".xlsx", ".xls", ".ods", ".parquet", ".json")
_WORKBOOK_PARTS = {"xl/workbook.xml", "xl/workbook.bin", "content.xml"}


def read_content(path: Path, options: TableOptions, notes: list[str]) -> bytes:
    try:
        require_within_limit(path.stat().st_size)
        with path.open("rb") as stream:
            content = read_within_limit(stream)
    except FileNotFoundError:
        beside = sorted(other.name for other in path.parent.glob("*"))
        close = suggest(path.name, beside, most_listed=0)
        hint = close if close.code == "general.did_you_mean" else "Check the path."
        raise WabahError(f"there is no such file. {hint}") from None
    except OSError as error:
        raise WabahError(f"{error.strerror}. Check the path.") from None
    if options.sha256 and (found := hashlib.sha256(content).hexdigest()) != options.sha256:
        raise WabahError(
            f"the file's SHA-256 is {found}, not {options.sha256}. If the table was meant to "
            "change, update `sha256`."
        )
    try:
        content = _unpacked(content, notes)
        if content.startswith(b"PK\x03\x04"):
            _open_zip(content)
    except (zipfile.BadZipFile, zlib.error, OSError, EOFError, RuntimeError) as error:
        raise WabahError(
            f"the file is damaged, cut short or has a password ({error}). Save or fetch it again."
        ) from None
    return content


def _open_zip(content: bytes) -> zipfile.ZipFile:
    archive = zipfile.ZipFile(io.BytesIO(content))
    require_within_limit(sum(member.file_size for member in archive.infolist()))
    return archive


def _unpacked(content: bytes, notes: list[str]) -> bytes:
    if content.startswith(b"\x1f\x8b"):
        return read_within_limit(gzip.GzipFile(fileobj=io.BytesIO(content)))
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
