"""Exports of surveillance systems, with their codes, groups and sums. Simulated counts."""

import numpy as np
import pandas as pd
import pytest

from wabah.cases.ledger import ledger_lines
from wabah.cases.reader import read_cases, read_panel
from wabah.config.table import TableOptions
from wabah.errors import WabahError
from wabah.messages import joined

A, B, C = np.random.default_rng(2).integers(20, 60, (3, 24))
DAYS = pd.date_range("2023-03-01", periods=24).strftime("%Y-%m-%d")


def daily(columns):
    return pd.DataFrame({"date": DAYS, **columns})


def read(frame, **options):
    return read_cases(frame, TableOptions(**options))


def total(table):
    return table.frame["confirmed"].iloc[-1]


def flaws(table, check):
    return [finding for finding in table.findings if finding.check == check]


def with_cells(counts, cells):
    return [str(cells.get(at, count)) for at, count in enumerate(counts)]


@pytest.mark.parametrize("code", ["-99", "-999", "-9999"])
@pytest.mark.parametrize("rows", [[5], [5, 17]])
def test_a_code_for_a_missing_count_is_not_summed(code, rows):
    table = read(daily({"new_cases": with_cells(A, dict.fromkeys(rows, code))}))
    assert total(table) == np.delete(A, rows).sum()
    assert len(flaws(table, "blank")) == len(rows)
    assert any(f"'{code}' was read as a missing count" in note for note in map(str, table.notes))


@pytest.mark.parametrize(
    "cells", [{5: "-99.0"}, {5: "-99", 9: "-4"}, {5: "-99", 6: "-99", 9: "-4", 12: "-80"}]
)
def test_a_correction_of_99_still_counts(cells):
    counts = with_cells(10 * A, cells)
    assert total(read(daily({"new_cases": counts}))) == sum(map(float, counts))


@pytest.mark.parametrize(
    "headers",
    [
        ("Kasus Dalam Wilayah", "Kasus Luar Wilayah"),
        ("Kasus Kota", "Kasus Luar Kota"),
        ("Kasus di Puskesmas", "Kasus di Rumah Sakit"),
        ("Kasus Balita", "Kasus Non Balita"),
        ("Kasus Bergejala", "Kasus Tanpa Gejala"),
        ("symptomatic cases", "asymptomatic"),
    ],
)
def test_one_group_is_not_taken_for_all_cases(headers):
    frame = daily(dict(zip(headers, (A, B), strict=True)))
    with pytest.raises(WabahError, match=r"add (them )?up"):
        read(frame)
    assert total(read(frame, columns={"new_confirmed": " + ".join(headers)})) == (A + B).sum()


@pytest.mark.parametrize(
    "headers",
    [("Shigellosis", "Listeriosis cases", "Giardiasis"), ("Yaws", "Noma confirmed", "Trachoma")],
)
def test_a_column_for_each_rare_disease_is_asked_about(headers):
    with pytest.raises(WabahError, match="several diseases"):
        read(daily(dict(zip(headers, (A, B, C), strict=True))))


def by_sex():
    rows = daily({"M": A, "F": B, "": C}).melt("date", var_name="sexo", value_name="casos")
    return rows[np.arange(len(rows)) % 5 > 0]


def test_the_remedy_for_an_unknown_header_gives_the_daily_counts():
    with pytest.raises(WabahError, match='--column "new_confirmed=casos"'):
        read(by_sex())
    assert total(read(by_sex(), columns={"new_confirmed": "casos"})) == by_sex()["casos"].sum()


def test_counts_that_are_lost_as_running_totals_name_their_remedy():
    frame, columns = by_sex().iloc[:-6], {"confirmed": "casos"}
    assert "--counts daily" in str(flaws(read(frame, columns=columns), "unaccounted")[0].message)
    assert total(read(frame, columns=columns, counts="daily")) == frame["casos"].sum()


def test_brazilian_weeks_end_on_saturday():
    frame = pd.DataFrame({"ano": 2026, "Semana Epidemiológica": range(1, 25), "casos": A})
    table = read(frame, columns={"new_confirmed": "casos"})
    assert list(table.frame["date"]) == list(pd.date_range("2026-01-10", periods=24, freq="7D"))


def test_a_late_case_in_a_small_part_is_kept():
    days = pd.date_range("2021-01-01", periods=400).strftime("%Y-%m-%d")
    adults = pd.DataFrame({"date": days, "age": "15-64", "new_cases": np.resize(A, 400)})
    children = pd.DataFrame({"date": days[[*range(10), 370]], "age": "0-14", "new_cases": 1})
    table = read(pd.concat([adults, children]))
    assert total(table) == adults["new_cases"].sum() + 11
    assert not flaws(table, "date_out_of_line")


