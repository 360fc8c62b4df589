"""A copy of a file that lists people, with only the sheets and columns that its counts need.

What is needed is found by trial: a part is left out if the file reads the same without it.
"""

import csv
import io
import re
from collections.abc import Callable, Collection, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory

import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc
from python_calamine import CalamineWorkbook, SheetTypeEnum
from xlsxwriter import Workbook
from xlsxwriter.exceptions import XlsxWriterException

from wabah.cases.reader import read_cases, read_panel
from wabah.cases.reading import Reading
from wabah.cases.region_tables import Tables
from wabah.cases.stage1_bytes import read_content
from wabah.cases.stage2_grid.grid import Grid
from wabah.cases.stage2_grid.sheets import WORKBOOK_MARKS, read_sheets
from wabah.cases.stage3_layout.header_rows import HEADER_WITHIN, find_table, header_score
from wabah.cases.stage3_layout.tables import laid_out
from wabah.cases.table import CaseTable
from wabah.cases.vocabulary.date_cells import date_cell
from wabah.cases.vocabulary.headers import folded
from wabah.cases.vocabulary.parts import names_sex_or_age
from wabah.config.project import Panel
from wabah.config.table import TableOptions
from wabah.errors import WabahError
from wabah.messages import Message

_PERSONAL = re.compile(
    r"\b(nik|ktp|bpjs|no\W*(rm|kk|hp|telp|telepon)|rekam medis|phone|e\W?mail|alamat|address"
    r"|(tgl|tanggal)\W*lahir|date of birth|dob|nama (pasien|penderita|lengkap|kk|ibu|ortu|anak)"
    r"|(patient|full|first|last)\W*name|surname)\b"
)
_NIK = re.compile(r"'?\d{16}")
_IDENTIFIER = r"(^|[^\d.,])(\d{16}|(\+62|0)8\d{8,11})($|\D)|\w@\w+\.\w"
"""A NIK, a mobile number or an e-mail address, anywhere in a cell."""
_FREE_TEXT = re.compile(
    r"\b(nama|names?|inisial|initials|pasien|penderita|patients?|pelapor|petugas|reporter|kontak"
    r"|contact|ket|keterangan|catatan|komentar|notes?|remarks?|comments?)\b"
)
"""Beside counts, words under these headers may name people."""
_NAME = re.compile("nama|name|inisial|initials")
"""Alone, these may also name places."""
_NUMBER_HEADER = "patient no"
_TITLE = "\0"
"""Stands for the lines above the header, among the columns."""
_UNDATED = "\1"
"""Likewise, for a list's rows without a date, such as a signature."""

Lines = dict[int, Sequence[str]]
"""Cells, by the number of their row."""


@dataclass(frozen=True)
class Copy:
    content: bytes
    suffix: str
    kept: list[str]
    left_out: list[str]
    """Headers, and the names of whole sheets."""
    is_needed: bool
    """The file does list people. Otherwise it only has columns that may name some."""


def without_people(path: Path, readings: Sequence[TableOptions]) -> Copy | None:
    """None if nothing is to be left out. `readings` are all the ways in which it is read."""
    sheets = [_Sheet(grid, readings) for grid in _every_sheet(path, readings[0])]
    is_sure = any(sheet.lists_people or (len(sheets) > 1 and sheet.has_names) for sheet in sheets)
    if not is_sure and not any(sheet.headers for sheet in sheets):
        return None
    file = _File(path, sheets, readings)
    headers = [*dict.fromkeys(name for sheet in sheets for name in sheet.headers)]
    columns = file.named_columns()
    if not file.reads_alike(sheets, columns):
        columns = {*headers, _TITLE, _UNDATED}
        if not file.reads_alike(sheets, columns):
            if not is_sure:
                return None
            raise WabahError(Message("cases.no_equal_copy"))
        for name in sorted([*headers, _TITLE, _UNDATED], key=lambda name: not _is_personal(name)):
            columns -= {name} if file.reads_alike(sheets, columns - {name}) else set()
    used = sheets
    for sheet in sheets if len(sheets) > 1 else ():
        others = [other for other in used if other is not sheet]
        used = others if file.reads_alike(others, columns) else used
    shown = [*dict.fromkeys(name for sheet in used for name in sheet.headers if name)]
    is_whole = len(used) == len(sheets) and columns.issuperset(shown)
    if is_whole and not any(sheet.lists_people for sheet in used):
        return None
    is_list = any(sheet.lists_patients for sheet in used)
    personal = filter(_is_personal if is_list else lambda h: _PERSONAL.search(folded(h)), shown)
    if needed := [name for name in personal if name in columns]:
        raise WabahError(Message("cases.needs_personal_column", header=needed[0]))
    return Copy(
        file.content(used, columns),
        file.suffix,
        [name for name in shown if name in columns and any(sheet.lists_people for sheet in used)],
        [name for name in shown if name not in columns]
        + [sheet.grid.sheet for sheet in sheets if sheet not in used],
        is_sure,
    )


