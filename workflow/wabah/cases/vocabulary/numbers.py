"""Reads a column of counts, written 1234, 1.234, 1,234, 1 234 or 1.234,0."""

import re
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
import pandas as pd

_BLANK = re.compile(r"[-\u2013\u2014._\u2026?]*|#?n[/.]?a\.?|nan|null|none|<na>|\\n|tidak ada data")
_MISSING_CODE = re.compile(r"-99+")
_DECORATION = re.compile(
    r"""^(?:="|['+])|(?:"|(?<=[^*])\*+\)?|\s*(?:orang|org|kasus|jiwa|cases?))$"""
)
_SPACED = re.compile(r"(?<=\d)[\s'\u2019](?=\d{3}(?!\d))")
_EITHER = re.compile(r"-?[1-9]\d{0,2}[.,]\d{3}")
# 1.23 is a fraction, a slip, or 1.230 after a spreadsheet has trimmed it.
_SHORT = re.compile(r"-?[1-9]\d{0,2}[.,](?:[1-9]|\d[1-9]|[1-9]0)")
_EXPONENT = re.compile(r"-?\d+(?:[.,]\d*)?e[-+]?\d\d?")
_FORMS = {
    ".": re.compile(r"-?(?:\d*|[1-9]\d{0,2}(?:,\d{2,3})*,\d{3})(?:\.\d+)?(?<=\d)\.?"),
    ",": re.compile(r"-?(?:\d*|[1-9]\d{0,2}(?:\.\d{3})+)(?:,\d+)?(?<=\d),?"),
}
_HIDDEN = re.compile(
    r"(?P<below><|less than|fewer than|kurang dari)? ?(?P<up_to><=|\u2264)? ?"
    r"(?:(?P<low>\d) ?(?:-|to|s\W?d\W?|sampai) ?)?(?P<high>\d\d?)"
)
_PLACE_IN_RANGE = {"low": 0.0, "middle": 0.5, "high": 1.0, "blank": np.nan, None: np.nan}
_OTHER_MARK = {".": ",", ",": "."}


@dataclass(frozen=True)
class ParsedNumbers:
    values: np.ndarray  # NaN for a blank or unreadable cell
    unreadable: np.ndarray
    coded: np.ndarray  # blank, since a code such as -99 stands for the count
    grouped: str | None  # a cell such as 1.234 that was read as thousands for want of evidence
    doubtful: str | None  # a cell that the column does not settle; `values` is then of no use


def read_numbers(cells: np.ndarray, decimal_mark: str | None) -> ParsedNumbers:
    codes, texts = pd.factorize(cells)
    plain = np.array([text.isdecimal() and len(text) < 19 for text in texts], bool)
    values, unreadable = np.full(len(texts), np.nan), np.zeros(len(texts), bool)
    values[plain] = [int(text) for text in texts[plain]]
    others = {at: _bare(texts[at]) for at in np.flatnonzero(~plain).tolist()}
    others = {at: text for at, text in others.items() if not _BLANK.fullmatch(text)}
    for at, text in others.items():
        values[at] = 0 if text in ("nihil", "nil") else _number(text, decimal_mark or ".,")
    either = [at for at, text in others.items() if _EITHER.fullmatch(text)]
    short = [at for at, text in others.items() if _SHORT.fullmatch(text)]
    thousands, doubtful = [], None
    if decimal_mark and either:
        thousands = [at for at in short if decimal_mark not in others[at] + others[either[0]]]
    elif not decimal_mark and (either or short):
        values[either] = [float(others[at].replace(",", ".")) for at in either]
        found = _thousands(others, either, short, values, codes)
        if found is None:
            doubtful = texts[(either or short)[0]]
        elif thousands := found:
            values[values % 1 != 0] = np.nan  # a slip among whole numbers
    values[thousands] = [round(1000 * float(others[at].replace(",", "."))) for at in thousands]
    unreadable[list(others)] = np.isnan(values[list(others)])
    guessed = texts[thousands[0]] if thousands and not decimal_mark else None
    coded = np.zeros(len(texts), bool)
    coded[[at for at, text in others.items() if _MISSING_CODE.fullmatch(text)]] = True
    if 0 < coded[codes].sum() <= (~coded & (values < 0))[codes].sum():
        coded &= -values >= np.nanmax(values)  # The rest are corrections among others.
    values[coded] = np.nan
    return ParsedNumbers(values[codes], unreadable[codes], coded[codes], guessed, doubtful)


