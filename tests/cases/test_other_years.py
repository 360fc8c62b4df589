"""Years that are not the calendar's. A wrong reading keeps the total, so each row is compared."""

import pandas as pd
import pytest

from office_tables import CASES, NAMES, text, workbook
from wabah.cases.reader import read_cases, read_panel
from wabah.config.table import TableOptions
from wabah.errors import WabahError

MONTHS = pd.date_range("2010-07", periods=24, freq="ME")
WEEKS = pd.date_range("2021-10-10", periods=104, freq="7D")
WEEKLY = [20 + (n * n * 7) % 31 for n in range(104)]
FROM_JULY = [*NAMES[6:], *NAMES[:6]]
LABELS = {
    "2010/11": lambda year: f"{year}/{year % 100 + 1}",
    "2010-11": lambda year: f"{year}-{year % 100 + 1}",
    "2010-2011": lambda year: f"{year}-{year + 1}",
    "2010": str,
}


def assert_rows(table, dates, counts):
    assert list(table.frame["date"]) == list(dates)
    assert list(table.frame["new_confirmed"]) == list(counts)


def by_month(label):
    return [[label(2010 + n // 12), FROM_JULY[n % 12], cases] for n, cases in enumerate(CASES)]


def by_week(label):
    return [[label(2021 + n // 52), (39 + n) % 52 + 1, cases] for n, cases in enumerate(WEEKLY)]


@pytest.mark.parametrize("label", LABELS.values(), ids=LABELS)
@pytest.mark.parametrize("layout", ["down", "latest first", "months across", "years across"])
def test_months_from_july_to_june(read, label, layout):
    years, header = [label(2010), label(2011)], ["Tahun", "Bulan", "Kasus"]
    rows = {
        "down": [header, *by_month(label)],
        "latest first": [header, *by_month(label)[::-1]],
        "months across": [["Tahun", *FROM_JULY], [years[0], *CASES[:12]], [years[1], *CASES[12:]]],
        "years across": [["Bulan", *years], *zip(FROM_JULY, CASES[:12], CASES[12:], strict=True)],
    }[layout]
    assert_rows(read(text(rows)), MONTHS, CASES)


@pytest.mark.parametrize("kept", [slice(None), slice(20, None), slice(60), slice(5, 30)], ids=str)
@pytest.mark.parametrize("header", ["season", "year"])
def test_weeks_of_seasons_that_may_be_incomplete(read, header, kept):
    rows = [[header, "week", "cases"], *by_week(LABELS["2010/11"])[kept]]
    assert_rows(read(text(rows)), WEEKS[kept], WEEKLY[kept])


@pytest.mark.parametrize("options", [{}, {"first_date": "2022-10-09"}])
def test_one_season_is_picked(read, options):
    rows = [["season", "week", "cases"], *by_week(LABELS["2010/11"])]
    table = read(text(rows), where={"season": "2022/23"}, **options)
    assert_rows(table, WEEKS[52:], WEEKLY[52:])


def test_a_panel_by_season(tmp_path):
    rows = by_week(LABELS["2010/11"])
    both = [*(["Aru", *row] for row in rows[20:]), *(["Buru", *row] for row in rows)]
    (path := tmp_path / "flu.csv").write_text(text([["region", "season", "week", "cases"], *both]))
    panel = read_panel(path, TableOptions(), "region", [])
    assert_rows(panel["Aru"], WEEKS[20:], WEEKLY[20:])
    assert_rows(panel["Buru"], WEEKS, WEEKLY)


@pytest.mark.parametrize("by_region", [True, False])
def test_weeks_of_several_regions_pass_new_year_with_no_column_of_years(read, by_region):
    rows = [[name, *row[1:]] for row in by_week(str)[:30] for name in ("Aru", "Buru")]
    rows = sorted(rows, key=lambda row: row[0]) if by_region else rows
    content = text([["region", "week", "cases"], *rows])
    table = read(content, where={"region": "Buru"}, first_date="2021-10-10")
    assert_rows(table, WEEKS[:30], WEEKLY[:30])


def test_a_region_that_begins_with_week_1_does_not_continue_the_one_before(read):
    rows = [["Aru", week, 5 + week % 3] for week in range(30, 53)]
    rows += [["Buru", week, cases] for week, cases in enumerate(WEEKLY[:52], 1)]
    table = read(text([["region", "week", "cases"], *rows]), where={"region": "Buru"})
    assert list(table.frame["new_confirmed"]) == WEEKLY[:52]


def test_a_sheet_for_each_season(read):
    sheets = {
        name: [["Bulan", "Kasus"], *zip(FROM_JULY, CASES[first : first + 12], strict=True)]
        for name, first in (("2010-11", 0), ("2011-12", 12))
    }
    assert_rows(read(workbook(**sheets)), MONTHS, CASES)


@pytest.mark.parametrize("label", [LABELS["2010-11"], LABELS["2010-2011"]])
def test_a_row_for_each_season(read, label):
    rows = [["Year", "Cases"], *([label(2009 + n), CASES[n]] for n in range(8))]
    assert_rows(read(text(rows)), pd.date_range("2009", periods=8, freq="YE"), CASES[:8])


@pytest.mark.parametrize("first", [1, 19, 2562])
def test_years_of_a_study_or_of_another_calendar(read, first):
    rows = [[first + n // 12, NAMES[n % 12], cases] for n, cases in enumerate(CASES)]
    content = text([["Tahun", "Bulan", "Kasus"], *rows])
    assert list(read(content).frame["new_confirmed"]) == CASES
    dates = pd.date_range("2019-01", periods=24, freq="ME")
    assert_rows(read(content, first_date="2019-01-01"), dates, CASES)


def test_weeks_counted_from_the_start_of_a_season_need_its_date(tmp_path):
    rows = [[season, n % 52 + 1, cases] for n, (season, _, cases) in enumerate(by_week(str))]
    rows = [[LABELS["2010/11"](int(season)), *rest] for season, *rest in rows]
    (path := tmp_path / "flu.csv").write_text(text([["season", "season_week", "cases"], *rows]))
    with pytest.raises(WabahError, match=r"New Year.*--first-date"):
        read_cases(path, TableOptions())
    assert_rows(read_cases(path, TableOptions(first_date="2021-10-10")), WEEKS, WEEKLY)


@pytest.mark.parametrize("header", ["week_ending", "when"])
@pytest.mark.parametrize("numbered", [True, False])
def test_dates_beside_the_seasons_decide(read, header, numbered):
    rows = [
        [season, (n % 52 + 1) * numbered or "", WEEKS[n].date(), cases]
        for n, (season, _, cases) in enumerate(by_week(LABELS["2010/11"]))
    ]
    headers = ["season", "season_week" * numbered, header, "cases"]
    assert_rows(read(text([headers, *rows])), WEEKS, WEEKLY)


def test_a_month_that_was_added_at_the_end_is_no_new_year(read):
    months = [1, *range(3, 13), 2]
    rows = [[2022 + n, month, CASES[12 * n + month - 1]] for n in (0, 1) for month in months]
    table = read(text([["Tahun", "Bulan", "Kasus"], *rows]))
    assert_rows(table, pd.date_range("2022", periods=24, freq="ME"), CASES)


def test_the_word_for_occurrences_beside_a_disease_and_the_weather(read):
    rows = [[day.year, day.month, 210, n] for day, n in zip(MONTHS, CASES, strict=True)]
    header = ["Tahun", "Bulan", "Curah Hujan", "Kejadian DBD"]
    assert_rows(read(text([header, *rows])), MONTHS, CASES)
