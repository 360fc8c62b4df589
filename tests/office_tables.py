"""Two years of invented monthly cases, and rows as the files that health offices keep."""

import io
import re

import openpyxl

YEAR = [55, 41, 40, 44, 27, 26, 17, 13, 15, 19, 33, 38]
CASES = [*YEAR, 61, 48, 52, 39, 30, 21, 14, 16, 11, 24, 29, 47]
NAMES = "Januari Februari Maret April Mei Juni Juli Agustus September Oktober November Desember"
NAMES = NAMES.split()


def text(rows):
    return "\n".join(";".join(map(str, row)) for row in rows)


def workbook(**sheets):
    """Every blank in a header is merged with the cell to its left."""
    book, content = openpyxl.Workbook(), io.BytesIO()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for number, row in enumerate(rows, 1):
            sheet.append([None if cell == "" else cell for cell in row])
            starts = [at for at, cell in enumerate(row, 1) if cell != ""]
            for start, end in zip(starts, [*starts[1:], len(row) + 1], strict=False):
                if end - start > 1:
                    sheet.merge_cells(None, number, start, number, end - 1)
    book.save(content)
    return content.getvalue()


def printed_remedies(said):
    """The flags of each remedy that a command has printed, as a shell would split them."""
    word = r"""(?:"[^"]*"|'[^']*'|[^\s"'()]+)"""
    found = re.findall(rf"` \((--{word}(?: {word})*)\)", said)
    return [
        [text[1:-1] if text[0] in "\"'" else text for text in re.findall(word, flags)]
        for flags in dict.fromkeys(found)
    ]
