"""Counts against running totals over long periods, parts of a whole, and lists of patients."""

import numpy as np
import pandas as pd
import pytest

from wabah.cases.observations import Observations
from wabah.cases.reader import read_cases, read_panel
from wabah.cases.repairs import repaired
from wabah.config.table import RepairPolicy, TableOptions
from wabah.errors import WabahError
from wabah.messages import joined

NAN = np.nan


def periodic(frequency, **columns):
    length = len(next(iter(columns.values())))
    return pd.DataFrame(
        {"tanggal": pd.date_range("2001", periods=length, freq=frequency), **columns}
    )


def observations(frame, population=1e6):
    table = read_cases(frame, TableOptions(population=population)).require_usable()
    return Observations(table.frame, population, table.period)


@pytest.mark.parametrize(("frequency", "per_year"), [("W", 52), ("ME", 12), ("YE", 3.3)])
def test_simulated_seasons_are_read_rightly_or_refused(frequency, per_year):
    random, right = np.random.default_rng(0), 0
    for _ in range(30):
        turns = (random.uniform(0, per_year) + np.arange(random.integers(2, 20))) / per_year
        mean = 10 ** random.uniform(1, 3) * np.exp(1.5 * np.sin(2 * np.pi * turns))
        counts = random.negative_binomial(30, 30 / (30 + mean))
        for written in (counts, counts.cumsum()):
            try:
                frame = read_cases(periodic(frequency, kasus=written)).frame
            except WabahError as refusal:
                assert "--counts" in str(refusal)
            else:
                assert list(frame["confirmed"]) == list(counts.cumsum())
                right += 1
    assert right >= 15


def test_a_long_rise_is_a_total_by_the_week_but_not_by_the_year():
    rising = 1000 + 30 * np.arange(20)
    assert observations(periodic("W", kasus=rising)).frame["confirmed"].iloc[-1] == rising[-1]
    with pytest.raises(WabahError, match="--counts"):
        observations(periodic("YE", kasus=rising))


def test_a_slip_does_not_turn_a_total_into_counts():
    with pytest.raises(WabahError, match="--counts"):
        observations(periodic("ME", kasus=[100, 140, 190, 23, 260, 300, 350]))


def test_counts_governs_a_mapped_column():
    options = TableOptions(columns={"confirmed": "x"}, counts="daily")
    assert read_cases(periodic("D", x=[1, 2, 3]), options).frame["confirmed"].iloc[-1] == 6


def test_a_blank_count_neither_loses_nor_invents_another():
    seen = observations(periodic("ME", new_cases=[5, NAN, 7, 0, 2]).drop(index=3))
    np.testing.assert_array_equal(seen.counts(), [5, NAN, 7, 2])
    np.testing.assert_array_equal(seen.frame["confirmed"], [5, NAN, 12, 14])
    since, days, _ = seen.rises()
    np.testing.assert_array_equal(days - since, [31, NAN, 31, 31])


def test_written_totals_bridge_a_blank():
    seen = observations(periodic("W", cumulative_cases=[5, NAN, 12, 14]))
    np.testing.assert_array_equal(seen.counts(), [NAN, NAN, NAN, 2])
    np.testing.assert_array_equal(np.array(seen.rises())[:, 2], [0, 14, 7])


def test_a_year_of_outbreak_is_no_spike():
    frame = periodic("YE", new_cases=[20, 30, 25, 900, 40, 20, 35, 30])
    assert read_cases(frame).findings == []
    assert repaired(observations(frame), RepairPolicy())[1] == []


def test_cases_over_the_years_may_outnumber_the_people():
    frame = periodic("YE", new_cases=[400, 500, 450] * 4)
    assert repaired(observations(frame, 1000), RepairPolicy())[1] == []
    with pytest.raises(WabahError, match="above the population"):
        observations(frame, 100)


PARTS = """
    tanggal,kabupaten,kecamatan,{},penduduk
    2021-08-13,Sari,Hulu,1,100
    2021-08-13,Sari,Hilir,10,200
    2021-08-14,Sari,Hulu,,100
    2021-08-14,Sari,Hilir,20,200
    2021-08-15,Sari,Hulu,3,100
    2021-08-15,Sari,Hilir,30,200
    2021-08-15,Tirta,Hilir,5,50
    """


def test_a_blank_part(read):
    counts = read(PARTS.format("kasus baru"), where={"kabupaten": "Sari"})
    assert (list(counts.frame["new_confirmed"]), counts.population) == ([11, 20, 33], 300)
    assert [(f.check, f.row) for f in counts.findings] == [("blank", 4)]
    assert "2 parts under 'kecamatan' were summed" in str(joined(counts.notes))
    totals = read(PARTS.format("kasus kumulatif"), where={"kabupaten": "Sari"})
    np.testing.assert_array_equal(totals.frame["confirmed"], [11, NAN, 33])