def test_a_run_of_rows_of_another_period_is_one_finding():
    years = pd.DataFrame({"date": [f"{year}-12-31" for year in range(2015, 2020)], "T_res": "Year"})
    months = pd.DataFrame({"date": pd.date_range("2020", periods=24, freq="ME").astype(str)})
    table = read(pd.concat([years.assign(cases=900), months.assign(T_res="Month", cases=A)]))
    (finding,) = flaws(table, "other_period")
    assert "5 rows" in str(finding.message)
    assert total(table) == A.sum()


@pytest.mark.parametrize("slip", [0, 3])
def test_the_ledger_shows_parts_that_differ_from_their_total(slip):
    whole = A + B - slip * (np.arange(24) == 4)
    table = read(daily({"Kasus L": A, "Kasus P": B, "Kasus": whole}))
    line = f"'Kasus L + Kasus P' (sum {(A + B).sum()})"
    assert (line in str(joined(ledger_lines([table.ledger])))) == bool(slip)


@pytest.mark.parametrize("slip", [0, 40])
def test_an_undated_total_is_checked_in_a_panel_and_under_where(slip):
    rows = []
    for name, counts, off in (("Sari", A, slip), ("Jaya", 20 * B, 0)):
        rows += [(day, name, count) for day, count in zip(DAYS, counts, strict=True)]
        rows.append(("Total", name, counts.sum() + off))
    rows.append(("Grand total", "Jaya", A.sum() + 20 * B.sum()))
    frame = pd.DataFrame(rows, columns=["date", "district", "new_cases"])
    panel = read_panel(frame, None, "district")
    assert not flaws(panel["Jaya"], "total_mismatch")
    for table in (panel["Sari"], read(frame, where={"district": "Sari"})):
        assert len(flaws(table, "total_mismatch")) == bool(slip)


def test_groups_that_are_named_by_a_percentage_are_no_rates():
    rows = daily({"Normal": A, "90-94%": B, "<90 %": C})
    rows = rows.melt("date", var_name="Saturasi", value_name="new_cases")
    assert total(read(rows, sum_over="Saturasi")) == (A + B + C).sum()


def test_an_empty_total_is_not_filled_from_half_of_its_parts():
    last = {23: ""}
    columns = {"Kasus L": A, "Kasus P": with_cells(B, last), "Kasus Baru": with_cells(A + B, last)}
    counts = read(daily(columns)).frame["new_confirmed"]
    assert counts.dropna().tolist() == (A + B)[:-1].tolist()


MONTHS = ["Januari", "Februari", "Maret (akhir TW 1)", "April", "Mei", "Juni (TW II)", "Juli"]


@pytest.mark.parametrize(
    ("header", "labels"),
    [
        ("Minggu", [f"Min {week}" for week in range(1, 8)]),
        ("Minggu", [*(f"Minggu {week}" for week in range(1, 7)), "Min. 7"]),
        ("Bulan", MONTHS),
    ],
)
def test_a_period_with_a_word_for_a_sum_in_its_name_is_kept(header, labels):
    table = read(pd.DataFrame({"Tahun": 2023, header: labels, "Kasus Baru": A[:7]}))
    assert (total(table), table.findings) == (A[:7].sum(), [])


def test_a_title_with_a_month_and_a_year_is_no_lost_row(write):
    rows = "".join(f"Sari,{day},{count}\n" for day, count in zip(DAYS, A, strict=True))
    path = write(f"Laporan DBD,,\nBulan,Maret,2023\n,,\nPuskesmas,Tanggal,Kasus Baru\n{rows}")
    assert total(read_cases(path, TableOptions()).require_usable()) == A.sum()


def test_a_second_diagnosis_does_not_split_the_patients():
    patients = {"Nama": [f"Pasien {n}" for n in range(24)], "Umur": A, "Tanggal Sakit": DAYS}
    diagnoses = {"Diagnosa": "DBD", "Diagnosa Penyerta": ["", "Gastritis", "Tifoid"] * 8}
    assert total(read(pd.DataFrame(patients | diagnoses))) == 24


@pytest.mark.parametrize(
    ("header", "one", "other"), [("Country", "Malaysia", "Thailand"), ("Provinsi", "Riau", "Bali")]
)
def test_indonesia_is_the_total_of_provinces_but_not_of_countries(write, header, one, other):
    rows = daily({"Indonesia": 11 * (B + C) + A, one: 10 * B, other: 10 * C})
    path = write(rows.melt("date", var_name=header, value_name="new_cases").to_csv(index=False))
    panel = read_panel(path, TableOptions(), header, [], keeps_sums=False)
    assert ("Indonesia" in panel) == (header == "Country")
