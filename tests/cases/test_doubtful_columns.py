"""A guess that would drop counts or change their meaning is a question, whose remedies work.

All counts are simulated.
"""

from datetime import date, timedelta
from itertools import accumulate

import pytest

from office_tables import printed_remedies
from wabah.cases.reader import read_panel
from wabah.config.table import TableOptions
from wabah.messages import joined

A = [28, 5, 25, 26, 27, 15, 41, 9, 33, 12, 30, 8]
B = [3, 0, 4, 2, 0, 2, 7, 1, 5, 2, 6, 1]
BOTH = [a + b for a, b in zip(A, B, strict=True)]
FEW_DEATHS = [0, 0, 1, 0, 0, 1, 0, 0, 0, 1, 0, 0]
DAYS = [date(2023, 3, 13) + timedelta(n) for n in range(12)]
SATURDAYS = [date(2019, 1, 12) + timedelta(7 * n) for n in range(12)]
TYCHO = "PeriodEndDate,Fatalities,PartOfCumulativeCountSeries,CountValue"


def table(header, *columns):
    return "\n".join([header, *(",".join(map(str, row)) for row in zip(*columns, strict=False))])


def daily(header, *columns):
    return table(f"dates,{header}", DAYS, *columns)


def weekly(header, *columns):
    return table(f"Tahun,Minggu,{header}", [2023] * 12, range(1, 13), *columns)


def cases(counts, **others):
    return {"confirmed": sum(counts), **others}


SPARSE = """
    tanggal,kelamin,kasus
    2023-02-06,P,2
    2023-02-08,P,4
    2023-02-15,P,4
    2023-02-15,L,3
    2023-02-18,L,3
    2023-02-21,L,3
    2023-03-02,L,3
    2023-03-02,P,4
    """
FLAT = [1, 1, 1, 1, 1, 1, 2, 2]
SOME_DAYS = [date(2023, 3, 1) + timedelta(n) for n in (0, 2, 3, 8, 12, 13, 19, 25)]
ZEROS = [0] * 12

# The table, words of the remedy to take at each question, and every series' last value.
QUESTIONS = {
    "few counts": (SPARSE, ["daily"], {"confirmed": 26}),
    "few counts and a death": (
        table("date,cases,deaths", SOME_DAYS, FLAT, [0] * 7 + [1]),
        ["daily"],
        cases(FLAT, deaths=1),
    ),
    "weeks with a case": (
        table("tanggal,kasus", [SATURDAYS[0] + timedelta(14 * n) for n in range(40)], [1] * 40),
        ["daily"],
        {"confirmed": 40},
    ),
    "few counts headed total": (weekly("Total Kasus", [2, 2, 3, 5]), ["daily"], {"confirmed": 12}),
    "a mark before any number": (
        table("date,Fatalities,NumberReported", SATURDAYS, ZEROS, A),
        ["NumberReported"],
        cases(A),
    ),
    "relapses": (weekly("Kasus Baru,Kasus Kambuh", A, B), [" + "], cases(BOTH)),
    "severe pneumonia": (weekly("Pneumonia,Pneumonia Berat", A, B), [" + "], cases(BOTH)),
    "a small total": (table("tanggal,kasus", SOME_DAYS, FLAT), ["total"], {"confirmed": 2}),
    "no row is marked": (table(TYCHO, SATURDAYS, ZEROS, ZEROS, A), ["CountValue"], cases(A)),
    "every row is marked": (
        table(TYCHO, SATURDAYS, [1] * 12, ZEROS, B),
        ["deaths=CountValue"],
        {"deaths": sum(B)},
    ),
    "rows of cases and rows of deaths": (
        table(TYCHO, SATURDAYS * 2, ZEROS + [1] * 12, ZEROS * 2, A + B),
        ["Fatalities=0", "confirmed=CountValue"],
        cases(A),
    ),
    "some rows are running totals": (
        table(TYCHO, SATURDAYS, ZEROS, [0] * 9 + [1] * 3, A[:9] + list(accumulate(A))[9:]),
        ["Series=0", "confirmed=CountValue"],
        cases(A[:9]),
    ),
    "true deaths of 0 or 1": (
        daily("jumlah,meninggal", A, FEW_DEATHS),
        ["=jumlah"],
        cases(A, deaths=3),
    ),
    "only the deaths are wanted": (
        weekly("Suspek Dengue,Meninggal", A, B),
        ["confirmed="],
        {"deaths": sum(B)},
    ),
    "SKDR": (
        weekly("Diare Akut,Malaria Konfirmasi,Suspek Dengue", BOTH, B, A),
        ["Dengue"],
        cases(A),
    ),
    "a disease by its name alone": (weekly("DBD,Suspek Tifoid", A, B), ["Tifoid"], cases(B)),
    "no disease is recognised": (weekly("Diare Akut,Suspek Campak", A, B), ["Campak"], cases(B)),
    "local and imported": (daily("local,imported", A, B), ["across"], cases(BOTH)),
    "their running totals": (
        daily("local,imported", accumulate(A), accumulate(BOTH)),
        ["across"],
        cases(A + BOTH),
    ),
    "one part is recognised": (daily("local cases,imported cases", A, B), [" + "], cases(BOTH)),
    "parts beside deaths": (
        daily("Kasus Lokal,Kasus Impor,Meninggal", A, B, FEW_DEATHS),
        [" + "],
        cases(BOTH, deaths=3),
    ),
    "parts beside the rain": (
        weekly("Kasus Balita,Kasus Dewasa,Curah Hujan", A, B, BOTH),
        [" + "],
        cases(BOTH),
    ),
    "adults and children": (weekly("Kasus Dewasa,Kasus Anak", A, B), [" + "], cases(BOTH)),
    "an unknown sex": (
        daily("cases_male,cases_female,cases_unknown", A, A, B),
        ["+ cases_unknown"],
        cases(A + BOTH),
    ),
    "new and all": (weekly("Kasus Baru,Semua Kasus", A, BOTH), ["Semua"], cases(BOTH)),
    "new alone": (weekly("Kasus Baru,Semua Kasus", A, BOTH), ["Baru"], cases(A)),
    "EpiEstim": (daily("I", A), ["new_confirmed=I"], cases(A)),
    "its reproduction number": (daily("I,R", A, [1.2, 0.9] * 6), ["new_confirmed=I"], cases(A)),
    "people ill now": (table("t,I", range(12), A), ["active=I"], {"active": A[-1]}),
}


