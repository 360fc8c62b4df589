"""From a file to its bytes: within the size limit, verified and unpacked."""

import gzip
import hashlib
import io
import zipfile
import zlib
from pathlib import Path, PurePosixPath

from wabah.cases.reading import Reading
from wabah.errors import WabahError, suggest, system_reason
from wabah.messages import Message

_TABLE_SUFFIXES = (".csv", ".tsv", ".txt", ".xlsx", ".xls", ".ods", ".parquet", ".json")
_WORKBOOK_PARTS = {"xl/workbook.xml", "xl/workbook.bin", "content.xml"}
LIMIT_BYTES = 500_000_000


def read_content(path: Path, reading: Reading) -> bytes:
    try:
        require_within_limit(path.stat().st_size)
        with path.open("rb") as stream:
            content = read_within_limit(stream)
    except FileNotFoundError:
        beside = sorted(other.name for other in path.parent.glob("*"))
        close = suggest(path.name, beside, most_listed=0)
        hint = close if close.code == "general.did_you_mean" else Message("cases.check_path")
        raise WabahError(Message("cases.no_such_file", suggestion=hint)) from None
    except OSError as error:
        raise WabahError(Message("config.unreadable", reason=system_reason(error))) from None
    expected = reading.options.sha256
    if expected and (found := hashlib.sha256(content).hexdigest()) != expected:
        raise WabahError(Message("cases.wrong_checksum", found=found, expected=expected))
    try:
        content = _unpacked(content, reading)
        if content.startswith(b"PK\x03\x04"):
            _open_zip(content)
    except (zipfile.BadZipFile, zlib.error, OSError, EOFError, RuntimeError) as error:
        raise WabahError(Message("cases.damaged_file", error=error)) from None
    return content


def _open_zip(content: bytes) -> zipfile.ZipFile:
    archive = zipfile.ZipFile(io.BytesIO(content))
    require_within_limit(sum(member.file_size for member in archive.infolist()))
    return archive


def _unpacked(content: bytes, reading: Reading) -> bytes:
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
        raise WabahError(Message("cases.archive_tables", count=len(tables), tables=tables[:8]))
    reading.note(Message("cases.read_from_archive", table=tables[0]))
    return archive.read(tables[0])


def require_within_limit(size: int) -> None:
    if size > LIMIT_BYTES:
        raise WabahError(Message("cases.too_large", megabytes=LIMIT_BYTES / 1e6))


def read_within_limit(stream: io.BufferedIOBase) -> bytes:
    content = io.BytesIO()
    while block := stream.read(1 << 22):
        content.write(block)
        require_within_limit(content.tell())
    return content.getvalue()
