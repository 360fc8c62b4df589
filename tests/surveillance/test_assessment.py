from datetime import date
from math import nan

import pytest

from wabah.surveillance.assessment import assess
from wabah.surveillance.indicators import CaseForecast, Indicators, LatestRows, REstimate
from wabah.tables.periods import DAY, MONTH

R = {
    "growing": REstimate("r_t", 1.5, 3),
    "shrinking": REstimate("r_t", 0.4, 0.6),
    "unclear": REstimate("r_t", 0.5, 2),
}


@pytest.mark.parametrize(
    ("lower", "upper", "expected"),
    [
        (1.01, 2, "growing"),
        (0.5, 0.99, "shrinking"),
        (0.99, 9, "unclear"),
        (1.0, 1.0, "unclear"),
        (nan, nan, "unclear"),
        (nan, 0.9, "shrinking"),
    ],
)
def test_only_the_interval_decides_the_trend(lower, upper, expected):
    assert assess(Indicators(DAY, REstimate("r_t", lower, upper))).trend == expected


@pytest.mark.parametrize(
    ("last_week", "contradicted"), [(90, ["shrinking"]), (110, []), (130, ["growing"])]
)
def test_a_forecast_against_the_trend_is_noticed(last_week, contradicted):
    forecast = CaseForecast(last_week, 100, 120)
    found = {trend: assess(Indicators(DAY, r, forecast)) for trend, r in R.items()}
    assert [trend for trend, one in found.items() if one.forecast_disagrees] == contradicted


@pytest.mark.parametrize(
    ("period", "estimated", "last", "expected"),
    [
        (DAY, "2021-03-01", "2021-03-15", "growing"),
        (DAY, "2021-03-01", "2021-03-16", "unclear"),
        (MONTH, "2021-02-28", "2021-03-31", "growing"),
        (MONTH, "2021-02-28", "2021-04-30", "unclear"),
    ],
)
def test_an_old_estimate_decides_nothing(period, estimated, last, expected):
    as_text = {"date": estimated, "value": "2", "lower": "1.5", "upper": "3"}
    as_values = {"date": date.fromisoformat(estimated), "value": 2.0, "lower": 1.5, "upper": 3.0}
    for row in (as_text, as_values):
        latest = LatestRows(lambda table, row=row: [row] * (table == "reproduction"))
        found = assess(latest.indicators(period, last))
        assert found.trend == expected
        assert (found.reason.code == "assessment.r_outdated") == (expected == "unclear")


def test_rows_in_doubt_give_no_trend_and_no_all_clear():
    found = assess(Indicators(DAY, R["shrinking"], CaseForecast(0, 0, 1), in_doubt=True))
    assert found.trend == "unclear" and not found.no_recent_cases
    assert [message.code for message in found.statements] == ["assessment.in_doubt"]


@pytest.mark.parametrize(
    ("above", "level"), [(True, "above_usual"), (False, "usual"), (None, "unknown")]
)
def test_the_level_is_that_of_the_endemic_channel(above, level):
    found = assess(Indicators(MONTH, above_usual=above))
    assert found.level == level and (found.level_statement is None) == (above is None)
