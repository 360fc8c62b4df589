"""Forecasts as a hubverse hub: its config, the models' metadata and output, and the target data."""

import json
from collections.abc import Iterator, Mapping

import numpy as np
import pyarrow as pa
import yaml
from pyarrow import compute

from wabah.cases.observations import Observations
from wabah.config.backtest import HubOptions
from wabah.forecasting.cadence import as_dates
from wabah.forecasting.outputs.forecasts import Forecasts
from wabah.forecasting.outputs.hub_config import TEAM, hub_config, model_metadata
from wabah.forecasting.schedule import Schedule
from wabah.forecasting.targets import outcomes, reporting_days, series_in
from wabah.scoring.quantiles import LEVELS
from wabah.tables.cells import as_cell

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
            values, dates = outcomes(series, days, forecasts.cadence)[0], as_dates(days).astype(str)
            for target, name in forecasts.targets.items():
                for at in np.flatnonzero(np.isfinite(values[target])):
                    yield dates[at], f"{dates[at]},{name},{location},{values[target, at]:.15g}\n"


def _model_output(forecasts: Forecasts) -> Iterator[tuple[str, bytes]]:
    """A file for each model and reference date. Arrow joins the millions of lines."""
    locations, targets = [_cell(name) for name in forecasts.regions], forecasts.targets
    levels, ends = pa.array([f",quantile,{level:g}," for level in LEVELS]), forecasts.end_dates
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
                task, level = np.divmod(made, len(LEVELS))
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
