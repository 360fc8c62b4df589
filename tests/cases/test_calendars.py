"""Periods, numbered weeks, wrong years and old dates."""

from datetime import date, timedelta

import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from wabah.cases.reader import read_cases
from wabah.cases.vocabulary.date_cells import date_cell
from wabah.config.table import TableOptions
from wabah.errors import WabahError
from wabah.messages import joined


def table(cells, header="date"):
    return "\n".join([f"{header},new cases", *(f"{c},{5 + n % 3}" for n, c in enumerate(cells))])


def dates_of(cases):
    return list(cases.frame["date"].dt.date)


def days_from(first, count, step=1):
    return [first + timedelta(step * n) for n in range(count)]


@pytest.mark.parametrize(
    ("cells", "period", "last"),
    [
        (days_from(date(2021, 8, 1), 9), "day", "2021-08-09"),
        (days_from(date(2021, 8, 4), 9, 3), "day", "2021-08-28"),
        (days_from(date(2021, 8, 7), 4, 7), "week", "2021-08-28"),
        (["2021-08-07", "2021-08-14", "2021-09-04", "2021-09-11"], "week", "2021-09-11"),
        (["2020-01-01", "2020-02-01"], "month", "2020-02-29"),
        (["2020-01-01", "2020-04-01", "2020-07-01"], "month", "2020-09-30"),
        (["2020-Q1", "2020-Q2", "2020-Q3"], "month", "2020-09-30"),
        (["2019-01-01", "2020-01-01", "2021-01-01"], "year", "2021-12-31"),
        (["2019-06-30", "2020-06-30", "2021-06-30"], "year", "2021-06-30"),
    ],
)
def test_the_period_is_found(read, cells, period, last):
    cases = read(table(cells))
    assert (cases.period.name, str(dates_of(cases)[-1])) == (period, last)


def test_a_quarter_is_no_month_s_count(read):
    cases = read(table(["2020,I", "2020,II", "2020,III"], "tahun,triwulan"))
    assert dates_of(cases)[-1] == date(2020, 9, 30)
    assert list(cases.frame) == ["day", "date", "confirmed", "row"]


def test_days_are_summed_into_a_longer_period(read):
    days = days_from(date(2021, 8, 2), 14)
    content = "\n".join(["date,new cases,total deaths", *(f"{d},2,{d.day}" for d in days)])
    weekly = read(content, period="week").frame
    assert list(weekly["date"].dt.day) == list(weekly["deaths"]) == [8, 15]
    assert list(weekly["new_confirmed"]) == [14, 14]


def test_the_user_says_which_day_of_a_week_is_given(read):
    mondays = table(days_from(date(2021, 8, 2), 4, 7))
    assert "--dated-on first" in str(joined(read(mondays).notes))
    assert dates_of(read(mondays, dated_on="first"))[0] == date(2021, 8, 8)


@pytest.mark.parametrize("year", range(2008, 2032))
def test_numbered_weeks_follow_either_calendar(read, year):
    """An epidemiological week belongs to the year of its Wednesday."""
    sundays = [d for d in days_from(date(year, 12, 1), 60) if d.weekday() == 6]
    iso = [",".join(map(str, day.isocalendar()[:2])) for day in sundays]
    assert dates_of(read(table(iso, "year,week"))) == sundays
    wednesdays = [day + timedelta(3) for day in sundays]
    epi = [f"{day.year},{(day.timetuple().tm_yday + 6) // 7}" for day in wednesdays]
    saturdays = [day + timedelta(6) for day in sundays]
    assert dates_of(read(table(epi, "year,week"), weeks="epi")) == saturdays
    if f"{year},53" in set(epi) - set(iso):
        assert dates_of(read(table(epi, "year,week"))) == saturdays


@pytest.mark.parametrize(
    "weeks",
    [
        ["2021,51", "2021,52", "2021,53", "2022,1"],
        ["2021,51", "2021,52", "2022,0", "2022,1"],
    ],
)
def test_a_week_that_no_calendar_has_loses_no_count(read, weeks):
    cases = read(table(weeks, "year,week"))
    assert (list(cases.frame["new_confirmed"]), cases.findings) == ([5, 6 + 7, 5], [])


