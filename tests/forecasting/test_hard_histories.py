"""Any history gets a finite, ordered, non-negative forecast, or a reason."""

import numpy as np
import pytest

from wabah.config.backtest import HubOptions
from wabah.forecasting.hub import hub_files
from wabah.scoring.quantiles import MEDIAN

pytestmark = pytest.mark.filterwarnings("error")

DAYS = 63
NO_SERIES, TOO_SHORT = "forecast.no_series", "forecast.too_few_weeks"
ALL = [True, True, True]
KEYS = ["day", "date"]


def held(frame, first, last):
    """No report from `first` to `last`; the totals catch up on the day after."""
    columns = frame.columns[2:]
    frame.loc[first:last, columns] = frame.loc[first, columns].to_numpy(float)
    return frame


def slipped(frame, series, first, change):
    frame.loc[first:, series] = change(frame.loc[first:, series])
    return frame.assign(active=frame.confirmed - frame.recovered - frame.deaths)


HISTORIES = {
    "never a case": (lambda f: f.assign(confirmed=0, recovered=0, deaths=0, active=0), ALL),
    "zero weeks": (lambda f: held(f, 40, DAYS), ALL),
    "backlog on the last day": (lambda f: held(f, 45, DAYS - 2), ALL),
    "negative active": (lambda f: slipped(f, "recovered", 30, lambda x: x + 2000), ALL),
    "total revised down": (lambda f: slipped(f, "confirmed", 58, lambda x: x - 900), ALL),
    "mistyped last total": (lambda f: slipped(f, "confirmed", DAYS - 1, lambda x: x * 100), ALL),
    "recoveries turn to 0": (lambda f: slipped(f, "recovered", 35, lambda x: 0), ALL),
    "fifteen days": (lambda f: f[-15:], ALL),
    "gappy": (lambda f: f.sample(frac=0.4, random_state=1).sort_index(), ALL),
    "weekly": (lambda f: f[3::7], ALL),
    "three weekly reports": (lambda f: f[-15::7], ALL),
    "fortnightly": (lambda f: f[::14], ALL),
    "after a long gap": (lambda f: f.drop(range(16, 45)), ALL),
    "cases only": (lambda f: f[[*KEYS, "confirmed"]], [True, False, False]),
    "deaths only": (lambda f: f[[*KEYS, "deaths"]], [False, True, False]),
    "active only": (lambda f: f[[*KEYS, "active"]], [False, False, True]),
    "deaths left blank": (lambda f: f.assign(deaths=f.deaths[:30]), [True, False, True]),
    "more cases than people": (lambda f: f.assign(confirmed=f.confirmed * 1e4), ALL),
}


@pytest.fixture
def usual(table):
    return table(np.full(DAYS, 50), np.random.default_rng(3))


def summarise(built):
    tables = list(built.results.values())
    assert all(np.isfinite(rows["value"].to_numpy(float)).all() for rows in tables)
    files = hub_files(built.forecasts, built.tables, built.schedule, HubOptions())
    assert not any(b"nan" in content for path, content in files if path.endswith(".csv"))
    return tables[0]


@pytest.mark.parametrize("name", HISTORIES)
def test_a_hard_history_gets_a_sound_forecast(name, usual, stages):
    change, targets = HISTORIES[name]
    made = (built := stages({"hard": change(usual)})).forecasts
    assert not built.reasons
    (now,) = made.quantiles["ensemble"][made.latest]
    assert np.isfinite(now).all(axis=(1, 2)).tolist() == targets
    for quantiles in made.quantiles.values():
        present = quantiles[np.isfinite(quantiles).any(axis=-1)]
        assert (present >= 0).all() and (present <= 5e6).all() and (np.diff(present) >= 0).all()
    summarise(built)


@pytest.mark.parametrize(
    "name",
    ["negative active", "recoveries turn to 0", "mistyped last total", "gappy", "fortnightly",
     "fifteen days", "three weekly reports", "after a long gap", "deaths only", "active only"],
)  # fmt: skip
def test_a_steady_epidemic_has_a_reproduction_number_of_one(name, usual, reproduction):
    rows = reproduction(HISTORIES[name][0](usual))
    # The table opens with nobody ill, so infections do rise at first.
    rows = rows[rows.day >= 28]
    assert len(rows) and rows.value.between(0.7, 1.4).all()
    assert rows.lower.iloc[-1] < 1 < rows.upper.iloc[-1]


@pytest.mark.parametrize(
    "name", ["gappy", "weekly", "fortnightly", "fifteen days", "cases only", "mistyped last total"]
)
def test_a_steady_epidemic_is_forecast_to_go_on(name, table, forecast):
    made = forecast({"hard": HISTORIES[name][0](table(np.full(DAYS, 50)))})
    (now,) = made.quantiles["ensemble"][made.latest]
    assert now[0, :, MEDIAN] == pytest.approx(350, rel=0.1)


def test_unreported_recoveries_do_not_spoil_the_compartmental_fit(usual, forecast):
    zeros = slipped(usual.copy(), "recovered", 0, lambda x: 0)
    spoilt, blank = forecast({"a": zeros}), forecast({"a": usual[[*KEYS, "confirmed", "deaths"]]})
    np.testing.assert_array_equal(*(made.quantiles["varying"][:, :2] for made in (spoilt, blank)))


def test_a_backlog_is_not_taken_for_a_wave(usual, forecast):
    made = forecast({"hard": held(usual, 45, DAYS - 2)})
    (now,) = made.quantiles["ensemble"][made.latest]
    assert (now[0, :, 1] < 350).all() and (now[0, :, MEDIAN] < 17 * 50).all()


def test_no_cases_are_forecast_as_none_but_not_with_certainty(usual, forecast):
    made = forecast({"quiet": HISTORIES["never a case"][0](usual)})
    (now,) = made.quantiles["ensemble"][made.latest]
    assert (now[..., MEDIAN] < 0.5).all() and (now[0, :, -1] >= 1).all()


@pytest.mark.parametrize(
    ("change", "reason"),
    [
        (lambda f: f[:1], TOO_SHORT),
        (lambda f: f[:14], TOO_SHORT),
        (lambda f: f[::30], TOO_SHORT),
        (lambda f: f.drop(range(30, 58)), TOO_SHORT),
        (lambda f: f[[*KEYS, "recovered"]], NO_SERIES),
        (lambda f: f[:0], NO_SERIES),
        (lambda f: f.drop(columns="date"), "forecast.undated"),
    ],
)
def test_a_region_without_a_forecast_says_why_and_costs_no_other(change, reason, usual, stages):
    alone, together = stages({"bad": change(usual)}), stages({"bad": change(usual), "ok": usual})
    assert alone.reasons == together.reasons == {"bad": reason}
    assert alone.forecasts is None or summarise(alone).empty
    assert set(summarise(together)["region"]) == {"ok"}


def test_regions_with_different_series_share_a_panel(usual, stages):
    frames = {name: HISTORIES[name][0](usual) for name in ("cases only", "deaths only", "weekly")}
    rows = summarise(stages(frames)).query("model == 'ensemble'")
    assert rows.groupby("region")["target"].nunique().tolist() == [1, 1, 3]
