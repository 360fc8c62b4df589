"""Text in CSV files that no spreadsheet takes for a formula, and that reads back as it was."""

import csv
import re
import sys
from collections.abc import Iterator
from io import BytesIO, TextIOWrapper

Row = dict[str, str]

# A text that already starts with the mark gets one more, so that reading can always drop one.
_FORMULA = re.compile(r"'*[=+\-@\t\r]")
_NUMBER = re.compile(r"-(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?")


def as_cell(text: str) -> str:
    return f"'{text}" if _FORMULA.match(text) and not _NUMBER.fullmatch(text) else text


def as_typed(cell: str) -> str:
    return cell[1:] if cell.startswith("'") and _FORMULA.match(cell) else cell


def rows_in(content: bytes) -> Iterator[Row]:
    lines = csv.reader(TextIOWrapper(BytesIO(content), encoding="utf-8", newline=""))
    header = next(lines, [])
    marked = b"'" in content
    for cells in filter(None, lines):
        # Names and dates repeat in every row, and a large panel's tables are held whole.
        texts = map(sys.intern, map(as_typed, cells) if marked else cells)
        yield dict(zip(header, texts, strict=False))
