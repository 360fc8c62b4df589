"""Control and sensitivity from the fit of one region of a panel."""

import pandas as pd
import pytest
from scipy.integrate import solve_ivp

from projects import Project, simulated_cases

TREATED = """
compartments: [S, I, R, D]
infected: [I]
parameters: {beta: 0.2, gamma: 0.1, delta: 0.004}
flows:
  - {from: S, to: I, rate: (1 - u)*beta*S*I/N}
  - {from: I, to: R, rate: gamma*I}
  - {from: I, to: D, rate: delta*I}
observe: {active: I, confirmed: cumulative(infection), deaths: cumulative(delta*I)}
control: {variables: {u: {max: 0.5}}, cost: I + 2000*u^2, duration: 20}
"""


def test_each_starts_from_the_region_that_it_names(tmp_path):
    tables = {"Slow": simulated_cases(1, days=30, beta=0.12), "Fast": simulated_cases(2, days=30)}
    entry = {"model": "treated", "panel": "places", "region": "Fast", "days": 20}
    panel = {"data": "places.csv", "region_column": "place", "models": ["treated"]}
    config = {
        "panels": {"places": panel | {"holdout_days": 0}},
        "control": {"fast": entry},
        "sensitivity": {"fast": entry | {"samples": 50, "vary": ["beta", "gamma"]}},
        "studies": [],
        "analyze": [],
    }
    (tmp_path / "resources/models").mkdir(parents=True)
    (tmp_path / "resources/models/treated.yaml").write_text(TREATED, "utf-8")
    places = pd.concat(table.assign(place=name) for name, table in tables.items())
    project = Project.create(tmp_path, config, places=places)
    wanted = ["tables/control", "tables/sensitivity", "regions/Fast/treated/trajectory"]
    project.wabah("run", *(f"results/{name}.csv" for name in wanted))
    fit = project / "results/regions/Fast/treated"
    values = pd.read_csv(fit / "parameters.csv").set_index("parameter")["value"]
    samples = pd.read_csv(project / "results/sensitivity/fast/samples.csv")
    assert samples.loc[samples["name"] == "beta", "value"].mean() == pytest.approx(
        values["beta"], rel=0.01
    )

    path = pd.read_csv(fit / "compartments.csv").set_index(["day", "quantity"])["value"]
    sizes = path[len(tables["Fast"]) - 1]
    population = tables["Fast"]["population"].iloc[0]

    def changes(_, state):
        new = values["beta"] * state[0] * state[1] / population
        return -new, new - (values["gamma"] + values["delta"]) * state[1]

    left = solve_ivp(changes, (0, 20), [sizes["S"], sizes["I"]], rtol=1e-10).y[0, -1]
    control = pd.read_csv(project / "results/tables/control.csv").set_index("id")["value"]
    assert control["control.fast.no-control.cases"] == pytest.approx(sizes["S"] - left, rel=1e-3)