@pytest.mark.parametrize("name", QUESTIONS)
def test_a_question_s_remedy_gives_the_known_counts(write, check, name):
    content, answers, last = QUESTIONS[name]
    path, flags = write(content), []
    for answer in answers:
        status, _, said = check(path, *flags)
        assert status == 1
        offered = [remedy for remedy in printed_remedies(said) if answer in " ".join(remedy)]
        flags += min(offered, key=lambda remedy: len(" ".join(remedy)))
    status, read, said = check(path, *flags)
    assert (status, dict(read.iloc[-1, 1:])) == (0, last), said


@pytest.mark.parametrize(
    "content",
    [
        daily("cases,imported cases", A, B),
        weekly("Kasus DBD,Curah Hujan", A, B),
        weekly("Kasus DBD,Kematian Malaria", A, B),
        weekly("Malaria Konfirmasi,Suspek Malaria", A, BOTH),
        weekly("Semua Kasus,Kasus Anak", A, B),
        weekly("Kasus Baru,Semua Kasus", A, accumulate(A)),
        daily("positif", accumulate(A)),
    ],
)
def test_a_clear_table_is_no_question(read, content):
    frame = read(content).require_usable().frame
    assert (frame["confirmed"].iloc[-1], "deaths" in frame) == (sum(A), False)


def test_a_smooth_wave_under_i_is_the_people_ill_now(read):
    wave = [3, 8, 26, 76, 225, 298, 258, 233, 189, 128, 68, 29]
    found = read(table("t,I", range(12), wave))
    assert list(found.frame["active"]) == wave
    assert "new_confirmed=I" in str(joined(found.notes))


def test_a_sum_names_each_column_once(refusal):
    content = daily("a,b", A, B)
    assert "twice" in refusal(content, columns={"new_confirmed": "a + A"})
    assert "no column 'c'" in refusal(content, columns={"new_confirmed": "a + c"})


def test_whole_numbers_may_end_in_a_decimal_comma(read):
    content = (
        "periodname;Sari;Tirta\nJanuary 2021;140,;19,\nFebruary 2021;1.318,;8,\nMarch 2021;46,;7,"
    )
    found = read(content, columns={"new_confirmed": "Sari"})
    assert list(found.frame["new_confirmed"]) == [140, 1318, 46]


PLACES = "No,Provinsi,Jumlah Penduduk,Jumlah Kasus\n1,Sari,38865,766\n2,Tirta,739414,488\n"


def test_a_file_a_year(write):
    panel = read_panel(write(PLACES, "Data_DBD_2020.csv"), TableOptions(), "Provinsi", [])
    rows = {name: list(own.frame.iloc[0][["date", "confirmed"]]) for name, own in panel.items()}
    assert {name: (day.date(), total) for name, (day, total) in rows.items()} == {
        "Sari": (date(2020, 12, 31), 766),
        "Tirta": (date(2020, 12, 31), 488),
    }


@pytest.mark.parametrize(
    "name", ["DBD", "DBD Januari 2020", "DBD_2020_03", "DBD TW1 2020", "DBD 2019-2020"]
)
def test_a_name_that_gives_no_whole_year(refusal, name):
    said = refusal(PLACES, f"{name}.csv")
    assert "Add a column 'year'" in said
    assert "day=" not in said
