import json
import shutil

import pandas as pd
import pytest

from projects import Project, built_once, simulated_cases
from report.pages import FORMULA, MARKUP, NOTE, squares

BROWSER_FLAGS = [
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
]
AS_LOADED = """() => {
    document.querySelector("dialog").close();
    document.querySelectorAll(".sliders:has(.moved) .reset").forEach(button => button.click());
    document.querySelectorAll("details").forEach(fold => fold.open = fold.asLoaded ??= fold.open);
    for (const part of document.querySelectorAll(".overview, .maps, .found"))
        part.innerHTML = part.asLoaded ??= part.innerHTML;
    document.querySelectorAll("#find, #jump").forEach(field => field.value = "");
}"""
OUTBREAK = {"model": "sird", "population": 1000, "initial": {"I": 3}}
TREATED = """
equations: {S: -beta*S*I/N, I: beta*S*I/N - (gamma + u)*I, R: (gamma + u)*I}
infected: [I]
parameters: {beta: 0.4, gamma: 0.1}
initial: {I: 0.01*N}
control: {variables: {u: {max: 0.5}}, cost: I + 200*u^2, duration: 40}
"""
STUDY = """
title: Makalah
citation: Disimulasikan untuk pengujian.
model: treated
population: 1000
claims:
  one: {claim: {en: The threshold, id: Ambangnya}, of: R0, printed: 4}
  other: {claim: {en: The threshold, id: Batasnya}, of: R0, printed: 3}
"""


@pytest.fixture(scope="session")
def awkward(tmp_path_factory):
    """In Indonesian: a panel with odd names and a bad region, an undated table, a missing file."""

    def make(folder):
        panel = {
            MARKUP: simulated_cases(1, days=30),
            FORMULA: simulated_cases(2, days=30, beta=0.05),
            "Large": simulated_cases(3, days=30, beta=0.3),
            "Middle": simulated_cases(4, days=30, beta=0.15),
            "Nobody": simulated_cases(5, days=30).assign(population=None),
        }
        # It has peaked: R0 is far above 1, and the effective R below it.
        undated = simulated_cases(6, days=45, population=5000, beta=0.5).drop(columns="date")
        config = {
            "language": "id",
            "regions": {
                "undated": {"data": "undated.csv", "models": ["sird"], "holdout_days": 0},
                "absent": {"data": "absent.csv", "population": 1000, "models": ["sird"]},
            },
            "panels": {
                "places": {
                    "data": "places.csv",
                    "region_column": "place",
                    "source": NOTE,
                    "figures": False,
                    "map": "places.geojson",
                }
            },
            "scenarios": {
                "what if": {
                    "model": "sird",
                    "population": 1,
                    "initial": {"S": 0.99, "I": 0.01},
                    "duration": 10,
                    "source": NOTE,
                    "variants": {MARKUP: [{"cut_contact": 0.5}]},
                }
            },
            "control": {"treat": {"model": "treated", "population": 1000}},
            "sensitivity": {"spread": {**OUTBREAK, "duration": 60, "samples": 50}},
            "simulations": {"chance": {**OUTBREAK, "duration": 60, "runs": 50}},
            "studies": ["paper"],
        }
        places = pd.concat(table.assign(place=name) for name, table in panel.items())
        undated = undated.assign(day=range(len(undated)))
        for path, text in (("models/treated", TREATED), ("studies/paper", STUDY)):
            (file := folder / f"resources/{path}.yaml").parent.mkdir(parents=True)
            file.write_text(text, "utf-8")
        shapes = squares([MARKUP, FORMULA, "KAB. MIDDLE", "Sea"])
        (folder / "places.geojson").write_text(json.dumps(shapes), "utf-8")
        Project.create(folder, config, places=places, undated=undated).build(status=1)

    return built_once(tmp_path_factory, "awkward", make)


@pytest.fixture(scope="package")
def browser():
    """It closes with this folder's tests, since its event loop would be in the way of others."""
    program = shutil.which("chromium") or shutil.which("chromium-browser")
    if not program:
        pytest.skip("needs chromium on PATH")
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=program, args=BROWSER_FLAGS)


@pytest.fixture(scope="package")
def tabs(browser):
    """An offline context, its page for each project, and the faults of all its pages."""
    context = browser.new_context(offline=True, viewport={"width": 1200, "height": 800})
    yield context, {}, []
    context.close()


@pytest.fixture
def open_report(tabs):
    """Opens a project's report. The test fails if the page asks for anything, or has an error.

    Loading is slow, so each page is loaded once, and then put back as it was.
    """
    context, pages, faults = tabs

    def load(project):
        page, address = context.new_page(), (project / "results/report.html").as_uri()
        allowed = (address, "data:")
        page.on("request", lambda asked: asked.url.startswith(allowed) or faults.append(asked.url))
        page.on("console", lambda message: faults.append(message.text))
        page.on("pageerror", lambda error: faults.append(error.message))
        page.goto(address)
        return page

    def open_page(project, width=1200):
        if project not in pages:
            pages[project] = load(project)
        page = pages[project]
        page.emulate_media(media="null")
        page.evaluate(AS_LOADED)
        page.set_viewport_size({"width": width, "height": 800})
        return page

    yield open_page
    found, faults[:] = list(faults), []
    assert found == []
