"""Reads workbooks, parquet files and DataFrames, whose cells have types of their own."""

import datetime
import html
import io
import re
import zipfile
import zlib
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from decimal import Decimal
from functools import partial
from itertools import accumulate, count, islice, pairwise

import numpy as np
import pandas as pd

from wabah.cases.stage1_bytes import require_within_limit
from wabah.cases.stage2_grid.grid import Grid, Sheets, grid_of, text_column
from wabah.errors import WabahError, suggest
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


def read_workbook(content: bytes, wanted: str | None) -> Sheets:
    """The wanted sheet, or else the visible ones."""
    from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    def grid(name: str, most_rows: int | None) -> Grid:
        with _opening_workbook():
            sheet = workbook.get_sheet_by_name(name)
        if (last := sheet.end) is None:
            return grid_of([], name)
        # Row by row, since the empty ones of a long sheet would all stand in memory at once.
        rows = zip(numbers(name), sheet.iter_rows(), strict=False)
        filled = (
            (number, [""] * (last[1] + 1 - len(row)) + [cell_text(cell) for cell in row])
            for number, row in islice(rows, most_rows)
            if row.count("") < len(row)
        )
        return grid_of(filled, name)

    with _opening_workbook():
        content, numbers = without_gaps(content)
        workbook = CalamineWorkbook.from_filelike(io.BytesIO(content))
    sheets = [s for s in workbook.sheets_metadata if s.typ == SheetTypeEnum.WorkSheet]
    names = [sheet.name for sheet in sheets if sheet.visible == SheetVisibleEnum.Visible]
    if wanted is not None:
        names = [_named_sheet([sheet.name for sheet in sheets], wanted)]
    return {name: partial(grid, name) for name in names}


@contextmanager
def _opening_workbook() -> Iterator[None]:
    from python_calamine import CalamineError

    try:
        yield
    except (CalamineError, zipfile.BadZipFile, zlib.error, EOFError, RuntimeError) as error:
        raise WabahError(Message("cases.damaged_workbook", error=error)) from None


def _named_sheet(names: list[str], wanted: str) -> str:
    for name in names:
        if name.strip().casefold() == wanted.strip().casefold():
            return name
    if wanted.isdecimal() and 1 <= int(wanted) <= len(names):
        return names[int(wanted) - 1]
    hint = suggest(wanted, names)
    raise WabahError(Message("cases.no_such_sheet", sheet=wanted, suggestion=hint).at(key="sheet"))


def read_parquet(content: bytes) -> Grid:
    import pyarrow as pa
    import pyarrow.parquet as pq

    try:
        file = pq.ParquetFile(pa.BufferReader(content))
        groups = map(file.metadata.row_group, range(file.num_row_groups))
        require_within_limit(sum(group.total_byte_size for group in groups))
        # A repeated value packs into almost nothing, but is unpacked into a cell each time.
        require_within_limit(4 * file.metadata.num_rows * file.metadata.num_columns)
        return grid_from_frame(file.read().to_pandas())
    except (pa.ArrowException, OSError, ValueError, KeyError) as error:
        raise WabahError(Message("cases.damaged_parquet", error=error)) from None


def grid_from_frame(frame: pd.DataFrame) -> Grid:
    """Rows are numbered as in the frame's CSV file: the header is row 1."""
    if any(frame.index.names) or not pd.api.types.is_integer_dtype(frame.index):
        unnamed = frame.index.nlevels == 1 and not frame.index.name
        frame = frame.rename_axis("") if unnamed else frame
        frame = frame.reset_index(drop=all(name in frame for name in frame.index.names))
    columns = []
    for name, column in frame.items():
        try:
            codes, values = pd.factorize(column)
        except TypeError:  # lists and the like, which hold no counts
            codes, values = np.full(len(column), -1), []
        texts = np.array([*(cell_text(value, exact=True) for value in values), ""], object)
        columns.append(text_column([cell_text(name), *texts[codes]]))
    return Grid(columns, np.arange(len(frame) + 1) + 1)


def cell_text(cell: object, exact: bool = False) -> str:
    if isinstance(cell, str):
        return cell
    if isinstance(cell, float | np.floating | Decimal):
        number = float(cell)
        if number.is_integer():
            return str(int(number))
        # In a workbook, 1.234 may be 1234 typed the Indonesian way; an exponent rules that out.
        return np.format_float_scientific(number) if exact else repr(number)
    if isinstance(cell, datetime.date):
        return cell.isoformat()[:10]
    return str(cell)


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
