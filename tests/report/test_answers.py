import pytest

from wabah.documents.report.answers import contradicts, direction, latest_trend
from wabah.documents.report.number_text import number_text
from wabah.language.translation import Translator
from wabah.tables.periods import MONTH


@pytest.mark.parametrize(
    ("lower", "upper", "expected"),
    [
        ("1.01", "2", "growing"),
        ("0.5", "0.99", "shrinking"),
        ("0.99", "9", "unclear"),
        ("1.0", "1.0", "unclear"),
        ("", "", "unclear"),
        ("", "0.9", "shrinking"),
    ],
)
def test_only_the_interval_decides_the_direction(lower, upper, expected):
    assert direction({"value": "3", "lower": lower, "upper": upper}) == expected


@pytest.mark.parametrize(
    ("last_week", "contradicted"), [("90", ["shrinking"]), ("110", []), ("130", ["growing"])]
)
def test_a_forecast_against_the_trend_is_noticed(last_week, contradicted):
    forecast, naive = {"lower50": "100", "upper50": "120"}, {"value": last_week}
    trends = ("growing", "shrinking", "unclear")
    assert [trend for trend in trends if contradicts(forecast, naive, trend)] == contradicted


@pytest.mark.parametrize(
    ("last", "expected"), [("2021-03-15", "growing"), ("2021-03-16", "unclear")]
)
def test_an_old_estimate_decides_nothing(last, expected):
    r = {"date": "2021-03-01", "value": "2", "lower": "1.5", "upper": "3"}
    assert latest_trend(r, last).direction == expected


@pytest.mark.parametrize(
    ("last", "expected"), [("2021-03-31", "growing"), ("2021-04-30", "unclear")]
)
def test_a_monthly_estimate_may_be_one_month_old(last, expected):
    r = {"date": "2021-02-28", "value": "2", "lower": "1.5", "upper": "3"}
    assert latest_trend(r, last, MONTH).direction == expected


@pytest.mark.parametrize(
    ("value", "style", "english", "indonesian"),
    [
        (1234567.8, "people", "1,234,568", "1.234.568"),
        (-0.2, "people", "0", "0"),
        (0.7046, "ratio", "0.70", "0,70"),
        (1.0004, "ratio", "1.0004", "1,0004"),
        (0.998, "ratio", "0.998", "0,998"),
        (1.0, "ratio", "1.00", "1,00"),
        (0.9556, "share", "95.6 %", "95,6 %"),
        (1297.2, "percent", "1,297 %", "1.297 %"),
        (-2.2445e-6, 3, "−2.24 × 10⁻⁶", "−2,24 × 10⁻⁶"),
        (float("inf"), "people", "∞", "∞"),
    ],
)
def test_numbers_are_written_for_the_reader(value, style, english, indonesian):
    written = [number_text(value, style, Translator(language)) for language in ("en", "id")]
    assert [text.replace("\u00a0", " ") for text in written] == [english, indonesian]
