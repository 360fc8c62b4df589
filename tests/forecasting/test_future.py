"""A forecast uses nothing after its reference date."""

from datetime import date

import numpy as np
import pytest

from wabah.config.table import RepairPolicy

SUNDAY, WEDNESDAY = date(2021, 3, 28), date(2021, 3, 31)
COUNTS = ["confirmed", "recovered", "deaths", "active"]
DROP_ALL = RepairPolicy(backlog="drop", falling="drop")


def multiplied(frame, later):
    frame.loc[later, COUNTS] *= 9
    return frame


def revised_down(frame, later):
    """With hindsight, the repairs would set aside the weeks before the revision."""
    frame.loc[later, COUNTS] //= 3
    return frame


def ended(frame, later):
    return frame[~later]


@pytest.fixture(scope="module")
def panel(waves):
    """One daily region, one that reports on Fridays, and one with a gap across the cut."""
    daily, weekly, gappy = (frame[:112] for frame in list(waves.values())[:3])
    return {
        "daily": daily,
        "weekly": weekly[weekly.date.dt.day_of_week == 4],
        "gappy": gappy[~gappy.date.between("2021-03-26", "2021-04-02")],
    }


@pytest.mark.parametrize(("cut", "every_days"), [(SUNDAY, 7), (WEDNESDAY, 5)])
def test_changing_the_future_changes_no_forecast(panel, forecast, cut, every_days):
    options = {"first": "2021-02-14", "last": cut, "every_days": every_days, "policy": DROP_ALL}
    plain = forecast(panel, **options)
    assert plain.origin[plain.scored].max() == cut.toordinal()
    for change in (multiplied, revised_down, ended):
        frames = {name: change(f.copy(), f.date.dt.date > cut) for name, f in panel.items()}
        changed = forecast(frames, **options)
        for model, quantiles in plain.quantiles.items():
            # `trend` stops once a wave has turned.
            assert model == "trend" or np.isfinite(quantiles[plain.scored]).all()
            after = changed.quantiles[model]
            np.testing.assert_array_equal(after[changed.scored], quantiles[plain.scored])
            same = np.array_equal(after[changed.latest], quantiles[plain.latest], equal_nan=True)
            assert model == "trend" or not same


def test_another_regions_past_does_change_a_forecast(panel, forecast):
    together, alone = forecast(panel), forecast({"daily": panel["daily"]})
    pooled = together.quantiles["ensemble"][together.region == together.regions.index("daily")]
    assert pooled.shape == alone.quantiles["ensemble"].shape
    assert not np.array_equal(pooled, alone.quantiles["ensemble"])


def test_a_forecast_does_not_depend_on_which_others_are_scored(waves, forecast, backtest):
    short = forecast(dict(reversed(waves.items())), first="2021-06-06", last="2021-06-13")
    same = np.isin(backtest.origin, short.origin)
    np.testing.assert_array_equal(short.quantiles["ensemble"], backtest.quantiles["ensemble"][same])


@pytest.mark.parametrize(
    ("tables", "cut", "horizon"), [("months", "2016-05-31", 14), ("weeks", "2012-03-10", 4)]
)
def test_later_years_change_no_season_and_no_weight(tables, cut, horizon, request, stages, counted):
    """A blank ends on the cut, and a region joins after it. 14 months reach past a whole year."""
    tables = request.getfixturevalue(tables)
    frame, period = tables["A"].frame, tables["A"].period
    known = int((frame.date <= cut).sum())
    counts = {name: table.frame.new_confirmed[: known + 8] for name, table in tables.items()}
    counts["blanks"] = counts["A"].mask(frame.index.to_series().isin([known - 4, known - 1]))
    counts["late"] = counts["A"][known:].reindex(counts["A"].index)

    def made(change):
        changed = {name: counted(change(values), period) for name, values in counts.items()}
        first = frame.date[known - 6].date()
        return stages(changed, first=first, last=cut, horizon=horizon).forecasts

    plain = made(lambda values: values)
    assert {"seasonal", "endemic"} <= plain.quantiles.keys()
    for change in (lambda x: x[:known], lambda x: x.where(x.index < known, 9 * x + 50)):
        changed = made(change)
        for kind in ("quantiles", "weights"):
            for model, values in getattr(plain, kind).items():
                # A forecaster with no forecast at all is left out.
                after = getattr(changed, kind).get(model, np.nan * changed.quantiles["naive"])
                np.testing.assert_array_equal(after[changed.scored], values[plain.scored])
