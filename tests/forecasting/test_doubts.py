"""Rows in doubt give no verdict, and ordinary rows are not doubted. All tables are simulated."""

from datetime import date

import numpy as np
import pandas as pd
import pytest

from wabah.cases.doubts import doubt_table, warn_of_unmatched_trust
from wabah.cases.observations import Observations
from wabah.cases.reader import read_cases
from wabah.cases.repairs import repaired
from wabah.config.table import RepairPolicy, TableOptions
from wabah.errors import WabahWarning
from wabah.fitting.holdout import split_table
from wabah.fitting.points import count_points
from wabah.forecasting.channel import endemic_channel
from wabah.forecasting.transmission.reproduction import reproduction_over_time
from wabah.models.model_file import load_model
from wabah.scoring.held_out import baselines
from wabah.scoring.quantiles import MEDIAN, interval

USUAL, SIRD = RepairPolicy(), load_model("sird")
SEASON = np.tile([150, 160, 145, 120, 80, 50, 35, 35, 45, 65, 90, 115], 4)
DAYS = np.random.default_rng(1).poisson(20, 70)
WEEKS = np.random.default_rng(2).poisson(200, 30)


def read(counts, spacing, column="new_confirmed"):
    dates = pd.date_range("2019-01-05", periods=len(counts), freq=spacing)
    values = np.cumsum(counts) + 500 if column == "confirmed" else counts
    table = read_cases(pd.DataFrame({"date": dates, column: values}))
    return Observations(table.frame, 1e7, table.period), table.findings


def changed(counts, at, value):
    counts = np.array(counts)
    counts[at] = value
    return counts


def doubts(table, policy=USUAL):
    rows = doubt_table(table, policy)[["check", "row", "treatment", "bears_on"]]
    return list(rows.itertuples(index=False, name=None))


def next_period(made):
    return made.quantiles["ensemble"][made.latest][0, 0, 0]


@pytest.mark.parametrize("column", ["new_confirmed", "confirmed"])
@pytest.mark.parametrize(
    ("counts", "spacing", "check", "row"),
    [
        (changed(DAYS, slice(-7, None), 0), "D", "frozen", 65),
        (changed(DAYS, -3, -150), "D", "negative", 69),
        (changed(DAYS, -5, 2000), "D", "spike", 67),
        (changed(WEEKS, -1, 0), "W-SAT", "frozen", 31),
        (changed(WEEKS, -1, 15), "W-SAT", "collapse", 31),
        (changed(SEASON, -1, -40), "ME", "negative", 49),
    ],
)
def test_rows_that_are_set_aside(counts, spacing, check, row, column, forecast):
    table, findings = read(counts, spacing, column)
    assert doubts(table) == [(check, row, "set_aside", "trend")]
    assert row in [finding.row for finding in findings]
    # Two standard deviations of a week's count are 17 % of it.
    truth = {"D": 140, "W-SAT": 200, "ME": 150}[spacing]
    assert next_period(forecast({"a": table}))[MEDIAN] == pytest.approx(truth, rel=0.17)
    estimates = reproduction_over_time(table, SIRD, USUAL)
    assert table.frame.date[row - 2] not in set(estimates.date)
    assert estimates.lower.iloc[-1] < 1 < estimates.upper.iloc[-1]


def test_the_newest_jump_is_kept_and_the_interval_allows_for_a_slip(forecast):
    table, findings = read(changed(SEASON, -1, 11500), "ME")
    assert [(finding.check, finding.row) for finding in findings] == [("spike", 49)]
    assert doubts(table) == [("spike", 49, "kept", "trend")]
    assert "rests on" in str(doubt_table(table, USUAL).message[0])
    assert repaired(table, USUAL)[1] == []
    quantiles = next_period(forecast({"a": table}))
    assert interval(quantiles, 0.95)[0] < 150 and quantiles[MEDIAN] > 5000
    assert reproduction_over_time(table, SIRD, USUAL).day.max() < table.frame.day.max()


def test_a_slip_of_last_year_feeds_no_season_and_no_fit(stages):
    table = read(changed(SEASON, 36, 16000), "ME")[0]
    assert doubts(table) == [("spike", 38, "set_aside", "forecast")]
    run = stages({"a": table})
    for model in ("seasonal", "endemic", "ensemble"):
        median = run.forecasts.quantiles[model][run.forecasts.latest][0, 0, 0, MEDIAN]
        assert median == pytest.approx(150, rel=0.15)
    assert endemic_channel(run.tables, run.schedule).upper.max() == 160
    assert ("new_confirmed", 16000) in [(r.series, r.before) for r in repaired(table, USUAL)[1]]


