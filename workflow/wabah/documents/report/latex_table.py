"""One table as a LaTeX longtable, to \\input into a thesis."""

import re
from collections.abc import Iterable, Mapping
from datetime import date
from functools import cache

from wabah.documents.report.labels import Labels, column_titles, scientific, table_titles
from wabah.documents.writers.wording import plain_text
from wabah.language.latex import escape
from wabah.language.translation import Translator
from wabah.tables.formats import TABLES

_NEEDS = r"% Needs \usepackage{array,longtable}. Each row ends with its id, as a comment."
_LEFT_OUT = ("id", "folder")
_FREE_TEXT = ("note", "message", "claim")
_FORECAST_TABLES = ("forecasts", "backtest", "leaderboard", "calibration", "weights")
_DIGITS = {"claims": 7}

# The 14 cm of a thesis page, and the em of each font size in a 12 pt document.
_PAGE_POINTS, _GAP_POINTS = 398, 8
_SIZES = {r"\footnotesize": 10, r"\scriptsize": 8.5}
_WIDEST_TEXT_EMS = 30
_LETTER_EMS = (
    dict.fromkeys("0123456789", 0.5)
    | dict.fromkeys("fijlrst.,:;() ", 0.37)
    | dict.fromkeys("mw%MW", 0.92)
)
_BREAK_AFTER = re.compile(r"[_/*>=]|\.(?=[^\W\d])|[^\s_/*.]{13}(?=[^\s_/*.]{4})")


def latex_table(name: str, rows: Iterable[Mapping[str, str]], tr: Translator) -> str:
    form, headings, cell = TABLES[name], column_titles(tr), cache(_Cells(name, tr).text)
    # A forecast's two dates give its horizon.
    left_out = (*_LEFT_OUT, "horizon") if name == "forecasts" else _LEFT_OUT
    # A panel's backtest has too many rows to keep each as it was read.
    columns: dict[str, list[tuple[str, str]]] = {c: [] for c in form.columns if c not in left_out}
    ids, filled = [], set[str]()
    for row in rows:
        ids.append(row["id"])
        filled.update(filter(row.get, columns))
        for column, cells in columns.items():
            cells.append(cell(column, row[column]))
    if not ids:
        return f"% The table {name} has no rows.\n"
    names = [column for column in columns if column in filled]
    head = [headings.get(column, column) for column in names]
    numeric = [column in form.numbers for column in names]
    texts = [{text for text, _ in columns[column]} for column in names]
    size, layout = _layout(head, texts, numeric)
    header = rf"\hline {' & '.join(map(_breakable, head))} \\ \hline"
    caption = table_titles(tr).get(name, name)
    lines = [
        _NEEDS,
        rf"\begingroup{size}\setlength{{\tabcolsep}}{{{_GAP_POINTS // 2}pt}}",
        r"\renewcommand{\arraystretch}{1.15}",
        rf"\begin{{longtable}}{{{layout}}}",
        rf"\caption{{{escape(caption)}}}\label{{tab:wabah-{name.replace('_', '-')}}} \\",
        rf"{header} \endfirsthead",
        rf"{header} \endhead",
        r"\hline \endfoot",
        *(
            rf"{' & '.join(latex for _, latex in line)} \\ % {row_id}"
            for row_id, *line in zip(ids, *(columns[column] for column in names), strict=True)
        ),
        r"\end{longtable}",
        r"\endgroup",
    ]
    return "\n".join(lines) + "\n"


class _Cells:
    def __init__(self, table: str, tr: Translator) -> None:
        self.table, self.tr, self.label = table, tr, Labels(tr)

    def text(self, column: str, cell: str) -> tuple[str, str]:
        """Roughly as it will look, to measure it by, and as LaTeX."""
        tr = self.tr
        if TABLES[self.table].fields[column].kind == "number":
            return self._number(float(cell)) if cell else ("-", "--")
        if column.endswith("date") and cell:
            words = tr.date(date.fromisoformat(cell))
        elif column in _FREE_TEXT:
            words = plain_text(tr.stored.restore(cell), tr)
        elif column == "model" and self.table in _FORECAST_TABLES:
            words = self.label("forecaster", cell)
        else:
            words = self.label(column, cell)
        return words, _breakable(words)

    def _number(self, value: float) -> tuple[str, str]:
        digits, power = scientific(value, _DIGITS.get(self.table, 4), self.tr)
        latex = digits.replace(",", "{,}").replace("∞", r"\infty")
        if power:
            return f"{digits}×10{power}", rf"${latex}{{\times}}10^{{{power}}}$"
        return digits, f"${latex}$"


def _breakable(text: str) -> str:
    return r"\allowbreak{}".join(map(escape, _parts(text)))


def _layout(head: list[str], texts: list[set[str]], numeric: list[bool]) -> tuple[str, str]:
    """The font size and the columns. If they are too wide, text wraps and numbers do not."""
    whole = [max(map(_ems, {title, *cells})) for title, cells in zip(head, texts, strict=True)]
    room = {size: _PAGE_POINTS / em - _GAP_POINTS / em * len(head) for size, em in _SIZES.items()}
    if sum(whole) <= room[size := r"\footnotesize"]:
        return size, "".join("r" if is_number else "l" for is_number in numeric)
    least = [
        max(_ems(word) for text in {title, *cells} for word in _words(text))
        for title, cells in zip(head, texts, strict=True)
    ]
    wanted = [
        max(min(max(map(_ems, cells)), _WIDEST_TEXT_EMS) - low, 0.01)
        for cells, low in zip(texts, least, strict=True)
    ]
    if sum(least) + sum(wanted) / 2 > room[size]:
        size = r"\scriptsize" if sum(least) <= room[r"\scriptsize"] else r"\tiny"
    # Each column gets its longest word, and a part of what is left of the page, however wide it is.
    spare = rf"(\linewidth-{sum(least):.2f}em-{2 * len(head)}\tabcolsep)"
    return size, "".join(
        rf">{{\ragged{'left' if is_number else 'right'}\arraybackslash}}"
        rf"p{{\dimexpr {low:.2f}em+{spare}*{int(1000 * more / sum(wanted))}/1000\relax}}"
        for low, more, is_number in zip(least, wanted, numeric, strict=True)
    )


def _words(text: str) -> list[str]:
    return [word for part in _parts(text) for word in part.split(" ")]


def _parts(text: str) -> list[str]:
    """Names such as sir_vaccine_reinfection have no space at which to wrap."""
    return [part for part in _BREAK_AFTER.sub("\\g<0>\0", text).split("\0") if part]


def _ems(text: str) -> float:
    """Its width in Computer Modern, rather more than less."""
    return sum(_LETTER_EMS.get(sign, 0.53 if sign.islower() else 0.8) for sign in text) + 0.1
