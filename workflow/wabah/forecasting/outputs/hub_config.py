"""What a hub says of itself and of its models, by version 5 of the hubverse's schemas."""

from typing import Any

import numpy as np

from wabah.config.backtest import HubOptions
from wabah.forecasting.cadence import as_dates
from wabah.forecasting.forecasters.registry import FORECASTERS
from wabah.forecasting.outputs.forecasts import DEFAULT, Forecasts
from wabah.scoring.quantiles import LEVELS
from wabah.tables.cells import as_cell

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
        "designated_model": model == DEFAULT,
        "ensemble_of_models": model == DEFAULT,
        "methods": _ENSEMBLE_METHOD if model == DEFAULT else FORECASTERS[model].method,
    }


def _task(forecasts: Forecasts) -> dict[str, Any]:
    period = forecasts.cadence.period.name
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
                "output_type_id": {"required": LEVELS.tolist()},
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
