from pathlib import Path

import numpy as np
import pandas as pd
import pytest

from wabah.cases import repairs as repairing
from wabah.cases.observations import Observations
from wabah.cases.reader import read_cases
from wabah.config.table import RepairPolicy, TableOptions
from wabah.tables.findings import CHECKS

SHIPPED = Path(__file__).parents[2] / "resources" / "cases"
POPULATION = 1_000_000


@pytest.fixture
def frame():
    """A simulated month without flaws. Position n is row n + 2."""
    random = np.random.default_rng(1)
    means = {"confirmed": (5000, 100), "recovered": (3000, 90), "deaths": (100, 4)}
    totals = {name: start + random.poisson(n, 30).cumsum() for name, (start, n) in means.items()}
    return pd.DataFrame({"date": pd.date_range("2021-08-01", periods=30), **totals}).astype(object)


def checked(frame, **options):
    return read_cases(frame, TableOptions(population=POPULATION, **options))


def found(frame, **options):
    return {(f.check, f.series, f.row, f.severity) for f in checked(frame, **options).findings}


def repaired(frame, **policy):
    table = checked(frame).frame
    before = table.copy()
    after, repairs = repairing.repaired(Observations(table, POPULATION), RepairPolicy(**policy))
    pd.testing.assert_frame_equal(table, before)
    for item in repairs:
        assert before.loc[item.day, item.series] == item.before
        assert item.date == before.loc[item.day, "date"].date()
        before.loc[item.day, item.series] = np.nan
    pd.testing.assert_frame_equal(after.frame, before)
    return {(item.check, item.series, item.day) for item in repairs}


def test_a_sound_table(frame):
    assert found(frame) == repaired(frame, backlog="drop", falling="drop") == set()


def test_a_total_that_falls(frame):
    frame.loc[10:, "deaths"] -= frame.at[10, "deaths"] - frame.at[9, "deaths"] + 1
    assert found(frame) == {("falling_total", "deaths", 12, "warning")}
    assert repaired(frame) == set()
    assert ("falling_total", "deaths", 9) in repaired(frame, falling="drop")


@pytest.mark.parametrize(("at", "factor"), [(10, 10), (10, 0.1), (10, 1.15), (0, 10), (29, 10)])
def test_a_mistyped_digit(frame, at, factor):
    frame.at[at, "confirmed"] = int(frame.at[at, "confirmed"] * factor)
    assert ("spike", "confirmed", at + 2, "warning") in found(frame)
    assert "falling_total" not in {check for check, *_ in found(frame)}
    assert repaired(frame) == {("spike", "confirmed", at), ("spike", "active", at)}


def test_a_mistyped_digit_in_daily_or_active_counts(frame):
    counts = frame[["date"]].assign(new_cases=[100, 90, 110] * 10, active=[500, 480, 520] * 10)
    counts.loc[12, ["new_cases", "active"]] = [1000, 5000]
    assert {(c, s, row) for c, s, row, _ in found(counts)} == {
        ("spike", "confirmed", 14),
        ("spike", "active", 14),
    }


def test_a_backlog(frame):
    frame.loc[11:14, "confirmed"] = frame.at[10, "confirmed"]
    assert found(frame) == {("backlog", "confirmed", 17, "warning")}
    assert repaired(frame) == set()
    assert {day for *_, day in repaired(frame, backlog="drop")} == {11, 12, 13, 14}


@pytest.mark.parametrize("since", [0, 20])
def test_recoveries_written_as_zero(frame, since):
    frame.loc[since:, "recovered"] = 0
    assert found(frame) == {("unreported", "recovered", since + 2, "warning")}
    assert repaired(frame) == {
        ("unreported", series, day)
        for series in ("recovered", "active")
        for day in range(since, 30)
    }
    assert repaired(frame, unreported="keep") == set()


def test_no_recoveries_yet_is_no_flaw(frame):
    assert found(frame[:6].assign(confirmed=[1, 2, 4, 7, 9, 15], recovered=0, deaths=0)) == set()


