"""What a forecaster is given, and what it may give back. All tables are simulated."""

from dataclasses import replace
from datetime import date

import numpy as np
import pandas as pd
import pytest

from wabah.cases.observations import Observations
from wabah.config.table import RepairPolicy
from wabah.errors import WabahError
from wabah.forecasting.forecasters.registry import FORECASTERS, Forecaster
from wabah.forecasting.forecasters.simple import naive
from wabah.forecasting.frequency import ordinals
from wabah.forecasting.panel import forecast_panel
from wabah.forecasting.predictors.predictors import Predictors
from wabah.forecasting.predictors.tasks import gather_tasks
from wabah.forecasting.snapshots import snapshots_at
from wabah.forecasting.training.regression import Term, Training, median_regression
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
        for region, table in known.tables.items()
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
    inner = vars(item) if type(item).__module__.startswith("wabah") else item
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
    assert plain.tasks.rounds[0].sums(np.ones((1, *plain.tasks.rounds[0].shape)), 1).any()
    assert len(contents(plain)) > 50
    for one, other in zip(contents(plain), contents(changed), strict=True):
        np.testing.assert_array_equal(one, other)


def test_a_forecaster_in_one_pass_gets_no_table_and_each_outcome_after_its_date(panel):
    given = []
    tasks, outcome = gather_tasks(panel.tables, panel.refits, panel.schedule)
    spy = Forecaster(lambda known: given.append(known) or naive(known), 0, "", one_pass=True)
    spy.run(Predictors(tasks, panel.tables))
    (known,) = given
    assert set(vars(known)) == {"tasks", "tables", "growth", "seasons"} and not known.tables
    assert not {"outcome", "tables", "series"} & {*dir(known.tasks), *dir(known.tasks.rounds[0])}
    ends = tasks.schedule.frequency.shift(tasks.origin, tasks.ahead)
    for start, new in zip(tasks.round_starts, known.tasks.rounds[0].updates, strict=True):
        places = new.places[new.evidence > 0]
        assert (ends.take(places) <= start).all()
        assert (new.outcomes[new.evidence > 0] == outcome[:, 0].T.take(places)).all()
    assert len(places) == 6


def test_a_forecaster_may_learn_by_the_median_regression(panel, run_with):
    def median(known: Predictors) -> np.ndarray:
        tasks, forecast = known.tasks, np.full(known.tasks.shape, np.nan)
        terms = {
            "growth": Term(known.growth.latest[:, 0], 0, 1),
            "season": Term(known.seasons[0].typical(1) - tasks.level[:, 0], 0, 1),
        }
        forecast[:, 0] = median_regression(tasks, 0, tasks.level[:, 0], terms, Training(50, 0, 1))
        return forecast

    made = run_with(panel, median).forecasts.quantiles
    own, flat = (made[name][:, 0, :, MEDIAN] for name in ("own", "naive"))
    assert np.isfinite(own).all() and (own != flat).any()


def test_a_snapshot_holds_what_the_table_held_as_of_its_date(waves):
    frame = waves["A"][:60].copy()
    frame.loc[40:, "confirmed"] += 30_000
    table, policy = Observations(frame, 5e6), RepairPolicy()
    origins = ordinals(frame)[[30, 40, 41, 59]]
    snapshots = list(snapshots_at(table, origins, policy))
    assert [bool(found.doubts) for found in snapshots] == [False, True, True, True]
    for origin, found in zip(origins, snapshots, strict=True):
        (then,) = snapshots_at(table.as_of(date.fromordinal(origin)), origin[None], policy)
        assert found.doubts == then.doubts
        for name, series in then.series.items():
            np.testing.assert_equal(vars(found.series[name]), vars(series))


@pytest.mark.parametrize("period", ["month", "day"])
def test_one_pass_gives_the_medians_of_going_date_by_date(period, panel, waves, stages):
    frames = {"daily": waves["A"][:50], "fridays": waves["C"][4:50:7]}
    built = panel if period == "month" else stages(frames)
    known = Predictors(gather_tasks(built.tables, built.refits, built.schedule)[0], built.tables)
    for name, forecaster in FORECASTERS.items():
        if forecaster.one_pass:
            by_date, _ = replace(forecaster, one_pass=False).run(known)
            np.testing.assert_allclose(forecaster.run(known)[0], by_date, 1e-12, err_msg=name)
