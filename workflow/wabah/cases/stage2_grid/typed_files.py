"""Reads workbooks, parquet files and DataFrames, whose cells have types of their own."""

import datetime
import io
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from decimal import Decimal
from functools import partial
from itertools import islice

import numpy as np
import pandas as pd

from wabah.cases.stage1_bytes.size_limit import require_within_limit
from wabah.cases.stage2_grid.grid import Grid, Sheets, grid_of, text_column
from wabah.cases.stage2_grid.sheet_gaps import without_gaps
from wabah.errors import WabahError, suggest
from wabah.messages import Message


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
