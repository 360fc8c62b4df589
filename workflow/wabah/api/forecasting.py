"""Forecasting from Python."""

from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, Any

import pandas as pd

from wabah.api.display import Displayed
from wabah.api.frames import as_frame, frame_of, usable
from wabah.cases.doubts import doubt_table, warn_of_unmatched_trust
from wabah.cases.observations import Observations
from wabah.cases.reader import Tables, cases_from_frame, panel_from_frame
from wabah.config.arguments import validate_arguments
from wabah.config.backtest import ForecastSettings
from wabah.config.table import TableOptions
from wabah.errors import WabahError, suggest
from wabah.fitting.one_thread import one_thread
from wabah.forecasting.panel import forecast_panel
from wabah.forecasting.refits import refit_region
from wabah.forecasting.schedule import plan_schedule
from wabah.forecasting.summaries import result_tables
from wabah.forecasting.transmission.reproduction import reproduction_over_time
from wabah.language.translation import Translator
from wabah.models.model_file import load_model
from wabah.tables.findings import Finding
from wabah.tables.results.forecasts import ENSEMBLE

if TYPE_CHECKING:
    from matplotlib.figure import Figure


@dataclass(frozen=True)
class ForecastResult(Displayed):
    forecasts: pd.DataFrame
    reproduction: pd.DataFrame
    backtest: pd.DataFrame
    leaderboard: pd.DataFrame
    findings: pd.DataFrame
    left_out: dict[str, str]
    calibration: pd.DataFrame
    weights: pd.DataFrame
    channel: pd.DataFrame
    doubts: pd.DataFrame
    _tables: dict[str, Observations] = field(repr=False)

    def _figure(self, tr: Translator, region: str | None = None) -> "Figure":
        from wabah.figures.fan_chart import fan_chart

        name = next(iter(self._tables)) if region is None else str(region)
        if name not in self._tables:
            raise WabahError(f"there is no region '{name}'. {suggest(name, self._tables)}")
        latest, channel = (rows[rows["region"] == name] for rows in (self.forecasts, self.channel))
        return fan_chart(self._tables[name], latest, channel, name, tr)

    def _summary(self) -> dict[str, object]:
        latest = self.forecasts[self.forecasts["model"] == ENSEMBLE]
        doubts = self.doubts[self.doubts["bears_on"] != "history"]
        return {"doubts": doubts, "forecasts": latest, "weights": self.weights, **self.left_out}


class _ForecastArguments(TableOptions, ForecastSettings):
    pass


@one_thread()
def forecast(
    cases: pd.DataFrame,
    model: str | Path | None = None,
    *,
    region_column: str | None = None,
    **settings: Any,
) -> ForecastResult:
    """Forecasts from each region's latest day, with R(t) and a backtest.

    `settings` are a region's config keys, and `model` stands for its `forecast_model`. With
    `region_column`, the regions learn from each other, and a bad one is only left out.
    """
    given = validate_arguments(_ForecastArguments, settings)
    system = load_model(given.forecast_model if model is None else model)
    tables, findings, left_out = {}, [], {}
    for region, read in _regions(cases, region_column, given).items():
        try:
            table, population = usable(read)
        except WabahError as error:
            left_out[region] = str(error)
            continue
        tables[region] = Observations(table.frame, population, table.period)
        findings.append(frame_of(Finding, table.findings).assign(region=region))
    warn_of_unmatched_trust(tables.values(), given.repairs)
    schedule = plan_schedule(tables.values(), given.backtest)
    refits = {name: refit_region(t, system, schedule, given.repairs) for name, t in tables.items()}
    left_out |= {region: str(found.reason) for region, found in refits.items() if found.reason}
    if not any(len(found.origins) for found in refits.values()):
        raise WabahError("\n".join(dict.fromkeys(left_out.values())) or "the table has no rows.")
    forecasts = forecast_panel(tables, refits, schedule)
    reproduction = [
        reproduction_over_time(table, system, given.repairs).assign(region=region)
        for region, table in tables.items()
    ]
    doubts = [
        doubt_table(t, given.repairs, len(tables) > 1).assign(region=region)
        for region, t in tables.items()
    ]
    return ForecastResult(
        **result_tables(forecasts, tables, schedule, given.repairs),
        reproduction=pd.concat(reproduction, ignore_index=True),
        doubts=pd.concat(doubts, ignore_index=True),
        findings=pd.concat(findings, ignore_index=True),
        left_out=left_out,
        _tables=tables,
    )


def _regions(cases: pd.DataFrame, column: str | None, options: TableOptions) -> Tables:
    if column is None:
        return {"region": cases_from_frame(as_frame(cases), options)}
    return panel_from_frame(as_frame(cases), options, column)
