"""Reads one region's cells of one series: numbers, dashes and hidden counts."""

import numpy as np

from wabah.cases.vocabulary.numbers import Numbers, dashes_as_zeros, stand_ins
from wabah.config.remedies import setting
from wabah.config.table import TableOptions
from wabah.errors import WabahError
from wabah.messages import Message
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
    notes: list[Message],
) -> Columns:
    if cell := numbers.doubtful:
        remedies = [setting("decimal_mark", mark) for mark in ",."]
        message = Message("cases.fraction_or_thousands", cell=cell, remedies=remedies)
        raise WabahError(message.at(row=lines[np.argmax(cells == cell)]))
    if (cell := numbers.grouped) and all(note.code != "cases.read_as_thousands" for note in notes):
        remedy = setting("decimal_mark", "." if "." in cell else ",")
        notes.append(Message("cases.read_as_thousands", cell=cell, remedy=remedy))
    if numbers.coded.any():
        notes.append(Message("cases.missing_code", series=role, code=cells[numbers.coded][0]))
    zeros = dashes_as_zeros(cells, numbers.values, is_total=role in TOTALS)
    if zeros.any():
        notes.append(Message("cases.dash_is_zero", series=role))
    hidden = ~np.isnan(stand_ins(cells, numbers, "low"))
    values = np.where(hidden, stand_ins(cells, numbers, options.hidden), numbers.values)
    values[zeros] = 0
    if hidden.any() and options.hidden in ("low", "middle", "high"):
        count, cell, value = hidden.sum(), cells[hidden][0], values[hidden][0]
        notes.append(Message("cases.filled_in", series=role, count=count, cell=cell, value=value))
    is_named = hidden & (options.hidden is None)
    return {
        role: values,
        f"unreadable {role}": numbers.unreadable & ~hidden,
        f"hidden {role}": is_named,
        f"blank {role}": np.isnan(values) & (hidden | ~numbers.unreadable) & ~is_named,
        f"text {role}": cells,
        f"row {role}": lines,
    }
