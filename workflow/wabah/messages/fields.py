"""Fills the gaps of a sentence, with numbers, dates and lists as its language writes them.

| Gap | Takes | English |
|---|---|---|
| `{x}`, `{x!r}` | Any text. It stays as it is | North, 'North' |
| `{x:,}`, `{x:.3g}` | A number, in Python's format | 12,345 |
| `{x:3digits}` | A number: that many significant digits, but all of a whole part | 12,345 |
| `{x:marks}` | A text of numbers that are written the English way | 0.5 to 1.5 |
| `{x}`, `{x:long}` | A date | 2021-03-01, 1 Mar 2021 |
| `{x}`, `{x!r:and}`, `{x:or}`, `{x:and .3g}` | A list, and the format of its items | 'a' and 'b' |
"""

import math
from collections.abc import Iterator, Mapping
from datetime import date
from functools import cache
from numbers import Real
from string import Formatter
from typing import Any, Protocol, runtime_checkable

from wabah.messages.catalogue import template

_CONJUNCTIONS = ("and", "or")


@runtime_checkable
class Worded(Protocol):
    def text(self, language: str) -> str: ...


def filled(words: str, fields: Mapping[str, Any], language: str) -> str:
    parts = pieces(words, fields, language)
    return "".join(part if isinstance(part, str) else part.text(language) for part in parts)


def pieces(words: str, fields: Mapping[str, Any], language: str) -> Iterator[Any]:
    """Texts, and between them the messages that stand in gaps."""
    for literal, name, form, conversion in Formatter().parse(words):
        yield literal
        if name is not None:
            yield from _field(fields.get(name, "?"), form or "", conversion, language)


def _field(value: Any, form: str, conversion: str | None, language: str) -> Iterator[Any]:
    if isinstance(value, tuple | list):
        yield from _listed(value, form, conversion, language)
    elif isinstance(value, str):
        text = repr(value) if conversion == "r" else value
        yield with_marks(text, language) if form == "marks" else format(text, _text_format(form))
    elif isinstance(value, Real) and not isinstance(value, bool):
        yield with_marks(_number(value, form), language)
    elif isinstance(value, date):
        yield long_date(value, language) if form == "long" else format(value, form)
    else:
        yield value if isinstance(value, Worded) else str(value)


def _number(value: Real, form: str) -> str:
    digits = form.removesuffix("digits")
    try:
        return format(value, form) if digits == form else significant(float(value), int(digits))
    except ValueError:
        return str(value)  # A gap for another kind of value must not cost the whole message.


def _text_format(form: str) -> str:
    """Only padding, since a gap for a number may be given a word in its place."""
    return form if form.lstrip("<>^").isdigit() else ""


def _listed(items: Any, form: str, conversion: str | None, language: str) -> Iterator[Any]:
    conjunction, _, rest = form.partition(" ")
    if conjunction not in _CONJUNCTIONS:
        conjunction, rest = "", form
    # Beside decimal commas, a list needs another mark.
    has_decimals = rest == "marks" or any(isinstance(item, float) for item in items)
    comma = "; " if has_decimals and with_marks(".", language) == "," else ", "
    last = f" {template(f'general.{conjunction}', language)} " if conjunction else comma
    for position, item in enumerate(items):
        if position:
            yield last if position == len(items) - 1 else comma
        yield from _field(item, rest, conversion, language)


def significant(value: float, digits: int) -> str:
    """In English: `digits` significant digits, but every digit of a whole part."""
    if math.isnan(value):
        return "–"
    if math.isinf(value):
        return "∞" if value > 0 else "-∞"
    if 10**digits <= abs(value) + 0.5 < 1e12:
        return f"{value:,.0f}"
    return f"{value + 0.0:,.{digits}g}"


def with_marks(english_numbers: str, language: str) -> str:
    """With the language's own marks for decimals and thousands."""
    return english_numbers if language == "en" else english_numbers.translate(_marks(language))


@cache
def _marks(language: str) -> dict[int, int]:
    from babel.numbers import get_decimal_symbol, get_group_symbol

    return str.maketrans(".,", get_decimal_symbol(language) + get_group_symbol(language))


def month_name(day: date, language: str) -> str:
    from babel.dates import get_month_names

    return str(get_month_names("abbreviated", locale=language)[day.month])


def long_date(day: date, language: str) -> str:
    return f"{day.day} {month_name(day, language)} {day.year}"
