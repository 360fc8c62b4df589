"""An export leaves out who the patients are. All people here are made up."""

import io
import json
import zipfile
from datetime import date, timedelta
from pathlib import Path
from random import Random

import pandas as pd
import pytest
import yaml
from xlsxwriter import Workbook

from projects import Project
from wabah.cases.reader import read_cases, read_panel
from wabah.cases.without_people import without_people
from wabah.commands.patient_copies import patient_copies
from wabah.config.project import Panel
from wabah.config.table import TableOptions
from wabah.errors import WabahError
from wabah.provenance import project as inputs
from wabah.provenance.portable import portable_inputs
from wabah.provenance.record import sha256_of

SECRETS = (b"Zubaidah", b"3201990000", b"Jl. Kenanga", b"Rahasia")
HEADERS = ["No", "Nama", "NIK", "Umur", "Alamat", "Kecamatan", "Tanggal Sakit", "Keterangan"]


def patients(month=1, count=90):
    random = Random(month)
    days = sorted(date(2024, month, 1) + timedelta(random.randrange(28)) for _ in range(count))
    rows = [
        [
            n,
            f"Zubaidah {n}",
            f"3201990000{n:06}",
            5 + n % 60,
            f"Jl. Kenanga {n}",
            ["Ciawi", "Cisarua"][n % 2],
            day.isoformat(),
            "Rahasia",
        ]
        for n, day in enumerate(days, 1)
    ]
    return [["Register DBD, dibuat oleh Zubaidah"], [], HEADERS, *rows]


def as_csv(path, rows):
    path.write_text("".join(";".join(map(str, row)) + "\n" for row in rows))
    return path


def as_workbook(path, hidden=(), **sheets):
    with Workbook(path) as workbook:
        for name, rows in sheets.items():
            sheet = workbook.add_worksheet(name)
            for number, row in enumerate(rows):
                sheet.write_row(number, 0, row)
            if name in hidden:
                sheet.hide()
    return path


def secrets_in(content):
    if content.startswith(b"PK\x03\x04"):
        archive = zipfile.ZipFile(io.BytesIO(content))
        return {word for name in archive.namelist() for word in secrets_in(archive.read(name))}
    return {word for word in SECRETS if word in content}


def copied(path, *readings):
    assert secrets_in(path.read_bytes())
    copy = without_people(path, readings)
    assert not secrets_in(copy.content)
    (place := path.with_stem("copy")).write_bytes(copy.content)
    return copy, place


def test_a_list_keeps_the_columns_of_all_its_readings(tmp_path):
    one = TableOptions(where={"Kecamatan": "Ciawi"})
    copy, place = copied(as_csv(tmp_path / "list.csv", patients()), TableOptions(), one)
    assert copy.kept == ["Kecamatan", "Tanggal Sakit"]
    assert read_cases(place, TableOptions()).frame["confirmed"].iloc[-1] == 90
    assert read_cases(place, one).frame["confirmed"].iloc[-1] == 45


def test_a_workbook_keeps_its_months_and_loses_its_hidden_sheet(tmp_path):
    sheets = {"Januari": patients(1), "Februari": patients(2), "Kontak": [["Nama"], ["Zubaidah"]]}
    path = as_workbook(tmp_path / "list.xlsx", ["Kontak"], **sheets)
    panel = Panel(data="list.xlsx", region_column="Kecamatan")
    copy, place = copied(path, panel)
    assert "Kontak" in copy.left_out
    tables = read_panel(place, panel, "Kecamatan", [])
    assert [table.frame["confirmed"].iloc[-1] for table in tables.values()] == [90, 90]


def test_counts_are_parted_from_the_list_on_another_sheet(tmp_path):
    counts = [["date", "new cases"], *([f"2024-01-{day:02}", day] for day in range(1, 11))]
    path = as_workbook(tmp_path / "both.xlsx", Pasien=patients(), Rekap=counts)
    copy, place = copied(path, options := TableOptions(sheet="2"))
    assert copy.left_out == ["Pasien"]
    assert read_cases(place, options).frame["confirmed"].iloc[-1] == 55
    assert without_people(as_csv(tmp_path / "counts.csv", counts), [TableOptions()]) is None


def test_a_list_whose_counts_need_the_addresses_is_refused(tmp_path):
    rows = [[*row[:4], f"Jl. Kenanga {n % 2}", *row[5:]] for n, row in enumerate(patients()[3:])]
    path = as_csv(tmp_path / "list.csv", [HEADERS, *rows])
    with pytest.raises(WabahError, match="without the column 'Alamat'"):
        without_people(path, [TableOptions(where={"Alamat": "Jl. Kenanga 1"})])


