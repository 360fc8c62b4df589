import json

import pandas as pd
import pytest

CONTRACT = {
    "parameters": "id region model parameter value lower upper status",
    "scores": "id region model series metric value n",
    "claims": "id study claim printed value verdict note",
}
MODELS = {"sird_varying", "sir", "sird", "seir", "sirs", "svir", "sir_vaccine_reinfection"}


@pytest.mark.parametrize("table", CONTRACT)
def test_tables_have_the_promised_columns(shipped, table):
    assert set(CONTRACT[table].split()) <= shipped.rows(table)[0].keys()


def test_seven_models_are_fitted_to_riau_and_one_to_surabaya(shipped):
    fitted = {(r["region"], r["model"]) for r in shipped.rows("fits") if r["status"] != "failed"}
    assert fitted == {("surabaya", "sir"), *(("riau", model) for model in MODELS)}


def test_riau_has_its_real_dates_and_its_real_active_cases(shipped):
    curves = pd.read_csv(shipped / "results/regions/riau/sird/trajectory.csv")
    active = curves[curves["series"] == "active"].set_index("day")
    assert active.loc[[0, 60], "observed"].tolist() == [13686, 796]
    assert active.loc[[0, 60], "date"].tolist() == ["2021-08-01", "2021-09-30"]
    assert active["split"].value_counts().to_dict() == {"train": 47, "holdout": 14, "forecast": 28}


def test_surabayas_missing_days_stay_missing(shipped):
    curves = pd.read_csv(shipped / "results/regions/surabaya/sir/trajectory.csv")
    seen = curves[(curves["series"] == "confirmed") & curves["observed"].notna()]
    assert seen["day"].tolist() == [0, 1, 2, 3, 4, 30]


def test_the_naive_baseline_scores_as_independently_computed(shipped):
    rows = shipped.rows("scores", region="riau", model="naive", metric="mape")
    found = {row["series"]: float(row["value"]) for row in rows}
    assert found["active"] == pytest.approx(54.0, abs=0.05)
    for series, expected in {"recovered": 0.98, "deaths": 1.23, "confirmed": 0.54}.items():
        assert found[series] == pytest.approx(expected, abs=0.005)


def test_every_score_follows_from_its_trajectory(shipped):
    rows = [row for row in shipped.rows("scores", metric="mae") if row["model"] in MODELS]
    assert len(rows) > 20
    for row in rows:
        path = shipped / f"results/regions/{row['region']}/{row['model']}/trajectory.csv"
        curve = pd.read_csv(path).query("split == 'holdout' and series == @row['series']")
        gaps = (curve["observed"] - curve["predicted"]).dropna().abs()
        assert (float(row["value"]), int(row["n"])) == (pytest.approx(gaps.mean()), len(gaps))


def test_every_kind_of_figure_is_there_in_both_formats(shipped):
    figures = [
        *(f"regions/riau/{model}/fit" for model in MODELS),
        *(f"regions/riau/{name}" for name in ("models", "residuals", "forecast", "reproduction")),
        *(f"models/{model}/flows" for model in MODELS),
        "models/sir_vaccine_reinfection/bifurcation",
        "comparison/held_out",
        "panels/riau/calibration",
        "scenarios/batanghari_100_months/scenario",
    ]
    for figure in figures:
        assert (shipped / f"results/{figure}.png").read_bytes().startswith(b"\x89PNG")
        assert (shipped / f"results/{figure}.pdf").read_bytes().startswith(b"%PDF")


def test_every_file_is_a_declared_output(shipped, tmp_path):
    # A copy, since another test may hold the lock.
    shipped = shipped.copy_to(tmp_path / "copy")
    lines = shipped.wabah("run", "--summary").stdout.splitlines()[1:]
    declared = {shipped / line.split("\t")[0] for line in lines}
    # Snakemake lets no rule declare a folder that two jobs share, so records list those files.
    shared = {shipped / "results" / name for name in ("models", "scenarios", "studies")}
    for record in [path for path in declared if path.name.endswith(".provenance.json")]:
        if record.parents[1] in shared:
            listed = json.loads(record.read_text())["outputs"]
            declared |= {shipped / "results" / name for name in listed}
    files = [path for path in (shipped / "results").rglob("*") if path.is_file()]
    assert len(files) > 300
    assert [path for path in files if declared.isdisjoint([path, *path.parents])] == []
    assert {line.split("\t", 4)[4] for line in lines} == {"ok\tno update"}


def test_every_result_is_in_a_record_and_every_job_has_a_log(shipped):
    results = shipped / "results"
    records = set(results.rglob("*.provenance.json"))
    listed = {
        results / name for path in records for name in json.loads(path.read_text())["outputs"]
    }
    files = {path for path in results.rglob("[!.]*") if path.is_file()}
    assert files >= listed
    # Six rows give no forecast, so these hold only a header, or say that there is nothing to draw.
    assert {path.parent.name for path in files - listed - records} == {"surabaya"}
    assert len(records) == len(list((shipped / "logs").rglob("*.log")))


def test_a_second_run_touches_nothing(shipped):
    def times():
        return {path: path.stat().st_mtime_ns for path in (shipped / "results").rglob("*")}

    before = times()
    assert "Nothing to be done" in shipped.wabah("run").stdout
    assert times() == before
