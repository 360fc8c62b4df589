"""One document, stored and then written in each format and language."""

import json
import re
import shutil
import subprocess
from datetime import date
from io import BytesIO

import docx
import pytest
from docx.oxml.ns import qn
from PIL import Image

from report.pages import by_id, tree_of, words
from wabah.documents.document import (
    Bullets,
    Collapsible,
    ColumnHead,
    Document,
    Figure,
    Styled,
    TableBlock,
    Traced,
    formula,
    from_json,
    latex_number,
    reference,
    spaced,
    to_json,
)
from wabah.documents.writers.html import HtmlWriter
from wabah.documents.writers.latex import latex
from wabah.documents.writers.markdown import markdown
from wabah.documents.writers.word.document import word
from wabah.language.translation import Translator
from wabah.messages import Message

LABELS = ("second table", "curve", "growth", "results")
CITED = {"en": "Table 2; Figure 1; (1); Section 2", "id": "Tabel 2; Gambar 1; (1); Bagian 2"}
EACH_LANGUAGE = pytest.mark.parametrize("language", CITED)


def example():
    page = Document("Title")
    page.section("Method")
    page.paragraph(spaced(map(reference, LABELS), "; "))
    page.equations("x = 1")
    page.equations(f"r = {latex_number(1234.5)}", label="growth")
    page.table(["No caption", "Empty"], [["a", ""]])
    page.section("Results", label="results")
    page.subsection("Of", formula("R_0"))
    page.add(
        TableBlock(["Day"], [[date(2024, 5, 19)]], "First"),
        TableBlock(
            [ColumnHead("R", "number")], [[Traced("2", "r.north")]], "Second", "second table"
        ),
        Collapsible("Folded", [Figure("curve", "A curve", "curve")], description="Described"),
        Bullets(
            [Styled("50 % & more", "bold"), Message("general.did_you_mean", choices=[formula("y")])]
        ),
    )
    return page


def picture(kind):
    Image.new("RGB", (400, 100), "gray").save(content := BytesIO(), kind)
    return content.getvalue()


def test_a_stored_document_comes_back_whole():
    restored = from_json(json.loads(json.dumps(to_json(example()))))
    assert to_json(restored) == to_json(example())
    assert markdown(restored, Translator("id")) == markdown(example(), Translator("id"))


@pytest.mark.parametrize(("language", "number"), [("en", "1{,}234.5"), ("id", "1.234{,}5")])
@pytest.mark.parametrize("write", [markdown, latex])
def test_numbers_references_and_formulas_follow_the_language(write, language, number):
    text = write(example(), Translator(language))
    assert CITED[language] in text and f"r = {number}" in text
    assert f"{CITED[language].split(';')[0]}. Second" in text
    assert ("Did you mean $y$?" in text) == (language == "en") and "$y$" in text
    assert "Described" in text and "Empty" not in text


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs pdflatex on PATH")
@pytest.mark.skipif(not shutil.which("pdftotext"), reason="needs pdftotext on PATH")
def test_latex_counts_its_sections_as_the_references_do(tmp_path):
    (tmp_path / "page.tex").write_text(latex(example(), Translator()), "utf-8")
    (tmp_path / "curve.pdf").write_bytes(picture("pdf"))
    for command in (["pdflatex", "-halt-on-error", "page"], ["pdftotext", "-layout", "page.pdf"]):
        subprocess.run(command, cwd=tmp_path, check=True, stdin=subprocess.DEVNULL)
    text = " ".join((tmp_path / "page.txt").read_text("utf-8").split())
    assert CITED["en"] in text and "2 Results" in text and "50 % & more" in text


@EACH_LANGUAGE
def test_a_reference_on_a_page_leads_to_its_block(language):
    page = example()
    html = tree_of(f"<main>{HtmlWriter(page, Translator(language)).blocks(page.blocks)}</main>")
    assert words(html.find(".//p")) == CITED[language]
    table, figure, equation, section = (by_id(html, a.get("href")[1:]) for a in html.find(".//p"))
    assert "2. Second" in words(table) and "1. A curve" in words(figure)
    assert words(equation).endswith("(1)") and words(section).startswith("2. Results")
    assert table.find(".//td[@class='n']/data").get("data-id") == "r.north"


@EACH_LANGUAGE
def test_a_reference_in_word_is_a_field_of_its_blocks_bookmark(language):
    content = word(example(), lambda _: picture("png"), Translator(language))
    written = docx.Document(BytesIO(content))
    assert written.paragraphs[2].text == CITED[language]
    fields = "".join(written.element.xpath("//w:instrText/text()"))
    marks = {mark.get(qn("w:name")): mark for mark in written.element.xpath("//w:bookmarkStart")}
    shown = []
    for name in re.findall(r"REF (\S+)", fields):
        runs = marks[name].getparent().xpath("w:r[following-sibling::w:bookmarkEnd]")
        assert any("SEQ" in code.text for run in runs for code in run.iter(qn("w:instrText")))
        shown.append("".join(run.text for run in runs))
    assert shown == [*CITED[language].split("; ")[:3], "2"]
