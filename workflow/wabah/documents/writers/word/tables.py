"""A table that fills the width of the text."""

import re
from collections.abc import Sequence

from wabah.documents.document import ColumnHead, TableBlock, Text
from wabah.documents.writers.word.package import TABLE_POINTS, TEXT_WIDTH
from wabah.documents.writers.word.text import TextWriter, is_line, paragraph
from wabah.documents.writers.wording import Formula

_LETTER_EMS, _CAPITAL_EMS, _MARGIN_EMS = 0.52, 0.8, 1.1
_WIDEST_EMS = 26
_ROWS_KEPT_TOGETHER = 14
_BARE_NUMBER = re.compile(r"(- ?)?(\d|\.|\{[.,]\})+")
_AS_TEXT = str.maketrans("-", "−", "{} ")
_ROOM = TEXT_WIDTH.pt / TABLE_POINTS

_Columns = list[tuple[ColumnHead, Sequence[Text]]]


def table_xml(table: TableBlock, writer: TextWriter) -> str:
    """A column that holds nothing but dashes is left out."""
    columns: _Columns = [
        (column, [_number_as_text(cell, writer) for cell in cells])
        for place, (column, cells) in enumerate(writer.columns(table))
        if not place or any(writer.plain(cell).strip() not in ("", "–") for cell in cells)
    ]
    widths, lines = _widths(columns, writer), []
    for row in range(len(table.rows) + 1):
        keep = "<w:keepNext/>" if row < 2 or len(table.rows) < _ROWS_KEPT_TOGETHER else ""
        lines.append(f"<w:tr><w:trPr><w:cantSplit/>{'' if row else '<w:tblHeader/>'}</w:trPr>")
        for (column, cells), ems in zip(columns, widths, strict=True):
            layout = keep + ('<w:jc w:val="right"/>' if column.holds == "number" else "")
            runs = writer.runs(cells[row - 1] if row else column.title, ems - _MARGIN_EMS)
            lines.append(_cell(paragraph("TableText", runs, layout), ems))
        lines.append("</w:tr>")
    return (
        '<w:tbl><w:tblPr><w:tblStyle w:val="ResultsTable"/><w:tblW w:w="5000" w:type="pct"/>'
        f'<w:tblLook w:val="0020" w:firstRow="1"/></w:tblPr>{_grid(widths)}{"".join(lines)}</w:tbl>'
    )


def with_number(equations: str, number: str) -> str:
    """A table with no lines. Word would shrink a formula that shared its number's paragraph."""
    widths = 0.9 * _ROOM, 0.1 * _ROOM
    cells = equations, paragraph("Equation", number, '<w:jc w:val="right"/>')
    row = "".join(map(_cell, cells, widths, ['<w:vAlign w:val="center"/>'] * 2))
    full_width = '<w:tblPr><w:tblW w:w="5000" w:type="pct"/></w:tblPr>'
    return f"<w:tbl>{full_width}{_grid(widths)}<w:tr>{row}</w:tr></w:tbl>"


def _number_as_text(cell: Text, writer: TextWriter) -> Text:
    """As an equation, a bare number would be larger than the table's text, and cut off."""
    match writer.pieces(cell):
        case [Formula(latex)] if _BARE_NUMBER.fullmatch(latex):
            return latex.translate(_AS_TEXT)
    return cell


def _cell(content: str, ems: float, layout: str = "") -> str:
    return (
        f'<w:tc><w:tcPr><w:tcW w:w="{_twips(ems)}" w:type="dxa"/>{layout}</w:tcPr>{content}</w:tc>'
    )


def _grid(widths: Sequence[float]) -> str:
    columns = "".join(f'<w:gridCol w:w="{_twips(width)}"/>' for width in widths)
    return f"<w:tblGrid>{columns}</w:tblGrid>"


def _twips(ems: float) -> int:
    return round(20 * TABLE_POINTS * ems)


def _widths(columns: _Columns, writer: TextWriter) -> list[float]:
    """Each column gets its longest word, and what is left goes to those that would wrap most."""
    least, wanted = [], []
    for column, cells in columns:
        parts = (list(filter(is_line, writer.pieces(cell))) or [cell] for cell in cells)
        lines = [writer.plain(line).strip() for part in parts for line in part]
        words = writer.plain(column.title).split(" ")
        for line in lines:
            # A number and its interval may part, but an interval stays whole.
            words += line.split(" (") if column.holds == "number" else line.split(" ")
        least.append(min(max(map(_ems, words)), _WIDEST_EMS / 2) + _MARGIN_EMS)
        whole = min(max(map(_ems, lines)), _WIDEST_EMS) + _MARGIN_EMS
        wanted.append(max(whole - least[-1], 0.01))
    share = min(max(_ROOM - sum(least), 0) / (sum(wanted) or 1), 1)
    widths = [low + share * more for low, more in zip(least, wanted, strict=True)]
    return [width * _ROOM / sum(widths) for width in widths]


def _ems(text: str) -> float:
    return sum(_CAPITAL_EMS if letter.isupper() else _LETTER_EMS for letter in text)
