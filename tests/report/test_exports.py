import shutil
import subprocess
from io import BytesIO

import openpyxl
import pytest

from report.pages import FORMULA, MARKUP
from wabah.documents.report import workbook
from wabah.documents.report.latex_table import latex_table
from wabah.language.translation import Translator
from wabah.tables.cells import as_typed
from wabah.tables.formats import TABLES


def claims(*texts, value="1.5"):
    blank = dict.fromkeys(TABLES["claims"].columns, "")
    return [blank | {"id": "claim.a", "claim": text, "value": value} for text in texts]


def book_of(rows):
    return openpyxl.load_workbook(BytesIO(workbook.workbook({"claims": rows}, Translator())))


def test_the_workbook_holds_every_table(shipped):
    book = openpyxl.load_workbook(shipped / "results/tables/export/tables.xlsx")
    assert book.sheetnames == ["Contents", *TABLES]
    for name, form in TABLES.items():
        head, *lines = book[name].values
        assert head == form.columns
        for line, row in zip(lines, shipped.rows(name), strict=True):
            for column, cell in zip(head, line, strict=True):
                if not row[column]:
                    assert cell is None
                elif column in (*form.numbers, "horizon", "level"):
                    assert cell == pytest.approx(float(row[column]), rel=1e-15, abs=0)
                elif column.endswith("date"):
                    assert cell.date().isoformat() == row[column]
                else:
                    assert cell == as_typed(row[column])


def test_text_stays_text_in_the_workbook():
    texts = [
        FORMULA,
        "{=A1}",
        "+1",
        "@A1",
        "http://example.invalid",
        "007",
        "<r>a & <b></r>",
        MARKUP,
    ]
    cells = book_of(claims(*texts))["claims"]["C"][1:]
    assert [cell.value for cell in cells] == texts
    assert {(cell.data_type, cell.hyperlink) for cell in cells} == {("s", None)}
    assert cells[0].quotePrefix


def test_infinity_does_not_stop_the_workbook():
    assert book_of(claims("a", value="inf"))["claims"]["E2"].value == "inf"


@pytest.mark.parametrize(("count", "expected"), [(0, [0]), (4, [2, 2]), (5, [2, 2, 1])])
def test_a_long_table_goes_on_in_the_next_sheet(monkeypatch, count, expected):
    monkeypatch.setattr(workbook, "ROWS_IN_A_SHEET", 2)
    sheets = book_of(claims(*"abcde"[:count])).worksheets[1:]
    assert [sheet.max_row - 1 for sheet in sheets] == expected


def test_latex_follows_the_language():
    rows = claims("a", value="1234.5") + claims("b", value="-4.5e-05")
    english, indonesian = (latex_table("claims", rows, Translator(code)) for code in ("en", "id"))
    assert r"a & $1{,}234.5$ \\ % claim.a" in english
    assert r"a & $1.234{,}5$ \\ % claim.a" in indonesian
    assert r"$-4{,}5{\times}10^{-5}$" in indonesian
    assert "Klaim & Nilai" in indonesian


def test_text_stays_text_in_latex():
    text = latex_table("claims", claims("\\input{x} 5 % $a$ & b\n\nc"), Translator())
    assert r"\textbackslash{}input\{x\} 5 \% \$a\$ \& b  c & $1.5$ \\" in text


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs pdflatex")
@pytest.mark.parametrize("name", ["shipped", "awkward"])
def test_every_table_compiles_and_fits_a_thesis_page(name, request, tmp_path):
    shutil.copytree(request.getfixturevalue(name) / "results/tables/export", tmp_path / "export")
    (tmp_path / "thesis.tex").write_text(
        r"\documentclass[12pt]{report}\usepackage{array,longtable}\textwidth=14cm"
        r"\hfuzz=2pt\begin{document}"
        + "".join(rf"\input{{export/{table}}}" for table in TABLES)
        + r"\end{document}"
    )
    command = [
        "pdflatex",
        "-halt-on-error",
        "-no-shell-escape",
        "-interaction=nonstopmode",
        "thesis",
    ]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, errors="replace")
    assert done.returncode == 0, done.stdout[-1500:]
    assert "Overfull \\hbox" not in done.stdout