def unused_words(path: Path, readings: Sequence[TableOptions]) -> list[str]:
    """The unused sheets, and the unused columns that hold words. Any of them may name people."""
    ledgers = [
        table.ledger
        for options in readings
        for table in _read(path, options).values()
        if isinstance(table, CaseTable)
    ]
    columns = {name for own in ledgers for name in (*own.unused_columns, *own.dropped_columns)}
    grids = _every_sheet(path, readings[0])
    names = [name for grid in grids for name in _words_under(grid, columns.__contains__).values()]
    return [*dict.fromkeys(names + [name for own in ledgers[:1] for name in own.unused_sheets])]


def _words_under(grid: Grid, is_wanted: Callable[[str], object]) -> dict[tuple[int, int], str]:
    """By line and column, each such header that has words below it."""
    found: dict[tuple[int, int], str] = {}
    for number, line in enumerate(grid.lines(0, HEADER_WITHIN)):
        if sum(map(bool, line)) < 2:
            continue  # a title
        for at, cell in enumerate(line):
            is_first = all(at != column for _, column in found)
            if is_first and is_wanted(cell) and _holds(grid.columns[at][number + 1 :], r"\pL{3}"):
                found[number, at] = cell
    return found


def _holds(cells: pa.ChunkedArray, pattern: str) -> bool:
    return bool(pc.any(pc.match_substring_regex(cells, pattern)).as_py())


def _every_sheet(path: Path, options: TableOptions) -> Iterator[Grid]:
    """Hidden ones too."""
    content, choices = read_content(path, Reading(options)), [options]
    if content.startswith(WORKBOOK_MARKS):
        found = CalamineWorkbook.from_filelike(io.BytesIO(content)).sheets_metadata
        names = [sheet.name for sheet in found if sheet.typ == SheetTypeEnum.WorkSheet]
        choices = [options.model_copy(update={"sheet": name}) for name in names]
    for choice in choices:
        for read in read_sheets(content, Reading(choice), partial(header_score, choice)).values():
            yield read(None)


def _is_personal(header: str) -> bool:
    return bool(_PERSONAL.search(folded(header)) or _NAME.fullmatch(folded(header)))


class _Sheet:
    def __init__(self, grid: Grid, readings: Sequence[TableOptions]) -> None:
        self.grid, self.table, self.lists_patients = grid, None, False
        self.dates: set[str] = set()
        # The options may be meant for another sheet.
        for options in [*readings, *[TableOptions()] * bool(grid.sheet)]:
            with suppress(WabahError):
                self.table = self.table or find_table(grid, options)[0]
                if (read := laid_out(grid, Reading(options))).lists_patients:
                    self.lists_patients = True
                    self.dates |= {read.headers[at] for at in read.having("date")}
        top = [[*map(folded, line)] for line in grid.lines(0, HEADER_WITHIN)]
        named = [line for line in top if any(map(_NAME.fullmatch, line))]
        # A letterhead's "Alamat: ..." is no column.
        labels = [
            cell for line in top if sum(map(bool, line)) > 1 for cell in line if ":" not in cell
        ]
        self.has_names = bool(named)
        self.lists_people = (
            self.lists_patients
            or any(_PERSONAL.match(cell) or _NIK.fullmatch(cell) for cell in labels)
            or any(names_sex_or_age(cell) for line in named for cell in line)
        )
        self.loose: dict[int, tuple[int, str]] = {}
        """In a table of counts, the line and header of each column that may name people."""
        if not self.lists_people:
            free = _words_under(grid, lambda cell: _FREE_TEXT.search(folded(cell)))
            self.loose = {at: (number, name) for (number, at), name in free.items()}
            headers = self.table.headers if self.table else []
            first = int(grid.rows.searchsorted(self.table.rows[0])) if self.table else 0
            for at, cells in enumerate(grid.columns):
                if _holds(cells[first:], _IDENTIFIER):
                    name = "".join(headers[at : at + 1]) or f"({at + 1})"
                    self.loose[at] = first - 1, name
        self.headers = [name for _, name in self.loose.values()]
        if self.table and self.lists_people:
            self.headers = self.table.headers

    def lines(self, columns: Collection[str]) -> Lines:
        """Each row keeps its number, by which findings and provenance name it."""
        if not self.lists_people:
            lines = self.grid.lines(0, len(self.grid))
            for at, (header, name) in self.loose.items():
                for line in lines[header + 1 :] if name not in columns else ():
                    line[at : at + 1] = [""] * (at < len(line))
            return dict(zip(self.grid.rows, lines, strict=True))
        if (table := self.table) is None:
            return {}
        cells = pd.DataFrame({at: table.column(at) for at in range(len(self.headers))})
        kept = [at for at, name in enumerate(self.headers) if name in columns]
        rows, headers = cells[kept].copy(), [self.headers[at] for at in kept]
        for at in (at for at in kept if self.headers[at] in self.dates):
            # A signature under the list, or a name typed into the wrong column.
            words = [cell for cell in rows[at].unique() if not date_cell(cell).form]
            rows[at] = rows[at].mask(rows[at].isin(words), "")
        if self.lists_patients:
            # It marks the table as a list, and a patient who stands twice still does.
            is_named = any(map(_is_personal, self.headers))
            numbers = cells.groupby([*cells], sort=False).ngroup() if is_named else cells.index
            rows[-1], headers = (numbers + 1).astype(str), [*headers, _NUMBER_HEADER]
        dates = [at for at in kept if self.headers[at] in self.dates and _UNDATED not in columns]
        has_cells = (rows[dates or kept] != "").any(axis=1).to_numpy()
        body = zip(table.rows[has_cells], rows[has_cells].to_numpy().tolist(), strict=True)
        title = {1: [table.title]} if table.title and _TITLE in columns else {}
        return {**title, table.rows[0] - 1: headers, **dict(body)}


