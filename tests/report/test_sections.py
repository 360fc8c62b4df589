"""Small charts, the sections that folders describe, and what gives way in a large project."""

from io import BytesIO

import docx
import numpy as np
import pandas as pd
import pytest

from report.pages import by_id, report_of, tree_of, words
from wabah.documents.document import Styled
from wabah.documents.report import chapter
from wabah.documents.report.answers import answers
from wabah.documents.report.outputs import BuildOutputs
from wabah.documents.report.page import pictures
from wabah.documents.report.page.page import html_page
from wabah.documents.report.sections import parts
from wabah.documents.report.sections.folders import grids
from wabah.documents.writers.word.document import word
from wabah.language.translation import Translator
from wabah.models.model_file import load_model
from wabah.provenance.results import Results


def build_of(project):
    results = Results(project / "results")
    names = results.record("report.provenance.json").upstream
    records = {name: results.record(name) for name in names}
    return BuildOutputs(results, records, lambda path: (results.folder / path).read_bytes())


def test_an_answer_opens_with_its_weekly_counts_and_forecast(small):
    card = next(report_of(small).iter("article"))
    assert [part.get("class") for part in card][1:] == ["glance", "answer"]
    top = float(card.find(".//text").text.replace(",", ""))

    def values(points):
        heights = np.array(points.replace("M", " ").replace("h0", "").split(), float)[1::2]
        return top * (1 - heights / 100)

    weekly = np.diff(pd.read_csv(small / "north.csv")["confirmed"][::-7][::-1])
    ahead = small.rows("forecasts", region="north", model="ensemble", target="wk inc case")
    medians = np.minimum([float(row["value"]) for row in ahead], top)
    dots, line = card.find(".//path[@class='dots']"), card.find(".//polyline")
    assert values(dots.get("d")) == pytest.approx(weekly, abs=top / 199)
    assert values(line.get("points"))[1:] == pytest.approx(medians, abs=top / 199)


@pytest.mark.parametrize("table", ["control", "sensitivity", "simulations"])
def test_a_folder_is_shown_with_every_number_figure_and_its_derivation(awkward, table):
    section = by_id(report_of(awkward), table)
    shown = {number.get("data-id") for number in section.iter("data")}
    assert shown >= {row["id"] for row in awkward.rows(table) if row["value"]} != set()
    figures = list((awkward / f"results/{table}").rglob("*.png"))
    assert len(list(section.iter("img"))) == len(figures) > 0
    assert section.find(".//details[@class='derivation']//math") is not None


def test_claims_with_the_same_english_keep_their_own_translations(awkward):
    rows = by_id(report_of(awkward), "claims").findall(".//tbody/tr")
    assert [words(row[0]) for row in rows] == ["Ambangnya", "Batasnya"]


def test_a_backtick_inside_a_name_opens_no_code():
    note = parts.Report(None, [], [], Translator()).note("Ma`rang: add `populations` to it.")
    assert note == ("Ma`rang: add ", Styled("populations", "code"), " to it.")


def test_a_grid_has_its_longer_side_down_the_page():
    rows = [{"plan": plan, "what": what} for plan in "ab" for what in "vwxyz"]
    (grid,) = grids(rows, ["plan", "what"], {"a": "Plan A"})
    assert (grid.corner, grid.across, list(grid.lines)) == ("what", ["Plan A", "b"], list("vwxyz"))
    assert grid.lines["x"]["b"] == {"plan": "b", "what": "x"}


def page_of(project):
    build = build_of(project)
    models = {name: load_model(name, project.folder) for name in build.values("analysis", "model")}
    return html_page(build, answers(build), models, [], [], Translator())


def test_with_very_many_regions_a_number_still_opens_its_source(
    awkward, monkeypatch, tmp_path, open_report
):
    monkeypatch.setattr(parts, "MOST_REGIONS_IN_FULL", 4)
    (tmp_path / "results").mkdir()
    (tmp_path / "results/report.html").write_text(page_of(awkward), "utf-8")
    page = open_report(tmp_path)
    assert page.locator("#packed").count() == 1
    page.locator('[data-id^="rt.Large."]').first.click()
    assert "places.csv" in page.locator("dialog[open]").inner_text()


def test_a_page_that_would_be_too_large_keeps_every_region_in_its_table(awkward, monkeypatch):
    monkeypatch.setattr(pictures, "LEAST_FOR_PICTURES", 0)
    whole = page_of(awkward)
    text = sum(len(part.partition('">')[2].encode()) for part in whole.split("base64,"))
    monkeypatch.setattr(pictures, "LARGEST_PAGE", text - 20_000)
    smaller = page_of(awkward)
    page = tree_of(smaller)
    assert len(smaller.encode()) <= pictures.LARGEST_PAGE
    assert len(by_id(page, "overview").findall(".//tbody/tr")) == 5
    assert "of the 5 regions are shown in detail" in words(page)
    links = {link.get("href")[1:] for link in page.iter("a") if link.get("href")[0] == "#"}
    assert links <= {element.get("id") for element in page.iter()}


def test_the_chapter_details_only_the_regions_that_most_need_it(awkward, monkeypatch):
    monkeypatch.setattr(chapter, "MOST_REGIONS_IN_DETAIL", 2)
    build = build_of(awkward)
    document = chapter.chapter(build, answers(build), Translator())
    written = docx.Document(BytesIO(word(document, build.read, Translator())))
    headings = [part.text.strip() for part in written.paragraphs if part.style.name == "Heading 3"]
    regions = [text for text in headings if text.endswith(("(Growing)", "(Shrinking)", "tell)"))]
    assert regions[0] == "undated (Shrinking)"
    assert len(regions) == 2 and regions[1].endswith("(Growing)")
    assert len(written.tables[0].rows) == 1 + 5
