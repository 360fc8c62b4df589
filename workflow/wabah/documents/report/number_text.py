"""Numbers as the report and the LaTeX tables print them."""

import math

from wabah.language.translation import Translator

_RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


def number_text(value: float, style: str | int, tr: Translator) -> str:
    """`style` is people, percent, share, ratio, or a count of significant digits."""
    if style == "share":
        return number_text(100 * value, "percent", tr)
    if style == "percent":
        plain = 1 <= abs(value) < 100
        return f"{_decimals(value, 1, tr) if plain else number_text(value, 2, tr)}\u00a0%"
    if style == "people" and abs(value) < 1e12:
        return _decimals(value, 0, tr)
    if style == "ratio" and 0.005 < value < 100:
        # The side of 1 on which it lies is the answer, so rounding must not hide it.
        places = next((p for p in range(2, 8) if round(value, p) != 1), 2)
        return _decimals(value, places, tr)
    mantissa, exponent = scientific(value, style if isinstance(style, int) else 3, tr)
    mantissa = mantissa.replace("-", "−")
    return f"{mantissa}\u00a0×\u00a010{exponent.translate(_RAISED)}" if exponent else mantissa


def scientific(value: float, digits: int, tr: Translator) -> tuple[str, str]:
    """The digits, and the power of ten if one is needed."""
    mantissa, _, exponent = tr.number(value, digits).partition("e")
    return mantissa, exponent and str(int(exponent))


def _decimals(value: float, places: int, tr: Translator) -> str:
    if not math.isfinite(value):
        return tr.number(value)
    return tr.separators(f"{round(value, places) + 0.0:,.{places}f}").replace("-", "−")
