import os
import re
from copy import deepcopy
from functools import cache
from urllib.parse import unquote

import pytest

from projects import Project
from report.pages import FORMULA, MARKUP, NOTE, by_id, report_of, words
from simulated import sird_table
from wabah.documents.writers.mathml import mathml
from wabah.provenance.results import Results
from wabah.tables.formats import TABLES


@pytest.fixture(scope="module")
def page(shipped):
    return report_of(shipped)


@pytest.fixture(scope="module")
def halaman(awkward):
    return report_of(awkward)


@pytest.fixture(params=["shipped", "awkward"])
def project_and_page(request):
    project = request.getfixturevalue(request.param)
    return project, report_of(project)


def test_sections_come_in_order(page):
    assert [section.get("id") for section in page.iter("section")] == [
        *("overview", "comparison", "regions", "models"),
        *("scenarios", "backtest", "claims", "files"),
    ]


def test_it_opens_with_the_answers(shipped, page):
    riau, surabaya = map(words, page.iter("article"))
    r = {k: float(v) for k, v in list(shipped.rows("reproduction", region="riau")[-1].items())[-3:]}
    assert "The epidemic is shrinking." in riau
    assert "R was {value:.2f} (95 % interval: {lower:.2f} to {upper:.2f})".format(**r) in riau
    (cases,) = shipped.rows(
        "forecasts", region="riau", model="ensemble", target="wk inc case", horizon="1"
    )
    assert f"{float(cases['value']):,.0f} new cases" in riau
    scores = shipped.rows("scores", region="riau", series="active", metric="mape")
    sound = {fit["model"] for fit in shipped.rows("fits", region="riau", status="ok")}
    best = min((row for row in scores if row["model"] in sound), key=lambda r: float(r["value"]))
    assert f"{best['model']} did best on held-out active cases" in riau
    assert "(n = 14). That beats" in riau
    (daily,) = shipped.rows("scores", id=best["id"].replace("active", "new_confirmed"))
    verdict = "beats" if daily["beats_baseline"] == "yes" else "does not beat"
    assert f"its error is {float(daily['value']):.1f} %, which {verdict}" in riau
    assert "may be chance" not in riau
    assert "cannot tell whether" in surabaya
    assert "(n = 1)" in surabaya
    assert "may be chance" in surabaya
    assert "beats" not in surabaya
    assert "None. A forecast needs" in surabaya


def test_every_number_has_its_id_its_value_and_a_chain_to_an_input(project_and_page):
    project, page = project_and_page
    results = Results(project / "results")
    known = {n.id: n.row[n.column] for table in TABLES for n in results.numbers(table)}
    pieces = {item.get("id").removeprefix("piece-"): item for item in page.iter("template")}

    @cache
    def text_of(name):
        inner = (text_of(slot.get("name")) for slot in pieces[name].iter("slot"))
        return " ".join([words(pieces[name]), *inner])

    buttons = page.findall(".//data[@data-id]")
    assert len(buttons) > 300
    assert [b.get("value") for b in buttons] == [known[b.get("data-id")] for b in buttons]
    for source in {button.get("data-source") for button in buttons}:
        meaning, chain = map(text_of, source.split())
        assert "results/tables/" in meaning
        assert re.search("SHA-256 ?[0-9a-f]{64}", chain)


def test_no_cell_holds_a_number_without_an_id(page):
    cells = [cell for cell in page.iter("td") if cell.get("class") == "n"]
    loose = [text for cell in cells for text in (cell.text, *(c.tail for c in cell)) if text]
    # The horizons of the backtest are names of rows, not results.
    assert {text for text in loose if re.search(r"\d", text)} == {"1", "2", "3", "4"}


def test_an_unidentifiable_parameter_shows_no_number(shipped, page):
    unknown = [row["id"] for row in shipped.rows("parameters", status="unidentifiable")]
    assert "parameter.riau.sirs.xi" in unknown
    for name in unknown:
        shown = [b for b in page.iter("data") if b.get("data-id", "").split(":")[0] == name]
        assert [words(button) for button in shown] == ["no estimate"]


def test_illustrative_values_are_labelled(page):
    labelled = [words(s.find("h3")) for s in page.iter("summary") if "illustrative" in words(s)]
    models = ["sirs", "sir_vaccine_reinfection", "dengue", "sirs_seasonal"]
    assert labelled == [*models, "batanghari_100_months"]
    rows = {b.get("data-id"): words(row) for row in page.iter("tr") for b in row.iter("data")}
    assert "illustrative" in rows["parameter.riau.sir_vaccine_reinfection.mu"]
    assert "illustrative" not in rows["parameter.riau.sir.mu"]


def test_every_claim_and_every_figure_is_shown(shipped, page):
    verdicts = {b.get("data-id"): words(b) for b in page.findall(".//td[@data-sort]/data")}
    assert verdicts == {row["id"]: row["verdict"] for row in shipped.rows("claims")}
    # A figure that had nothing to show is a stand-in, and in no record.
    drawn = Results(shipped / "results").makers("report.provenance.json")
    assert len(list(page.iter("img"))) == sum(path.endswith(".png") for path in drawn) > 40