def test_a_week_beside_the_year_of_its_last_day(read):
    cases = read(table(["2020,52", "2021,53", "2021,1"], "year,week"))
    assert dates_of(cases) == days_from(date(2020, 12, 27), 3, 7)


def retyped(days, rows, years):
    return [d.replace(year=d.year + years) if n in rows else d for n, d in enumerate(days)]


WINTER = days_from(date(2021, 11, 10), 61)
MONTH_ENDS = list(pd.date_range("2021-01-31", periods=36, freq="ME").date)


@pytest.mark.parametrize(
    ("days", "said"),
    [
        (retyped(WINTER, range(52, 61), -1), "rows 54 to 62 are dated 2021-01-01 to 2021-01-09"),
        (retyped(WINTER[45:], range(7, 16), -1), "rows 9 to 17"),
        (retyped(WINTER, range(54, 61), 1), "rows 56 to 62 are dated 2023-01-03"),
        (retyped(WINTER, range(54, 61), 1)[::-1], "rows 2 to 8"),
        (retyped(WINTER, range(10, 14), -10), "rows 12 to 15"),
        (retyped(WINTER, range(3), -1), "rows 2 to 4"),
        (retyped(days_from(WINTER[0], 20, 7), range(8, 12), -1), "rows 10 to 13"),
        (retyped(days_from(WINTER[0], 12, 7), range(8, 12), 1), "rows 10 to 13"),
        (retyped(MONTH_ENDS, range(12, 15), -1), "rows 14 to 16"),
        (retyped(MONTH_ENDS, range(24, 36), -1), "rows 26 to 37"),
    ],
)
def test_a_stretch_with_the_wrong_year_is_an_error(refusal, days, said):
    message = refusal(table([f"{day:%d/%m/%Y}" for day in days]))
    assert said in message
    assert message.count("[wrong_year]") == 1


@pytest.mark.parametrize(
    "days",
    [
        MONTH_ENDS[:12] + MONTH_ENDS[24:],
        MONTH_ENDS[24:] + MONTH_ENDS[12:24] + MONTH_ENDS[:12],
        sorted(MONTH_ENDS, key=lambda day: day.month),
        WINTER[:20] + WINTER[50:],
    ],
)
def test_years_may_be_missing_or_in_any_order(read, days):
    assert dates_of(read(table(days)).require_usable()) == sorted(days)


@pytest.mark.parametrize("form", ["%Y-%m-%d", "%d/%m/%Y", "%d %B %Y"])
def test_old_dates_are_valid_but_a_stray_one_is_not(read, form):
    days = days_from(date(1666, 6, 18), 8, 15)
    assert dates_of(read(table([day.strftime(form) for day in days]))) == days
    stray = read(table(["2021-08-01", "1021-08-02", "2021-08-03"]))
    assert (len(stray.frame), stray.findings[0].row) == (2, 3)


def test_a_blank_first_day_number(read):
    cases = read("hari,total kasus\n,10\n1,12\n2,15\n3,19\n", first_date="2021-08-01")
    assert dates_of(cases) == days_from(date(2021, 8, 1), 4)
    assert list(cases.frame["confirmed"]) == [10, 12, 15, 19]


PIECES = [*"0129-/.: ,wWmMqQtT'²٣", "31", "53", "0000", "1666", "2021", "9999", "44425", "e+04"]
PIECES += ["Jan", "Des", "minggu", "s.d.", "Senin", "IV", "1629158400", "pukul", "9" * 30]
CELLS = st.lists(st.sampled_from(PIECES), max_size=7).map("".join) | st.text(max_size=12)


@settings(max_examples=150)
@given(
    st.lists(st.tuples(CELLS, CELLS), min_size=1, max_size=6),
    st.sampled_from(["date x", "week x", "day x", "year week", "year month", "month date"]),
    st.sampled_from([None, date.min, date(2021, 1, 1), date.max]),
)
def test_only_a_wabah_error_comes_of_any_dates(rows, headers, first_date):
    assert all(len(date_cell(cell).readings) == 3 for row in rows for cell in row)
    frame = pd.DataFrame(rows, columns=headers.split()).assign(new_cases=1)
    try:
        cases = read_cases(frame, TableOptions(first_date=first_date))
    except WabahError:
        return
    assert cases.frame["day"].is_monotonic_increasing
