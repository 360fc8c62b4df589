"""The page's solver against Python's, and its scenarios against the pipeline."""

import json

import numpy as np
import pandas as pd
import pytest
import yaml

from projects import Project, built_once, simulated_cases
from report.pages import by_id, report_of, words
from wabah.analysis.thresholds.reproduction import next_generation
from wabah.models.model_file import load_model
from wabah.models.simulate import simulate
from wabah.models.start import starting_state

MODELS = {
    "yearly": """
time_unit: month
compartments: [S, I, R]
infected: [I]
parameters:
  beta: {value: 3, min: 0, max: 20}
  gamma: {value: 2, fixed: true}
  wane: {value: gamma/10, fixed: true}
  swing: {value: 0.2, min: 0, max: 1}
flows:
  - {from: S, to: I, rate: beta*(1 + swing*cos(2*pi*t/12))*S*I/N, name: infection}
  - {from: I, to: R, rate: gamma*I}
  - {from: R, to: S, rate: wane*R}
observe: {confirmed: cumulative(infection)}
""",
    "latent": """
time_unit: month
compartments: [S, E, I]
infected: [E, I]
parameters: {beta: 1.2, sigma: 0.5, gamma: 1}
flows:
  - {from: S, to: E, rate: beta*(1 + 0.8*cos(2*pi*t/12))*S*I/N}
  - {from: E, to: I, rate: sigma*E}
  - {from: I, to: S, rate: gamma*I}
""",
    "ages": """
compartments: [S, I]
infected: [I]
parameters: {beta: 0.03, gamma: 0.2}
flows: [{from: S, to: I, rate: beta*S*I/N}, {from: I, to: S, rate: gamma*I}]
strata: {shares: {child: 1534210, adult: 4310977}, contacts: [[7.31, 4.127], [1.469, 9.84]]}
""",
    "late": """
compartments: [S, I]
infected: [I]
parameters: {beta: 0.3, gamma: 0.1, tau: 2}
flows: [{from: S, to: I, rate: beta*S*I(t - tau)/N}, {from: I, to: S, rate: gamma*I}]
""",
}


@pytest.fixture(scope="session")
def changing(tmp_path_factory):
    """A monthly table with a model in t, a fit with a rate that varies, and a delay."""

    def make(folder):
        (folder / "resources/models").mkdir(parents=True)
        for name, text in MODELS.items():
            (folder / f"resources/models/{name}.yaml").write_text(text, "utf-8")
        model = load_model("yearly", folder)
        values = model.values(population=50_000)
        start = starting_state(model, values, {"I": 900, "R": 15_000})
        totals = simulate(model, values, start, np.arange(61.0))["confirmed"].ravel()
        months = pd.date_range("2018-01-31", periods=60, freq="ME").strftime("%Y-%m-%d")
        counts = np.random.default_rng(1).poisson(np.diff(totals))
        counts[-1] *= 3
        monthly = pd.DataFrame({"date": months, "new_confirmed": counts, "population": 50_000})
        varying = {"sird": {"beta": {"varies": "smooth"}, "gamma": {"min": 0.01, "max": 3}}}
        regions = {
            "monthly": {"data": "monthly.csv", "models": ["yearly"]},
            "daily": {"data": "daily.csv", "models": ["sird"], "parameters": varying},
        }
        config = {"regions": regions, "analyze": ["latent", "late", "ages"], "studies": []}
        Project.create(folder, config, monthly=monthly, daily=simulated_cases(days=60)).build()

    return built_once(tmp_path_factory, "changing", make)


class Sliders:
    def __init__(self, box):
        self.box, self.run = box, json.loads(box.get_attribute("data-run"))
        box.evaluate("box => { while (box = box.parentElement) box.open = true }")

    def move(self, name, value):
        self.box.locator(f"[type=range][name={name}]").fill(str(value))

    @property
    def curves(self):
        return np.array(self.box.evaluate("box => box.curves"), float)

    @property
    def r0(self):
        return float(self.box.locator("output").get_attribute("data-r0"))

    def field(self, name):
        return self.box.locator(f"[type=text][aria-label={name}]")

    def type(self, name, text):
        self.field(name).clear()
        self.field(name).press_sequentially(text)
        self.field(name).press("Enter")

    def paste_into(self, project):
        """At the end of the config, as it is. Gives the scenario's name, and the curves shown."""
        self.box.locator(".copy").click()
        text = self.box.locator("textarea").input_value()
        config = project / "config/config.yaml"
        config.write_text(config.read_text("utf-8").rstrip() + text, "utf-8")
        names = (panel["name"] for panel in self.run["panels"])
        (scenario,) = yaml.safe_load(text)["scenarios"]
        return scenario, dict(zip(names, self.curves, strict=True))


