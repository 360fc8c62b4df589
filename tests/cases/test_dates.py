import pytest

from wabah.messages import joined


def table(dates, header="tanggal"):
    return f"{header};total kasus\n" + "".join(f"{d};{100 + 7 * n}\n" for n, d in enumerate(dates))


def dates_of(cases):
    return list(cases.frame["date"].dt.strftime("%Y-%m-%d"))


@pytest.mark.parametrize(
    "cell",
    [
        "2021-08-17", "2021/8/17", "2021.08.17", "20210817", "17082021", "17/08/2021", "8/17/2021",
        "17.08.2021", "17-Aug-21", "17 Agustus 2021", "17 AGT 2021", "17-Ags-21", "17 Agu '21",
        "17Aug2021", "Selasa, 17 Agustus 2021", "Sel, 17/08/2021", "August 17th, 2021",
        "Tue Aug 17 2021 00:00:00 GMT+0700 (WIB)", "Tue Aug 17 23:00:00 WIB 2021", "44425",
        "44425.75", "44425,75", "2021-08-17T23:30:00-05:00", "2021-08-17T00:30:00+07:00",
        "2021-08-17 00:00:00.000", "2021-08-17T17:00:00Z", "8/17/2021 11:59:00 PM",
        "17 Agustus 2021 pukul 12.00 WIB", "17/08/2021 12.00", "Selasa 17.08.2021", "1629158400000",
        "11-17 Agustus 2021", "11 Agustus s.d. 17 Agustus 2021", "2021-08-11/2021-08-17",
        "11/08/2021 - 17/08/2021", "'2021-08-17",
    ],
)  # fmt: skip
def test_ways_to_write_a_date(read, cell):
    assert dates_of(read(table([cell]))) == ["2021-08-17"]


@pytest.mark.parametrize(
    ("cells", "first", "last", "said"),
    [
        (["01/08/2021", "02/08/2021", "03/08/2021"], "2021-08-01", "2021-08-03", "spacing"),
        (["08/01/2021", "08/02/2021", "08/03/2021"], "2021-08-01", "2021-08-03", "spacing"),
        (["21/08/01", "21/08/02", "21/08/03"], "2021-08-01", "2021-08-03", "spacing"),
        (["20/08/21", "21/08/21", "22/08/21"], "2021-08-20", "2021-08-22", "day-first"),
        (["02/08/21", "09/08/21", "06/09/21", "04/10/21"], "2021-08-02", "2021-10-04", "spacing"),
        (["Jumat 01/01/2021", "Senin 01/02/2021"], "2021-01-31", "2021-02-28", "weekdays"),
        (["01/11/2020", "01/12/2020", "01/01/2021"], "2020-11-30", "2021-01-31", "spacing"),
        (["Januari 2021", "Pebruari 2021", "Maret 2021"], "2021-01-31", "2021-03-31", "last day"),
        (["Nov-20", "Des-20", "Jan-21"], "2020-11-30", "2021-01-31", "year"),
        (["2021-01", "2021-02"], "2021-01-31", "2021-02-28", "last day"),
        (["2020-W53", "2021-W01"], "2021-01-03", "2021-01-10", "ISO week"),
    ],
)
def test_the_column_decides_and_says_how(read, cells, first, last, said):
    cases = read(table(cells))
    assert (dates_of(cases)[0], dates_of(cases)[-1]) == (first, last)
    assert said in str(joined(cases.notes))


def test_days_of_january_or_firsts_of_months_is_asked(read, refusal):
    content = table([f"01/{n:02}/2021" for n in range(1, 13)])
    assert "row 3: the date '01/02/2021'" in refusal(content)
    assert "date_order: day-first" in refusal(content)
    assert dates_of(read(content, date_order="day-first"))[-1] == "2021-12-31"
    assert dates_of(read(content, date_order="day-first", period="day"))[-1] == "2021-12-01"
    assert dates_of(read(content, date_order="month-first"))[-1] == "2021-01-12"


