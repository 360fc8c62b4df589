"""Finding a region, printing, formulas on a device without fonts, and the page in Indonesian."""

import re
import shutil
import subprocess

import numpy as np
import pytest
from matplotlib.legend import Legend
from PIL import Image

from report.conftest import BROWSER_FLAGS
from report.pages import report_of, words
from wabah.analysis.notation import latex
from wabah.config.simulation import RunOptions
from wabah.documents.report.labels import Labels
from wabah.documents.report.page.geojson import _middle
from wabah.documents.report.page.page import ASSETS
from wabah.figures.simulation import simulation_figure
from wabah.figures.style import render
from wabah.language.latex import with_decimal_mark
from wabah.language.translation import Translator
from wabah.models.model_file import parse_model
from wabah.models.simulation import run_simulation
from wabah.runs.plot_data import simulation_plot_data

PLACES = ["Kabupaten Siak", "Kota Bogor", "Kab. Bogor", "Indragiri Hilir", "Kep. Méranti"]
GROUPS = """
compartments: [S, I, R]
infected: [I]
parameters: {beta: 0.03, gamma: 0.2}
flows: [{from: S, to: I, rate: beta*S*I/N}, {from: I, to: R, rate: gamma*I}]
strata:
  shares: {anak: 1534210, dewasa: 4310977, lansia: 648416}
  contacts: [[7.31, 4.127, 0.53], [1.469, 9.84, 0.917], [1.254, 6.097, 2.2]]
"""


def test_the_search_forgives_and_says_when_it_finds_nothing(awkward, open_report):
    page = open_report(awkward)
    names = page.locator(".overview tbody th a")
    names.evaluate_all(
        "(links, names) => links.forEach((a, i) => a.textContent = names[i])", PLACES
    )
    for text, places in {
        "kab siak": [0],
        "SIAK, kab.": [0],
        "kabupaten indragiri": [3],
        "kab bogor": [2],
        "kabupaten bogor": [2],
        "bogor": [1, 2],
        "indragirihilir": [3],
        "indragri hilir": [3],
        "kepulauan meranti": [4],
        "": [0, 1, 2, 3, 4],
        "kab dumai": [],
    }.items():
        page.locator("#find").fill(text)
        found = page.locator(".overview tbody th a:visible").all_inner_texts()
        assert found == [PLACES[place] for place in places], text
    assert "Tidak ada wilayah yang cocok dengan “kab dumai”" in page.locator("p.found").inner_text()


def test_the_keyboard_goes_to_a_region_only_on_enter(awkward, open_report):
    page = open_report(awkward)
    page.locator("#jump").focus()
    page.keyboard.type("La")
    page.keyboard.press("ArrowDown")
    assert page.locator(".on-request[open]").count() == 0
    page.keyboard.press("Enter")
    assert page.locator(".on-request[open] h3").all_inner_texts() == ["Middle"]
    assert "Middle" in page.locator("summary:focus").inner_text()


def test_a_print_has_its_keys_the_names_on_its_maps_and_its_filter(awkward, open_report, tmp_path):
    if not shutil.which("pdftoppm"):
        pytest.skip("needs poppler on PATH")
    page = open_report(awkward)
    page.locator("#find").fill("larg")
    # Only the keys are left to have a colour.
    page.locator(".maps use").evaluate_all("shapes => shapes.forEach(shape => shape.remove())")
    page.pdf(path=tmp_path / "page.pdf", page_ranges="1-3")
    subprocess.run(["pdftotext", "page.pdf"], cwd=tmp_path, check=True)
    text = " ".join((tmp_path / "page.txt").read_text("utf-8").split())
    assert "cocok dengan “larg” yang ditampilkan: 1 dari 5" in text
    assert re.search(r"3 Middle: \w", text)
    subprocess.run(["pdftoppm", "-r", "60", "page.pdf", "page"], cwd=tmp_path, check=True)
    pixels = [np.array(Image.open(path)).reshape(-1, 3) for path in tmp_path.glob("*.ppm")]
    assert (np.abs(np.concatenate(pixels) - [0x56, 0xA4, 0xD9]).max(axis=1) < 3).any()


def test_a_label_lies_inside_a_shape_that_is_bent():
    bay = np.array([[0, 0], [30, 0], [30, 90], [80, 90], [80, 0], [100, 0], [100, 100], [0, 100]])
    assert _middle([bay]) == (15, 50)


def test_roots_and_brackets_stretch_on_a_device_with_no_font_for_them(awkward, browser, tmp_path):
    text_fonts = ASSETS.parents[3] / "figures/fonts"
    config = f"<fontconfig><dir>{text_fonts}</dir><cachedir>{tmp_path}</cachedir></fontconfig>"
    (tmp_path / "fonts.conf").write_text(config, "utf-8")
    bare = browser.browser_type.launch(
        executable_path=shutil.which("chromium") or shutil.which("chromium-browser"),
        args=BROWSER_FLAGS,
        env={"FONTCONFIG_FILE": str(tmp_path / "fonts.conf")},
    )
    page = bare.new_page(offline=True)
    page.goto((awkward / "results/report.html").as_uri())
    tall = '<mspace width="10px" height="100px"/>'
    formulas = f"<math><mo>(</mo>{tall}<mo>)</mo></math><math><msqrt>{tall}</msqrt></math>"
    page.evaluate("formulas => document.body.innerHTML = formulas", formulas)
    page.evaluate("document.body.offsetWidth, document.fonts.ready")
    assert page.locator("mo").first.bounding_box()["height"] > 100
    page.locator("msqrt").screenshot(path=tmp_path / "root.png")
    bare.close()
    inked = (np.array(Image.open(tmp_path / "root.png").convert("L")) < 200).any(axis=1)
    assert inked.sum() > 90


def test_groups_have_no_long_fractions():
    model = parse_model(GROUPS, "groups.yaml")
    for formula in (model.equations[1], model.equations[1].factor()):
        assert not re.search(r"(?<![}\d])\d{7}", latex(model, formula))
    # 7.31 contacts, over the children's share of the population.
    assert "30{,}9399" in with_decimal_mark(latex(model, model.equations[1]), "id")


@pytest.mark.parametrize("runs", [None, 5])
def test_no_legend_lies_over_a_curve(runs):
    options = RunOptions(duration=150, population=5000, initial={"I": 30}, runs=runs)
    figure = simulation_figure(
        simulation_plot_data(run_simulation(parse_model(GROUPS, "groups.yaml"), options)),
        Translator(),
    )
    render(figure)
    (legend,) = figure.findobj(Legend)
    assert len(legend.get_texts()) == (3 if runs else 9)
    assert not any(
        legend.get_window_extent().overlaps(axes.get_tightbbox()) for axes in figure.axes
    )


def test_nothing_in_the_indonesian_page_is_marked_as_english(awkward):
    assert [words(part) for part in report_of(awkward).iterfind(".//span[@lang='en']")] == []


def test_what_a_study_prints_in_words_is_translated():
    label = Labels(Translator("id"))
    printed = ["active", "March to May 2020", "alpha/mu"]
    assert [label("printed", text) for text in printed] == [
        "kasus aktif",
        "Maret sampai Mei 2020",
        "alpha/mu",
    ]
