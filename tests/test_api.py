import re
from io import StringIO

import pandas as pd
import pytest
from threadpoolctl import threadpool_info, threadpool_limits

from projects import Project, simulated_cases
from simulated import sird_table
from wabah import api
from wabah.files.shipped import ROOT
from wabah.fitting.least_squares import fitter
from wabah.messages import Message


def numbers(rows):
    return [float(row["value"]) for row in rows]


def test_a_fit_gives_the_pipelines_numbers(small):
    found = api.fit(simulated_cases(1), "sird")
    assert found.parameters["value"].tolist() == numbers(small.rows("parameters", region="north"))
    assert found.scores["value"].tolist() == numbers(small.rows("scores", region="north"))
    r0 = found.parameters.set_index("parameter").loc["R0"]
    assert r0["value"] == pytest.approx(0.2 / 0.105, rel=0.1)


def flawed_cases():
    """A total is mistyped before the fitted days, among them, and among the held-out days."""
    cases = simulated_cases(3, days=60, beta=0.16)
    cases.loc[[8, 35, 55], "recovered"] *= 10
    return cases


def weekly_cases():
    totals = sird_table(1e6, 100, 0.18, days=170)[::7][["confirmed", "recovered", "deaths"]]
    counts = totals.diff().fillna(totals).round().add_prefix("new_")
    counts.iloc[9, 0] = None
    days = pd.date_range("2021-01-02", periods=len(counts), freq="7D").strftime("%Y-%m-%d")
    return counts.assign(date=days, population=1e6)


REGIONS = {
    "flawed": (flawed_cases, {"holdout_days": 9, "fit_days": 30, "forecast_days": 5}),
    "weekly": (weekly_cases, {"fit": {"seed": 5, "starts": 3}}),
    "undated": (
        lambda: simulated_cases(4).drop(columns="date").assign(day=range(40)),
        {"holdout_days": 0, "fit": {"loss": "squares"}},
    ),
    "empty": (lambda: simulated_cases(4)[["date", "population"]].assign(confirmed=0), {}),
}
FITS = {
    ("flawed", "sird"): {"parameters": {"beta": {"varies": "steps"}}},
    ("flawed", "seir"): {"parameters": {"sigma": 0.3}, "initial": {"E": 50}},
    ("flawed", "sird_varying"): {},
    ("weekly", "sird"): {},
    ("weekly", "sird_varying"): {},
    ("undated", "sir"): {},
    ("empty", "sir"): {},
}


@pytest.fixture(scope="module")
def fitted_project(tmp_path_factory):
    regions = {name: {"data": f"{name}.csv", **keys} for name, (_, keys) in REGIONS.items()}
    for (region, model), own in FITS.items():
        regions[region].setdefault("models", []).append(model)
        for key, value in own.items():
            regions[region].setdefault(key, {})[model] = value
    tables = {name: make() for name, (make, _) in REGIONS.items()}
    project = Project.create(tmp_path_factory.mktemp("fits"), {"regions": regions}, **tables)
    project.wabah("run", *(f"results/regions/{name}/scores.csv" for name in REGIONS))
    return project


@pytest.mark.parametrize(("region", "model"), FITS)
def test_every_table_of_a_fit_is_the_pipelines(fitted_project, region, model):
    def cells(source):
        """Of this model and the baselines, without the blank columns."""
        rows = pd.read_csv(source)
        if "model" in rows:
            rows = rows[rows["model"].isin([model, "naive", "drift"])].reset_index(drop=True)
        return rows.dropna(axis=1, how="all")

    cases, folder = pd.read_csv(fitted_project / f"{region}.csv"), f"results/regions/{region}"
    found = api.fit(cases, model, **REGIONS[region][1], **FITS[region, model])
    outcome = {name: [getattr(found, name)] for name in ("status", "note", "training_error")}
    own = ("parameters", "trajectory", "compartments", "rates")
    tables = {f"{model}/{name}": getattr(found, name) for name in own}
    tables |= {name: getattr(found, name) for name in ("scores", "repairs", "doubts")}
    for name, table in (tables | {f"{model}/fits": pd.DataFrame(outcome)}).items():
        given = cells(StringIO(table.to_csv(index=False)))
        stored = cells(fitted_project / f"{folder}/{name}.csv")
        assert set(stored) - set(given) <= {"id", "region", "model", "loss", "points"}, name
        pd.testing.assert_frame_equal(
            given, stored[given.columns], check_exact=True, check_dtype=False, obj=name
        )
    assert (found.status == "failed") == (region == "empty")
    if region == "flawed":
        assert set(found.repairs["split"]) == {"", "train", "holdout"}