def test_a_frozen_table_is_set_aside_in_every_series(table, stages):
    frame, series = table(np.full(70, 48)).assign(row=range(2, 72)), slice("confirmed", "active")
    frame.loc[63:, series] = frame.loc[62, series].to_numpy()
    sound = repaired(Observations(frame, 1e6), USUAL)[0].frame.loc[:, series]
    assert sound[63:].isna().all(axis=None) and sound[:63].notna().all(axis=None)
    made = stages({"a": frame}).forecasts
    medians = made.quantiles["ensemble"][made.latest][0, :, 0, MEDIAN]
    assert medians == pytest.approx([336, 336 / 40, 12 * 48], rel=0.15)
    frame.loc[35:, series] = frame.loc[34, series].to_numpy()
    assert stages({"a": frame}).reasons == {"a": "forecast.in_doubt"}


def test_a_period_that_lacks_a_part(stages):
    dates = pd.date_range("2019-01-31", periods=48, freq="ME")
    parts = [
        pd.DataFrame({"date": dates, "district": name, "new_confirmed": size * SEASON})
        for name, size in (("Siak", 1), ("Kampar", 5))
    ]
    found = read_cases(pd.concat(parts)[:-1], TableOptions(sum_over="district"))
    table = Observations(found.frame, 2e6, found.period)
    assert doubts(table) == [("incomplete_period", 49, "set_aside", "trend")]
    run = stages({"a": table})
    assert next_period(run.forecasts)[MEDIAN] == pytest.approx(900, rel=0.2)
    assert pd.isna(
        endemic_channel(run.tables, run.schedule).dropna(subset="observed").above.iloc[-1]
    )


def test_a_backlog_is_kept_but_tells_no_trend():
    table = read([*WEEKS[:-2], 0, 410], "W-SAT")[0]
    assert doubts(table) == [("backlog", 31, "kept", "trend")]


def test_active_cases_alone_that_stand_still():
    active = 500 + np.cumsum(changed(DAYS, slice(-7, None), 0) * np.resize([1, 1, -1], 70))
    assert doubts(read(active, "D", "active")[0]) == [("frozen", 65, "set_aside", "trend")]


@pytest.mark.parametrize("trust", [31, date(2019, 7, 27)])
def test_a_trusted_row_is_ordinary(trust, forecast):
    table, policy = read(changed(WEEKS, -1, 0), "W-SAT")[0], RepairPolicy(trust=trust)
    assert "`repairs: {trust: [2019-07-27]}`" in str(doubt_table(table, USUAL).message[0])
    assert doubts(table, policy) == repaired(table, policy)[1] == []
    assert next_period(forecast({"a": table}, policy=policy))[MEDIAN] < 50


@pytest.mark.parametrize(
    ("means", "spacing"),
    [
        (400 * np.exp(-(((np.arange(30) - 10) / 3) ** 2)), "W-SAT"),
        (300 * np.exp(-(((np.arange(30) - 7) / 3) ** 2)), "D"),
        (np.full(60, 2), "W-SAT"),
        (np.full(60, 0.7), "D"),
        (np.tile([90, 60, 60, 60, 60, 0, 0], 10), "D"),
        (np.tile([0, 0, 0, 0, 0, 0, 300], 10), "D"),
        (5 * 3.0 ** np.arange(11), "W-SAT"),
        (2 * 1.3 ** np.arange(45), "D"),
        (np.tile([3, 10, 40, 150, 400, 300, 100, 30, 8, 2, 1, 1], 4), "ME"),
    ],
    ids=["end", "school", "few", "rare", "weekends", "batches", "steep", "steep days", "seasons"],
)
def test_ordinary_rows_are_never_in_doubt(means, spacing):
    counts = np.random.default_rng(0).poisson(means)
    table = read(counts, spacing)[0]
    for end in range(1, len(counts) + 1):
        assert doubts(table.with_frame(table.frame[:end])) == []


def test_a_jump_that_lasts_is_ordinary():
    assert doubts(read([*WEEKS, 3000, 3500], "W-SAT")[0]) == []


