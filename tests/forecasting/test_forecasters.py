"""What a forecaster is given, and what it may give back. All tables are simulated."""

from dataclasses import is_dataclass, replace
from datetime import date

import numpy as np
import pandas as pd
import pytest

from wabah.errors import WabahError
from wabah.forecasting.forecasters.registry import FORECASTERS, Forecaster
from wabah.forecasting.panel import forecast_panel
from wabah.forecasting.predictors.predictors import Predictors
from wabah.forecasting.predictors.tasks import gather_tasks
from wabah.scoring.quantiles import MEDIAN, QUANTILE_LEVELS
from wabah.tables.periods import MONTH


@pytest.fixture(scope="module")
def panel(months, counted, stages):
    """26 months, in which one region has a blank and the other joins late."""
    first, second = (months[name].frame.new_confirmed[:26] for name in ("A", "C"))
    counts = {"blank": first.mask(first.index == 17), "late": second.mask(second.index < 5)}
    return stages({name: counted(values, MONTH) for name, values in counts.items()})


@pytest.fixture
def run_with(monkeypatch):
    def run(built, forecast, weight=0):
        monkeypatch.setitem(FORECASTERS, "own", Forecaster(forecast, weight, "A test."))
        return replace(built)

    return run


def around_the_last_count(known):
    """Uniform, from 0 to twice the region's last count."""
    rows = [
        (region, "mo inc case", horizon, level, 2 * level * counts.iloc[-1])
        for region, table in known.tasks.tables.items()
        if len(counts := table.frame.new_confirmed.dropna())
        for horizon in (3, 1, 2)
        for level in QUANTILE_LEVELS
    ]
    return pd.DataFrame(rows, columns=["region", "target", "horizon", "quantile", "value"])


def test_a_forecaster_with_quantiles_of_its_own_is_published_scored_and_weighted(panel, run_with):
    built = run_with(panel, around_the_last_count, weight=1)
    made = built.forecasts
    last = made.quantiles["naive"][:, 0, :, MEDIAN]
    expected = 2 * QUANTILE_LEVELS * last[..., None]
    np.testing.assert_allclose(made.quantiles["own"][:, 0], expected, atol=0.005, rtol=0.005)
    errors = built.results["leaderboard"].query("metric == 'mae'").set_index("model").value
    assert errors["own"] == errors["naive"]
    assert (made.weights["own"][:, 0] > 0).all()


def test_a_forecaster_with_only_a_median_gets_quantiles_from_its_errors(panel, run_with):
    def median(known: Predictors) -> np.ndarray:
        mean = known.tasks.recent.levels[..., -1:].mean(axis=-1, keepdims=True)
        return np.log1p(mean).repeat(known.tasks.schedule.horizon, axis=-1)

    made = run_with(panel, median).forecasts
    np.testing.assert_array_equal(made.quantiles["own"], made.quantiles["naive"])


@pytest.mark.parametrize(
    ("change", "code"),
    [
        (lambda rows: rows.assign(target="wk inc case"), "quantiles.no_such_task"),
        (lambda rows: rows.assign(horizon=rows.horizon - 1), "quantiles.no_such_task"),
        (lambda rows: rows[1:], "quantiles.in_forecast"),
    ],
)
def test_a_bad_table_is_refused_under_its_forecasters_name(change, code, panel, run_with):
    built = run_with(panel, lambda known: change(around_the_last_count(known)))
    with pytest.raises(WabahError) as caught:
        forecast_panel(built.tables, built.refits, built.schedule)
    assert (caught.value.message.code, caught.value.message.place.key) == (code, "own")


def contents(item):
    """Every array that can be reached from `item`, with the whole of any that it is a view of."""
    if isinstance(item, pd.DataFrame):
        return [item[name].to_numpy().copy() for name in item]
    if isinstance(item, np.ndarray):
        return [item, *contents(item.base)]
    inner = vars(item) if is_dataclass(item) else item
    inner = inner.values() if isinstance(inner, dict) else inner if isinstance(inner, tuple) else ()
    return [array for part in inner for array in contents(part)]


def test_nothing_that_a_forecaster_is_given_depends_on_later_rows(panel, run_with, stages, counted):
    def given_on(cut, change):
        seen = {}

        def spy(known):
            seen[date.fromordinal(known.tasks.origin[-1])] = known
            return np.full(known.tasks.shape, np.nan)

        counts = {name: change(t.frame.new_confirmed) for name, t in panel.tables.items()}
        built = stages({name: counted(values, MONTH) for name, values in counts.items()})
        assert run_with(built, spy).forecasts
        return seen[cut]

    cut = date(2012, 6, 30)
    plain = given_on(cut, lambda counts: counts)
    changed = given_on(cut, lambda counts: counts.where(counts.index <= 17, 9 * counts + 50))
    assert np.isfinite(plain.tasks.outcome).any() and len(contents(plain)) > 50
    for one, other in zip(contents(plain), contents(changed), strict=True):
        np.testing.assert_array_equal(one, other)


@pytest.mark.parametrize("period", ["month", "day"])
def test_one_pass_gives_the_medians_of_going_date_by_date(period, panel, waves, stages):
    frames = {"daily": waves["A"][:50], "fridays": waves["C"][4:50:7]}
    built = panel if period == "month" else stages(frames)
    known = Predictors(gather_tasks(built.tables, built.refits, built.schedule))
    for name, forecaster in FORECASTERS.items():
        if forecaster.one_pass:
            by_date, _ = replace(forecaster, one_pass=False).run(known)
            np.testing.assert_allclose(forecaster.run(known)[0], by_date, 1e-12, err_msg=name)
