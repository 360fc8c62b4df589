"""A number's provenance names every row of the raw file that was summed for it."""

import json

import pandas as pd
import pytest

from projects import Project
from wabah.provenance.chain import Tracer
from wabah.provenance.results import Results

MONTHS = 60


@pytest.fixture(scope="module")
def project(tmp_path_factory):
    """Simulated. Hulu stands in rows 2 to 61, and Hilir in rows 62 to 121."""
    counts = [100 + 7 * (month % 12) for month in range(MONTHS)]
    dates = pd.date_range("2018", periods=MONTHS, freq="ME")
    table = pd.DataFrame({"date": dates, "Hulu": counts, "Hilir": counts[::-1]})
    table = table.melt("date", var_name="district", value_name="new cases").assign(province="whole")
    region = {"data": "parts.csv", "sum_over": ["district"], "population": 500_000}
    region["region_column"] = "province"
    config = {
        "panels": {"all": region | {"models": ["sir"], "fit_days": 365, "figures": False}},
        "analyze": [],
        "studies": [],
    }
    project = Project.create(tmp_path_factory.mktemp("summed"), config, parts=table)
    project.build("--cores", "1")
    return project


def explained(project, name):
    results = Results(project / "results")
    return Tracer(results).explain(results.number(name))


def test_a_fit_rests_on_the_rows_of_both_parts(project):
    training = pd.read_csv(project / "results/regions/whole/training.csv")
    raw = pd.read_csv(project / "parts.csv")
    source = explained(project, "fit.whole.sir")["inputs"][-1]
    named = [row for first, last in source["rows"] for row in range(first, last + 1)]
    assert named == list(raw.index[raw["date"].isin(training["date"])] + 2)
    assert source["ledger"]["cells"] == {"used": 2 * MONTHS}


def test_a_count_gives_its_own_rows_first(project):
    name = f"{project.rows('channel', date='2022-11-30')[0]['id']}:observed"
    assert explained(project, name)["own_rows"]["rows"] == [[60, 60], [120, 120]]
    text = project.wabah("explain", name).stdout
    assert text.index("rows used 60, 120") < text.index("Steps")


def test_a_reading_without_a_ledger_still_opens(project, tmp_path):
    copy = project.copy_to(tmp_path / "copy")
    path = copy / "results/regions/whole/reading.json"
    reading = json.loads(path.read_text())
    path.write_text(json.dumps({key: reading[key] for key in ("columns", "notes")}))
    training = pd.read_csv(copy / "results/regions/whole/training.csv")
    assert explained(copy, "fit.whole.sir")["inputs"][-1]["row_count"] == len(training)
