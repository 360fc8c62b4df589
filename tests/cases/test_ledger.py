"""Every count is used, is a total of others, or is left out for a reason."""

from collections import Counter
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

from split_counts import real_series, trials
from wabah.cases.ledger import Fate, combined
from wabah.cases.reader import read_cases, read_panel
from wabah.cases.stage3_layout import pivots
from wabah.cases.stage7_series import series
from wabah.config.table import TableOptions
from wabah.errors import WabahError

DATA = Path(__file__).parents[3] / "shared/data"
MIXED = """
    tanggal,provinsi,kabupaten,kasus baru
    2021-08-12,Nusa,Hulu,1
    2021-08-13,Nusa,Hulu,2
    2021-08-13,Nusa,Hulu,2
    2021-08-14,Nusa,Hulu,4
    2021-08-15,Nusa,Hulu,8
    kemarin,Nusa,Hulu,16
    2021-08-13,Nusa,Hilir,32
    2021-08-13,Nusa,NA,64
    2021-08-13,Nusa,Tirta,128
    2021-08-13,Raya,Hulu,256
    Jumlah,Nusa,Hulu,512
    """


def flaws(table):
    return [finding.check for finding in table.findings]


def test_each_count_has_its_fate(write):
    options = TableOptions(where={"provinsi": "Nusa"}, start="2021-08-13")
    tables = read_panel(write(MIXED), options, "kabupaten", ["Tirta"])
    assert combined([table.ledger for table in tables.values()]) == {
        Fate.USED: (4, 2 + 4 + 8 + 32),
        Fate.START_OR_END: (1, 1),
        Fate.DUPLICATE: (1, 2),
        Fate.UNDATED: (1, 16),
        Fate.NO_REGION: (1, 64),
        Fate.EXCLUDE: (1, 128),
        Fate.WHERE: (1, 256),
        Fate.TOTAL: (1, 512),
    }
    assert tables["Hulu"].ledger.stored()["ledger"]["sums"]["other_region"] == 32


def test_check_prints_a_panel_and_its_ledger(write, check):
    flags = ["--where", "provinsi=Nusa", "--region-column", "kabupaten", "--exclude", "Tirta"]
    status, table, said = check(write(MIXED), *flags, "--populations", "Hulu=1.000")
    assert (status, list(table)) == (0, ["region", "date", "confirmed", "population"])
    assert list(table.iloc[-1]) == ["Hulu", "2021-08-15", 15, 1000]
    assert "'kasus baru': 11 (sum 1025). Used in the series: 5 (sum 47)." in said


def test_a_panel_s_own_population_is_checked(write):
    content = "tanggal,kab,kasus baru\n2021-08-13,A,900\n2021-08-14,A,70\n2021-08-14,B,900\n"
    tables = read_panel(write(content), TableOptions(), "kab", [], populations={"A": 800})
    assert [(f.severity, f.check) for f in tables["A"].findings] == [("error", "above_population")]
    assert (tables["A"].population, tables["B"].findings) == (800, [])


def test_a_panel_from_a_frame_joins_spellings():
    frame = pd.DataFrame({"hari": [1, 2], "kota": ["Bogor", "BOGOR "], "kasus baru": [3, 4]})
    assert read_panel(frame, None, "kota")["Bogor"].frame["confirmed"].iloc[-1] == 7


@pytest.mark.parametrize("names", [["Loei", "Nan"], ["LOEI", "NAN"], ["ID", "NA"]])
def test_a_place_is_not_taken_for_a_missing_name(names):
    frame = pd.DataFrame({"day": 1, "region": names, "new cases": [3, 4]})
    assert list(read_panel(frame, None, "region")) == names


def test_a_row_that_the_summing_loses_is_an_error(monkeypatch, refusal):
    assemble = series.assemble

    def losing(rows, *others):
        return assemble({name: np.delete(cells, 1) for name, cells in rows.items()}, *others)

    monkeypatch.setattr(series, "assemble", losing)
    content = "tanggal,jk,kasus baru\n2021-08-13,L,5\n2021-08-13,P,3\n2021-08-14,L,4\n"
    assert "[unaccounted]" in refusal(content)


