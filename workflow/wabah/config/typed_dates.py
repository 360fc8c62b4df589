"""Reads dates as people type them in a config: 2021-08-01, 25/8/2021 or 1 Agustus 2021."""

import re
from contextlib import suppress
from datetime import date
from typing import Annotated, Any

from pydantic import BeforeValidator

from wabah.config.typed_numbers import TwoReadings, TypedNumber, read_number
from wabah.messages import Message

_ENGLISH_MONTHS = "jan feb mar apr may jun jul aug sep oct nov dec"
_MONTH_NUMBERS = {name: number for number, name in enumerate(_ENGLISH_MONTHS.split(), 1)} | {
    "mei": 5, "agu": 8, "agt": 8, "ags": 8, "okt": 10, "des": 12,
}  # fmt: skip
_YEAR_FIRST = re.compile(r"(\d{4})([-/.])(\d\d?)\2(\d\d?)(?:[T ]00:00(?::00)?Z?)?")
_YEAR_LAST = re.compile(r"(\d\d?)([-/. ])(\d\d?|[A-Za-z]{3,9})\2(\d{4})")
_LATEST_TIME = 1e9


def read_date(text: str) -> date:
    readings = sorted(_readings(text.strip()))
    if len(readings) > 1:
        first, second = readings
        raise ValueError(Message("config.two_dates", text=text, first=first, second=second))
    if not readings:
        raise ValueError(Message("config.expected_date", given=repr(text)))
    return readings[0]


def _readings(text: str) -> set[date]:
    orders: list[tuple[str | int, ...]] = []
    if found := _YEAR_FIRST.fullmatch(text):
        orders = [found.group(1, 3, 4)]
    elif found := re.fullmatch(r"(\d{4})(\d\d)(\d\d)", text):
        orders = [found.groups()]
    elif found := _YEAR_LAST.fullmatch(text):
        first, _, second, year = found.groups()
        named = _MONTH_NUMBERS.get(second[:3].lower())
        orders = [(year, named, first)] if named else [(year, second, first), (year, first, second)]
    dates = set()
    for order in orders:
        with suppress(ValueError):
            dates.add(date(*map(int, order)))
    return dates


def date_or_time(given: Any) -> Any:
    """Decides here, since a union would report two errors. 10/2021 is not taken for a fraction."""
    if isinstance(given, date):
        return given
    typed = given.text if isinstance(given, TypedNumber) else given
    time = typed
    if isinstance(typed, str):
        if _readings(typed.strip()):
            return read_date(typed)
        try:
            time = None if "/" in typed else read_number(typed)
        except TwoReadings:
            raise
        except ValueError:
            time = None
    if isinstance(time, int | float) and not isinstance(time, bool) and 0 <= time < _LATEST_TIME:
        return float(time)
    raise ValueError(Message("config.neither_date_nor_time", typed=typed))


DateOrTime = Annotated[float | date, BeforeValidator(date_or_time)]
