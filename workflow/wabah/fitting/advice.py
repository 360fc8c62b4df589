"""Which shipped models suit a table, for the entry that `wabah init` and `wabah add` write."""

from collections.abc import Collection
from typing import Any

from wabah.tables.periods import YEAR, Period
from wabah.tables.series import ACTIVE, CASES, RECOVERED

_LONGEST_WAVE_DAYS = 120
_FEWEST_YEARS, _MOST_WEEKLY_YEARS = 3, 6


def suited_fit(period: Period, series: Collection[str], days: int) -> dict[str, Any]:
    """The keys of a region's config for a table that spans `days`."""
    years = days / YEAR.days
    only_cases = CASES in series and ACTIVE not in series and RECOVERED not in series
    if period.name in ("week", "month") and only_cases and years >= _FEWEST_YEARS:
        entry: dict[str, Any] = {"models": ["sirs_seasonal"]}
        if period.name == "week" and years > _MOST_WEEKLY_YEARS:
            entry["fit_days"] = round(_MOST_WEEKLY_YEARS * YEAR.days)
        return entry
    entry = {"models": ["sir" if only_cases else "sird", "sird_varying"]}
    if period.name == "day" and days > 2 * _LONGEST_WAVE_DAYS:
        entry["fit_days"] = _LONGEST_WAVE_DAYS
    return entry