WIDE = "Tahun,Jan,Feb,{},April,Mei,Juni,Jumlah\n2021,5,9,14,8,3,7,46\n2022,6,2,11,4,9,1,33\n"


def test_a_cell_that_the_reshaping_loses_is_an_error(monkeypatch, read, refusal):
    table = read(WIDE.format("Maret"))
    assert (table.frame["confirmed"].iloc[-1], table.ledger.dropped_columns) == (79, ["Jumlah"])
    stacked = pivots._stacked
    monkeypatch.setattr(pivots, "_stacked", lambda *a: stacked(*a).take(np.arange(11)))
    assert "'Juni'" in refusal(WIDE.format("Maret"))


def test_a_misspelt_month_is_not_dropped(read, refusal):
    assert "'Mret' are in no period" in refusal(WIDE.format("Mret"))
    table = read(WIDE.format("Mret"), accept=["unaccounted"]).require_usable()
    assert table.frame["confirmed"].iloc[-1] == 79 - 25


def test_a_quarter_s_sum_among_the_months_is_passed_over(read):
    content = "Tahun,Jan,Feb,Mar,TW I,Apr,Mei\n2021,5,9,14,28,8,3\n2022,6,2,11,19,4,9\n"
    assert read(content).require_usable().frame["confirmed"].iloc[-1] == 71


def test_repeated_dates_can_be_summed(read):
    content = "tanggal,kasus baru\n2021-08-13,5\n2021-08-13,5\n2021-08-14,4\n2021-08-14,1\n"
    table = read(content, duplicates="sum")
    assert (list(table.frame["new_confirmed"]), table.findings) == ([10, 5], [])


def test_diseases_on_different_dates_are_not_added(refusal):
    content = "tanggal,penyakit,kasus baru\n2021-08-13,DBD,5\n2021-08-14,Diare,50\n"
    assert '--where "penyakit=DBD"' in refusal(content)


def test_a_total_below_its_parts_is_reported(read):
    content = "tahun,jk,kasus baru\n2020,L,50\n2020,P,40\n2020,Total,9\n"
    assert flaws(read(content)) == ["total_mismatch"]


def districts(**counts):
    months = pd.date_range("2021", periods=len(next(iter(counts.values()))), freq="ME")
    table = pd.DataFrame({"tanggal": months, **counts})
    return table.melt("tanggal", var_name="kabupaten", value_name="kasus baru")


def summed(frame, **options):
    return read_cases(frame, TableOptions(sum_over=["kabupaten"], **options))


@pytest.mark.parametrize("gap", ["no row", "blank", "zero"])
def test_a_period_without_a_regular_part_is_incomplete(gap):
    absent = 0 if gap == "zero" else np.nan
    frame = districts(Hulu=[80, 100, 90, 90, absent, absent, 95], Hilir=[12, 8, 9, 11, 10, 7, 9])
    frame = frame.dropna() if gap == "no row" else frame
    table = summed(frame)
    assert list(table.frame["incomplete"]) == [0, 0, 0, 0, 0.9, 0.9, 0]
    (finding,) = [f for f in table.findings if f.check == "incomplete_period"]
    assert ("'Hulu'" in str(finding.message), str(finding.date)) == (True, "2021-05-31")
    # Later rows change nothing.
    assert summed(frame[frame["tanggal"] < "2021-06"]).frame["incomplete"].iloc[-1] == 0.9


def test_a_blank_column_of_one_sex_is_incomplete(read):
    content = "tahun,Kasus L,Kasus P\n2018,30,10\n2019,20,10\n2020,40,10\n2021,,9\n"
    assert list(read(content, counts="daily").frame["incomplete"]) == [0, 0, 0, 0.75]


def test_rows_only_for_cases_are_not_incomplete():
    frame = districts(Hulu=[2, 1, 3, 1, 2, 0, 1], Hilir=[1, 0, 4, 2, 0, 1, 0])
    assert "incomplete" not in summed(frame[frame["kasus baru"] > 0]).frame


