"""A panel's folder is a whole hubverse hub."""

import json
from datetime import date

import jsonschema
import pytest
import yaml
from hubdata import connect_hub, connect_target_data
from hubdata.create_target_data_schema import TargetType

from wabah.config.backtest import HubOptions
from wabah.forecasting.hub import hub_files


@pytest.fixture(scope="module")
def hub(monthly, tmp_path_factory):
    folder = tmp_path_factory.mktemp("hub")
    for path, content in hub_files(
        monthly.forecasts, monthly.tables, monthly.schedule, HubOptions()
    ):
        (folder / path).parent.mkdir(parents=True, exist_ok=True)
        (folder / path).write_bytes(content)
    return folder


def test_every_forecast_is_a_task_that_the_hub_names(hub):
    connection = connect_hub(hub)
    rows, (task,) = connection.to_table().to_pandas(), connection.tasks["rounds"][0]["model_tasks"]
    for key, choices in task["task_ids"].items():
        assert set(rows[key].astype(str)) == set(map(str, choices["optional"]))
    assert set(rows.location) == {"A", "'=B", "C", "D"}
    (target,) = task["target_metadata"]
    assert (target["target_id"], target["time_unit"]) == ("mo inc case", "month")


def test_the_time_series_are_the_reported_counts(hub, months):
    rows = connect_target_data(hub, TargetType.TIME_SERIES).to_table().to_pandas()
    assert rows.target_end_date.min() == date(2011, 1, 31) and set(rows.target) == {"mo inc case"}
    counts = rows[rows.location == "'=B"].observation
    assert counts.tolist() == list(months["=B"].frame.new_confirmed)


def test_the_oracle_has_the_counts_of_the_tasks_dates_and_no_others(hub):
    series, oracle = (
        connect_target_data(hub, kind).to_table().to_pandas()
        for kind in (TargetType.TIME_SERIES, TargetType.ORACLE_OUTPUT)
    )
    (task,) = connect_hub(hub).tasks["rounds"][0]["model_tasks"]
    is_task = series.target_end_date.astype(str).isin(
        task["task_ids"]["target_end_date"]["optional"]
    )
    assert 0 < is_task.sum() < len(series)
    assert oracle.to_numpy().tolist() == series[is_task].to_numpy().tolist()


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("Asia/Bali", "Asia/Makassar"),
        ("Asia/Makasar", "Asia/Makassar"),
        ("Asia/Perth", "Australia/Perth"),
    ],
)
def test_a_name_that_is_no_time_zone_still_opens_but_never_reaches_the_hub(typed, meant):
    with pytest.warns(match=f"'{typed}' is no time zone.*{meant}"):
        assert HubOptions(timezone=typed).timezone == HubOptions().timezone


def test_each_model_has_metadata_that_meets_the_hubs_schema(hub):
    schema = connect_hub(hub).model_metadata_schema
    for folder in (hub / "model-output").iterdir():
        found = yaml.safe_load((hub / f"model-metadata/{folder.name}.yml").read_bytes())
        jsonschema.validate(found, schema)
        assert folder.name == f"{found['team_abbr']}-{found['model_abbr']}"
    with pytest.raises(jsonschema.ValidationError):
        jsonschema.validate({}, schema)


def test_the_admin_file_has_what_the_hubverse_requires_and_invents_nobody(hub, monthly):
    admin = connect_hub(hub).admin
    required = "schema_version name maintainer contact repository file_format timezone"
    assert admin.keys() == {*required.split(), "model_output_dir"}
    assert admin["contact"] == {"name": "not given", "email": "not-given@example.invalid"}

    given = HubOptions(email="a@example.org", repository="office/dengue", timezone="Asia/Jakarta")
    files = hub_files(monthly.forecasts, monthly.tables, monthly.schedule, given)
    admin = json.loads(next(content for path, content in files if path.endswith("admin.json")))
    assert admin["repository"] == {"host": "github", "owner": "office", "name": "dengue"}
    assert (admin["contact"]["email"], admin["timezone"]) == ("a@example.org", "Asia/Jakarta")
