"""Forecasts as a hubverse hub: a CSV file for each model and reference date, and its config."""

import json
from collections.abc import Iterator
from typing import Any

import numpy as np
import pyarrow as pa
from pyarrow import compute

from wabah.forecasting.forecasts import Forecasts
from wabah.forecasting.targets import TARGETS, as_dates
from wabah.scoring.quantiles import LEVELS

_HEADER = (
    "reference_date,target,horizon,target_end_date,location,output_type,output_type_id,value\n"
)
_SCHEMAS = "https://raw.githubusercontent.com/hubverse-org/schemas/main/v5.0.0"
_TARGET_NAMES = ("New cases in the week", "New deaths in the week", "Active cases on the day")


def hub_files(forecasts: Forecasts) -> Iterator[tuple[str, bytes]]:
    """Paths are relative to the hub's folder."""
    for name, content in _config(forecasts).items():
        text = json.dumps(content, indent=1, ensure_ascii=False) + "\n"
        yield f"hub-config/{name}.json", text.encode()
    locations = [_quoted(name) for name in forecasts.regions]
    levels = pa.array([f",quantile,{level:g}," for level in LEVELS])
    for origin in np.unique(forecasts.origin):
        rows = np.flatnonzero(forecasts.origin == origin)
        day, *ends = as_dates(origin + 7 * np.arange(forecasts.observed.shape[2] + 1)).astype(str)
        tasks = pa.array(
            f"{day},{target},{horizon},{end},{locations[region]}"
            for region in forecasts.region[rows]
            for target in TARGETS
            for horizon, end in enumerate(ends, 1)
        )
        for model, quantiles in forecasts.quantiles.items():
            values = quantiles[rows].ravel()
            if len(made := np.flatnonzero(np.isfinite(values))):
                task, level = np.divmod(made, len(LEVELS))
                numbers = pa.array(values[made]).cast(pa.string())
                lines = compute.binary_join_element_wise(
                    tasks.take(task), levels.take(level), numbers, "\n", ""
                )
                body = compute.binary_join(pa.ListArray.from_arrays([0, len(lines)], lines), "")
                path = f"model-output/wabah-{model}/{day}-wabah-{model}.csv"
                yield path, _HEADER.encode() + body[0].as_buffer().to_pybytes()


def _quoted(name: str) -> str:
    return '"' + name.replace('"', '""') + '"' if set(name) & set(',"\r\n') else name


def _config(forecasts: Forecasts) -> dict[str, Any]:
    horizons = np.arange(1, forecasts.observed.shape[2] + 1)
    origins = np.unique(forecasts.origin)
    choices = {
        "reference_date": as_dates(origins).astype(str).tolist(),
        "target": list(TARGETS),
        "horizon": horizons.tolist(),
        "target_end_date": as_dates(np.unique(origins[:, None] + 7 * horizons))
        .astype(str)
        .tolist(),
        "location": list(forecasts.regions),
    }
    task = {
        "task_ids": {key: {"required": None, "optional": items} for key, items in choices.items()},
        "output_type": {
            "quantile": {
                "output_type_id": {"required": LEVELS.tolist()},
                "is_required": True,
                "value": {"type": "double", "minimum": 0},
            }
        },
        "target_metadata": [
            {
                "target_id": target,
                "target_name": _TARGET_NAMES[index],
                "target_units": "count",
                "target_keys": {"target": target},
                "target_type": "continuous",
                "is_step_ahead": True,
                "time_unit": "week",
            }
            for index, target in enumerate(TARGETS)
        ],
    }
    weekly_round = {
        "round_id_from_variable": True,
        "round_id": "reference_date",
        "model_tasks": [task],
        "submissions_due": {"relative_to": "reference_date", "start": 0, "end": 6},
    }
    return {
        "admin": {
            "schema_version": f"{_SCHEMAS}/admin-schema.json",
            "name": "wabah forecasts",
            "maintainer": "wabah",
            "file_format": ["csv"],
            "timezone": "UTC",
            "model_output_dir": "model-output",
        },
        "tasks": {
            "schema_version": f"{_SCHEMAS}/tasks-schema.json",
            "rounds": [weekly_round],
            "output_type_id_datatype": "double",
        },
        "model-metadata-schema": {"title": "Model metadata", "type": "object"},
    }