def test_a_week_that_the_days_do_not_fill_is_incomplete():
    frame = pd.DataFrame({"date": pd.date_range("2024-01-01", periods=24), "new cases": 10})
    table = read_cases(frame, TableOptions(period="week"))
    assert list(table.frame["incomplete"]) == pytest.approx([0, 0, 0, 4 / 7], abs=1e-6)


@pytest.mark.parametrize("name", ["Nasional", "NA", "Negeri"])
def test_a_part_a_little_above_the_others_together_is_asked_about(name):
    hulu, hilir = np.array([[80, 100, 90, 70, 85, 60], [42, 18, 29, 51, 40, 33]])
    whole = (1.15 * (hulu + hilir)).round()
    frame = districts(Hulu=hulu, Hilir=hilir, **{name: whole})
    with pytest.raises(WabahError, match=f'--where "kabupaten={name}"'):
        summed(frame)
    assert summed(frame, where={"kabupaten": name}).frame["confirmed"].iloc[-1] == whole.sum()
    notes = read_panel(frame, None, "kabupaten")["Hulu"].notes
    assert any(
        f"'{name}' may be the total" in note or "were left out" in note for note in map(str, notes)
    )


def test_a_blank_place_beside_a_named_one_is_no_merged_cell(read):
    content = (
        "tanggal,desa,kasus baru\n2021-01-13,A,3\n2021-01-13,,2\n2021-01-14,B,4\n2021-01-14,,1"
    )
    assert read(content, sum_over=["desa"]).frame["confirmed"].iloc[-1] == 10


def test_a_misspelt_part_has_one_population():
    frame = districts(Kampar=[80, 100, 90, 70, 85], Siak=[12, 8, 9, 11, 10])
    frame["penduduk"] = [7000] * 5 + [2000] * 5
    frame.loc[3, "kabupaten"] = "Kampr"
    table = summed(frame)
    assert (table.population, table.frame["confirmed"].iloc[-1]) == (9000, 475)
    assert [(f.check, f.row) for f in table.findings] == [("part_spelling", 5)]
    assert "part_spelling" in flaws(read_panel(frame, None, "kabupaten")["Kampar"])


@pytest.mark.parametrize("number", ["No", "No RM", "NIK", "case_id"])
def test_patients_pasted_twice(read, number):
    rows = [
        f"70{n},{name},2024-02-1{n},L" for n, name in enumerate(["Ani", "Budi", "Cici", "Dedi"])
    ]
    head = f"{number},Nama,Tanggal Sakit,JK"
    assert read("\n".join([head, *rows])).findings == []
    (finding,) = read("\n".join([head, *rows, *rows[1:3]])).findings
    assert (finding.check, finding.row) == ("repeated_patient", 6)
    assert "Budi" not in str(finding.message)
    assert "701" not in str(finding.message)


def test_a_year_s_row_is_known_without_a_label():
    frame = districts(Hulu=[80, 100, 90, 70] * 9).drop(index=range(12, 23))
    frame.loc[23, "kasus baru"] = 1020
    table = read_cases(frame)
    assert (table.frame["confirmed"].iloc[-1], len(table.frame)) == (2040, 24)
    assert "other_period" in flaws(table)


def assert_totals_kept(found):
    found = list(found)
    assert not [(outcome, traits) for outcome, traits, _ in found if outcome.isupper()]
    assert Counter(outcome for outcome, _, _ in found)["right"] > len(found) / 4


def test_simulated_counts_keep_their_total_however_they_are_split():
    random = np.random.default_rng(0)
    simulated = [
        pd.Series(random.negative_binomial(5, 5 / (5 + mean), 60), dates)
        for mean in (3, 40, 900)
        for dates in (pd.date_range("2021", periods=60, freq=step) for step in ("D", "W", "ME"))
    ]
    assert_totals_kept(trials(simulated, random, 60))


@pytest.mark.skipif(not (DATA / "seasonal").exists(), reason="needs the public tables")
def test_real_counts_keep_their_total_however_they_are_split():
    assert_totals_kept(trials(real_series(DATA), np.random.default_rng(0), 30))
