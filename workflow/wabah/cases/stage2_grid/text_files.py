"""Reads delimited text: finds its encoding and its separator."""

import csv
import io
import re
from collections import Counter
from collections.abc import Callable, Iterator
from itertools import islice

from wabah.cases.stage2_grid.grid import Grid, grid_of
from wabah.errors import WabahError
from wabah.messages import Message

HeaderScore = Callable[[list[list[str]]], int]

_SEPARATORS = "\t;|, "
_SAMPLE_BYTES = 1 << 20
_SAMPLE_ROWS = 100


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