class SlidersByModel(dict):
    """Unfolds only those that are asked for, since laying out a fold is slow."""

    def __getitem__(self, model):
        return Sliders(super().__getitem__(model))


def sliders_in(page, section):
    boxes = page.locator(f"#{section} .sliders")
    models = boxes.evaluate_all("boxes => boxes.map(box => JSON.parse(box.dataset.run).model)")
    return SlidersByModel(zip(models, boxes.all(), strict=True))


@pytest.mark.parametrize(
    ("name", "region"), [("shipped", "riau"), ("changing", "monthly"), ("changing", "daily")]
)
def test_untouched_sliders_give_the_curves_and_r0_on_record(name, region, request, open_report):
    project = request.getfixturevalue(name)
    found = sliders_in(open_report(project), f"region-{region}")
    assert list(found) == [fit["model"] for fit in project.rows("fits", region=region)]
    for model in found:
        sliders = found[model]
        stored = pd.read_csv(project / f"results/regions/{region}/{model}/trajectory.csv")
        by_series = stored.pivot(index="day", columns="series", values="predicted")
        for curve in sliders.curves:
            assert any(
                np.allclose(curve, by_series[series], rtol=1e-3, equal_nan=True)
                for series in by_series
            )
        (r0,) = project.rows("parameters", region=region, model=model, parameter="R0")
        assert not r0["value"] or sliders.r0 == pytest.approx(float(r0["value"]), rel=1e-4)


@pytest.mark.parametrize(
    ("name", "model_name", "changes"),
    [
        ("shipped", "sird", {"beta": 0.8, "delta": 0.01}),
        ("shipped", "svir", {"rho": 0.005, "mu": 0.002}),
        ("shipped", "sird_pool", {"p": 0.1}),
        ("changing", "yearly", {"gamma": 1.5, "swing": 0.5}),
        ("changing", "latent", {"sigma": 1.25}),
    ],
)
def test_moved_sliders_agree_with_python(name, model_name, changes, request, open_report):
    project = request.getfixturevalue(name)
    sliders = sliders_in(open_report(project), "models")[model_name]
    before = sliders.curves
    for parameter, value in changes.items():
        sliders.move(parameter, value)
    model = load_model(model_name, project.folder)
    values = model.values(changes, sliders.run["population"])
    start = starting_state(model, values, {"I": values["N"] / 1000})
    paths = simulate(model, values, start, np.array(sliders.run["times"], float))
    expected = np.array([paths[panel["title"]].ravel() for panel in sliders.run["panels"]])
    assert sliders.curves == pytest.approx(expected, rel=1e-4, abs=1e-8)
    assert before != pytest.approx(expected, rel=0.01)
    assert sliders.r0 == pytest.approx(next_generation(model).basic(values), rel=1e-4)
    assert "not on record" in sliders.box.inner_text()
    sliders.box.locator(".reset").click()
    assert (sliders.curves == before).all()


def assert_on_record(project, scenario, sliders, before, after):
    curves = pd.read_csv(project / f"results/scenarios/{scenario}/curves.csv")
    baseline, variant = curves["variant"].unique()
    assert baseline == "baseline"
    for name, shown in ((baseline, before), (variant, after)):
        assert set(curves["series"]) == shown.keys()
        for series, curve in shown.items():
            rows = curves[(curves["variant"] == name) & (curves["series"] == series)]
            known = np.isfinite(curve)
            times = np.array(sliders.run["times"])[known]
            stored = np.interp(times, rows["time"], rows["value"])
            assert stored == pytest.approx(curve[known], rel=1e-4, abs=1e-7), (name, series)


def paste_and_run(project, moves, status=0):
    """Each move is a set of sliders, a parameter and what to type. Gives the scenarios' names."""
    pasted = []
    for sliders, parameter, text in moves:
        sliders.box.locator(".reset").click()
        names = (panel["name"] for panel in sliders.run["panels"])
        before = dict(zip(names, sliders.curves, strict=True))
        sliders.type(parameter, text)
        scenario, after = sliders.paste_into(project)
        pasted.append((scenario, sliders, before, after))
    project.wabah(
        "run", *{f"results/scenarios/{one[0]}/paths.csv" for one in pasted}, status=status
    )
    for one in pasted:
        assert_on_record(project, *one)
    return [one[0] for one in pasted]


def test_copied_scenarios_run_and_give_the_sliders_curves(changing, open_report, tmp_path):
    found = sliders_in(open_report(changing), "regions")
    daily, monthly = found["sird"], found["yearly"]
    # The region lets gamma reach 3, and the model's file only 2.
    moves = [(daily, "beta", "0.15"), (daily, "gamma", "2.5"), (monthly, "gamma", "1.5")]
    names = paste_and_run(changing.copy_to(tmp_path / "copy"), [*moves, moves[0]])
    assert len(set(names)) == 3


