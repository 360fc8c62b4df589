"""A forecast uses nothing after its reference date."""

from datetime import date

import numpy as np
import pytest

from wabah.cases.options import RepairPolicy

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
            assert np.isfinite(quantiles[plain.scored]).all()
            after = changed.quantiles[model]
            np.testing.assert_array_equal(after[changed.scored], quantiles[plain.scored])
            assert not np.array_equal(after[changed.latest], quantiles[plain.latest])


def test_another_regions_past_does_change_a_forecast(panel, forecast):
    together, alone = forecast(panel), forecast({"daily": panel["daily"]})
    pooled = together.quantiles["ensemble"][together.region == together.regions.index("daily")]
    assert pooled.shape == alone.quantiles["ensemble"].shape
    assert not np.array_equal(pooled, alone.quantiles["ensemble"])


def test_a_forecast_does_not_depend_on_which_others_are_scored(waves, forecast, backtest):
    short = forecast(dict(reversed(waves.items())), first="2021-06-06", last="2021-06-13")
    same = np.isin(backtest.origin, short.origin)
    np.testing.assert_array_equal(short.quantiles["ensemble"], backtest.quantiles["ensemble"][same])
