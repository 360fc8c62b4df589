"""An HTML table as a Word table that fills the width of the text."""

import re
from typing import Any

from lxml import etree

from wabah.documents.report.word.package import TABLE_POINTS, TEXT_WIDTH
from wabah.documents.report.word.text import classes, paragraph, plain, runs

_LETTER_EMS, _CAPITAL_EMS, _MARGIN_EMS = 0.52, 0.8, 1.1
_WIDEST_EMS = 26
_ROWS_KEPT_TOGETHER = 14
_NUMBER = re.compile("−?[0-9.,]+")
_ROOM = TEXT_WIDTH.pt / TABLE_POINTS


def table(element: Any) -> str:
    # As an equation, a bare number would be larger than the table's text, and cut off.
    for formula in element.xpath(".//math[not(.//*[not(self::mrow or self::mn or self::mo)])]"):
        if _NUMBER.fullmatch(plain(formula)):
            etree.strip_tags(formula, "*")
            formula.drop_tag()
    rows = [list(row) for row in element.iter("tr")]
    # A column in which nothing stands is left out.
    first, *others = zip(*rows, strict=True)
    columns = [first, *(cells for cells in others if {*map(plain, cells[1:])} - {"", "–"})]
    widths = _widths(columns)
    lines = []
    for number, cells in enumerate(zip(*columns, strict=True)):
        keep = "<w:keepNext/>" if number < 2 or len(rows) <= _ROWS_KEPT_TOGETHER else ""
        repeated = "" if number else "<w:tblHeader/>"
        content = "".join(_cell(*pair, keep) for pair in zip(cells, widths, strict=True))
        lines.append(f"<w:tr><w:trPr><w:cantSplit/>{repeated}</w:trPr>{content}</w:tr>")
    grid = "".join(f'<w:gridCol w:w="{_twips(width)}"/>' for width in widths)
    return (
        '<w:tbl><w:tblPr><w:tblStyle w:val="ResultsTable"/><w:tblW w:w="5000" w:type="pct"/>'
        '<w:tblLook w:val="0020" w:firstRow="1"/></w:tblPr>'
        f"<w:tblGrid>{grid}</w:tblGrid>{''.join(lines)}</w:tbl>"
    )


def _cell(cell: Any, ems: float, keep: str) -> str:
    layout = keep + ('<w:jc w:val="right"/>' if "n" in classes(cell) else "")
    text = paragraph("TableText", runs(cell, ems - _MARGIN_EMS), layout)
    return f'<w:tc><w:tcPr><w:tcW w:w="{_twips(ems)}" w:type="dxa"/></w:tcPr>{text}</w:tc>'


def _twips(ems: float) -> int:
    return round(20 * TABLE_POINTS * ems)


def _widths(columns: list[tuple[Any, ...]]) -> list[float]:
    """Each column gets its longest word, and what is left goes to those that would wrap most."""
    least, wanted = [], []
    for heading, *cells in columns:
        lines = [plain(line) for c in cells for line in c.xpath("*[@class='whole']") or [c]]
        words = plain(heading).split(" ")
        for line in lines:
            # A number and its interval may part, but an interval stays whole.
            words += line.split(" (") if "n" in classes(heading) else line.split(" ")
        least.append(min(max(map(_ems, words)), _WIDEST_EMS / 2) + _MARGIN_EMS)
        whole = min(max(map(_ems, lines)), _WIDEST_EMS) + _MARGIN_EMS
        wanted.append(max(whole - least[-1], 0.01))
    share = min(max(_ROOM - sum(least), 0) / (sum(wanted) or 1), 1)
    widths = [low + share * more for low, more in zip(least, wanted, strict=True)]
    return [width * _ROOM / sum(widths) for width in widths]


def _ems(text: str) -> float:
    return sum(_CAPITAL_EMS if letter.isupper() else _LETTER_EMS for letter in text)
