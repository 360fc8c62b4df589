import gzip
import hashlib
import io
import zipfile
from datetime import date

import numpy as np
import openpyxl
import pandas as pd
import pytest

from wabah.cases import stage1_bytes
from wabah.cases.reader import read_cases
from wabah.config.table import TableOptions
from wabah.errors import WabahError

CSV = b"date,confirmed\n2021-08-13,110\n2021-08-14,125\n"
ROWS = [["date", "confirmed"], [date(2021, 8, 13), 110], [date(2021, 8, 14), 125]]


def workbook(far_cell=None, **sheets):
    book, content = openpyxl.Workbook(), io.BytesIO()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    if far_cell:
        sheet[far_cell] = "x"
    book.save(content)
    return content.getvalue()


def archive(members):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as packed:
        for name, member in members.items():
            packed.writestr(name, member)
    return content.getvalue()


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("text.xls", CSV),
        ("workbook.csv", workbook(Notes=[["Sumber", "dinkes"]], Data=ROWS)),
        ("cases.csv.gz", gzip.compress(CSV)),
        ("cases.zip", archive({"README.txt": "x", "__MACOSX/._a.csv": "x", "a.csv": CSV})),
        ("no-mark.csv", CSV.decode().encode("utf-16-be")),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_the_content_says_what_kind_of_file_it_is(read, name, content):
    assert list(read(content, name).frame["confirmed"]) == [110, 125]


def test_a_choice_of_sheets(read, refusal):
    content = workbook(Riau=ROWS, Jambi=ROWS[:2])
    assert "`sheet: Riau`" in refusal(content)
    assert len(read(content, sheet="jambi").frame) == len(read(content, sheet=2).frame) == 1
    assert "Did you mean 'Jambi'" in refusal(content, sheet="Jambl")


def test_thousands_that_a_workbook_holds_as_fractions(read):
    counts = [990, 998, 1.012, 1.02, 1.034, 1.1, 1.215]
    rows = [[date(2021, 8, 11 + n), count] for n, count in enumerate(counts)]
    cases = read(workbook(Data=[ROWS[0], *rows]))
    assert list(cases.frame["confirmed"]) == [990, 998, 1012, 1020, 1034, 1100, 1215]


def test_a_legacy_encoding(read):
    content = "date,region,cases\n2021-08-13,Côte,1\n2021-08-13,Москва,2\n"
    assert read(content.encode("cp1252", "replace"), where={"region": "Côte"}).frame.shape[0] == 1
    cases = read(content.encode("koi8-r", "replace"), encoding="koi8-r", where={"region": "Москва"})
    assert list(cases.frame["confirmed"]) == [2]


@pytest.mark.parametrize(
    "content",
    [workbook(Data=ROWS)[:2000], b"PAR1" + CSV, b"\xd0\xcf\x11\xe0" + CSV, gzip.compress(CSV)[:20]],
    ids=["xlsx", "parquet", "xls", "gzip"],
)
def test_a_damaged_file(refusal, content):
    assert "damaged" in refusal(content)


def test_a_missing_file_gets_a_suggestion(write):
    with pytest.raises(WabahError, match=r"no such file\. Did you mean 'cases\.csv'"):
        read_cases(write(CSV).with_name("case.csv"), TableOptions())


def test_a_local_file_is_held_to_its_checksum(read, refusal):
    assert len(read(CSV, sha256=hashlib.sha256(CSV).hexdigest()).frame) == 2
    assert hashlib.sha256(CSV).hexdigest() in refusal(CSV, sha256="0" * 64)


def test_a_file_over_the_limit_is_refused_unread(tmp_path):
    path = tmp_path / "huge.csv"
    with path.open("wb") as sparse:
        sparse.truncate(500_000_001)
    with pytest.raises(WabahError, match="limit of 500 MB"):
        read_cases(path, TableOptions())


def test_the_limit_is_on_the_unpacked_size(refusal, monkeypatch):
    monkeypatch.setattr(stage1_bytes, "LIMIT_BYTES", 50_000)
    book = workbook(Data=ROWS + ROWS[1:] * 1000)
    parquet = pd.DataFrame({"day": [1] * 50_000, "confirmed": 1}).to_parquet()
    for content in (book, archive({"a.xlsx": book}), gzip.compress(CSV * 2000), parquet):
        assert len(content) < 50_000
        assert "limit" in refusal(content)


def test_a_stray_cell_far_out_does_not_fill_the_memory(refusal):
    assert "XFD1048576" in refusal(workbook("XFD1048576", Data=ROWS))


def test_a_frame_keeps_its_fractions_and_its_local_dates():
    dates = pd.date_range("2021-08-13 01:00", periods=3, tz="Asia/Jakarta")
    frame = pd.DataFrame({"active": [1.234, np.nan, 1 / 3], "tags": [[], [], [1]]}, dates)
    cases = read_cases(frame, TableOptions())
    np.testing.assert_array_equal(cases.frame["active"], frame["active"])
    assert list(cases.frame["date"].dt.day) == [13, 14, 15]


def test_the_canonical_table_reads_as_itself(read):
    once = read("tanggal,positif,sembuh\n2021-08-13,110,5\n2021-08-15,125,9\n").frame
    pd.testing.assert_frame_equal(read_cases(once).frame, once)
