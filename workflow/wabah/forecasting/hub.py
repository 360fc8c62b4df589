"""Forecasts as a hubverse hub (schemas of version 5): config, metadata, output and targets."""

import json
from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np
import pyarrow as pa
import yaml
from pyarrow import compute

from wabah.cases.observations import Observations
from wabah.config.backtest import HubOptions
from wabah.forecasting.forecasters.registry import FORECASTERS
from wabah.forecasting.frequency import as_dates
from wabah.forecasting.panel import Forecasts
from wabah.forecasting.schedule import Schedule
from wabah.forecasting.targets import outcomes, reporting_days, series_in
from wabah.scoring.quantiles import QUANTILE_LEVELS
from wabah.tables.cells import as_cell
from wabah.tables.results.forecasts import ENSEMBLE

TEAM = "wabah"
_SCHEMAS = "https://raw.githubusercontent.com/hubverse-org/schemas/main/v5.0.0"
_TARGET_NAMES = ("New cases in the {}", "New deaths in the {}", "Active cases at the end of the {}")
_ENSEMBLE_METHOD = "The mean of other forecasters on the log scale, weighted by their past scores."
_TEXT, _ABBREVIATION = {"type": "string"}, {"type": "string", "pattern": "^[a-zA-Z0-9_+]{1,25}$"}
_METADATA = {
    "team_name": _TEXT,
    "team_abbr": _ABBREVIATION,
    "model_name": _TEXT,
    "model_abbr": _ABBREVIATION,
    "designated_model": {"type": "boolean"},
    "ensemble_of_models": {"type": "boolean"},
    "methods": _TEXT,
}
_HEADER = (
    b"reference_date,target,horizon,target_end_date,location,output_type,output_type_id,value\n"
)


def hub_files(
    forecasts: Forecasts, tables: Mapping[str, Observations], schedule: Schedule, hub: HubOptions
) -> Iterator[tuple[str, bytes]]:
    """Paths are relative to the hub's folder."""
    for name, content in hub_config(forecasts, hub).items():
        text = json.dumps(content, indent=1, ensure_ascii=False) + "\n"
        yield f"hub-config/{name}.json", text.encode()
    for model in forecasts.quantiles:
        text = yaml.safe_dump(model_metadata(model, hub), sort_keys=False, allow_unicode=True)
        yield f"model-metadata/{TEAM}-{model}.yml", text.encode()
    observed = list(_observed(forecasts, tables, schedule))
    # The hubverse refuses an oracle's date that tasks.json lacks.
    aimed_at = set(as_dates(np.unique(forecasts.end_dates)).astype(str))
    oracle = [line for date, line in observed if date in aimed_at]
    for name, column, lines in (
        ("time-series", "observation", [line for _, line in observed]),
        ("oracle-output", "oracle_value", oracle),
    ):
        header = f"target_end_date,target,location,{column}\n"
        yield f"target-data/{name}.csv", "".join([header, *lines]).encode()
    yield from _model_output(forecasts)


def _observed(
    forecasts: Forecasts, tables: Mapping[str, Observations], schedule: Schedule
) -> Iterator[tuple[str, str]]:
    """The date and the line of each reported period, and of each that a forecast aims at."""
    aimed_at = np.unique(forecasts.end_dates)
    for region in forecasts.regions:
        series, location = series_in(tables[region]), _cell(region)
        if len(days := reporting_days(series)):
            days = np.union1d(schedule.training_in(days), aimed_at)
            values = outcomes(series, days, forecasts.frequency)[0]
            dates = as_dates(days).astype(str)
            for target, name in forecasts.targets.items():
                for at in np.flatnonzero(np.isfinite(values[target])):
                    yield dates[at], f"{dates[at]},{name},{location},{values[target, at]:.15g}\n"


