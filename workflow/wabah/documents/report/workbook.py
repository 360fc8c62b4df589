"""All tables as one xlsx workbook, with the columns of the CSV files and every digit."""

import math
from collections.abc import Iterable, Mapping
from datetime import date, datetime
from io import BytesIO
from itertools import chain, count, islice
from tempfile import TemporaryDirectory

from xlsxwriter import Workbook
from xlsxwriter.exceptions import FileCreateError
from xlsxwriter.worksheet import Worksheet

from wabah.documents.report.labels import table_titles
from wabah.language.translation import Translator
from wabah.tables.formats import TABLES

ROWS_IN_A_SHEET = 1_048_575
_WIDTHS = {"id": 44, "note": 70, "message": 70, "claim": 50, "file": 30}
_USUAL_WIDTH = 16
_NO_DATE = datetime(1980, 1, 1)

Rows = Iterable[Mapping[str, str]]


def workbook(tables: Mapping[str, Rows], tr: Translator) -> bytes:
    content = BytesIO()
    with TemporaryDirectory() as scratch:
        book = _Book(content, {"constant_memory": True, "tmpdir": scratch})
        book.set_properties({"created": _NO_DATE})
        titles = table_titles(tr)
        listed = [{tr("Sheet"): name, tr("Contents"): titles.get(name, name)} for name in tables]
        book.add_sheet(tr("Contents"), [tr("Sheet"), tr("Contents")], (), listed)
        for name, rows in tables.items():
            book.add_table(name, rows)
        try:
            book.close()
        except FileCreateError as error:
            raise OSError(str(error)) from error
    return content.getvalue()


class _Book(Workbook):
    def __init__(self, content: BytesIO, options: dict[str, object]) -> None:
        super().__init__(content, options)
        self.heading = self.add_format({"bold": True, "bottom": 1})
        self.iso_date = self.add_format({"num_format": "yyyy-mm-dd"})
        # With this, such a text stays one even when its cell is edited.
        self.no_formula = self.add_format({"quote_prefix": True})

    def add_table(self, name: str, rows: Rows) -> None:
        """What one sheet cannot hold goes on in the next."""
        form, rows = TABLES[name], iter(rows)
        for number in count(1):
            first = list(islice(rows, 1))
            if number > 1 and not first:
                return
            self.add_sheet(
                name if number == 1 else f"{name} {number}",
                list(form.columns),
                tuple(form.of_kind("number")),
                islice(chain(first, rows), ROWS_IN_A_SHEET),
            )

    def add_sheet(
        self, name: str, columns: list[str], numbers: tuple[str, ...], rows: Rows
    ) -> None:
        sheet, line = self.add_worksheet(name), 0
        for place, column in enumerate(columns):
            sheet.set_column(place, place, _WIDTHS.get(column, _USUAL_WIDTH))
            sheet.write_string(0, place, column, self.heading)
        for line, row in enumerate(rows, 1):
            for place, column in enumerate(columns):
                if not (cell := row[column]):
                    continue
                if column in numbers and math.isfinite(value := float(cell)):
                    sheet.write_number(line, place, value)
                elif column.endswith("date") and cell > "1900-03":  # Earlier ones have no serial.
                    sheet.write_datetime(line, place, date.fromisoformat(cell), self.iso_date)
                elif cell[0] in "=+-@":
                    sheet.write_string(line, place, cell, self.no_formula)
                else:
                    _write_text(sheet, line, place, cell)
        sheet.freeze_panes(1, 1)
        sheet.autofilter(0, 0, line, len(columns) - 1)


def _write_text(sheet: Worksheet, line: int, place: int, text: str) -> None:
    """Never as a formula or a link."""
    if text.startswith("<r>") and text.endswith("</r>"):
        # XlsxWriter would take it for its own markup, and copy it into the file unescaped.
        sheet.write_rich_string(line, place, text[0], text[1], text[2:])
    else:
        sheet.write_string(line, place, text)
