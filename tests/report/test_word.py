import re
import shutil
import subprocess
from io import BytesIO

import docx
import pytest
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls, qn
from hypothesis import given
from hypothesis import strategies as st

from report.pages import FORMULA, MARKUP, NOTE
from wabah.documents.document import Document, formula
from wabah.documents.report.sections.derivation import with_captions
from wabah.documents.writers.mathml import mathml_tree
from wabah.documents.writers.word.document import id_patterns, word
from wabah.documents.writers.word.equations import equations
from wabah.language.translation import Translator
from wabah.provenance.results import Results
from wabah.tables.formats import TABLES


def chapter_of(project):
    return docx.Document(project / "results/report.docx")


def in_word(derivation, language="en"):
    blocks = list(with_captions(derivation.blocks, "sir"))
    document = Document(derivation.title, blocks, numbered=["table"])
    return docx.Document(BytesIO(word(document, bytes, Translator(language))))


def text_of(element, tag="w:t"):
    return "".join(part.text or "" for part in element.iter(qn(tag)))


@pytest.fixture(scope="module")
def chapter(shipped):
    return chapter_of(shipped)


def omml(latex, room=40):
    found = equations(mathml_tree(latex), room, "otherwise")
    return [parse_xml(f"<w:p {nsdecls('w', 'm')}>{xml}</w:p>") for xml in found]


def outline(element):
    """Such as f(num(a) den(b)), without the properties."""
    name = element.tag.rpartition("}")[2]
    if name == "r":
        return text_of(element, "m:t").replace("\u200b", "")
    inner = " ".join(filter(None, (outline(c) for c in element if not c.tag.endswith("Pr"))))
    return inner if name in ("p", "oMath") else f"{name}({inner})"


@pytest.mark.parametrize(
    ("latex", "expected"),
    [
        (r"\frac{\beta}{\gamma + \mu}", "f(num(β) den(γ + μ))"),  # noqa: RUF001
        (r"S_{h}^{2} = 1{,}5", "sSubSup(e(S) sub(h) sup(2)) = 1,5"),
        (r"\sqrt{\left(a - b\right)}", "rad(deg() e(d(e(a − b))))"),
        (r"\begin{pmatrix} a & 0 \\ b & c \end{pmatrix}", "d(e(m(mr(e(a) e(0)) mr(e(b) e(c)))))"),
        (r"\mathit{season} S_{\mathit{a1}}", "season sSub(e(S) sub(a1))"),
        (r"\int_0^T x", "nary(sub(0) sup(T) e(x))"),
        (r"\begin{aligned} a &= b \\ &= c \end{aligned}", "m(mr(e(a = b)) mr(e(= c)))"),
        (r"\arg z", "arg\u2009 z"),
        (r"\dot{V} < 0", "acc(e(V)) < 0"),
    ],
)
def test_a_formula_keeps_its_structure(latex, expected):
    assert list(map(outline, omml(latex))) == [expected]


def test_a_long_formula_is_broken_before_its_signs():
    (broken,) = omml("x = " + " + ".join(["a b"] * 12), room=15)
    lines = [outline(line) for line in broken.find(".//" + qn("m:eqArr"))]
    assert len(lines) > 1 and all(line.startswith("e(+ a b") for line in lines[1:])
    assert text_of(broken, "m:t").count("ab") == 12


def test_a_matrix_wider_than_the_page_is_listed_by_entry():
    rows = (" & ".join("0.123456" if i == j else "0" for j in range(12)) for i in range(12))
    _, *entries, rest = omml(r"J = \begin{pmatrix}" + r" \\ ".join(rows) + r"\end{pmatrix}")
    assert [text_of(e, "m:t") for e in entries] == [f"a{i},{i}=0.123456" for i in range(1, 13)]
    assert "otherwise" in text_of(rest, "m:t")


@given(st.sets(st.lists(st.sampled_from("abc"), min_size=1, max_size=4).map(".".join)))
def test_patterns_name_exactly_the_ids(ids):
    named = []
    for pattern in id_patterns(sorted(ids)):
        names = [""]
        for part in pattern.split("."):
            names = [f"{name}.{choice}" for name in names for choice in re.findall(r"\w", part)]
        named += [name[1:] for name in names]
    assert sorted(named) == sorted(ids)


def test_a_derivation_keeps_its_text_and_formulas():
    page, odd = Document("Title"), "a|b $5 \\ <i> *x* \x01"
    page.section("Step")
    page.paragraph(odd, formula(r"\left|x\right|"))
    page.table(["Name", "Value"], [[odd, formula(r"\left|y\right|")], ["", "2"]])
    written = in_word(page)
    shown = odd.replace("\x01", "\ufffd")
    texts = [text_of(paragraph._p).strip() for paragraph in written.paragraphs]
    assert texts[:4] == ["Title", "Step", shown, "Table 1. sir: Step"]
    (table,) = written.tables
    assert [[cell.text for cell in row.cells] for row in table.rows][1:] == [[shown, ""], ["", "2"]]
    assert text_of(written.element, "m:t") == "xy"


