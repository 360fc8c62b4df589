"""Reads a column of counts, written 1234, 1.234, 1,234, 1 234 or 1.234,0."""

import re
from dataclasses import dataclass

import numpy as np
import pandas as pd

from wabah.cases.options import setting
from wabah.errors import WabahError

_BLANK = re.compile(r"[-\u2013\u2014._\u2026?]*|#?n[/.]?a\.?|nan|null|none|<na>|\\n|tidak ada data")
_DECORATION = re.compile(r"""^(?:="|['+])|(?:"|\*+\)?|\s*(?:orang|org|kasus|jiwa|cases?))$""")
_SPACED = re.compile(r"(?<=\d)[\s'\u2019](?=\d{3}(?!\d))")
_EITHER = re.compile(r"-?[1-9]\d{0,2}[.,]\d{3}")
_SHORT = re.compile(r"-?[1-9]\d{0,2}[.,]\d\d?")
_EXPONENT = re.compile(r"-?\d+(?:[.,]\d*)?e[-+]?\d\d?")
_FORMS = {
    ".": re.compile(r"-?(?:\d*|[1-9]\d{0,2}(?:,\d{2,3})*,\d{3})(?:\.\d+)?(?<=\d)\.?"),
    ",": re.compile(r"-?(?:\d*|[1-9]\d{0,2}(?:\.\d{3})+)(?:,\d+)?(?<=\d)"),
}
_OTHER_MARK = {".": ",", ",": "."}


@dataclass(frozen=True)
class Numbers:
    values: np.ndarray  # NaN for a blank or unreadable cell
    unreadable: np.ndarray
    grouped: str | None  # a cell such as 1.234 that was read as thousands for want of evidence


def read_numbers(cells: np.ndarray, rows: np.ndarray, decimal_mark: str | None) -> Numbers:
    codes, texts = pd.factorize(cells)
    plain = np.array([text.isdecimal() and len(text) < 19 for text in texts], bool)
    values, unreadable = np.full(len(texts), np.nan), np.zeros(len(texts), bool)
    values[plain] = [int(text) for text in texts[plain]]
    others = {at: _bare(texts[at]) for at in np.flatnonzero(~plain).tolist()}
    others = {at: text for at, text in others.items() if not _BLANK.fullmatch(text)}
    either = [at for at, text in others.items() if _EITHER.fullmatch(text)]
    whole = False
    if either and not decimal_mark:
        fractions = _has_fractions(others, either, values, codes)
        if fractions is None:
            raise WabahError(
                f"row {rows[np.argmax(codes == either[0])]}: '{texts[either[0]]}' can be a "
                "fraction or a number in the thousands, and its column has signs of both. Set "
                f"{setting('decimal_mark', ',')} or {setting('decimal_mark', '.')}."
            )
        whole, decimal_mark = not fractions, others[either[0]][-4]
    for at, text in others.items():
        values[at] = _whole_number(text) if whole else _number(text, decimal_mark or ".,")
        unreadable[at] = np.isnan(values[at])
    return Numbers(values[codes], unreadable[codes], texts[either[0]] if whole else None)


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
            return float(text.replace(_OTHER_MARK[mark], "").replace(",", "."))
    return np.nan


def _whole_number(text: str) -> float:
    """Among whole numbers, 1.234 and 1,234 are both thousands, and 1.23 is a slip."""
    if _EITHER.fullmatch(text):
        return float(re.sub("[.,]", "", text))
    value = _number(text, ".,")
    return value if value.is_integer() and not _SHORT.fullmatch(text) else np.nan


def _has_fractions(
    others: dict[int, str], either: list[int], plain: np.ndarray, codes: np.ndarray
) -> bool | None:
    """Whether cells such as 1.234 are fractions; None if the column does not show it."""
    mark = others[either[0]][-4]
    decimals = [
        text
        for text in others.values()
        if mark in text
        and "e" not in text
        and _FORMS[mark].fullmatch(text)
        and not _EITHER.fullmatch(text)
    ]
    certain = [text for text in decimals if not _SHORT.fullmatch(text)]
    if len(certain) > 1 or (certain and len(either) < 5):
        return True
    if len(decimals) > max(1, len(either) / 4) or (decimals and len(either) < 3):
        return None

    def roughness(scale: float) -> float:
        values = plain.copy()
        values[either] = [scale * float(others[at].replace(",", ".")) for at in either]
        series = values[codes]
        return float(np.abs(np.diff(np.log(series[series > 0]))).sum())

    return None if 3 * roughness(1) < roughness(1000) - 1e-9 else False
