"""RENAMED to wabah.analysis.notation."""

import math

from wabah.analysis.notation import *  # noqa: F403  # RENAMED
from wabah.language.translation import Translator

_POINT = "{.}"


def with_decimal_mark(written: str, tr: Translator) -> str:
    """For text that holds formulas from `latex`, which knows no language."""
    return written.replace(_POINT, tr.separators(_POINT))


def latex_number(value: complex, tr: Translator, digits: int = 6) -> str:
    if value.imag:
        sign = "+" if value.imag > 0 else "-"
        real, imaginary = (latex_number(x, tr, digits) for x in (value.real, abs(value.imag)))
        return rf"{real} {sign} {imaginary}\,i"
    if not math.isfinite(value.real):
        return r"\infty" if value.real > 0 else "-"
    mantissa, _, exponent = tr.number(value.real, digits).partition("e")
    mantissa = mantissa.replace(",", "{,}")
    return rf"{mantissa} \times 10^{{{int(exponent)}}}" if exponent else mantissa
