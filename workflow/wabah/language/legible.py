"""Spells a character that a console's encoding lacks, such as β in cp1252, in plain letters."""

import codecs
import unicodedata

from wabah.language.latex import GREEK

LEGIBLE = "wabah-legible"
"""The name to give as `errors` when opening a stream."""

_SIGNS = {
    "−": "-", "–": "-", "\N{EM DASH}": "-", "×": "x", "·": "*", "≤": "<=", "≥": ">=", "≠": "!=",
    "≈": "~", "±": "+/-", "∞": "inf", "→": "->", "←": "<-", "√": "sqrt", "“": '"', "”": '"',
    "\N{LEFT SINGLE QUOTATION MARK}": "'", "\N{RIGHT SINGLE QUOTATION MARK}": "'",
}  # fmt: skip


def _spelt(character: str) -> str:
    if character in GREEK or character in _SIGNS:
        return GREEK.get(character) or _SIGNS[character]
    parts = unicodedata.normalize("NFKD", character)
    if parts != character:
        return "".join(p if p.isascii() else _spelt(p) for p in parts)
    return "" if unicodedata.combining(character) else ascii(character)[1:-1]


def _replace(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    return "".join(map(_spelt, error.object[error.start : error.end])), error.end


codecs.register_error(LEGIBLE, _replace)
