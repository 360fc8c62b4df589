"""A region's trend and level. The terminal, the report and the API all show this one."""

from dataclasses import dataclass
from typing import Literal

from wabah.messages import Message
from wabah.surveillance.indicators import CaseForecast, Indicators, REstimate
from wabah.tables.periods import Period

Trend = Literal["growing", "shrinking", "unclear"]
Level = Literal["above_usual", "usual", "unknown"]

_OLDEST_R_DAYS = 14
"""An older estimate of R says nothing about today, unless it is only one period old."""

_TRENDS = {
    "growing": Message("assessment.growing"),
    "shrinking": Message("assessment.shrinking"),
    "unclear": Message("assessment.unclear"),
}
_LEVELS = {"above_usual": Message("assessment.above_usual"), "usual": Message("assessment.usual")}
_EFFECTIVE_R = Message("assessment.effective_r")
"""A message of its own, so that a page can make it a link."""
_REASONS = {
    ("r_t", "growing"): Message("assessment.r_above_one"),
    ("r_t", "shrinking"): Message("assessment.r_below_one"),
    ("r_t", "unclear"): Message("assessment.r_includes_one"),
    ("effective_r", "growing"): Message("assessment.effective_r_above_one", r=_EFFECTIVE_R),
    ("effective_r", "shrinking"): Message("assessment.effective_r_below_one", r=_EFFECTIVE_R),
    ("effective_r", "unclear"): Message("assessment.effective_r_includes_one", r=_EFFECTIVE_R),
}


@dataclass(frozen=True)
class Assessment:
    trend: Trend
    level: Level
    """Of the latest count, against the usual range for its time of year."""
    reason: Message | None
    """Why the trend is what it is."""
    cautions: tuple[Message, ...]
    in_doubt: bool
    """The newest rows are in doubt, so the trend is unclear whatever R is."""
    possible_outbreak: bool
    """Those rows are a jump that may be real."""
    forecast_disagrees: bool
    """The forecast of new cases moves against the trend."""
    no_recent_cases: bool

    @property
    def trend_statement(self) -> Message:
        return Message("assessment.in_doubt") if self.in_doubt else _TRENDS[self.trend]

    @property
    def level_statement(self) -> Message | None:
        return _LEVELS.get(self.level)

    @property
    def statements(self) -> list[Message]:
        """All that it says, in the order in which it is shown."""
        every = self.trend_statement, self.reason, *self.cautions, self.level_statement
        return [message for message in every if message]


def assess(indicators: Indicators) -> Assessment:
    trend, reason = _trend(indicators)
    forecast, above = indicators.forecast, indicators.above_usual
    disagrees = forecast is not None and _contradicts(forecast, trend)
    no_cases = forecast is not None and forecast.last_count == 0 and not indicators.in_doubt
    cautions = (
        (indicators.kept_spike, Message("assessment.possible_outbreak")),
        (no_cases and not indicators.period.months, Message("assessment.no_case_last_week")),
        (no_cases and indicators.period.months, Message("assessment.no_case_last_month")),
        (disagrees, Message("assessment.forecast_disagrees")),
    )
    return Assessment(
        trend=trend,
        level="unknown" if above is None else "above_usual" if above else "usual",
        reason=reason,
        cautions=tuple(message for applies, message in cautions if applies),
        in_doubt=indicators.in_doubt,
        possible_outbreak=indicators.kept_spike,
        forecast_disagrees=disagrees,
        no_recent_cases=no_cases,
    )


def is_outdated(r: REstimate, period: Period) -> bool:
    return r.age_days > _OLDEST_R_DAYS and period.count(r.age_days) > 1


def _trend(indicators: Indicators) -> tuple[Trend, Message | None]:
    """Only a recent interval of R that lies wholly on one side of 1 decides."""
    if (r := indicators.r) is None:
        return "unclear", Message("assessment.no_r")
    if r.basis != "r_t" and is_outdated(r, indicators.period):
        return "unclear", Message("assessment.fit_outdated")
    if indicators.in_doubt:
        return "unclear", None
    if is_outdated(r, indicators.period):
        return "unclear", Message("assessment.r_outdated")
    trend: Trend = "growing" if r.lower > 1 else "shrinking" if r.upper < 1 else "unclear"
    return trend, _REASONS.get((r.basis, trend))


def _contradicts(forecast: CaseForecast, trend: Trend) -> bool:
    """Whether the forecast's 50 % interval lies on the other side of the last period's count."""
    if trend == "growing":
        return forecast.upper < forecast.last_count
    return trend == "shrinking" and forecast.lower > forecast.last_count
