"""The steps of experiments: they agree with the commands and the API, and know no language."""

import json
from io import StringIO

import pandas as pd
import pytest

from projects import Project, built_once
from wabah import api
from wabah.commands.cli import main

MODEL = """
compartments: [S, I, R]
infected: [I]
parameters: {beta: 0.3, gamma: 0.1}
flows:
  - {from: S, to: I, rate: (1 - u)*beta*S*I/N}
  - {from: I, to: R, rate: gamma*I}
control: {variables: {u: {max: 0.5}}, cost: I + 200*u^2, duration: 20}
"""
STUDY = """
title: A paper
citation: Simulated for a test.
model: treated
population: 1000
parameters: {beta: 0.3, gamma: 0.1}
claims:
  r0: {claim: {en: The threshold, id: Ambangnya}, of: R0, printed: 2.5}
  again: {claim: {en: The threshold, id: Batasnya}, of: R0, printed: 3}
"""
START = {"population": 1000, "initial": {"I": 10}, "parameters": {"beta": 0.35}, "duration": 30}
FLAGS = "--population 1000 --initial I=10 --set beta=0.35 --duration 30"
FOLDERS = ["scenarios", "studies", "control", "sensitivity", "simulations"]
RECORDS = [f"results/{folder}/it/draw_experiment.provenance.json" for folder in FOLDERS]


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    def make(folder):
        for path, text in (("models/treated", MODEL), ("studies/it", STUDY)):
            (file := folder / f"resources/{path}.yaml").parent.mkdir(parents=True)
            file.write_text(text, "utf-8")
        entry = {"model": "treated", **START}
        config = {
            "scenarios": {"it": entry | {"variants": {"cut": [{"cut_contact": 0.5}]}}},
            "control": {"it": entry},
            "sensitivity": {"it": entry | {"samples": 30, "vary": ["beta"]}},
            "simulations": {"it": entry | {"runs": 20, "seed": 7}},
        }
        Project.create(folder, json.loads(json.dumps(config))).wabah("run", *RECORDS)

    return built_once(tmp_path_factory, "experiments", make)


@pytest.fixture
def model(built):
    return built / "resources/models/treated.yaml"


@pytest.fixture
def printed(model, capsys):
    def printed(command, more):
        assert main([command, str(model), *FLAGS.split(), *more.split()]) == 0
        return capsys.readouterr().out

    return printed


def stored(project, path):
    return pd.read_csv(project / f"results/{path}")


def test_a_simulation_is_the_same_by_step_command_and_api(built, model, printed):
    result = api.simulate(model, runs=20, seed=7, **START)
    table = pd.read_csv(StringIO(printed("simulate", "--runs 20 --seed 7")))
    assert table.equals(result.table)
    summary = stored(built, "simulations/it/simulations.csv")
    assert summary[result.summary.columns].equals(result.summary)
    curve = stored(built, "simulations/it/curves.csv").query("series == 'I'")["value"]
    assert list(curve) == list(table.groupby("time")["I"].median())


def test_optimal_control_is_the_same_by_step_command_and_api(built, model, printed):
    content, result = json.loads(printed("control", "--json")), api.control(model, **START)
    assert json.loads((built / "results/control/it/control.json").read_bytes()) == content
    assert result.strategies.equals(pd.DataFrame(content["strategies"]))
    assert list(stored(built, "control/it/control_paths.csv")["value"]) == [*result.paths["value"]]


def test_sensitivity_is_the_same_by_step_command_and_api(built, model, printed):
    content = json.loads(printed("sensitivity", "--samples 30 --vary beta --json"))
    result = api.sensitivity(model, samples=30, vary=["beta"], **START)
    rows = stored(built, "sensitivity/it/sensitivity.csv")
    by_command = [content["prcc"][row.outcome][row.parameter] for row in rows.itertuples()]
    assert list(rows["value"]) == by_command == list(result.prcc["value"])
    assert list(stored(built, "sensitivity/it/samples.csv")["value"]) == [*result.samples["value"]]
    assert result.notes == content["notes"]
    assert {type(text) for text in (*result.notes, *result.prcc["note"])} == {str}


def test_another_language_words_all_anew_and_computes_nothing(built, tmp_path):
    project = built.copy_to(tmp_path / "copy")

    def times(name):
        found = (project / "results").rglob(f"{name}.provenance.json")
        return {path: path.stat().st_mtime_ns for path in found}

    before = times("*")
    project.configure(project.config | {"language": "id"})
    project.wabah("run", *RECORDS)
    rerun = {path for path, time in times("*").items() if time != before[path]}
    assert rerun == {project / record for record in RECORDS}
    assert len(before) == 2 * len(RECORDS)
    assert project.tables() == built.tables()
    row, again = json.loads((project / "results/studies/it/wording.json").read_bytes())["rows"]
    assert (row["claim"], again["claim"]) == ("Ambangnya", "Batasnya")
    assert row["note"].startswith("Selisih sebesar 0,5 ")
    assert "Fungsi Hamilton" in (project / "results/control/it/derivation.md").read_text("utf-8")


def test_a_failed_experiment_is_reported_once_and_leaves_no_old_figure(built, tmp_path):
    project = built.copy_to(tmp_path / "copy")
    config = project.config
    config["sensitivity"]["it"]["samples"] = 5
    project.configure(config)
    errors = project.wabah("run", RECORDS[3], status=1).stderr
    assert errors.count("5 samples cannot tell") == 1 and "a fault" not in errors
    assert json.loads((project / RECORDS[3]).read_bytes())["status"] == "blocked"
    assert (built / "results/sensitivity/it/prcc.png").exists()
    assert not list((project / "results/sensitivity/it").glob("*.png"))
