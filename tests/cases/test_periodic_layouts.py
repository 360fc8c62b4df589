"""One invented series, written as health offices publish theirs."""

import json

import pandas as pd
import pytest

from office_tables import CASES, NAMES, YEAR, text, workbook
from wabah.cases.reader import read_cases, read_panel
from wabah.config.table import TableOptions
from wabah.errors import WabahError

DEATHS = [1, 0, 2, 0, 0, 1, 0, 0, 0, 1, 0, 2] * 2
SHORT = [name[:3] for name in NAMES]
MONTHS = [(2022 + n // 12, n % 12 + 1, cases) for n, cases in enumerate(CASES)]
HERE = {"where": {"Puskesmas": "Cempaka"}}


def flat(rows):
    return [cell for row in rows for cell in row]


def spanning(labels, width):
    return flat([label, *[""] * (width - 1)] for label in labels)


def sexes(n):
    return [n // 3, n - n // 3]


# Each has the months of 2022, and some those of 2023 too.
MONTHLY = {
    "names": (
        [["Tahun", "Bulan", "Jumlah Kasus"], *([y, NAMES[m - 1], n] for y, m, n in MONTHS)],
        {},
    ),
    "merged years": (
        [
            ["Tahun", "Bulan", "Kasus"],
            *([y if m == 1 else "", SHORT[m - 1], n] for y, m, n in MONTHS),
        ],
        {},
    ),
    "numbered names": (
        [["tahun", "bulan", "kasus"], *([y, f"{m:02}. {NAMES[m - 1]}", n] for y, m, n in MONTHS)],
        {},
    ),
    "packed": ([["periode", "kasus"], *([f"{y}{m:02}", n] for y, m, n in MONTHS)], {}),
    "2022M01": ([["time", "cases"], *([f"{y}M{m:02}", n] for y, m, n in MONTHS)], {}),
    "Jan-22": ([["Bulan", "Kasus"], *([f"{SHORT[m - 1]}-{y % 100}", n] for y, m, n in MONTHS)], {}),
    "the 15th": ([["date", "cases"], *([f"{y}-{m:02}-15", n] for y, m, n in MONTHS)], {}),
    "named total": ([["Bulan", "Total Kasus"], *([f"{y}-{m:02}", n] for y, m, n in MONTHS)], {}),
    "named confirmed": ([["date", "confirmed"], *([f"{y}-{m:02}", n] for y, m, n in MONTHS)], {}),
    "a disease for a header": ([["Tahun", "Bulan", "DBD"], *MONTHS], {}),
    "a mapped column": ([["thn", "bln", "x"], *MONTHS], {"columns": {"confirmed": "x"}}),
    "mapped times": (
        [["ano", "mes", "cases"], *MONTHS],
        {"columns": {"year": "ano", "month": "mes"}},
    ),
    "the date of typing": (
        [["tanggal_input", "tahun", "bulan", "kasus"], *(["2024-03-05", *row] for row in MONTHS)],
        {},
    ),
    "since January": (
        [
            ["Tahun", "Bulan", "Kasus Kumulatif"],
            *([y, m, sum(CASES[at - m + 1 : at + 1])] for at, (y, m, _) in enumerate(MONTHS)),
        ],
        {},
    ),
    "the year in the title": (
        [
            ["Kasus DBD Kota Contoh Tahun 2022"],
            ["Dicetak 5 Januari 2023"],
            ["No", "Bulan", "Jumlah"],
            *([m, NAMES[m - 1], n] for _, m, n in MONTHS[:12]),
            ["", "Total", sum(YEAR)],
        ],
        {},
    ),
    "a table for each year": (
        flat(
            [[f"Tahun {y}"], ["Bulan", "Kasus"], *zip(NAMES, CASES[at : at + 12], strict=True)]
            for y, at in ((2022, 0), (2023, 12))
        ),
        {},
    ),
    "years by months": (
        [["Kasus DBD"], ["Tahun", *SHORT, "Total"], [2022, *YEAR, 368], [2023, *CASES[12:], 392]],
        {},
    ),
    "years by numbered months": (
        [
            ["Penderita DBD"],
            ["Tahun", "Bulan", *[""] * 11],
            ["", *range(1, 13)],
            [2022, *YEAR],
            [2023, *CASES[12:]],
        ],
        {},
    ),
    "months by years": (
        [
            ["Kasus malaria"],
            ["Bulan", 2022, 2023],
            *zip(NAMES, YEAR, CASES[12:], strict=True),
            ["Jumlah", 368, 392],
        ],
        {},
    ),
    "months by years, with series": (
        [
            ["No", "Bulan", *spanning([2022, 2023], 2)],
            ["", "", *["Kasus", "Meninggal"] * 2],
            *([m + 1, NAMES[m], YEAR[m], DEATHS[m], CASES[m + 12], DEATHS[m]] for m in range(12)),
        ],
        {},
    ),
    "years over months": (
        [
            ["Puskesmas", *spanning([2022, 2023], 13)],
            ["", *[*SHORT, "Jumlah"] * 2],
            ["Cempaka", *YEAR, 368, *CASES[12:], 392],
            ["Damai", *range(26)],
        ],
        HERE | {"wide_series": "confirmed"},
    ),
    "months over P and M": (
        [
            ["REKAP DBD TAHUN 2022"],
            ["No", "Puskesmas", *spanning([*NAMES, "Jumlah"], 2)],
            ["", "", *["P", "M"] * 13],
            [1, "Cempaka", *flat(zip(YEAR, DEATHS, strict=False)), 368, 7],
            [2, "Damai", *range(26)],
        ],
        HERE,
    ),
    "months over sexes": (
        [
            ["Jumlah kasus DBD, 2022"],
            ["Puskesmas", *spanning(NAMES, 3)],
            ["", *["L", "P", "L+P"] * 12],
            ["Cempaka", *flat([*sexes(n), n] for n in YEAR)],
            ["Damai", *range(36)],
        ],
        HERE,
    ),
    "months over series over sexes": (
        [
            ["Tahun 2022"],
            ["Puskesmas", *spanning(NAMES, 4)],
            ["", *spanning(["Kasus", "Meninggal"], 2) * 12],
            ["", *["L", "P"] * 24],
            ["Cempaka", *flat([*sexes(n), 0, d] for n, d in zip(YEAR, DEATHS, strict=False))],
        ],
        {},
    ),
    "series over months": (
        [
            ["Tahun 2022"],
            ["Puskesmas", *spanning(["Kasus", "Meninggal"], 12)],
            ["", *SHORT * 2],
            ["Cempaka", *YEAR, *DEATHS[:12]],
        ],
        {},
    ),
    "series and month in one header": (
        [
            ["Puskesmas", "Tahun", *(f"kasus_{name.lower()}" for name in NAMES)],
            ["Cempaka", 2022, *YEAR],
            ["Cempaka", 2023, *CASES[12:]],
        ],
        {},
    ),
    "a sum of deaths beside the months": (
        [
            ["Kasus DBD 2022"],
            ["Puskesmas", *SHORT, "Jumlah Kasus", "Meninggal"],
            ["Cempaka", *YEAR, 368, 7],
        ],
        {},
    ),
    "sexes across": (
        [["Tahun", "Bulan", "Kasus L", "Kasus P"], *([y, m, *sexes(n)] for y, m, n in MONTHS)],
        {},
    ),
    "sexes across, with their total": (
        [
            ["Tahun", "Bulan", *spanning(["Jumlah Kasus", "Meninggal"], 3)],
            ["", "", *["L", "P", "Total"] * 2],
            *([y, m, *sexes(n), n, 0, d, d] for (y, m, n), d in zip(MONTHS, DEATHS, strict=True)),
        ],
        {},
    ),
    "series over sexes": (
        [
            ["Tahun", "Bulan", *spanning(["Kasus", "Meninggal"], 3)],
            ["", "", *["L", "P", "L+P"] * 2],
            *([y, m, *sexes(n), n, 0, d, d] for (y, m, n), d in zip(MONTHS, DEATHS, strict=True)),
        ],
        {},
    ),
    "a disease over series over sexes": (
        [
            ["TAHUN 2022"],
            ["NO", "BULAN", *spanning(["DEMAM BERDARAH DENGUE (DBD)"], 9)],
            ["", "", *spanning(["JUMLAH KASUS", "MENINGGAL", "CFR (%)"], 3)],
            ["", "", *["L", "P", "L+P"] * 3],
            list(range(1, 12)),
            *(
                [m, NAMES[m - 1], *sexes(n), n, 0, d, d, 0, "1,5", "0,7"]
                for (_, m, n), d in zip(MONTHS[:12], DEATHS, strict=False)
            ),
        ],
        {},
    ),
    "years by bare numbers": ([["Year", *range(1, 13)], [2022, *YEAR], [2023, *CASES[12:]]], {}),
    "a total for all places": (
        [
            ["kabupaten", "kecamatan", "tahun", "bulan", "kasus"],
            *(
                ["Sari", name, y, m, part]
                for y, m, n in MONTHS
                for name, part in zip(
                    ("A", "B", "Semua Kecamatan"), (*sexes(n - 5), n), strict=True
                )
            ),
        ],
        {"where": {"kabupaten": "Sari"}},
    ),
    "bare sexes across": (
        [
            ["Penderita TB tahun 2022"],
            ["Bulan", "Laki-laki", "Perempuan"],
            *([NAMES[m - 1], *sexes(n)] for _, m, n in MONTHS[:12]),
        ],
        {},
    ),
    "ages across": (
        [
            ["Tahun", "Bulan", "Kasus <15 th", "Kasus 15-44 th", "Kasus >44 th"],
            *([y, m, *sexes(n - 2), 2] for y, m, n in MONTHS),
        ],
        {},
    ),
    "sexes down": (
        [
            ["kode_kabupaten", "nama_kabupaten", "jenis_kelamin", "jumlah_kasus", "bulan", "tahun"],
            *(
                [3204, "KAB. CONTOH", sex, part, m, y]
                for y, m, n in MONTHS
                for sex, part in zip(("LAKI-LAKI", "PEREMPUAN"), sexes(n), strict=True)
            ),
        ],
        {},
    ),
    "sexes down, under merged months": (
        [
            ["Tahun", "Bulan", "JK", "Kasus"],
            *flat(
                [[y, m, "L", sexes(n)[0]], ["", "", "P", sexes(n)[1]], ["", "", "Jumlah", n]]
                for y, m, n in MONTHS
            ),
        ],
        {},
    ),
    "ages and sexes down, with totals": (
        [
            ["year", "month", "age_group", "sex", "cases"],
            *(
                [y, m, age, sex, count]
                for y, m, n in MONTHS
                for age, part in (("0-14", n - 9), ("15+", 9), ("All ages", n))
                for sex, count in zip(("M", "F", "Both sexes"), (*sexes(part), part), strict=True)
            ),
        ],
        {},
    ),
    "a total that bears the place's name": (
        [
            ["kabupaten", "kecamatan", "tahun", "bulan", "kasus"],
            *(
                ["Kab. Sari", name, y, m, part]
                for y, m, n in MONTHS
                for name, part in zip(
                    ("Hulu", "Hilir", "KABUPATEN SARI"), (*sexes(n), n), strict=True
                )
            ),
        ],
        {"where": {"kabupaten": "Kab. Sari"}},
    ),
    "a total without a name": (
        [
            ["provinsi", "kabupaten", "tahun", "bulan", "kasus"],
            *(
                ["Sari", name, y, m, part]
                for y, m, n in MONTHS
                for name, part in zip(("Hulu", "Hilir", ""), (*sexes(n), n), strict=True)
            ),
        ],
        {"where": {"provinsi": "Sari"}},
    ),
    "a part that bears the place's name": (
        [
            ["kabupaten", "kecamatan", "tahun", "bulan", "kasus"],
            *(
                ["Sari", name, y, m, part]
                for y, m, n in MONTHS
                for name, part in zip(("Sari", "Hilir"), sexes(n), strict=True)
            ),
        ],
        {"where": {"kabupaten": "Sari"}},
    ),
    "parts, with months across": (
        [
            ["Kasus DBD tahun 2022"],
            ["Kecamatan", "Puskesmas", *SHORT],
            ["Sari", "Cempaka", *(sexes(n)[0] for n in YEAR)],
            ["", "Damai", *(sexes(n)[1] for n in YEAR)],
            ["", "Jumlah", *YEAR],
            ["Tirta", "Embun", *range(12)],
            ["", "Jumlah", *range(12)],
        ],
        {"where": {"Kecamatan": "Sari"}},
    ),
    "parts and series down": (
        [
            ["tahun", "bulan", "jenis kelamin", "status", "jumlah"],
            *(
                [y, m, sex, status, part]
                for (y, m, n), d in zip(MONTHS, DEATHS, strict=True)
                for status, count in (("Penderita", n), ("Meninggal", d))
                for sex, part in zip("LP", sexes(count), strict=True)
            ),
        ],
        {},
    ),
    "weeks within months": (
        [
            ["Tahun", "Bulan", "Minggu", "Kasus"],
            *(
                [y, NAMES[m - 1], week, part]
                for y, m, n in MONTHS
                for week, part in zip(("I", "II", "III", "IV"), (*sexes(n - 3), 1, 2), strict=True)
            ),
        ],
        {},
    ),
    "tags for unknown headers": (
        [
            ["mois", "lieu", "cas"],
            ["#date", "#adm1+name", "#affected+infected"],
            *([f"{y}-{m:02}-01", "Sari", n] for y, m, n in MONTHS),
        ],
        {},
    ),
}


def assert_monthly(cases, has_deaths=False):
    frame = cases.frame
    assert cases.period.name == "month"
    assert len(frame) in (12, 24)
    assert list(frame["date"]) == list(pd.date_range("2022-01-31", periods=len(frame), freq="ME"))
    assert list(frame["confirmed"]) == list(pd.Series(CASES[: len(frame)]).cumsum())
    assert ("deaths" in frame) == has_deaths
    assert not has_deaths or frame["deaths"].iloc[-1] == sum(DEATHS[: len(frame)])
    assert cases.findings == []


@pytest.mark.parametrize("kind", ["csv", "xlsx"])
@pytest.mark.parametrize("layout", MONTHLY)
def test_monthly_layouts(read, layout, kind):
    rows, options = MONTHLY[layout]
    content = text(rows) if kind == "csv" else workbook(Data=rows)
    has_deaths = any(word in layout for word in ("series", "P and M", "their total"))
    has_deaths &= "one header" not in layout
    assert_monthly(read(content, f"data.{kind}", **options), has_deaths)


@pytest.mark.parametrize("rows", [12, 10])
def test_blocks_side_by_side_are_joined(read, rows):
    cells = [[n + 1, f"{SHORT[m - 1]} {y}", cases, ""] for n, (y, m, cases) in enumerate(MONTHS)]
    header = ["No", "Bulan", "Kasus", ""] * -(-24 // rows)
    assert_monthly(read(text([header, *(flat(cells[row::rows]) for row in range(rows))])))


def test_blocks_of_the_same_months_are_not_joined(tmp_path):
    rows = [[f"{SHORT[m - 1]} {y}", n, f"{SHORT[m - 1]} {y}", 2 * n] for y, m, n in MONTHS]
    (path := tmp_path / "dbd.csv").write_text(text([["Bulan", "Kasus"] * 2, *rows]))
    with pytest.raises(WabahError, match="two columns are headed"):
        read_cases(path, TableOptions())


def test_a_sheet_for_each_year(read):
    def sheet(counts):
        return [["Kasus DBD Tahun 2022"], ["Puskesmas", *NAMES], ["Cempaka", *counts]]

    assert_monthly(read(workbook(**{"2022": sheet(YEAR), "DBD 2023": sheet(CASES[12:])})))


def _in_weeks(count):
    return [count // 4] * 3 + [count - 3 * (count // 4)]


WEEKS_ACROSS = ["Puskesmas", *(f"Minggu {week}" for week in (1, 2, 3, 4))]
MONTH_SHEETS = {
    "places": lambda n: [["No", "Puskesmas", "Kasus"], [1, "Cempaka", n], [2, "Melati", 7]],
    "weeks down": lambda n: [
        ["Puskesmas", "Minggu", "Kasus"],
        *(["Cempaka", week, count] for week, count in enumerate(_in_weeks(n), 1)),
    ],
    "weeks across": lambda n: [WEEKS_ACROSS, ["Cempaka", *_in_weeks(n)]],
}


@pytest.mark.parametrize("sheet", MONTH_SHEETS.values(), ids=MONTH_SHEETS)
def test_a_sheet_for_each_month_is_joined_without_their_recap(read, sheet):
    sheets = {f"{NAMES[month - 1]} {year}": sheet(n) for year, month, n in MONTHS}
    assert_monthly(read(workbook(**sheets, **{"Rekap 2022": sheet(sum(YEAR))}), **HERE))


def test_days_take_their_month_from_the_sheet_and_their_year_from_its_title(read):
    def sheet(days):
        return [["Tahun 2023"], ["Tanggal", "Kasus baru"], *([d, 2] for d in range(1, days + 1))]

    book = workbook(Jan=sheet(31), Feb=sheet(28))
    table = read(book)
    assert list(table.frame["date"]) == list(pd.date_range("2023-01-01", "2023-02-28"))
    assert table.frame["confirmed"].iloc[-1] == 118
    assert sum("The year, 2023, was taken" in note for note in map(str, table.notes)) == 1
    corrected = read(book, first_date="2022-01-01").frame
    assert list(corrected["date"]) == list(pd.date_range("2022-01-01", "2022-02-28"))


def test_sheets_from_july_to_june_do_not_all_get_the_year_of_the_file(tmp_path):
    sheets = {NAMES[month - 1]: MONTH_SHEETS["places"](n) for _, month, n in MONTHS[6:18]}
    (path := tmp_path / "dbd 2023.xlsx").write_bytes(workbook(**sheets))
    with pytest.raises(WabahError, match="first_date"):
        read_cases(path, TableOptions(**HERE))
    frame = read_cases(path, TableOptions(**HERE, first_date="2022-07-01")).frame
    assert list(frame["date"]) == list(pd.date_range("2022-07", periods=12, freq="ME"))
    assert list(frame["new_confirmed"]) == CASES[6:18]


def test_rows_take_their_year_from_the_sheet(read):
    sheets = {str(2016 + at): MONTH_SHEETS["places"](n) for at, n in enumerate(YEAR[:6])}
    frame = read(workbook(**sheets), **HERE).frame
    assert list(frame["date"]) == list(pd.date_range("2016", periods=6, freq="YE"))
    assert list(frame["new_confirmed"]) == YEAR[:6]


RECORDS = [{"month": f"{y}-{m:02}", "cases": n} for y, m, n in MONTHS]
JSON_FORMS = {
    "records": RECORDS,
    "nested": {
        "ok": True,
        "total_cases": 760,
        "result": {"fields": [{"id": "a"}], "records": RECORDS},
    },
    "features": {"features": [{"attributes": record} for record in RECORDS]},
    "wrapped values": [{"month": r["month"], "cases": {"value": r["cases"]}} for r in RECORDS],
    "columns": {key: [record[key] for record in RECORDS] for key in RECORDS[0]},
    "columns by index": pd.DataFrame(RECORDS).to_dict(),
    "names and rows": pd.DataFrame(RECORDS).to_dict("split"),
    "rows": [["month", "cases"], *([*record.values()] for record in RECORDS)],
    "by date": {record["month"]: {"cases": record["cases"]} for record in RECORDS},
    "by series": {"country": "X", "timeline": {"cases": {r["month"]: r["cases"] for r in RECORDS}}},
}


@pytest.mark.parametrize("form", JSON_FORMS)
def test_json(read, form):
    assert_monthly(read(json.dumps(JSON_FORMS[form], indent=1), "data.json"))


def test_json_with_a_record_a_line(read):
    assert_monthly(read("\n".join(map(json.dumps, RECORDS))))


@pytest.mark.parametrize(
    "content",
    [
        {"Sari": RECORDS, "Tirta": RECORDS[:3]},
        [{"provinsi": "Sari", "kasus": 9, "data": RECORDS}, {"provinsi": "Tirta", "data": RECORDS}],
    ],
)
def test_json_of_many_places(write, content):
    assert_monthly(read_panel(write(json.dumps(content)), TableOptions(), None, [])["Sari"])


def test_a_panel_sums_the_parts_of_each_region(write):
    rows = MONTHLY["parts, with months across"][0]
    panel = read_panel(write(text(rows)), TableOptions(), "Kecamatan", [])
    assert list(panel) == ["Sari", "Tirta"]
    assert_monthly(panel["Sari"])


YEARS = range(2018, 2024)
YEARLY = {
    "down": [["Periode", "Kasus"], *zip(YEARS, CASES, strict=False)],
    "on its side": [["Tahun", *YEARS], ["Kasus", *CASES[:6]], ["IR", *[1.5] * 6]],
    "in each header": [["Kota", *(f"Kasus {y}" for y in YEARS)], ["Sari", *CASES[:6]]],
    "worded": [["Kasus TB"], ["Kota", *(f"Tahun {y}" for y in YEARS)], ["Sari", *CASES[:6]]],
    "newest first": [["Kasus TB"], ["Kota", *YEARS[::-1]], ["Sari", *CASES[5::-1]]],
    "under its series": [
        ["Kota", "Jumlah Kasus DBD", *[""] * 5],
        ["", *YEARS],
        ["Sari", *CASES[:6]],
    ],
    "repeated above": [
        ["Kota", *flat([y, y] for y in YEARS)],
        ["Kota", *["Kasus", "CFR (%)"] * 6],
        ["Sari", *flat([n, "0,5"] for n in CASES[:6])],
    ],
    "first days": [
        ["date", "cases"],
        *([f"{y}-01-01", n] for y, n in zip(YEARS, CASES, strict=False)),
    ],
}


@pytest.mark.parametrize("layout", YEARLY)
def test_yearly_layouts(read, layout):
    for content in (text(YEARLY[layout]), workbook(Data=YEARLY[layout])):
        cases = read(content, "data")
        assert list(cases.frame["date"].astype(str)) == [f"{year}-12-31" for year in YEARS]
        assert (cases.period.name, list(cases.frame["new_confirmed"])) == ("year", CASES[:6])


def test_counts_that_look_like_years(read):
    cases = read("tahun,kasus\n2019,2020\n2020,1990\n2021,2021\n")
    assert list(cases.frame["new_confirmed"]) == [2020, 1990, 2021]


WEEKS = list(enumerate(CASES, 1))
MONDAYS = pd.date_range("2022-01-03", periods=24, freq="7D").date
WEEKLY = {
    "minggu ke": [["Tahun", "Minggu Ke-", "Kasus"], *([2022, *week] for week in WEEKS)],
    "worded": [["Tahun", "Mg", "Kasus"], *([2022, f"Minggu ke-{w}", n] for w, n in WEEKS)],
    "packed": [["yearweek", "cases"], *([f"2022{w:02}", n] for w, n in WEEKS)],
    "week first": [["minggu", "kasus"], *([f"{w}/2022", n] for w, n in WEEKS)],
    "any header": [["x", "cases"], *([f"2022-W{w:02}", n] for w, n in WEEKS)],
    "the year in the title": [["SKDR 2022"], ["Minggu", "Kasus"], *WEEKS],
    "beside its month": [
        ["Tahun", "Bulan", "Minggu", "Kasus"],
        *([2022, SHORT[day.month - 1], *week] for day, week in zip(MONDAYS, WEEKS, strict=True)),
    ],
    "across": [["Kasus diare 2022"], ["Kota", *(f"M{w}" for w, _ in WEEKS)], ["Sari", *CASES]],
    "numbers across": [
        ["Kasus diare 2022"],
        ["No", "Kota", "Minggu ke", *[""] * 23, "Total"],
        ["", "", *range(1, 25), ""],
        [1, "Sari", *CASES, 760],
    ],
    "by years": [["Kasus DBD"], ["Minggu", 2021, 2022], *([w, "", n] for w, n in WEEKS)],
    "first days": [["week_start_date", "total_cases"], *zip(MONDAYS, CASES, strict=True)],
    "Mondays": [["week", "cases"], *zip(MONDAYS, CASES, strict=True)],
}


@pytest.mark.parametrize("layout", WEEKLY)
def test_weekly_layouts(read, layout):
    for content in (text(WEEKLY[layout]), workbook(Data=WEEKLY[layout])):
        cases = read(content, "data")
        sundays = pd.date_range("2022-01-09", periods=24, freq="7D")
        assert list(cases.frame["date"]) == list(sundays)
        assert (cases.period.name, list(cases.frame["new_confirmed"])) == ("week", CASES)
        assert cases.findings == []