def test_places_of_one_name_are_not_summed(refusal):
    assert "'kabupaten' has 2" in refusal(PARTS.format("kasus baru"), where={"kecamatan": "Hilir"})


def test_cases_are_not_added_to_deaths(refusal):
    content = "tahun,jenis,kasus\n2020,Penderita,50\n2020,Meninggal,2\n2021,Penderita,9\n"
    assert "jenis" in refusal(content, sum_over=["jenis"])


def test_a_code_is_matched_as_typed(read):
    content = "tanggal,kode,kasus baru\n2021-08-13,14.1,5\n2021-08-13,14.10,7\n"
    assert read(content, where={"kode": "14.10"}).frame["confirmed"][0] == 7


@pytest.mark.parametrize(("choice", "total"), [("low", 22), ("high", 28), ("blank", 20)])
def test_hidden_counts(read, choice, total):
    content = "date,new cases\n2021-08-13,<5\n2021-08-14,20\n2021-08-15,1-4\n"
    assert {finding.check for finding in read(content).findings} == {"hidden"}
    assert read(content, hidden=choice).require_usable().frame["confirmed"].max() == total


PATIENTS = {
    "with names, and other numbers": """
        DAFTAR PENDERITA DBD
        No;Nama;Tgl Lahir;JK;Desa;Tgl Masuk RS;Tgl Mulai Sakit;Trombosit;Keadaan
        1;AB;03/04/1990;L;Desa Sari;15/02/2024;13/02/2024;90000;Sembuh
        2;CD;12/11/2015;P;Desa Tirta;19/02/2024;16/02/2024;45000;Meninggal
        3;EF;25/06/2001;P;Desa Sari;17/02/2024;13/02/2024;70000;Sembuh
        4;;;;;;;;
        Sumber: puskesmas
        """,
    "with numbered cases": """
        case_id,date_of_onset,date_of_death,age,gender
        101,2024-02-13,,4,m
        102,2024-02-13,2024-02-20,51,f
        103,2024-02-16,,4,m
        """,
    "with a mark for each": """
        No Kasus,Tanggal,Umur,Positif,Meninggal
        1,2024-02-16,30,1,0
        2,2024-02-13,30,1,1
        3,2024-02-13,30,1,0
        """,
    "with just dates and places": "tanggal,desa\n2024-02-13,A\n2024-02-13,A\n2024-02-16,B\n",
}


@pytest.mark.parametrize("form", PATIENTS)
def test_a_list_of_patients(read, form):
    cases = read(PATIENTS[form])
    assert list(cases.frame["date"].dt.day) == [13, 14, 15, 16]
    assert (list(cases.frame["new_confirmed"]), cases.findings) == ([2, 0, 0, 1], [])


def test_patients_by_the_month_and_by_region(read, write):
    content = "tanggal,desa\n2024-01-13,A\n2024-01-20,B\n2024-01-20,A\n2024-03-02,A\n"
    assert list(read(content, period="month").frame["new_confirmed"]) == [3, 0, 1]
    panel = read_panel(write(content), TableOptions(), "desa", [])
    assert [table.frame["confirmed"].iloc[-1] for table in panel.values()] == [3, 1]


def test_counts_by_age_are_no_list_of_patients(refusal):
    content = "tanggal,umur,x\n2024-02-13,4,7\n2024-02-13,5,2\n2024-02-14,4,3\n"
    assert 'confirmed: "x"' in refusal(content)


def test_a_date_of_birth_among_the_dates_of_onset(read):
    rows = [f"2024-02-{day},L" for day in (17, 13, 14, 19, 15, 16, 13)]
    cases = read("\n".join(["tanggal,jk", *rows, "1990-07-01,P"]))
    assert (len(cases.frame), [f.check for f in cases.findings]) == (7, ["date_out_of_line"])


def test_a_slip_on_new_year_s_day_is_no_new_beginning():
    totals = 5000 + 40 * np.arange(30)
    totals[12] //= 10
    frame = pd.DataFrame({"date": pd.date_range("2020-12-20", periods=30), "total cases": totals})
    assert list(read_cases(frame).frame["confirmed"]) == list(totals)


def test_two_equal_parts_are_no_total(read):
    content = "tahun,jk,kasus\n2020,L,50\n2020,P,50\n2021,L,9\n2021,P,9\n"
    assert list(read(content).frame["confirmed"]) == [100, 118]


def test_a_column_of_another_place_is_not_taken(read):
    content = "Tanggal,Positif (Sari),Meninggal (Nusa)\n2021-08-13,10,5\n2021-08-14,12,6\n"
    assert "deaths" not in read(content).frame
