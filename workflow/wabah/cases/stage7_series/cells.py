"""Reads one region's cells of one series: numbers, dashes and hidden counts."""

import numpy as np

from wabah.cases.vocabulary.numbers import Numbers, dashes_as_zeros, stand_ins
from wabah.config.table import TableOptions, setting
from wabah.errors import WabahError
from wabah.tables.series import TOTALS

# One entry a row: a series' values, and what is amiss with each.
Columns = dict[str, np.ndarray]
FLAWS = ("unreadable", "hidden", "blank")


def series_cells(
    role: str,
    numbers: Numbers,
    cells: np.ndarray,
    lines: np.ndarray,
    options: TableOptions,
    notes: list[str],
) -> Columns:
    if numbers.doubtful:
        raise WabahError(
            f"row {lines[np.argmax(cells == numbers.doubtful)]}: '{numbers.doubtful}' can be a "
            "fraction or a number in the thousands, and its column has signs of both. Set "
            f"{setting('decimal_mark', ',')} or {setting('decimal_mark', '.')}."
        )
    if numbers.grouped and not any(note.startswith("Counts are whole") for note in notes):
        notes.append(
            f"Counts are whole, so '{numbers.grouped}' was read as thousands. If it is a "
            f"fraction, set {setting('decimal_mark', '.' if '.' in numbers.grouped else ',')}."
        )
    if numbers.coded.any():
        code = cells[numbers.coded][0]
        notes.append(
            f"In {role}, '{code}' was read as a missing count. If it is a correction, write it "
            f"as '{code}.0'."
        )
    zeros = dashes_as_zeros(cells, numbers.values, is_total=role in TOTALS)
    if zeros.any():
        notes.append(f"A dash was read as 0 in {role}, which has small counts but no zeros.")
    hidden = ~np.isnan(stand_ins(cells, numbers, "low"))
    values = np.where(hidden, stand_ins(cells, numbers, options.hidden), numbers.values)
    values[zeros] = 0
    if hidden.any() and options.hidden in ("low", "middle", "high"):
        notes.append(
            f"In {role}, {hidden.sum()} hidden counts were filled in: '{cells[hidden][0]}' was "
            f"read as {values[hidden][0]:g}."
        )
    is_named = hidden & (options.hidden is None)
    return {
        role: values,
        f"unreadable {role}": numbers.unreadable & ~hidden,
        f"hidden {role}": is_named,
        f"blank {role}": np.isnan(values) & (hidden | ~numbers.unreadable) & ~is_named,
        f"text {role}": cells,
        f"row {role}": lines,
    }
