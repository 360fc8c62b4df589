"""A cell far from a workbook's table costs no memory, and moves no row's number."""

import io

import openpyxl
import pytest
from odf.opendocument import OpenDocumentSpreadsheet
from odf.table import Table, TableCell, TableRow
from odf.text import P
from python_calamine import CalamineWorkbook

from wabah.cases.stage2_grid.typed_files import without_gaps

ROWS = [["date", "new cases"], *([f"2021-08-{day}", 5 + day % 3] for day in range(11, 31))]


def xlsx(stray):
    book, content = openpyxl.Workbook(), io.BytesIO()
    for row in [[], [], *ROWS]:
        book.active.append(row)
    book.active[stray] = "x"
    book.save(content)
    return content.getvalue()


def ods(empty_rows, empty_cells):
    book, sheet, content = OpenDocumentSpreadsheet(), Table(name="a & b"), io.BytesIO()
    for cells in [2, *ROWS, empty_rows, [None, "x"]]:
        is_gap = isinstance(cells, int)
        row = TableRow(numberrowsrepeated=cells if is_gap else 1)
        for value in [None] if is_gap else cells:
            if value is None:
                row.addElement(TableCell(numbercolumnsrepeated=empty_cells))
            else:
                row.addElement(cell := TableCell(valuetype="string"))
                cell.addElement(P(text=str(value)))
        sheet.addElement(row)
    book.spreadsheet.addElement(sheet)
    book.write(content)
    return content.getvalue()


BOOKS = {
    **{cell: xlsx(cell) for cell in ("A1048576", "BZ1048576", "XFD1", "XFD900")},
    "ods, far down": ods(1_048_552, 5),
    "ods, the last cell": ods(1_048_552, 16_383),
}


@pytest.mark.parametrize("name", BOOKS)
def test_a_stray_cell(read, name):
    closed, _ = without_gaps(BOOKS[name])
    sheet = CalamineWorkbook.from_filelike(io.BytesIO(closed)).get_sheet_by_index(0)
    assert sheet.height * sheet.width < 10_000
    frame = read(BOOKS[name]).frame
    assert list(frame["new_confirmed"]) == [count for _, count in ROWS[1:]]
    assert list(frame["row"]) == list(range(4, 24))
