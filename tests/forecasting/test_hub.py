"""A panel's folder is a whole hubverse hub."""

import json
from datetime import date

import jsonschema
import pytest
import yaml
from hubdata import connect_hub, connect_target_data
from hubdata.create_target_data_schema import TargetType

from wabah.config.backtest import HubOptions
from wabah.forecasting.outputs.hub import hub_files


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


@pytest.mark.parametrize(
    ("kind", "column"),
    [(TargetType.TIME_SERIES, "observation"), (TargetType.ORACLE_OUTPUT, "oracle_value")],
)
def test_the_target_data_are_the_reported_counts(kind, column, hub, months):
    rows = connect_target_data(hub, kind).to_table().to_pandas()
    assert rows.target_end_date.min() == date(2011, 1, 31) and set(rows.target) == {"mo inc case"}
    assert rows[rows.location == "'=B"][column].tolist() == list(months["=B"].frame.new_confirmed)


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