def _model_output(forecasts: Forecasts) -> Iterator[tuple[str, bytes]]:
    """A file for each model and reference date. Arrow joins the millions of lines."""
    locations, targets = [_cell(name) for name in forecasts.regions], forecasts.targets
    levels = pa.array([f",quantile,{level:g}," for level in QUANTILE_LEVELS])
    ends = forecasts.end_dates
    for origin in np.unique(forecasts.origin):
        rows, day = np.flatnonzero(forecasts.origin == origin), str(as_dates(origin))
        tasks = pa.array(
            f"{day},{target},{horizon},{end},{locations[region]}"
            for region in forecasts.region[rows]
            for target in targets.values()
            for horizon, end in enumerate(as_dates(ends[rows[0]]).astype(str), 1)
        )
        for model, quantiles in forecasts.quantiles.items():
            values = quantiles[rows][:, [*targets]].ravel()
            if len(made := np.flatnonzero(np.isfinite(values))):
                task, level = np.divmod(made, len(QUANTILE_LEVELS))
                numbers = pa.array(values[made]).cast(pa.string())
                lines = compute.binary_join_element_wise(
                    tasks.take(task), levels.take(level), numbers, "\n", ""
                )
                body = compute.binary_join(pa.ListArray.from_arrays([0, len(lines)], lines), "")
                path = f"model-output/{TEAM}-{model}/{day}-{TEAM}-{model}.csv"
                yield path, _HEADER + body[0].as_buffer().to_pybytes()


def _cell(name: str) -> str:
    cell = as_cell(name)
    return '"' + cell.replace('"', '""') + '"' if set(cell) & set(',"\r\n') else cell


def hub_config(forecasts: Forecasts, hub: HubOptions) -> dict[str, Any]:
    """The files of hub-config/, by name."""
    owner, name = hub.repository.split("/")
    each_round = {
        "round_id_from_variable": True,
        "round_id": "reference_date",
        "model_tasks": [_task(forecasts)],
        "submissions_due": {"relative_to": "reference_date", "start": 0, "end": 6},
    }
    return {
        "admin": {
            "schema_version": f"{_SCHEMAS}/admin-schema.json",
            "name": "wabah forecasts",
            "maintainer": hub.maintainer,
            "contact": {"name": hub.contact, "email": hub.email},
            "repository": {"host": "github", "owner": owner, "name": name},
            "file_format": ["csv"],
            "timezone": hub.timezone,
            "model_output_dir": "model-output",
        },
        "tasks": {
            "schema_version": f"{_SCHEMAS}/tasks-schema.json",
            "rounds": [each_round],
            "output_type_id_datatype": "double",
            "derived_task_ids": ["target_end_date"],
        },
        "model-metadata-schema": {
            "$schema": "https://json-schema.org/draft/2020-12/schema",
            "title": "Model metadata",
            "type": "object",
            "properties": _METADATA,
            "required": list(_METADATA),
            "additionalProperties": False,
        },
    }


def model_metadata(model: str, hub: HubOptions) -> dict[str, Any]:
    return {
        "team_name": hub.maintainer,
        "team_abbr": TEAM,
        "model_name": f"{TEAM} {model}",
        "model_abbr": model,
        "designated_model": model == ENSEMBLE,
        "ensemble_of_models": model == ENSEMBLE,
        "methods": _ENSEMBLE_METHOD if model == ENSEMBLE else FORECASTERS[model].method,
    }


def _task(forecasts: Forecasts) -> dict[str, Any]:
    period = forecasts.frequency.period.name
    choices = {
        "reference_date": as_dates(np.unique(forecasts.origin)).astype(str).tolist(),
        "target": list(forecasts.targets.values()),
        "horizon": list(range(1, forecasts.observed.shape[2] + 1)),
        "target_end_date": as_dates(np.unique(forecasts.end_dates)).astype(str).tolist(),
        "location": [as_cell(name) for name in forecasts.regions],
    }
    return {
        "task_ids": {key: {"required": None, "optional": items} for key, items in choices.items()},
        "output_type": {
            "quantile": {
                "output_type_id": {"required": QUANTILE_LEVELS.tolist()},
                "is_required": True,
                "value": {"type": "double", "minimum": 0},
            }
        },
        "target_metadata": [
            {
                "target_id": name,
                "target_name": _TARGET_NAMES[target].format(period),
                "target_units": "count",
                "target_keys": {"target": name},
                "target_type": "continuous",
                "is_step_ahead": True,
                "time_unit": period,
            }
            for target, name in forecasts.targets.items()
        ],
    }