def dashes_as_zeros(cells: np.ndarray, values: np.ndarray, is_total: bool) -> np.ndarray:
    """Official tables write a dash for nil. Among large counts or zeros, it is a missing report."""
    dashes = (cells == "-") | (cells == "\u2013")
    if is_total:
        dashes &= ~np.logical_or.accumulate(values > 0)
    return dashes & (values <= 5).any() & ~(values == 0).any()


def hidden_range(cell: str) -> tuple[int, int] | None:
    """The least and the most that a cell such as <5 or 1 to 4 stands for."""
    if re.fullmatch(r"\*+|suppressed|censored|disamarkan|dirahasiakan", cell.casefold()):
        return 1, 4  # the commonest rule hides what is below 5
    match = _HIDDEN.fullmatch(_bare(cell))
    if not match or not (match["below"] or match["up_to"] or match["low"]):
        return None
    high = int(match["high"]) - bool(match["below"])
    low = int(match["low"]) if match["low"] else min(1, high)
    return (low, high) if 0 <= low <= high <= 20 else None


def stand_ins(cells: np.ndarray, numbers: ParsedNumbers, choice: str | None) -> np.ndarray:
    """A whole number for each hidden count, and NaN for the other cells."""
    values = np.full(len(cells), np.nan)
    if numbers.unreadable.any():
        codes, texts = pd.factorize(cells[numbers.unreadable])
        low, high = np.array([hidden_range(text) or (np.nan, np.nan) for text in texts]).T
        values[numbers.unreadable] = np.round(low + _PLACE_IN_RANGE[choice] * (high - low))[codes]
    return values


def is_count(cell: str) -> bool:
    return is_number(cell) or hidden_range(cell) is not None


@lru_cache(maxsize=4096)
def is_number(cell: str) -> bool:
    return not np.isnan(_number(_bare(cell), ".,"))


def _bare(text: str) -> str:
    text = _DECORATION.sub("", text.casefold()).replace("\u2212", "-").replace("\u2013", "-")
    text = re.sub(r"^\((\d[\d.,]*)\)$|^-\s+(\d.*)", r"-\1\2", text)
    return _SPACED.sub("", text).strip()


def _number(text: str, marks: str) -> float:
    """The value under the first of the decimal `marks` that fits."""
    if len(text) > 40:
        return np.nan
    if _EXPONENT.fullmatch(text):
        return float(text.replace(",", "."))
    for mark in marks:
        if _FORMS[mark].fullmatch(text):
            return float(text.rstrip(mark).replace(_OTHER_MARK[mark], "").replace(",", "."))
    return np.nan


def _thousands(
    others: dict[int, str],
    either: list[int],
    short: list[int],
    as_fractions: np.ndarray,
    codes: np.ndarray,
) -> list[int] | None:
    """The cells such as 1.234 that are in the thousands; None if the column does not show it."""
    doubtful = {*either, *short}
    mark = "." if "." in others[(either or short)[0]] else ","
    certain = [
        text
        for at, text in others.items()
        if at not in doubtful and mark in text and _FORMS[mark].fullmatch(text)
        if not re.fullmatch(r"-?\d{1,3}[.,]00?", text)
    ]
    if len(certain) > 1 or (certain and len(either) < 5):
        return []

    def roughness(scale: float) -> float:
        values = as_fractions.copy()
        values[list(doubtful)] *= scale
        series = values[codes]
        return float(np.abs(np.diff(np.log(series[series > 0]))).sum()) + 1e-9

    smoother_as_thousands = roughness(1) / roughness(1000)
    if smoother_as_thousands > 3:
        return either + short
    if not either:
        return None if smoother_as_thousands > 1.5 else []
    few_short = len(short) <= len(either) / 4 or (len(short) == 1 and len(either) >= 3)
    return either if few_short and smoother_as_thousands > 1 / 3 else None
