"""What a fit takes when the user does not say: spans, models, and the numbers tuned on data."""

import tomllib
from collections.abc import Collection
from importlib.resources import files
from typing import Any

from wabah.tables.periods import YEAR, Period
from wabah.tables.series import ACTIVE, CASES, RECOVERED

TUNING = tomllib.loads((files("wabah.fitting") / "data/tuning.toml").read_text("utf-8"))
HELD_OUT_PERIODS = {"day": 14, "week": 8, "month": 12, "year": 2}
"""But at most a quarter of the table."""
PERIODS_AHEAD = {"day": 28, "week": 4, "month": 3, "year": 1}
"""How far a trajectory runs past the table."""
PANEL_FIT_DAYS = {"day": 56, "week": 112, "month": 1096, "year": None}
"""The `fit_days` of a panel that sets none."""

_LONGEST_WAVE_DAYS = 120
_FEWEST_YEARS, _MOST_WEEKLY_YEARS = 3, 6


def suited_fit(period: Period, series: Collection[str], days: int) -> dict[str, Any]:
    """The `models` and `fit_days` that suit a table that spans `days`, for a new config entry."""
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