def test_the_config_follows_a_copy_with_another_suffix_and_checksum(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    listed = as_csv(tmp_path / "list.txt", patients()).read_bytes()
    entry = {"data": "list.txt", "sha256": sha256_of(listed)}
    Project.create(tmp_path, {"regions": {"a": entry}})
    project = inputs.Project(Path.cwd())
    files = portable_inputs(project, patient_copies(project))
    assert "list.txt" not in files
    assert yaml.safe_load(files["config/config.yaml"])["regions"]["a"] == {
        "data": "list.txt.csv",
        "sha256": sha256_of(files["list.txt.csv"]),
    }


def test_a_crate_names_no_patient_and_verifies(tmp_path):
    entry = {"data": "pasien.csv", "population": 50_000, "models": []}
    project = Project.create(tmp_path / "project", {"regions": {"bogor": entry}})
    listed = as_csv(project / "pasien.csv", [*patients(), patients()[-1]]).read_bytes()
    project.build("-c1")
    made = [*(project / "results").rglob("*.*"), *(project / "logs").rglob("*.log")]
    assert not [path for path in made if path.is_file() and secrets_in(path.read_bytes())]

    (crate := tmp_path / "crate").mkdir()
    folder, licence = crate.stat().st_ino, "https://creativecommons.org/licenses/by/4.0/"
    said = project.wabah("export", crate, "--license", licence).stdout
    assert "left out: No, Nama, NIK, Umur, Alamat" in said
    assert not [
        path for path in crate.rglob("*") if path.is_file() and secrets_in(path.read_bytes())
    ]
    assert (project / "pasien.csv").read_bytes() == listed
    Project(crate).wabah("verify")
    assert Project(crate).rows("forecasts") == project.rows("forecasts")
    cases = pd.read_csv(crate / "results/regions/bogor/cases.csv")
    assert cases["confirmed"].iloc[-1] == 91

    # Windows refuses to replace a folder.
    assert crate.stat().st_ino == folder
    metadata = json.loads((crate / "ro-crate-metadata.json").read_bytes())
    entities = {entity["@id"]: entity for entity in metadata["@graph"]}
    assert "/1.3/" in metadata["@context"]
    assert entities["./"]["license"] == {"@id": licence}
    assert entities[licence]["@type"] == "CreativeWork"
    assert entities["software/workflow/rules/common.smk"]["encodingFormat"] == "text/plain"


def weeks_with(header, cell):
    days = (date(2024, 1, 7) + timedelta(7 * week) for week in range(12))
    rows = ([day.isoformat(), cell, 3 + day.day % 4] for day in days)
    return [["Laporan mingguan"], ["tanggal", header, "kasus baru"], *rows]


@pytest.mark.parametrize("write", [as_csv, lambda path, rows: as_workbook(path, Rekap=rows)])
@pytest.mark.parametrize(
    ("header", "cell"),
    [
        ("Nama", "Zubaidah"),
        ("penderita", "Zubaidah"),
        ("Keterangan", "dirujuk: Zubaidah"),
        ("lain-lain", "Zubaidah NIK 3201990000000001"),
        ("lain-lain", "Zubaidah 081234567890"),
    ],
)
def test_counts_lose_a_column_that_may_name_people(header, cell, write, tmp_path):
    path = write(tmp_path / "counts.dat", rows := weeks_with(header, cell))
    copy, place = copied(path, TableOptions())
    assert copy.left_out == [header]
    total = sum(row[2] for row in rows[2:])
    assert read_cases(place, TableOptions()).frame["confirmed"].iloc[-1] == total


def test_other_unused_words_are_packed_and_named(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    as_csv(tmp_path / "counts.csv", weeks_with("sumber", "Puskesmas Ciawi"))
    Project.create(tmp_path, {"regions": {"a": {"data": "counts.csv"}}})
    assert patient_copies(inputs.Project(Path.cwd())) == {}
    assert "not used: sumber" in capsys.readouterr().out


def test_the_names_of_a_panels_regions_are_no_people(tmp_path):
    path = as_csv(tmp_path / "counts.csv", weeks_with("nama", "Ciawi"))
    assert without_people(path, [Panel(data="counts.csv", region_column="nama")]) is None


def test_a_signature_under_a_used_column_is_left_out(tmp_path):
    rows = [*patients(), ["", "", "", "", "", "Mengetahui dr. Zubaidah", "", ""]]
    copied(as_csv(tmp_path / "list.csv", rows), TableOptions(where={"Kecamatan": "Ciawi"}))
