"""Recaps of health offices, with the sums and side columns that they have. Simulated counts."""

import numpy as np
import pandas as pd
import pytest

from wabah.cases.ledger import Fate, ledger_lines
from wabah.cases.reader import read_cases, read_panel
from wabah.commands.cli import main
from wabah.config.table import TableOptions
from wabah.errors import WabahError

MONTHS = ["Jan", "Feb", "Mar", "Apr", "Mei", "Jun", "Jul", "Agu", "Sep", "Okt", "Nov", "Des"]
A, B, C, D, E = np.random.default_rng(1).integers(5, 40, (5, 12))


def monthly(**columns):
    return pd.DataFrame({"Tahun": 2024, "Bulan": MONTHS, **columns})


def places(counts):
    return monthly(**counts).melt(["Tahun", "Bulan"], var_name="Wilayah", value_name="Kasus")


def text(rows):
    return "".join(",".join(map(str, row)) + "\n" for row in rows)


def cases(table):
    return list(table.frame["new_confirmed"])


def flaws(table):
    return [(finding.check, finding.row) for finding in table.findings]


@pytest.mark.parametrize("header", ["Hari Hujan", "Hari Kerja", "Jumlah Hari"])
def test_a_number_of_days_dates_no_row(header):
    table = read_cases(monthly(Kasus=A, **{header: B // 2}))
    assert list(table.frame["date"]) == list(pd.date_range("2024", periods=12, freq="ME"))


@pytest.mark.parametrize("label", ["Triwulan {}", "TW {}", "Q{}", "Jumlah {}"])
def test_quarters_among_months_are_their_sums(read, label):
    rows = [("Tahun", "Bulan", "Kasus")]
    for at, month in enumerate(MONTHS, 1):
        rows += [(2024, month, A[at - 1])]
        rows += [(2024, label.format(at // 3), A[at - 3 : at].sum())] * (at % 3 == 0)
    table = read(text(rows))
    assert (cases(table), flaws(table)) == (list(A), [])
    assert table.ledger.own[Fate.TOTAL] == (4, A.sum())


@pytest.mark.parametrize("slip", [0, 10])
def test_a_total_without_a_date_is_checked(read, slip):
    rows = [("Kasus DBD",), ("Bulan", 2023, 2024), *zip(MONTHS, A, B, strict=True)]
    table = read(text([*rows, ("Jumlah", A.sum(), B.sum() + slip), ("Rata-rata", 21, 22)]))
    assert cases(table) == [*A, *B]
    assert flaws(table) == [("total_mismatch", 15)] * bool(slip)


def test_a_column_of_totals_is_held_to_the_sexes():
    totals = [*(A + B)[:10], A[10] // 2, None]
    table = read_cases(monthly(**{"Kasus L": A, "Kasus P": B, "Jumlah Kasus": totals}))
    assert cases(table)[-1] == A[-1] + B[-1]
    assert ("total_mismatch", 12) in flaws(table)


@pytest.mark.parametrize(
    "counts",
    [
        {"a": A, "b": B, "Utara": A + B, "c": C, "d": D, "Selatan": C + D},
        {"Utara": A + B + C, "a": A, "b": B, "c": C, "Selatan": D, "d": D},
        {"Kota": A + B + C + D, "Utara": A + B, "a": A, "b": B, "Selatan": C + D, "c": C, "d": D},
        {"a": A, "c": C, "b": B, "d": D, "Utara Total": A + B, "Sub Total Selatan": C + D},
        {"a": A, "b": B, "Utara": A + B, "c": C, "d": D, "JUMLAH": A + B + C + D},
        {"a": A, "b": B, "c": C, "d": D, "Angka kesakitan per 100.000": E},
    ],
)
def test_subtotals_are_not_counted_again(counts):
    table = read_cases(places(counts), TableOptions(sum_over=["Wilayah"]))
    assert (cases(table), flaws(table)) == (list(A + B + C + D), [])


def test_places_that_keep_their_shares_are_no_subtotals():
    frame = places({name: size * A for size, name in enumerate("abcde", 1)})
    assert cases(read_cases(frame, TableOptions(sum_over=["Wilayah"]))) == list(15 * A)


@pytest.mark.parametrize("order", [1, -1])
@pytest.mark.parametrize("grand", [("JUMLAH KAB", ""), ("Total", "Total"), ("", "")])
def test_a_grand_total_below_the_districts_totals(read, order, grand):
    rows = [("Kasus DBD 2024",), ("Kecamatan", "Puskesmas", *MONTHS)]
    rows += [("Utara", "a", *A), ("", "b", *B), ("", "Jumlah", *(A + B))]
    rows += [("Selatan", "c", *C), ("", "d", *D), ("", "Jumlah", *(C + D))]
    rows += [(*grand, *(A + B + C + D))] * any(grand)
    table = read(text(rows), sum_over=["Kecamatan", "Puskesmas"][::order])
    assert (cases(table), flaws(table)) == (list(A + B + C + D), [])


@pytest.mark.parametrize(
    ("name", "counts", "is_total"),
    [
        ("Kota Sari", A + B + C, True),
        ("Indonesia", A + B + C + 2, True),
        ("Kota Sari", A + B + C + 2, False),
    ],
)
def test_a_new_panel_leaves_out_its_total(write, tmp_path, name, counts, is_total):
    path = write(places({"a": A, "b": B, "c": C, name: counts}).to_csv(index=False))
    tables = read_panel(path, TableOptions(), "Wilayah", [], keeps_sums=False)
    assert (name not in tables) == is_total
    assert main(["init", str(tmp_path / "new"), "--from", str(path), "--population", "9000"]) == 0
    assert (f"exclude: [{name}]" in (tmp_path / "new/config/config.yaml").read_text()) == is_total


def test_dates_of_report_are_no_missing_parts():
    days = pd.date_range("2024-01-01", periods=12)
    rows = [(day, day + pd.Timedelta(days=late), 30) for day in days for late in range(5)]
    frame = pd.DataFrame(rows, columns=["date", "report_date", "new_confirmed"])
    table = read_cases(frame, TableOptions(sum_over=["report_date"]))
    assert (cases(table), flaws(table)) == ([150] * 12, [])


def test_diagnoses_of_several_diseases_are_not_added(read, refusal):
    def patients(*diagnoses):
        rows = [(f"Pasien {n}", f"2024-01-1{n}", dx) for n, dx in enumerate(diagnoses)]
        return text([("Nama", "Tanggal Sakit", "Diagnosa"), *rows])

    assert '--where "Diagnosa=DBD"' in refusal(patients("DBD", "Tifoid", "DBD"))
    assert cases(read(patients("DD", "Demam Berdarah", "DSS"))) == [1, 1, 1]


@pytest.mark.parametrize("slip", [8, 20])
def test_a_slip_in_one_part_is_named_by_its_row(slip):
    frame = places({"a": 50 + A, "b": 30 + B})
    frame.loc[slip, "Kasus"] = 2900
    table = read_cases(frame, TableOptions(sum_over=["Wilayah"]))
    assert (flaws(table), table.frame["row"][8]) == ([("spike", slip + 2)], slip + 2)


def test_nihil_is_zero():
    table = read_cases(monthly(Kasus=[2, "NIHIL", 1, "Nihil"] * 3))
    assert (cases(table), flaws(table)) == ([2, 0, 1, 0] * 3, [])


def test_the_ledger_names_other_cases_and_counts_no_signature(read):
    rows = [("Kasus 2024",), ("Bulan", "Kasus Baru", "Kasus Lama"), *zip(MONTHS, A, B, strict=True)]
    table = read(text([*rows, ("", "NIP. 197001011990031001")]))
    assert list(map(str, ledger_lines([table.ledger]))) == [
        f"Cells with a count under 'Kasus Baru': 12 (sum {A.sum()}). "
        f"Used in the series: 12 (sum {A.sum()}).",
        f"The column 'Kasus Lama' (sum {B.sum()}) is not in the series.",
    ]


@pytest.mark.parametrize("name", ["Jumlah luar wilayah", "Total"])
def test_a_part_that_is_named_like_a_total_is_asked_about(name):
    frame = places({"a": A, "b": B, name: C // 5})
    with pytest.raises(WabahError, match="--accept unnamed_part"):
        read_cases(frame, TableOptions(sum_over=["Wilayah"]))
    table = read_cases(frame, TableOptions(sum_over=["Wilayah"], accept=["unnamed_part"]))
    assert cases(table) == list(A + B + C // 5)


def test_all_others_are_a_part():
    frame = places({"a": A, "b": B, "All others": C})
    assert cases(read_cases(frame, TableOptions(sum_over=["Wilayah"]))) == list(A + B + C)


def test_a_total_far_above_its_parts_is_reported():
    frame = places({"a": A, "b": B, "Total": 10 * (A + B)})
    table = read_cases(frame, TableOptions(sum_over=["Wilayah"]))
    assert flaws(table) == [("total_mismatch", 26)]


def test_a_total_after_the_periods_is_checked(read):
    rows = [("Tahun", *MONTHS, "Jumlah"), (2023, *A, A.sum()), (2024, *B, 2 * B.sum())]
    assert flaws(read(text(rows))) == [("total_mismatch", 3)]


@pytest.mark.parametrize(
    "periods", [[*MONTHS[:11], "Dsb"], [*map("M{}".format, range(1, 12)), "N12"]]
)
def test_a_misspelt_last_period_is_not_dropped(refusal, periods):
    assert "[unaccounted]" in refusal(text([("Tahun", *periods), (2023, *A), (2024, *B)]))


def test_rows_above_the_header_are_not_dropped(refusal):
    rows = [(f"2024-01-{day}", count) for day, count in enumerate(A, 10)]
    assert "above the header" in refusal(text([*rows[:3], ("tanggal", "kasus baru"), *rows[3:]]))


def test_running_totals_of_one_date_can_be_summed(read):
    rows = zip(
        np.repeat(["2024-01-13", "2024-01-14", "2024-01-15"], 2), [10, 4, 15, 6, 20, 9], strict=True
    )
    table = read(text([("tanggal", "kumulatif kasus"), *rows]), duplicates="sum")
    assert (list(table.frame["confirmed"]), flaws(table)) == ([14, 21, 29], [])


def test_a_part_that_began_small_is_missed():
    frame = places({"a": [0, 0, 0, 0, 0, 4, 20, 60, 150, 300, 500, None], "b": 200 + B})
    table = read_cases(frame[frame["Kasus"] > 0], TableOptions(sum_over=["Wilayah"]))
    assert table.frame["incomplete"].iloc[-1] > 0


def test_a_late_report_is_no_longer_period():
    starts = pd.date_range("2024-01-01", periods=12, freq="7D")
    reported = starts + pd.to_timedelta([8] * 10 + [30, 40], "D")
    frame = pd.DataFrame({"tanggal mulai": starts, "tanggal lapor": reported, "kasus baru": A})
    assert cases(read_cases(frame, TableOptions(columns={"date": "tanggal mulai"}))) == list(A)


def test_diseases_are_known_under_any_header():
    with pytest.raises(WabahError, match="names 3 diseases"):
        read_cases(monthly(Kategori=["DBD", "Diare", "ISPA"] * 4, Kasus=A))
    remarks = monthly(Kasus=A, Keterangan=["KLB DBD", "KLB diare", ""] * 4)
    assert cases(read_cases(remarks)) == list(A)


@pytest.mark.parametrize("header", ["Periode", "Bulan"])
def test_quarters_are_known_by_their_cells(header):
    quarters = ["TW I", "TW II", "TW III", "TW IV"] * 3
    frame = pd.DataFrame({"Tahun": np.repeat([2022, 2023, 2024], 4), header: quarters, "Kasus": A})
    table = read_cases(frame).frame
    assert list(table["date"]) == list(pd.date_range("2022", periods=12, freq="QE"))
    assert list(table["confirmed"]) == list(A.cumsum())


def test_a_city_is_not_its_regency_misspelt():
    frame = monthly(Wilayah=["Kab Bogor"] * 9 + ["Kota Bogor"] * 3, Kasus=A)
    frame["Penduduk"] = [5000] * 9 + [1000] * 3
    assert read_cases(frame, TableOptions(sum_over=["Wilayah"])).population == 6000


def test_rows_of_cases_and_of_deaths_are_only_picked_from():
    frame = pd.concat([monthly(Fatalities=0, CountValue=A), monthly(Fatalities=1, CountValue=B)])
    with pytest.raises(WabahError, match='--where "Fatalities=0"') as refusal:
        read_cases(frame)
    assert "--sum-over" not in str(refusal.value) and "deaths=Fatalities" not in str(refusal.value)


@pytest.mark.parametrize(
    ("counts", "populations", "is_region"),
    [(D, {}, True), (A + B + C + 1, {}, False), (A + B + C, {"NA": 9000}, True)],
)
def test_na_is_a_region_unless_it_is_the_total(write, counts, populations, is_region):
    path = write(places({"Hulu": A, "Hilir": B, "Tirta": C, "NA": counts}).to_csv(index=False))
    tables = read_panel(path, TableOptions(), "Wilayah", [], populations=populations)
    assert ("NA" in tables) == is_region