def test_every_figure_and_table_has_a_numbered_caption(shipped, chapter):
    captions = [p._p for p in chapter.paragraphs if p.style.name == "Caption"]
    for label, count in (("Figure", len(chapter.inline_shapes)), ("Table", len(chapter.tables))):
        own = [p for p in captions if text_of(p, "w:instrText") == rf" SEQ {label} \* ARABIC "]
        numbers = [re.match(rf"{label} (\d+)\. \w", text_of(p))[1] for p in own]
        assert numbers == [str(number) for number in range(1, count + 1)]
    pictures = {path.read_bytes() for path in (shipped / "results/regions/riau").glob("*.png")}
    assert pictures <= {part.blob for part in chapter.part.package.image_parts}


def test_each_number_is_followed_by_its_id(shipped, chapter):
    results = Results(shipped / "results")
    known = {number.id: number.value for table in TABLES for number in results.numbers(table)}
    marks = chapter.element.xpath("//w:r[w:rPr/w:rStyle/@w:val='NumberId']")
    pairs = [(text_of(mark).strip(" []"), text_of(mark.getprevious())) for mark in marks]
    assert {name for name, _ in pairs} <= known.keys()
    plain = [(known[name], text) for name, text in pairs if re.fullmatch(r"[\d,.]+", text)]
    assert len(plain) > 300
    for value, text in plain:
        last_place = 10 ** -len(text.partition(".")[2])
        assert abs(float(text.replace(",", "")) - value) <= 0.51 * last_place
    assert "parameter.riau.sird.{beta, gamma, delta, R0}" in text_of(chapter.element)


def test_the_derivations_are_native_equations(chapter):
    formulas = [outline(math) for math in chapter.element.iter(qn("m:oMath"))]
    assert "f(num(d R) den(d t)) = γ I" in formulas  # noqa: RUF001
    assert not [text for text in formulas if "\\" in text or "&" in text]


def test_the_chapter_follows_the_language_and_keeps_names_as_text(awkward):
    chapter = chapter_of(awkward)
    text = text_of(chapter.element)
    assert text.startswith("Hasil") and "Gambar 1. " in text and "Tabel 1. " in text
    assert {"SEQ Gambar", "SEQ Tabel"} == set(
        re.findall(r"SEQ \w+", text_of(chapter.element, "w:instrText"))
    )
    assert all(name in text for name in (MARKUP, FORMULA, NOTE))


@pytest.mark.skipif(not shutil.which("soffice"), reason="needs soffice on PATH")
@pytest.mark.skipif(not shutil.which("pdftotext"), reason="needs pdftotext on PATH")
def test_libreoffice_sets_it_within_the_margins(awkward, tmp_path):
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    convert = ["--headless", "--convert-to", "pdf", "--outdir", tmp_path]
    subprocess.run(["soffice", profile, *convert, awkward / "results/report.docx"], check=True)
    listing = ["pdftotext", "-bbox", tmp_path / "report.pdf", "-"]
    boxes = subprocess.run(listing, capture_output=True, check=True).stdout.decode()
    found = re.findall(r'xMin="([\d.]+)" yMin="\S+" xMax="([\d.]+)".*>(.*)</word>', boxes)
    text = " ".join(text for _, _, text in found)
    assert "Tabel 1." in text and "Gambar 1." in text and "β" in text
    # It marks a formula that it cannot read with ¿, and hidden ids must not be printed.
    assert "¿" not in text and "[parameter." not in text
    left, right = 72 * 4 / 2.54, 72 * 18 / 2.54
    assert [text for a, b, text in found if float(a) < left - 6 or float(b) > right + 6] == []


def test_a_bare_number_in_a_table_is_text_and_a_symbol_an_equation():
    page = Document("Title")
    page.table(["Parameter", "Value"], [[formula(r"\omega"), formula("-0{,}000913242")]])
    table = in_word(page, "id").tables[0]
    symbol, number = table.rows[1].cells
    assert (symbol.text, text_of(symbol._tc, "m:t")) == ("", "ω")
    assert (number.text, text_of(number._tc, "m:t")) == ("−0,000913242", "")


@pytest.mark.parametrize("latex", [r"\sqrt{2}", r"\frac{1}{2}", "10^{3}"])
def test_a_formula_of_digits_in_a_table_stays_an_equation(latex):
    page = Document("Title")
    page.table(["Value"], [[formula(latex)]])
    table = in_word(page).tables[0]
    (cell,) = table.rows[1].cells
    assert (cell.text, text_of(cell._tc, "m:t")) == ("", re.sub(r"\D", "", latex))
