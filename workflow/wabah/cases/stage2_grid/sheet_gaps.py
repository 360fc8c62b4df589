"""Closes the gaps before a workbook's stray cells.

The library unpacks a sheet up to its last cell, so one cell far out would fill the memory.
"""

import html
import io
import re
import zipfile
from collections.abc import Callable, Iterable
from itertools import accumulate, count, pairwise

from wabah.errors import WabahError
from wabah.messages import Message

# For each sheet, the number that each of its rows had before.
RowNumbers = Callable[[str], Iterable[int]]

_CHEAP_CELLS, _MOST_CELLS, _WIDEST_TABLE = 200_000, 30_000_000, 2_000
_SHEET = re.compile(r"xl/worksheets/[^/]+\.xml")
_STATED = re.compile(rb'dimension ref="\w+:([A-Z]+)(\d+)"')
_FILLED = re.compile(rb'<(?:\w+:)?c\b[^>]*?\br="([A-Z]+)(\d+)"[^>]*(?<!/)>')
_CELL = re.compile(rb'(<(?:\w+:)?c\b[^>]*?\br=")([A-Z]+)(\d+)("[^>]*>)')
_ODS_TABLE = re.compile(
    r'<table:table\s[^>]*?table:name="([^"]*)"[^>]*(?<!/)>.*?</table:table>', re.S
)
_ODS_ROW = re.compile(r"<table:table-row\b(?:[^>]*/>|.*?</table:table-row>)", re.S)
_ODS_BLANKS = re.compile(r'(?<=columns-repeated=")\d{4,}(?="[^>]*/>)')
_ODS_ROWS = re.compile(r'number-rows-repeated="(\d+)"')


def without_gaps(content: bytes) -> tuple[bytes, RowNumbers]:
    """An xls file stays as it is: its sheets end at row 65,536 and column 256."""
    if not content.startswith(b"PK"):
        return content, _unchanged
    archive = zipfile.ZipFile(io.BytesIO(content))
    is_ods = "content.xml" in archive.namelist()
    parts, numbers = _closed_ods(archive) if is_ods else _closed_xlsx(archive)
    if not parts:
        return content, _unchanged
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as copy:
        for name in dict.fromkeys(archive.namelist()):
            copy.writestr(name, parts.get(name) or archive.read(name))
    return packed.getvalue(), numbers


def _unchanged(_: str) -> Iterable[int]:
    return count(1)


def _closed_xlsx(archive: zipfile.ZipFile) -> tuple[dict[str, bytes], RowNumbers]:
    """All sheets are numbered alike, so that none need be matched with its name."""
    sheets = list(filter(_SHEET.fullmatch, archive.namelist()))
    if all(_is_dense(archive, name) for name in sheets):
        return {}, _unchanged
    rows, letters, is_sparse = set[int](), set[bytes](), False
    for name in sheets:
        own_rows, own_letters = set[bytes](), set[bytes]()
        for cell in _FILLED.finditer(archive.read(name)):
            own_letters.add(cell[1])
            own_rows.add(cell[2])
        if not own_rows:
            continue
        last, height = max(own_letters, key=_number_of), max(map(int, own_rows))
        area, used = _number_of(last) * height, len(own_letters) * len(own_rows)
        if (area if _number_of(last) > _WIDEST_TABLE else used) > _MOST_CELLS:
            corner = f"{last.decode()}{height}"
            raise WabahError(Message("cases.sheet_too_large", corner=corner, limit=_MOST_CELLS))
        is_sparse |= area > 2 * used + _CHEAP_CELLS or _number_of(last) > len(own_letters) + 100
        rows |= set(map(int, own_rows))
        letters |= own_letters
    if not is_sparse:
        return {}, _unchanged
    ordered = sorted(letters, key=_number_of)
    # Some empty columns stay, since they may part two blocks.
    steps = (min(b - a, 3) for a, b in pairwise([0, *map(_number_of, ordered)]))
    new_letters = dict(zip(ordered, map(_letters_of, accumulate(steps)), strict=True))
    numbers = sorted(rows)
    new_rows = {row: at for at, row in enumerate(numbers, 1)}

    def moved(cell: re.Match[bytes]) -> bytes:
        if cell[4].endswith(b"/>"):
            return b""
        return b"%b%b%d%b" % (cell[1], new_letters[cell[2]], new_rows[int(cell[3])], cell[4])

    parts = {name: _CELL.sub(moved, archive.read(name)) for name in sheets}
    return parts, lambda _: numbers


def _is_dense(archive: zipfile.ZipFile, sheet: str) -> bool:
    """Whether the range that the sheet states takes about as much memory as its text."""
    with archive.open(sheet) as text:
        stated = _STATED.search(text.read(4096))
    size = archive.getinfo(sheet).file_size
    return stated is not None and 16 * _number_of(stated[1]) * int(stated[2]) <= size


def _number_of(letters: bytes) -> int:
    return sum((letter - 64) * 26**power for power, letter in enumerate(reversed(letters)))


def _letters_of(number: int) -> bytes:
    rest, last = divmod(number - 1, 26)
    return (_letters_of(rest) if rest else b"") + bytes([65 + last])


def _closed_ods(archive: zipfile.ZipFile) -> tuple[dict[str, bytes], RowNumbers]:
    """Here a gap is one empty row or cell, with the number of times that it is repeated."""
    numbers: dict[str, list[int]] = {}

    def closed_table(table: re.Match[str]) -> str:
        own = numbers[html.unescape(table[1])] = []
        following = 1

        def closed_row(row: re.Match[str]) -> str:
            nonlocal following
            repeated = _ODS_ROWS.search(row[0])
            first, following = following, following + (int(repeated[1]) if repeated else 1)
            if not re.search("office:|<text:", row[0]):
                return ""
            own.extend(range(first, min(following, 2**20 + 1)))
            return row[0]

        closed = _ODS_ROW.sub(closed_row, table[0])
        # In a narrow table, what follows a thousand empty cells belongs to no column.
        is_narrow = all(row.count("-cell") < 300 for row in _ODS_ROW.findall(closed))
        return _ODS_BLANKS.sub("300", closed) if is_narrow else closed

    text = _ODS_TABLE.sub(closed_table, archive.read("content.xml").decode(errors="replace"))
    return {"content.xml": text.encode()}, lambda sheet: numbers.get(sheet) or count(1)
