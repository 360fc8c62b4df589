import json

import pandas as pd
import pytest

from projects import Project, built_once, simulated_cases

PLACES = ["North", "DKI Jakarta", "NA", "../x; $(touch pwned)"]


@pytest.fixture(scope="module")
def panel(tmp_path_factory):
    def make(folder):
        parts = [simulated_cases(seed).assign(place=name) for seed, name in enumerate(PLACES)]
        parts += [simulated_cases(8).assign(place="All"), simulated_cases(9).assign(place="Bad")]
        parts[-1] = parts[-1].assign(confirmed=None, recovered=None, deaths=None)
        entry = {"data": "long.csv", "region_column": "place", "exclude": ["All"], "batches": 2}
        entry |= {"figures": False, "populations": {"NA": 300_000}}
        entry["backtest"] = {"first": "2021-03-21", "last": "2021-03-28", "horizon_weeks": 2}
        own = {"data": "long.csv", "where": {"place": "North"}, "models": ["sird"], "fit_days": 56}
        config = {"regions": {"north": own}, "panels": {"land": entry}}
        long = pd.concat(parts).sort_values("date", kind="stable")
        done = Project.create(folder, config, long=long).wabah("run", status=1)
        (folder / "stderr.txt").write_text(done.stderr)

    return built_once(tmp_path_factory, "panel", make)


def test_each_region_gets_a_fit_a_forecast_and_r_over_time(panel):
    for table in ("parameters", "scores", "forecasts", "backtest", "reproduction"):
        listed = dict.fromkeys(row["region"] for row in panel.rows(table))
        assert list(listed) == [row["region"] for row in panel.rows("regions", status="ok")]
        assert set(listed) == {"north", *PLACES}
    assert (panel / "results/regions/DKI Jakarta/sird/trajectory.csv").is_file()
    assert panel.rows("regions", region="NA")[0]["population"] == "300000.0"


def test_a_region_is_fitted_alike_in_a_panel_and_alone(panel):
    alone, within = (panel.rows("parameters", region=name) for name in ("north", "North"))
    assert [row["value"] for row in alone] == [row["value"] for row in within]


def test_names_that_differ_only_in_case_get_folders_of_their_own(panel):
    folders = [path.name.casefold() for path in (panel / "results/regions").iterdir()]
    assert len(set(folders)) == len(folders) == len(PLACES) + 1
    assert not list(panel.folder.parent.rglob("pwned"))


def test_one_bad_region_is_named_and_the_others_finish(panel):
    assert "Bad: " in (panel / "stderr.txt").read_text()
    assert [row["region"] for row in panel.rows("regions", status="failed")] == ["Bad"]
    for words in ([], ["--keep-going"]):
        assert "Bad: " in panel.wabah("run", *words, status=1).stderr


def test_the_hub_spells_locations_as_the_input_does(panel):
    folder = panel / "results/panels/land/model-output/wabah-ensemble"
    made = pd.concat(pd.read_csv(path, keep_default_na=False) for path in folder.iterdir())
    assert set(made["location"]) == set(PLACES)
    assert set(made["reference_date"]) == {"2021-03-21", "2021-03-28", "2021-04-09"}


def test_a_fit_rests_on_its_own_rows_and_a_forecast_on_all(panel):
    def rows_used(name):
        table = json.loads(panel.wabah("explain", name, "--json").stdout)["inputs"][-1]
        numbers = [row for first, last in table["rows"] for row in range(first, last + 1)]
        return pd.read_csv(panel / "long.csv", keep_default_na=False).iloc[[n - 2 for n in numbers]]

    fitted = rows_used("parameter.DKI_Jakarta.sird.beta")
    assert (set(fitted["place"]), fitted["date"].max()) == ({"DKI Jakarta"}, "2021-03-30")
    assert set(rows_used("forecast.DKI_Jakarta.ensemble.active.1")["place"]) == set(PLACES)