@pytest.mark.parametrize("flaw", [0, 9000])
def test_later_rows_settle_no_doubt_of_an_earlier_forecast(flaw, stages):
    """The row after the flaw shows it to be a slip, or to be real."""
    other, made = read(2 * SEASON, "ME")[0], []
    for later in (SEASON[40:], np.full(8, flaw)):
        table = read([*SEASON[:39], flaw, *later], "ME")[0]
        run = stages({"a": table, "b": other}, first="2021-12-31", last="2022-04-30").forecasts
        made.append(run.quantiles["ensemble"][run.scored])
    np.testing.assert_array_equal(*made)


def test_a_frozen_region_does_not_pull_down_its_panel(forecast):
    tables = {name: read(WEEKS, "W-SAT")[0] for name in "ab"}
    made = forecast(tables | {"b": read(changed(WEEKS, -1, 15), "W-SAT")[0]})
    assert next_period(made)[MEDIAN] == pytest.approx(
        next_period(forecast(tables))[MEDIAN], rel=0.03
    )


@pytest.mark.parametrize(("flaw", "check"), [(11500, "spike"), (0, "frozen")])
def test_last_years_slip_excuses_no_slip_this_year(flaw, check):
    found = doubts(read(changed(SEASON, [-13, -1], flaw), "ME")[0])
    assert len(found) == 2 and found[-1][:2] == (check, 49)
    # A third time, it is the season.
    found = doubts(read(changed(SEASON, [-25, -13, -1], flaw), "ME")[0])
    assert 49 not in [doubt[1] for doubt in found]