def test_the_sliders_of_a_region_in_a_panel_paste_too(awkward, open_report, tmp_path):
    sliders = sliders_in(open_report(awkward), "region-Large")
    project = awkward.copy_to(tmp_path / "copy")
    # Two other regions of this project are broken on purpose.
    paste_and_run(project, [(sliders["sird"], "gamma", "0,15")], status=1)


def test_more_transmission_adds_cases_to_the_fit(shipped, open_report, tmp_path):
    page, project = open_report(shipped), shipped.copy_to(tmp_path / "copy")
    fits, models = sliders_in(page, "region-riau"), sliders_in(page, "models")
    varying = fits["sird_varying"]
    moves = [(varying, "beta", "0.07049"), (fits["sird"], "gamma", "1/7")]
    name, *_ = paste_and_run(project, [*moves, (models["sird_pool"], "p", "10 %")])
    fitted = pd.read_csv(project / "results/regions/riau/sird_varying/trajectory.csv")
    confirmed = fitted.loc[fitted["series"] == "confirmed", "predicted"].to_numpy()
    rows = pd.read_csv(project / f"results/scenarios/{name}/scenarios.csv").set_index("quantity")
    unchanged, changed = rows.loc["total_cases", "value"]
    assert unchanged == pytest.approx(confirmed[-1] - confirmed[0], rel=1e-5)
    averted = rows.loc["cases_averted"]
    assert averted["value"] == pytest.approx(unchanged - changed)
    # By SciPy, on the rates as they were fitted.
    assert averted["value"] == pytest.approx(-15_212, rel=0.01)
    assert averted["lower"] < averted["value"] < averted["upper"] < 0


def test_a_copied_variants_name_has_no_mark_for_thousands(changing, open_report):
    found = sliders_in(open_report(changing), "models")["yearly"]
    text = found.box.page.evaluate(
        "(run) => scenarioOf(MODELS[run.script], run, run.sliders.map(() => 1800))", found.run
    )
    assert "beta = 1800;" in text


def test_a_field_takes_what_is_typed_key_by_key(changing, open_report):
    found = sliders_in(open_report(changing), "models")["yearly"]
    typed = {"0.45": 0.45, "0,2": 0.2, "5e-3": 0.005, "1/7": 1 / 7, "1/(2*5)": 0.1, ".5": 0.5}
    for text, value in typed.items():
        found.type("beta", text)
        assert found.field("beta").input_value() == text
        assert found.r0 == pytest.approx(value / 2)
    for text in ("45", "-1", "1/0", "1,250", "0.4x"):
        found.type("beta", text)
        assert found.r0 == pytest.approx(0.25)
        assert "from 0 to 20" in found.box.locator(".refusal:visible").inner_text()


def test_a_fit_has_the_bounds_of_its_region(changing):
    box = by_id(report_of(changing), "region-daily").find(".//div[@data-run]")
    gamma = json.loads(box.get("data-run"))["sliders"][1]
    assert (gamma["from"], gamma["lower"], gamma["upper"]) == (0.01, 0.01, 3)


@pytest.mark.parametrize("width", [1200, 360])
def test_a_chart_stays_in_view_beside_every_slider(width, shipped, open_report):
    page = open_report(shipped, width)
    box = sliders_in(page, "models")["dengue"].box
    # The page is as tall as a laptop's, and ten sliders are taller.
    page.set_viewport_size({"width": width, "height": 560})
    for field in box.locator("[type=text]").all():
        field.focus()
        assert box.evaluate("""box => [...box.querySelectorAll(".charts svg")].some(chart => {
            const {x, y, width, height} = chart.getBoundingClientRect();
            return chart.contains(document.elementFromPoint(x + width / 2, y + height / 2))})""")


def test_groups_are_shown_with_symbols_and_their_contacts_as_typed(changing):
    model = by_id(report_of(changing), "model-ages")
    rows = [[words(cell) for cell in row] for row in model.find(".//tbody")]
    assert [row[-2:] for row in rows] == [["7.31", "4.127"], ["1.469", "9.84"]]
    first = model.find(".//math")
    assert {number.text for number in first.iter("mn")} <= {"1", "2"}


def test_a_model_with_a_delay_says_why_it_has_none(changing):
    model = by_id(report_of(changing), "model-late")
    assert model.find(".//div[@data-run]") is None
    assert "No sliders: the page cannot solve delays" in words(model)


def test_a_monthly_table_is_described_in_months(changing):
    card = next(report_of(changing).iter("article"))
    assert "New cases a month" in words(card.find(".//svg"))
    assert "for the month that ends on 31 Jan 2023" in words(card)
    assert "The latest count is above the usual range" in words(card)
    assert "60 reports, one a month" in words(card)
    assert "week" not in words(card)