def test_one_mistyped_date_does_not_decide_the_order(read):
    cells = [f"{day:02}/08/2021" for day in range(1, 11)]
    cells[4] = "05/18/2021"
    cases = read(table(cells))
    assert dates_of(cases) == [f"2021-08-{day:02}" for day in range(1, 11) if day != 5]
    assert [(f.check, f.row, f.severity) for f in cases.findings] == [("unreadable", 6, "warning")]


def test_two_orders_in_one_column_are_refused(refusal):
    cells = ["13/08/2021", "14/08/2021", "15/08/2021", "08/16/2021", "08/17/2021"]
    assert "mix two orders" in refusal(table(cells))


@pytest.mark.parametrize("early", ["2021-{day:02}-08", "08/{day:02}/2021"])
def test_days_that_a_spreadsheet_swapped_with_their_month(read, early):
    cells = [early.format(day=day) if day <= 12 else f"{day}/08/2021" for day in range(1, 21)]
    cases = read(table(cells))
    assert dates_of(cases) == [f"2021-08-{day:02}" for day in range(1, 21)]
    assert "swapped" in str(joined(cases.notes))


@pytest.mark.parametrize(("at", "typo"), [(4, "2012-08-05"), (9, "2022-08-10"), (3, "2021-03-04")])
def test_a_date_far_out_of_line_is_left_out(read, at, typo):
    cells = [f"2021-08-{day:02}" for day in range(1, 11)]
    cases = read(table([*cells[:at], typo, *cells[at + 1 :]]))
    assert dates_of(cases) == cells[:at] + cells[at + 1 :]
    assert [(f.check, f.row) for f in cases.findings] == [("date_out_of_line", at + 2)]


def test_a_long_gap_is_no_flaw(read):
    cases = read(table([*(f"2021-08-0{day}" for day in range(1, 8)), "2021-10-20"]))
    assert (cases.frame["day"].iloc[-1], cases.findings) == (80, [])


def test_dates_without_years_need_the_first(read, refusal):
    content = table(["30 Des", "31 Des", "1 Jan"])
    assert "first_date" in refusal(content)
    assert dates_of(read(content, first_date="2020-12-30"))[-1] == "2021-01-01"


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        ("tahun,bulan,tanggal,kasus\n2021,8,31,5\n,9,1,9\n", ["2021-08-31", "2021-09-01"]),
        ("Tahun,Bulan,Kasus\n2020,Desember,5\n2021,Januari,9\n", ["2020-12-31", "2021-01-31"]),
        ("tahun,minggu ke,kasus\n2021,1,5\n2021,2,9\n", ["2021-01-10", "2021-01-17"]),
        ("year_week,cases\n2021-01,5\n2021-02,9\n", ["2021-01-10", "2021-01-17"]),
        ("Tahun,Kasus\n2019,5\n2020,9\n", ["2019-12-31", "2020-12-31"]),
        ("Hari,Tgl,Kasus\nSenin,2021-08-02,5\nSelasa,2021-08-03,9\n", ["2021-08-02", "2021-08-03"]),
        (",confirmed\n2021-08-02,5\n2021-08-03,9\n", ["2021-08-02", "2021-08-03"]),
    ],
)
def test_other_columns_that_say_when(read, content, expected):
    assert dates_of(read(content, counts="daily")) == expected


def test_day_and_week_numbers(read):
    assert list(read(table([1, 2, 5], "Hari ke-")).frame["day"]) == [0, 1, 4]
    assert list(read(table([1, 2, 5], "Minggu")).frame["day"]) == [0, 7, 28]
    dated = read(table([1, 2, 5], "day"), first_date="2021-08-01", start="2021-08-02")
    assert dates_of(dated) == ["2021-08-02", "2021-08-05"]
    assert list(dated.frame["day"]) == [0, 3]
