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
        varying = {"sird": {"beta": {"varies": "smooth"}}}
        regions = {
            "monthly": {"data": "monthly.csv", "models": ["yearly"]},
            "daily": {"data": "daily.csv", "models": ["sird"], "parameters": varying},
        }
        config = {"regions": regions, "analyze": ["latent", "late"], "studies": []}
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

    def copied_scenario(self):
        self.box.locator(".copy").click()
        return yaml.safe_load(self.box.locator("textarea").input_value())["scenarios"]


def sliders_in(page, section):
    found = map(Sliders, page.locator(f"#{section} .sliders").all())
    return {sliders.run["model"]: sliders for sliders in found}


@pytest.mark.parametrize(
    ("name", "region"), [("shipped", "riau"), ("changing", "monthly"), ("changing", "daily")]
)
def test_untouched_sliders_give_the_curves_and_r0_on_record(name, region, request, open_report):
    project = request.getfixturevalue(name)
    found = sliders_in(open_report(project), f"region-{region}")
    assert list(found) == [fit["model"] for fit in project.rows("fits", region=region)]
    for model, sliders in found.items():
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


def test_copied_scenarios_run_and_give_the_sliders_curves(changing, open_report, tmp_path):
    found = sliders_in(open_report(changing), "regions")
    found["sird"].move("beta", 0.15)
    found["yearly"].move("gamma", 1.5)
    scenarios = found["sird"].copied_scenario() | found["yearly"].copied_scenario()
    project = changing.copy_to(tmp_path / "copy")
    project.configure(project.config | {"scenarios": scenarios})
    project.wabah("run", *(f"results/scenarios/{name}/paths.csv" for name in scenarios))

    def path(scenario, series):
        paths = pd.read_csv(project / f"results/scenarios/{scenario}/paths.csv")
        last = paths[(paths["variant"] == paths["variant"].iloc[-1]) & (paths["series"] == series)]
        return last["time"], last["value"]

    daily, monthly = found["sird"], found["yearly"]
    active = np.interp(daily.run["times"], *path("daily_sird_sliders", "active"))
    assert active == pytest.approx(daily.curves[0], rel=1e-4)
    _, totals = path("monthly_yearly_sliders", "total_cases")
    assert totals.iloc[-1] - totals.iloc[0] == pytest.approx(monthly.curves[0, 1:].sum(), rel=1e-4)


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
