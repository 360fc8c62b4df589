"""Opens a file, verifies it, and takes it out of any archive."""

import gzip
import hashlib
import io
import re
import zipfile
import zlib
from pathlib import Path, PurePosixPath

from wabah.cases.stage1_bytes.size_limit import read_within_limit, require_within_limit
from wabah.config.table import TableOptions
from wabah.errors import WabahError, suggest

_MOST_CELLS = 30_000_000
_TABLE_SUFFIXES = (".csv", ".tsv", ".txt", ".xlsx", ".xls", ".ods", ".parquet", ".json")
_WORKBOOK_PARTS = {"xl/workbook.xml", "xl/workbook.bin", "content.xml"}


def read_content(path: Path, options: TableOptions, notes: list[str]) -> bytes:
    try:
        require_within_limit(path.stat().st_size)
        with path.open("rb") as stream:
            content = read_within_limit(stream)
    except FileNotFoundError:
        beside = sorted(other.name for other in path.parent.glob("*"))
        hint = suggest(path.name, beside, most_listed=0)
        hint = hint if hint.startswith("Did") else "Check the path."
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
            _require_compact_sheets(_open_zip(content))
    except (zipfile.BadZipFile, zlib.error, OSError, EOFError, RuntimeError) as error:
        raise WabahError(
            f"the file is damaged, cut short or has a password ({error}). Save or fetch it again."
        ) from None
    return content


def _open_zip(content: bytes) -> zipfile.ZipFile:
    archive = zipfile.ZipFile(io.BytesIO(content))
    require_within_limit(sum(member.file_size for member in archive.infolist()))
    return archive


def _require_compact_sheets(workbook: zipfile.ZipFile) -> None:
    """A sheet is unpacked up to its last cell, so one stray cell far out would fill the memory."""
    for name in workbook.namelist():
        if not re.fullmatch(r"xl/worksheets/[^/]+\.xml", name):
            continue
        with workbook.open(name) as sheet:
            stated = re.findall(rb'dimension ref="\w+:([A-Z]+)(\d+)"', sheet.read(4096))
        # The stated range also covers cells that are only formatted, which cost nothing.
        if stated and _area(stated) <= _MOST_CELLS:
            continue
        filled = re.findall(rb'<c r="([A-Z]+)(\d+)"[^>]*(?<!/)>', workbook.read(name))
        if filled and _area(filled) > _MOST_CELLS:
            raise WabahError(
                f"a sheet reaches to the cell {b''.join(filled[-1]).decode()}, over the limit of "
                f"{_MOST_CELLS:,} cells. Clear the cells outside the table, or save it as CSV."
            )


def _area(cells: list[tuple[bytes, bytes]]) -> int:
    letters = max((column for column, _ in cells), key=lambda column: (len(column), column))
    width = sum((letter - 64) * 26**power for power, letter in enumerate(reversed(letters)))
    return width * max(int(row) for _, row in cells)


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