class _File:
    def __init__(self, path: Path, sheets: list[_Sheet], readings: Sequence[TableOptions]) -> None:
        self.name, self.sheets = path.name, sheets
        self.suffix = ".xlsx" if sheets[0].grid.sheet else ".csv"
        self.readings = [options.model_copy(update={"sha256": None}) for options in readings]
        self.tables = [_read(path, options) for options in self.readings]

    def named_columns(self) -> set[str]:
        """Those that the options or the reader name. They are usually all that is needed."""
        names = [
            part
            for tables in self.tables
            for table in tables.values()
            if isinstance(table, CaseTable)
            for header in table.columns.values()
            for part in (header, *header.split(" + "))
        ]
        for options in self.readings:
            names += [*options.where, *options.sum_over, getattr(options, "region_column", "")]
        wanted = {folded(name) for name in names if name} - {""}
        return {name for sheet in self.sheets for name in sheet.headers if folded(name) in wanted}

    def reads_alike(self, used: list[_Sheet], columns: Collection[str]) -> bool:
        with TemporaryDirectory() as scratch:
            try:
                (path := Path(scratch, self.name)).write_bytes(self.content(used, columns))
                copies = [_read(path, options) for options in self.readings]
            except (WabahError, XlsxWriterException):
                return False
        return all(
            list(old) == list(new) and all(map(_are_alike, old.values(), new.values()))
            for old, new in zip(self.tables, copies, strict=True)
        )

    def content(self, used: list[_Sheet], columns: Collection[str]) -> bytes:
        if self.suffix == ".csv":
            lines, text = used[0].lines(columns), io.StringIO()
            for row in range(1, max(lines, default=0) + 1):
                cells = [" ".join(cell.splitlines()) for cell in lines.get(row, ())]
                csv.writer(text, lineterminator="\n").writerow(cells)
            return text.getvalue().encode(self.readings[0].encoding or "utf-8", "replace")
        options = {"in_memory": True, "strings_to_formulas": False, "strings_to_urls": False}
        with Workbook(content := io.BytesIO(), options) as workbook:
            for number, sheet in enumerate(self.sheets, 1):
                # An empty sheet holds the place of one that is left out, for `sheet: 2`.
                page = workbook.add_worksheet(sheet.grid.sheet if sheet in used else f"({number})")
                for row, line in sheet.lines(columns).items() if sheet in used else ():
                    page.write_row(int(row) - 1, 0, line)
        return content.getvalue()


def _read(path: Path, options: TableOptions) -> Tables:
    if isinstance(options, Panel):
        return read_panel(path, options, options.region_column, options.exclude)
    return {"": read_cases(path, options)}


def _are_alike(old: CaseTable | WabahError, new: CaseTable | WabahError) -> bool:
    if isinstance(old, WabahError) or isinstance(new, WabahError):
        return isinstance(old, WabahError) and isinstance(new, WabahError)
    old_traits, new_traits = (
        (table.population, table.period, any(f.severity == "error" for f in table.findings))
        for table in (old, new)
    )
    return old_traits == new_traits and old.frame.equals(new.frame)