def test_all_flaws_are_reported_at_once(frame):
    frame.loc[3, "deaths"] = None
    frame.loc[6, "recovered"] = "tiga"
    frame.loc[9, "deaths"] = -140
    frame.loc[12, "confirmed"] = 2 * POPULATION
    frame.loc[20, "recovered"] = 9000
    frame.loc[30], frame.loc[31] = frame.loc[24], frame.loc[26]
    frame.loc[31, "deaths"] += 1
    assert found(frame) == {
        ("blank", "deaths", 5, "warning"),
        ("unreadable", "recovered", 8, "warning"),
        ("negative", "deaths", 11, "warning"),
        ("above_population", "confirmed", 14, "warning"),
        ("spike", "confirmed", 14, "warning"),
        ("spike", "recovered", 22, "warning"),
        ("outcomes_above_confirmed", "confirmed", 22, "warning"),
        ("duplicate_date", "date", 26, "warning"),
        ("duplicate_date", "date", 28, "warning"),
    }
    table = checked(frame).require_usable().frame
    assert list(table["deaths"].isna().to_numpy().nonzero()[0]) == [3, 26]
    assert checked(frame, duplicates="last").frame.at[26, "deaths"] == frame.at[31, "deaths"]
    assert {("negative", "deaths", 9), ("above_population", "confirmed", 12)} < repaired(frame)


def test_a_flaw_in_most_rows_is_an_error(frame):
    assert ("above_population", "confirmed", 2, "error") in found(frame.assign(confirmed=2e6))
    twice = pd.concat([frame, frame.assign(deaths=frame["deaths"] + 1)], ignore_index=True)
    assert ("duplicate_date", "date", 2, "error") in found(twice)


def test_a_total_that_disagrees_with_its_daily_column(frame):
    frame["new_cases"] = frame["confirmed"].diff().fillna(0)
    assert found(frame.drop(index=5)) == set()
    frame.loc[8, "new_cases"] += 9
    assert found(frame) == {("daily_mismatch", "confirmed", 10, "warning")}


def test_days_missing_among_daily_counts(frame):
    daily = frame[["date"]].assign(new_cases=[5, 8, 3] * 10, new_deaths=0).drop(index=[4, 5])
    assert found(daily) == {("missing_days", "confirmed", 6, "warning")}
    assert found(frame.drop(index=[4, 5])) == set()


def test_active_cases_that_disagree_with_the_totals(frame):
    frame["active"] = frame["confirmed"] - frame["recovered"] - frame["deaths"]
    frame.loc[8, "active"] += 50
    assert found(frame) == {("active_mismatch", "active", 10, "warning")}


def test_swapped_columns(frame):
    swap = {"deaths": "recovered", "recovered": "deaths"}
    frame = frame.rename(columns=swap)
    assert found(frame) == {("swapped", "deaths", 2, "error")}
    assert found(frame, accept=["swapped"]) == {("swapped", "deaths", 2, "warning")}
    assert found(frame, columns=swap) == set()


def test_a_name_that_the_values_contradict(frame):
    daily = frame[["date"]].assign(total_cases=[50, 80, 30] * 10)
    assert found(daily) == {("total_is_daily", "confirmed", 2, "error")}
    total = frame[["date"]].assign(new_cases=frame["confirmed"])
    assert found(total[:8]) == {("daily_is_total", "new_confirmed", 2, "warning")}


@pytest.mark.parametrize(
    ("name", "header", "ill_at_first"),
    [("riau.tsv", "Jumlah orang sakit [I(t)]", 13686), ("surabaya.csv", "Infected total", 2600)],
)
def test_the_shipped_tables_hold_totals_not_active_cases(name, header, ill_at_first):
    wrong = read_cases(SHIPPED / name, TableOptions(columns={"active": header}))
    assert [(f.check, f.severity) for f in wrong.findings] == [("active_is_total", "error")]
    for columns in ({"confirmed": header}, {}):
        right = read_cases(SHIPPED / name, TableOptions(columns=columns))
        assert (right.frame["active"][0], right.findings) == (ill_at_first, [])


@pytest.mark.parametrize("r0", [1.3, 2, 5])
def test_active_cases_of_a_growing_epidemic_are_not_refused(r0):
    active = 100 * np.exp(0.1 * (r0 - 1) * np.arange(20))
    frame = pd.DataFrame(
        {"day": range(20), "active": active, "recovered": (active - 100) / (r0 - 1)}
    )
    assert checked(frame).require_usable().frame["active"][0] == 100


def test_later_days_do_not_change_what_is_read_or_repaired(frame):
    frame.loc[10, "confirmed"] *= 10
    changed = frame.copy()
    changed.loc[20:, "confirmed"] *= 3
    changed.loc[20:, "recovered"] = 0
    one, other = (checked(table).frame[:20] for table in (frame, changed))
    pd.testing.assert_frame_equal(one, other)
    assert one.at[10, "confirmed"] == frame.at[10, "confirmed"]


def test_every_check_has_its_indonesian_title():
    assert [check for check, title in CHECKS.items() if title.text("id") == str(title)] == []
