"""One table as a LaTeX longtable, to \\input into a thesis."""

import re
from collections.abc import Mapping, Sequence
from datetime import date
from functools import cache

from wabah.fitting.notes import translated_note
from wabah.language.latex import escape
from wabah.language.translation import Translator
from wabah.report.labels import Labels, column_titles, table_titles
from wabah.report.number_text import scientific
from wabah.steps.table_formats import TABLES

_NEEDS = r"% Needs \usepackage{array,booktabs,longtable}. Each row ends with its id, as a comment."
_LEFT_OUT = ("id", "folder")
_FREE_TEXT = ("note", "message")
_FORECAST_TABLES = ("forecasts", "backtest", "leaderboard", "calibration")
_DIGITS = {"claims": 7}
_LETTERS_IN_A_LINE = 84
"""In footnote size, across the 14 cm of a thesis page."""
_WIDEST_TEXT = 40
_BREAK_AFTER = re.compile(r"(?<=[_/*])|(?<=\.)(?=[^\W\d])")


def latex_table(name: str, rows: Sequence[Mapping[str, str]], tr: Translator) -> str:
    if not rows:
        return f"% The table {name} has no rows.\n"
    form, headings, cell = TABLES[name], column_titles(tr), cache(_Cells(name, tr).text)
    names = [c for c in form.columns if c not in _LEFT_OUT and any(row[c] for row in rows)]
    body = [[cell(column, row[column]) for column in names] for row in rows]
    head = [headings.get(column, column) for column in names]
    numeric = [column in form.numbers for column in names]
    texts = [{line[place][0] for line in body} for place in range(len(names))]
    size, layout = _layout(head, texts, numeric)
    header = rf"\toprule {' & '.join(map(_breakable, head))} \\ \midrule"
    caption = table_titles(tr).get(name, name)
    if tr.language != "en" and set(names) & set(_FREE_TEXT):
        caption += f" ({tr('some notes exist only in English')})"
    lines = [
        _NEEDS,
        rf"\begingroup{size}\setlength{{\tabcolsep}}{{3pt}}",
        rf"\begin{{longtable}}{{{layout}}}",
        rf"\caption{{{escape(caption)}}}\label{{tab:wabah-{name.replace('_', '-')}}} \\",
        rf"{header} \endfirsthead",
        rf"{header} \endhead",
        r"\bottomrule \endfoot",
        *(
            rf"{' & '.join(latex for _, latex in line)} \\ % {row['id']}"
            for line, row in zip(body, rows, strict=True)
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
        if column in TABLES[self.table].numbers or column == "level":
            return self._number(float(cell)) if cell else ("-", "--")
        if column.endswith("date") and cell:
            words = tr.date(date.fromisoformat(cell))
        elif column in _FREE_TEXT:
            words = translated_note(cell, tr)
        elif column == "model" and self.table in _FORECAST_TABLES:
            words = self.label("forecaster", cell)
        else:
            words = self.label(column, cell)
        return words, _breakable(words)

    def _number(self, value: float) -> tuple[str, str]:
        digits, power = scientific(value, _DIGITS.get(self.table, 4), self.tr)
        latex = digits.replace(",", "{,}").replace("∞", r"\infty")
        if power:
            return f"{digits}x10{power}", rf"${latex}{{\times}}10^{{{power}}}$"
        return digits, f"${latex}$"


def _breakable(text: str) -> str:
    """Names such as sir_vaccine_reinfection have no space at which to wrap."""
    return r"\allowbreak{}".join(escape(part) for part in _BREAK_AFTER.split(text) if part)


def _layout(head: list[str], texts: list[set[str]], numeric: list[bool]) -> tuple[str, str]:
    """The font size and the columns. If they are too wide, text wraps and numbers do not."""
    whole = [max(map(len, {title, *cells})) for title, cells in zip(head, texts, strict=True)]
    if sum(whole) + len(whole) <= _LETTERS_IN_A_LINE:
        return r"\footnotesize", "".join("r" if is_number else "l" for is_number in numeric)
    least = [
        1 + max(len(word) for text in {title, *cells} for word in _words(text))
        for title, cells in zip(head, texts, strict=True)
    ]
    wanted = [max(min(full, _WIDEST_TEXT) - low, 0) for full, low in zip(whole, least, strict=True)]
    spare = _LETTERS_IN_A_LINE - sum(least) - len(least)
    size = r"\footnotesize" if spare > 10 else r"\scriptsize"
    given = max(spare, 10) / max(sum(wanted), 1)
    widths = [low + given * more for low, more in zip(least, wanted, strict=True)]
    return size, "".join(
        rf">{{\ragged{'left' if is_number else 'right'}\arraybackslash\hspace{{0pt}}}}"
        rf"p{{\dimexpr {width / sum(widths) - 5e-4:.3f}\linewidth-2\tabcolsep}}"
        for width, is_number in zip(widths, numeric, strict=True)
    )


def _words(text: str) -> list[str]:
    return [word for part in _BREAK_AFTER.split(text) for word in part.split(" ")]