def test_every_link_leads_somewhere_and_nothing_is_absolute(project_and_page):
    project, page = project_and_page
    ids = [element.get("id") for element in page.iter() if element.get("id")]
    assert len(ids) == len(set(ids))
    for link in page.iter("a"):
        target = unquote(link.get("href"))
        assert target[1:] in ids if target[0] == "#" else (project / f"results/{target}").is_file()
    assert project.folder.parent.name not in words(page)


def test_the_same_results_give_the_same_files(small, project):
    elsewhere = os.environ | {"PYTHONHASHSEED": "7", "TZ": "Asia/Jayapura"}
    names = ["report.html", "report.docx", "tables/export/tables.xlsx", "tables/export/scores.tex"]
    for name in names:
        (project / f"results/{name}").unlink()
    assert project.build(env=elsewhere) == {"typeset", "report", "chapter"}
    for name in names:
        assert (project / f"results/{name}").read_bytes() == (
            small / f"results/{name}"
        ).read_bytes()


def test_names_and_notes_stay_text(halaman):
    assert len(list(halaman.iter("script"))) == 1
    assert all(image.get("src").startswith("data:") for image in halaman.iter("img"))
    assert {MARKUP, FORMULA} <= {words(heading) for heading in halaman.iter("h3")}
    assert NOTE in words(by_id(halaman, "scenarios"))
    assert any(NOTE in words(piece) for piece in halaman.iter("template"))


def test_text_in_a_formula_stays_text():
    assert "<b>" not in mathml(r"\text{<b>x</b>} < \beta")
    assert "<mi>β</mi>" in mathml(r"\beta")


def test_failed_regions_are_named_with_the_reason(halaman):
    failures = {words(item.find("b")): item for item in by_id(halaman, "overview").iter("li")}
    assert failures.keys() == {"absent", "Nobody"}
    assert "berkas absent.csv tidak ada" in words(failures["absent"])
    assert "jumlah penduduk" in words(failures["Nobody"])


def test_an_epidemic_past_its_peak_is_not_called_growing(awkward, halaman):
    (r0,) = awkward.rows("parameters", region="undated", parameter="R0")
    assert float(r0["lower"]) > 1
    answer = words(by_id(halaman, "region-undated").find("dl"))
    assert "Wabah sedang mereda." in answer
    assert f"R0 sebesar {float(r0['value']):.2f}".replace(".", ",") in answer
    assert "tidak ada yang dapat disebut terbaik" in answer


def test_english_is_left_only_where_it_is_marked(awkward):
    page = deepcopy(report_of(awkward))
    assert page.get("lang") == "id"
    for element in list(page.iter()):
        if element.tag in ("script", "style", "code") or element.get("lang") == "en":
            element.text = ""
    assert re.findall(r".{0,30}\b(?:the|of|and|with|is|from)\b.{0,30}", words(page)) == []


def test_there_is_a_report_when_every_region_fails(tmp_path):
    region = {"data": "empty.csv", "population": 1000, "models": []}
    project = Project.create(tmp_path, {"regions": {"lost": region}, "studies": []})
    (project / "empty.csv").write_text("date,confirmed\n")
    project.build(status=1)
    page = report_of(project)
    assert [section.get("id") for section in page.iter("section")] == ["overview", "files"]
    assert "lost: empty.csv" in words(by_id(page, "overview"))
    assert "No region has results." in words(page)


def test_no_sentence_runs_into_the_next(project_and_page):
    _, page = project_and_page
    paragraphs = " ".join(words(item) for item in page.iter("p"))
    assert re.findall(r"\w+[a-z)%]\.[A-Z][a-z]+", paragraphs) == []


def test_an_r0_that_stands_out_is_explained_beside_the_others(page):
    assert re.search("R0 of svir: .* the effective R is 0.7", words(by_id(page, "comparison")))


def test_a_newcomers_own_model_and_awkward_tables(tmp_path):
    regions = {
        "wave": {"data": "wave.csv", "models": ["sird"], "holdout_days": 0},
        "dead": {"data": "dead.csv", "models": ["sir", "sird"]},
    }
    wave = sird_table(40_000, 200, 0.25, 0.08, 0.003, days=90).round().assign(population=4e6)
    config = {"regions": regions, "studies": [], "analyze": ["mine"]}
    project = Project.create(
        tmp_path, config, wave=wave, dead=wave[["day", "deaths", "population"]]
    )
    (project / "resources/models").mkdir(parents=True, exist_ok=True)
    (project / "resources/models/mine.yaml").write_text(
        "compartments: [S, I]\ninfected: [I]\nparameters: {b: 0.5, g: 0.1}\n"
        "flows: [{from: S, to: I, rate: b*S*I/N}, {from: I, to: S, rate: g*I}]"
    )
    project.build()
    page = report_of(project)
    assert "of the model mine" in (project / "results/models/mine/derivation.md").read_text("utf-8")
    assert "neutral but stable for a given population" in words(by_id(page, "model-mine"))
    wave_card, dead_card = map(words, page.iter("article"))
    assert "No estimate of R could be made." in wave_card
    assert "The model does not describe these data" in wave_card
    assert "sir:" not in dead_card