@pytest.mark.parametrize("column", ["new_confirmed", "confirmed"])
@pytest.mark.parametrize(
    ("counts", "spacing", "doubt"),
    [
        ([*WEEKS, 0, 0, 2], "W-SAT", ("collapse", 32, "set_aside", "trend")),
        ([*WEEKS, 15, 15, 15], "W-SAT", ("collapse", 32, "kept", "trend")),
        ([*WEEKS, 95], "W-SAT", ("collapse", 32, "set_aside", "trend")),
        ([*5 * DAYS, *2 * DAYS[:7]], "D", ("collapse", 72, "set_aside", "trend")),
        ([*WEEKS // 100, 40], "W-SAT", ("spike", 32, "kept", "trend")),
        (changed(WEEKS, 1, 20000), "W-SAT", ("spike", 3, "set_aside", "history")),
        (changed(5 * DAYS, 4, 9000), "D", ("spike", 6, "set_aside", "history")),
    ],
)
def test_more_rows_in_doubt(counts, spacing, doubt, column):
    assert doubts(read(counts, spacing, column)[0]) == [doubt]


@pytest.mark.parametrize(
    ("counts", "spacing"),
    [
        ([*WEEKS, 1700, 1800, 190], "W-SAT"),
        ([*WEEKS, 1700, 1800, 1750, 190, 210], "W-SAT"),
        ([*DAYS, *8 * DAYS[:17], *DAYS[:8]], "D"),
        ([*WEEKS, 95, 90], "W-SAT"),
        ([*WEEKS, 45, 10, 2], "W-SAT"),
        ([3000, 300, 30, 3, 0, 0, 0], "W-SAT"),
        ([900, 1100, 300, 950, 9000, 200], "YE"),
    ],
    ids=["surge", "long surge", "daily surge", "new level", "fall", "only the end", "years"],
)
def test_real_changes_are_ordinary(counts, spacing):
    assert doubts(read(counts, spacing)[0]) == []


@pytest.mark.parametrize(("count", "check"), [(105000, "spike"), (0, "frozen")])
def test_the_newest_year_can_be_in_doubt(count, check):
    (doubt,) = doubts(read([900, 1100, 1000, 950, 1200, count], "YE")[0])
    assert (doubt[0], doubt[3]) == (check, "trend")


@pytest.mark.parametrize("at", [0, 1])
def test_a_slip_in_the_first_rows_feeds_no_season(at, forecast):
    counts = np.full(24 + at, 150) + np.resize([5, -5, 0], 24 + at)
    made = forecast({"a": read(changed(counts, at, 15000), "ME")[0]})
    for model in ("seasonal", "endemic", "ensemble"):
        assert made.quantiles[model][made.latest][0, 0, 0, MEDIAN] == pytest.approx(150, rel=0.15)


@pytest.mark.parametrize("column", ["new_confirmed", "confirmed"])
@pytest.mark.parametrize("at", [10, 25])
def test_a_count_that_is_set_aside_is_neither_fitted_nor_scored(at, column):
    split = split_table(read(changed(WEEKS, at, 20000), "W-SAT", column)[0], USUAL)
    (fitted,) = count_points(split.training, ["confirmed"], every_active=False)
    assert set(fitted.value) <= set(WEEKS) and len(fitted.value) >= 21
    scored = baselines(split.training, split.held_out)["naive"].groupby("series")["observed"]
    assert set(scored.get_group("new_confirmed")) <= set(WEEKS)
    if column == "new_confirmed":
        assert scored.max()["confirmed"] == WEEKS.sum() - WEEKS[at]


def test_in_a_panel_the_remedy_vouches_for_one_row_only():
    table = read(changed(WEEKS, -1, 0), "W-SAT")[0]
    assert "{trust: [31]}" in str(doubt_table(table, USUAL, in_panel=True).message[0])


@pytest.mark.parametrize("weekday", [0, 3, 6])
def test_days_without_reports_do_not_pull_down_a_weekly_batch(weekday, forecast):
    counts = np.tile(changed(np.zeros(7, int), weekday, 280), 10)
    made = forecast({"a": read(counts, "D")[0]})
    for model in ("constant", "varying", "ensemble"):
        assert made.quantiles[model][made.latest][0, 0, 0, MEDIAN] == pytest.approx(280, rel=0.15)


@pytest.mark.parametrize("column", ["new_confirmed", "confirmed"])
@pytest.mark.parametrize(
    ("counts", "spacing", "doubt"),
    [
        ([*WEEKS, 19000, 21000], "W-SAT", ("spike", 32, "kept", "trend")),
        ([*WEEKS, 19000, 21000, 190, 205, 210], "W-SAT", ("spike", 32, "kept", "forecast")),
        ([*DAYS, 2100, 1800, 2000], "D", ("spike", 72, "kept", "trend")),
        ([*WEEKS, 198, 198, 198, 198], "W-SAT", ("copied", 33, "kept", "trend")),
    ],
)
def test_a_flaw_that_repeats_is_in_doubt(counts, spacing, doubt, column):
    table, findings = read(counts, spacing, column)
    assert doubts(table) == [doubt]
    assert doubt[:2] in [(finding.check, finding.row) for finding in findings]


@pytest.mark.parametrize(
    ("counts", "spacing"),
    [
        ([*WEEKS, 6000, 15000], "W-SAT"),
        ([*WEEKS, *100 * WEEKS[:5]], "W-SAT"),
        ([*WEEKS, 198, 198, 198], "W-SAT"),
        (np.repeat(WEEKS, 7), "D"),
    ],
    ids=["still rising", "new level", "chance", "weeks spread over days"],
)
def test_some_repeats_are_ordinary(counts, spacing):
    assert doubts(read(counts, spacing)[0]) == []


def test_a_jump_far_above_the_missing_reports_is_no_backlog():
    found = doubts(read([*WEEKS, 0, 20000], "W-SAT")[0])
    assert found == [("frozen", 32, "set_aside", "forecast"), ("spike", 33, "kept", "trend")]


def test_trust_that_matches_no_row_of_any_region_is_named():
    tables = [read(WEEKS[:rows], "W-SAT")[0] for rows in (10, 30)]
    policy = RepairPolicy(trust=[31, 99, date(2019, 7, 27), date(2019, 7, 1)])
    with pytest.warns(WabahWarning) as caught:
        warn_of_unmatched_trust(tables, policy)
    assert [str(one.message).split()[1] for one in caught] == ["99", "2019-07-01"]


@pytest.mark.parametrize(("too_many", "at", "corrected_at"), [(60, 20, 30), (480, 62, 63)])
def test_later_totals_keep_a_real_correction(too_many, at, corrected_at):
    counts = changed(DAYS, [at, corrected_at], DAYS[[at, corrected_at]] + [too_many, -too_many])
    split = split_table(read(counts, "D")[0], USUAL, 7)
    assert split.held_out.frame["confirmed"].iloc[-1] == DAYS.sum()
