"""Tells the kind of a file by its content, and reads delimited text in any encoding."""

import codecs
import csv
import io
import re
from collections import Counter
from collections.abc import Callable, Iterator
from itertools import islice

from wabah.cases.reading import Reading
from wabah.cases.stage2_grid.grid import Grid, Sheets, grid_of
from wabah.cases.stage2_grid.json_files import is_json, read_json
from wabah.cases.stage2_grid.typed_files import read_parquet, read_workbook
from wabah.config.remedies import setting
from wabah.errors import WabahError
from wabah.messages import Message

HeaderScore = Callable[[list[list[str]]], int]
WORKBOOK_MARKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")

_SEPARATORS = "\t;|, "
_SAMPLE_BYTES = 1 << 20
_SAMPLE_ROWS = 100
_CODE_PAGE_BYTES = 1 << 16
_BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8-sig",
}


def read_sheets(content: bytes, reading: Reading, header_score: HeaderScore) -> Sheets:
    """`header_score` says how good a header some lines have, which shows a text's separator."""
    if content.startswith(WORKBOOK_MARKS):
        return read_workbook(content, reading.options.sheet)
    if content.startswith(b"PAR1"):
        return {"": lambda _: read_parquet(content)}
    encoding = encoding_of(content, reading.options.encoding, reading)
    if is_json(content[:4096].decode(encoding, "replace")):
        return {"": lambda _: read_json(content.decode(encoding, "replace"), reading)}
    return {"": lambda _: read_text(content, encoding, header_score)}


def read_text(content: bytes, encoding: str, header_score: HeaderScore) -> Grid:
    sample = content[:_SAMPLE_BYTES].decode(encoding, "replace")
    if sample.lstrip().startswith(("<", "%PDF")) or _is_binary(sample):
        raise WabahError(Message("cases.not_a_table"))
    separator, width = _separator(sample, header_score)
    lines = io.TextIOWrapper(io.BytesIO(content), encoding, "replace", newline="")
    return grid_of(_records(lines, separator, width))


def _is_binary(sample: str) -> bool:
    return len(re.findall("[\x00-\x08\x0e-\x19]", sample[:4096])) > len(sample[:4096]) / 20


def _separator(sample: str, header_score: HeaderScore) -> tuple[str, int]:
    """The separator under which the best header appears, and the usual number of cells a row."""

    def merit(separator: str) -> tuple[tuple[bool, int, int], int]:
        reader = csv.reader(io.StringIO(sample, ""), delimiter=separator, skipinitialspace=True)
        lines: list[list[str]] = []
        try:
            for cells in islice(filter(any, reader), _SAMPLE_ROWS):
                lines.append([cell.strip() for cell in cells])
        except csv.Error:
            pass  # reported, with its line, when the file is read in full
        widths = Counter(len(cells) for cells in lines if len(cells) > 1)
        width, rows = widths.most_common(1)[0] if widths else (1, 0)
        score = header_score([cells for cells in lines if len(cells) <= 2 * width])
        # Spaces also part the words of a header, so they count only where nothing else does.
        plausible = rows > len(lines) / 4 and separator != " "
        return (plausible, score, rows), width

    merits = {separator: merit(separator) for separator in _SEPARATORS if separator in sample}
    if not merits:
        return ",", 1
    best = max(merits, key=lambda separator: merits[separator][0])
    return best, merits[best][1]


def _records(lines: io.TextIOBase, separator: str, width: int) -> Iterator[tuple[int, list[str]]]:
    reader = csv.reader(lines, delimiter=separator, skipinitialspace=True)
    line = 1
    try:
        for cells in reader:
            if reader.line_num > line and _swallows_rows(cells, separator, width):
                raise csv.Error
            yield line, cells
            line = reader.line_num + 1
    except csv.Error:
        raise WabahError(Message("cases.open_quote").at(row=line)) from None


def _swallows_rows(cells: list[str], separator: str, width: int) -> bool:
    return any(
        line.count(separator) >= width - 1 and re.search(r"(^|[\t;|,])\s*\d", line)
        for cell in cells
        for line in cell.splitlines()[1:]
    )


def encoding_of(content: bytes, given: str | None, reading: Reading) -> str:
    for mark, encoding in _BYTE_ORDER_MARKS.items():
        if content.startswith(mark):
            return encoding
    if given:
        return given
    start = content[:4096]
    for offset, encoding in enumerate(("utf-16-be", "utf-16-le")):
        if start[offset::2].count(0) > len(start) / 4:
            return encoding
    if content.isascii():
        return "utf-8"
    text = content.decode("utf-8", "replace")
    broken = text.count("\ufffd")
    if len(text) - len(text.encode("ascii", "ignore")) >= 2 * broken:
        return "utf-8"
    encoding = _code_page(content)
    reading.note(Message("cases.not_utf8", encoding=encoding, remedy=setting("encoding", "NAME")))
    return encoding


def _code_page(content: bytes) -> str:
    # Detectors guess wildly from a few accents, so they are asked only about whole foreign words.
    foreign = re.findall(rb"[^\r\n]{0,40}[\x80-\xff]{4}[^\r\n]*", content[:_CODE_PAGE_BYTES])
    if foreign:
        from charset_normalizer import from_bytes

        if best := from_bytes(b"\n".join(foreign)).best():
            return "cp1252" if best.encoding.startswith("utf") else best.encoding
    return "cp1252"
