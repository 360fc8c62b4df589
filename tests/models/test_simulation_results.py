import csv
import io

import numpy as np
import pytest
from scipy.optimize import brentq

from projects import Project
from wabah.api.experiments import simulate
from wabah.commands.cli import main
from wabah.errors import WabahError

OUTBREAK = {"population": 100_000, "initial": {"I": 3}, "parameters": {"beta": 0.208}}
FLAGS = ["sird", "--population", "100000", "--initial", "I=3", "--set", "beta=0,208"]


def test_the_command_prints_only_csv_and_the_api_the_same(capsys):
    assert main(["simulate", *FLAGS, "--duration", "2.5", "--runs", "10", "--seed", "4"]) == 0
    printed = capsys.readouterr()
    header, *rows = csv.reader(io.StringIO(printed.out))
    assert header == ["run", "time", "S", "I", "R", "D"] and "process gives 0.125" in printed.err
    assert [row[1] for row in rows[:5]] == ["0", "1", "2", "2.5", "0"]
    table = simulate("sird", 2.5, runs=10, seed=4, **OUTBREAK).table
    assert (np.array(rows, float) == table.to_numpy()).all()


def test_eulers_method_takes_the_step_that_a_study_states():
    table = simulate("sird", 1, population=1000, initial={"I": 10}, solver="euler").table
    assert table["I"].tolist() == pytest.approx([10, 10 + 0.3 * 9.9 - 1.04])


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"runs": 10**6}, "the limit is 100000 runs"),
        ({"runs": 10**5, "duration": 10**4}, "values in one result"),
        ({"every": 1e-300}, "values in one result"),
        ({"duration": 1e9}, "units of time"),
        ({"step": 1e-9}, "solver steps"),
        ({"runs": 1000, "solver": "exact", "population": 1e10, "duration": 400}, "steps in all"),
        ({"solver": "exact"}, "Give the number of runs"),
        ({"runs": 2, "population": 1, "initial": {"I": 0.01}}, "whole individuals"),
        ({"initial": {"S": 249, "I": 1}}, "add up to 250"),
        ({"parameters": {"beta": -1}}, "below the parameter's min"),
    ],
)
def test_what_cannot_be_run_is_refused(options, words):
    with pytest.raises(WabahError, match=words):
        simulate("sird", **{"duration": 10, **OUTBREAK, **options})


def test_a_project_builds_its_simulations_and_reruns_only_what_changed(tmp_path):
    entry = {"model": "sird", "duration": 600, **OUTBREAK}
    simulations = {"mean": entry, "chance": entry | {"runs": 50, "every": 10}}
    config = {"simulations": simulations, "sbml": ["sird"], "analyze": [], "language": "id"}
    project = Project.create(tmp_path, config)
    project.build()
    value = {row["id"]: float(row["value"]) for row in project.rows("simulations")}
    spared = brentq(lambda s: s - 0.99997 * np.exp(-2 * (1 - s)), 0.01, 0.9)
    assert value["simulation.mean.final_S"] == pytest.approx(100_000 * spared, rel=1e-5)
    assert value["simulation.chance.dies_out_branching"] == pytest.approx(1 / 8)
    worked = (project / "results/simulations/chance/derivation.md").read_text("utf-8")
    assert "P = q_{I}^{3} = 0{,}125" in worked and "Peluang wabah padam" in worked
    assert "<sbml" in (project / "results/sbml/sird/model.xml").read_text("utf-8")
    assert "sird.yaml" in project.wabah("explain", "simulation.chance.dies_out").stdout
    simulations["chance"]["seed"] = 2
    project.configure(config)
    rerun = " ".join(project.build())
    assert "chance" in rerun and "mean" not in rerun and "sbml" not in rerun
