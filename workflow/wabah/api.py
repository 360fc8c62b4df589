"""The public Python API, for notebooks. It is described in docs/api.md.

It calls the code that the pipeline calls, and so gives the same numbers, but keeps no records.
"""

from collections.abc import Iterable, Mapping
from dataclasses import asdict, dataclass, fields
from pathlib import Path
from typing import Any

import pandas as pd
from pydantic import Field, NonNegativeFloat

from wabah.analysis.summary import analyze as analyze_model
from wabah.cases.findings import Finding
from wabah.cases.options import TableOptions
from wabah.cases.reader import cases_from_frame
from wabah.cases.repairs import Repair
from wabah.cases.table import CaseTable
from wabah.errors import WabahError, suggest
from wabah.fitting.fit import fit_model
from wabah.fitting.holdout import split_table
from wabah.fitting.options import FitOptions, ParameterChanges
from wabah.fitting.trajectory import compartments, trajectory
from wabah.forecasting.members import region_members, reproduction_over_time
from wabah.forecasting.options import BacktestOptions
from wabah.forecasting.panel import forecast_panel
from wabah.forecasting.schedule import plan_origins
from wabah.forecasting.tables import backtest_scores, latest, leaderboard
from wabah.models.model_file import load_model
from wabah.pipeline.config import AnalysisValues
from wabah.scoring.held_out import held_out_scores
from wabah.yaml_files import validate_arguments

__all__ = ["FitResult", "ForecastResult", "WabahError", "analyze", "fit", "forecast"]


@dataclass(frozen=True)
class FitResult:
    status: str
    note: str
    parameters: pd.DataFrame
    trajectory: pd.DataFrame
    compartments: pd.DataFrame
    scores: pd.DataFrame
    findings: pd.DataFrame
    repairs: pd.DataFrame


@dataclass(frozen=True)
class ForecastResult:
    forecasts: pd.DataFrame
    reproduction: pd.DataFrame
    backtest: pd.DataFrame
    leaderboard: pd.DataFrame
    findings: pd.DataFrame
    left_out: dict[str, str]


class _FitArguments(TableOptions):
    holdout_days: int | None = Field(None, ge=0)
    fit_days: int | None = Field(None, ge=2)
    forecast_days: int = Field(28, ge=0)
    parameters: ParameterChanges = Field({})
    initial: dict[str, NonNegativeFloat] = Field({})
    fit: FitOptions = FitOptions()


class _ForecastArguments(TableOptions):
    backtest: BacktestOptions = BacktestOptions()


def fit(cases: pd.DataFrame, model: str | Path = "sird", **settings: Any) -> FitResult:
    """Fits a model to one region's table, and scores it on the held-out days.

    `settings` are a region's config keys, such as `population`, `columns` and `holdout_days`.
    """
    given, system = validate_arguments(_FitArguments, settings), load_model(model)
    # A misspelt name is a mistake in the call, not a fit that failed.
    system.values(dict.fromkeys(given.parameters, 0.0))
    table, population = _usable(cases, given)
    split = split_table(table.frame, population, given.repairs, given.holdout_days, given.fit_days)
    found = fit_model(
        split.training, system, population, given.fit, given.parameters, given.initial
    )
    curves = trajectory(system, found, split.training, split.held_out, given.forecast_days)
    return FitResult(
        status=found.status,
        note=found.note,
        parameters=pd.DataFrame(map(asdict, found.estimates)),
        trajectory=curves,
        compartments=compartments(system, found, split.training, max(curves["day"], default=0)),
        scores=held_out_scores({system.name: curves}, split.training, split.held_out),
        findings=_frame(Finding, table.findings),
        repairs=_frame(Repair, split.repairs),
    )


def analyze(
    model: str | Path, parameters: Mapping[str, float] | None = None, population: float = 1
) -> dict[str, Any]:
    """R0, equilibria and stability, as `wabah analyze --json` prints them."""
    values = {
        "parameters": {} if parameters is None else dict(parameters),
        "population": population,
    }
    given, system = validate_arguments(AnalysisValues, values), load_model(model)
    return analyze_model(system, system.values(given.parameters, given.population)).as_json()


def forecast(
    cases: pd.DataFrame,
    model: str | Path = "sird",
    *,
    region_column: str | None = None,
    **settings: Any,
) -> ForecastResult:
    """Forecasts from each region's latest day, with R(t) and a backtest.

    With `region_column`, the regions learn from each other, and a bad one is only left out.
    """
    given, system = validate_arguments(_ForecastArguments, settings), load_model(model)
    frames, populations, findings, left_out = {}, {}, [], {}
    for region, rows in _regions(cases, region_column).items():
        try:
            table, population = _usable(rows, given)
            if "date" not in table.frame:
                raise WabahError("a forecast needs dates. Add a date column, or give first_date.")
        except WabahError as error:
            left_out[region] = str(error)
            continue
        frames[region], populations[region] = table.frame, population
        findings.append(_frame(Finding, table.findings).assign(region=region))
    schedule = plan_origins(frames, given.backtest)
    members = {
        region: region_members(frame, populations[region], system, schedule, given.repairs)
        for region, frame in frames.items()
    }
    left_out |= {region: found.reason for region, found in members.items() if found.reason}
    if not any(len(found.origins) for found in members.values()):
        raise WabahError("\n".join(dict.fromkeys(left_out.values())) or "the table has no rows.")
    forecasts = forecast_panel(frames, populations, members, schedule)
    reproduction = (
        reproduction_over_time(frame, populations[region], system, given.repairs).assign(
            region=region
        )
        for region, frame in frames.items()
    )
    return ForecastResult(
        forecasts=latest(forecasts),
        reproduction=pd.concat(reproduction, ignore_index=True),
        backtest=backtest_scores(forecasts),
        leaderboard=leaderboard(forecasts),
        findings=pd.concat(findings, ignore_index=True),
        left_out=left_out,
    )


def _regions(cases: pd.DataFrame, column: str | None) -> dict[str, pd.DataFrame]:
    if column is None:
        return {"region": cases}
    if column not in _as_frame(cases):
        hint = suggest(column, map(str, cases.columns))
        raise WabahError(f"region_column: there is no column '{column}'. {hint}")
    return {str(name): rows for name, rows in cases.groupby(column, sort=False)}


def _usable(cases: pd.DataFrame, options: TableOptions) -> tuple[CaseTable, float]:
    table = cases_from_frame(_as_frame(cases), options).require_usable()
    if table.population is None:
        raise WabahError("the table gives no population. Pass population=N.")
    return table, table.population


def _as_frame(cases: object) -> pd.DataFrame:
    if not isinstance(cases, pd.DataFrame):
        raise WabahError("cases must be a DataFrame. Read a file first, as with pandas.read_csv.")
    return cases


def _frame(kind: Any, items: Iterable[Any]) -> pd.DataFrame:
    return pd.DataFrame(map(asdict, items), columns=[field.name for field in fields(kind)])