def test_a_forecast_gives_the_pipelines_numbers(small):
    found = api.forecast(simulated_cases(1))
    assert found.forecasts["value"].tolist() == numbers(small.rows("forecasts", region="north"))


def test_a_bad_region_is_left_out_with_its_reason():
    parts = [simulated_cases(1).assign(place="a"), simulated_cases(2)[:3].assign(place="b")]
    found = api.forecast(pd.concat(parts), region_column="place")
    assert (set(found.forecasts["region"]), list(found.left_out)) == ({"a"}, ["b"])


def test_regions_are_read_as_the_pipeline_reads_them():
    cases = simulated_cases(1, days=28)
    spelt = cases.assign(place=["Bogor"] * 20 + ["BOGOR "] * 8)
    across = pd.DataFrame([["Bogor", *cases["confirmed"]]], columns=["place", *cases["date"]])
    for table, settings in ((spelt, {}), (across, {"wide_series": "confirmed"})):
        found = api.forecast(table, region_column="place", population=200_000, **settings)
        assert (set(found.forecasts["region"]), found.left_out) == ({"Bogor"}, {})


def test_no_cell_of_a_result_is_a_message():
    cases = flawed_cases()
    panel = pd.concat([cases.assign(place="a"), cases[:3].assign(place="b")])
    ahead, failed = api.forecast(panel, region_column="place"), api.fit(REGIONS["empty"][0]())
    for found in (api.fit(cases, "sir"), failed, ahead):
        for name, table in vars(found).items():
            if isinstance(table, pd.DataFrame):
                assert not any(isinstance(cell, Message) for cell in table.to_numpy().flat), name
    assert len(ahead.findings) and (type(failed.note), type(ahead.left_out["b"])) == (str, str)


def test_without_r_over_time_the_trend_is_unclear():
    daily = simulated_cases(1)
    found = api.forecast(daily[["date", "population"]].assign(confirmed=daily.index // 20))
    assert found.reproduction.empty and found.assessments["trend"].tolist() == ["unclear"]


def test_a_fit_and_a_forecast_show_their_rows_in_doubt():
    cases = simulated_cases(1)
    counts = ["confirmed", "recovered", "deaths"]
    cases.loc[33:, counts] = cases.loc[32, counts].to_numpy(int)
    for found in (api.fit(cases, "sir"), api.forecast(cases)):
        assert str(found.doubts["last_date"].max())[:10] == "2021-04-09"


def test_an_analysis_agrees_with_the_closed_form():
    found = api.analyze("sir", {"beta": 0.45, "gamma": 0.61, "mu": 0.00048828}, 2904751)
    assert found["r0"] == pytest.approx(0.45 / 0.61048828)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda cases: api.fit(cases, holdout=3), "holdout: .*'holdout_days'"),
        (lambda cases: api.fit(cases, parameters={"betta": 1}), "'beta'"),
        (lambda cases: api.fit(cases.drop(columns="population")), "population=N"),
        (lambda cases: api.fit("cases.csv"), "DataFrame"),
        (lambda cases: api.forecast(cases[:3]), "A forecast needs"),
        (lambda cases: api.forecast(cases, region_column="dates"), "'date'"),
        (lambda cases: api.analyze("sirr"), "'sir'"),
    ],
)
def test_a_mistake_names_the_remedy(call, message):
    with pytest.raises(api.WabahError, match=message):
        call(simulated_cases())


def test_the_manuals_example_runs(monkeypatch):
    monkeypatch.chdir(ROOT)
    names = {}
    for block in re.findall(
        r"```python\n(.*?)```", (ROOT / "docs/guides/python.md").read_text(), re.DOTALL
    ):
        exec(block, names)
    assert names["analysis"]["r0"] == pytest.approx(names["values"]["R0"])
    assert len(names["ahead"].forecasts.query("model == 'ensemble'")) == 12


def test_a_fit_keeps_linear_algebra_on_one_thread_and_then_lets_go(monkeypatch):
    def threads():
        return {pool["num_threads"] for pool in threadpool_info() if pool["user_api"] == "blas"}

    seen, search = [], fitter.search_constant
    monkeypatch.setattr(
        fitter, "search_constant", lambda *given: seen.append(threads()) or search(*given)
    )
    with threadpool_limits(2, "blas"):
        before = threads()
        api.fit(simulated_cases(), "sir")
        assert (seen[0], threads()) == ({1}, before)
