"""The period that a table's row covers. A row is dated on its period's last day."""

import calendar
from dataclasses import dataclass
from datetime import date, timedelta
from typing import Literal

PeriodName = Literal["day", "week", "month", "year"]


@dataclass(frozen=True)
class Period:
    name: PeriodName
    days: float
    """Its mean length."""
    months: int = 0
    """Its length, where the calendar and not a count of days sets it."""

    @property
    def per_year(self) -> float:
        return YEAR.days / self.days

    def shift(self, last_day: date, periods: int) -> date:
        """The last day of the period that lies this many after the one that ends on `last_day`."""
        if not self.months:
            return last_day + timedelta(days=self.days * periods)
        year, month = divmod(last_day.year * 12 + last_day.month - 1 + self.months * periods, 12)
        return date(year, month + 1, calendar.monthrange(year, month + 1)[1])

    def count(self, days: float) -> int:
        """The number of periods in a span of days."""
        return round(days / self.days)


DAY = Period("day", 1)
WEEK = Period("week", 7)
MONTH = Period("month", 365.25 / 12, 1)
YEAR = Period("year", 365.25, 12)
PERIODS: dict[str, Period] = {period.name: period for period in (DAY, WEEK, MONTH, YEAR)}
