"""Forecasting from Python."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, Any

import pandas as pd

from wabah.api.display import Displayed
from wabah.api.frames import as_frame, frame_of, in_english
from wabah.cases.doubts import doubt_table, warn_of_unmatched_trust
from wabah.cases.observations import Observations
from wabah.cases.reader import Tables, read_cases, read_panel
from wabah.config.arguments import validate_arguments
from wabah.config.backtest import ForecastSettings
from wabah.config.table import TableOptions
from wabah.errors import WabahError, suggest
from wabah.fitting.minimisers import one_thread
from wabah.forecasting.panel import forecast_panel
from wabah.forecasting.refits import refit_region
from wabah.forecasting.schedule import plan_schedule
from wabah.forecasting.summaries import result_tables
from wabah.forecasting.transmission.reproduction import reproduction_over_time
from wabah.language.translation import Translator
from wabah.messages import Message, joined
from wabah.models.model_file import load_model
from wabah.surveillance.assessment import assess
from wabah.surveillance.indicators import LatestRows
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
    assessments: pd.DataFrame
    _tables: dict[str, Observations] = field(repr=False)

    def _figure(self, tr: Translator, region: str | None = None) -> "Figure":
        from wabah.figures.fan_chart import fan_chart

        name = next(iter(self._tables)) if region is None else str(region)
        if name not in self._tables:
            hint = suggest(name, self._tables)
            raise WabahError(Message("forecast.no_such_region", name=name, suggestion=hint))
        latest, channel = (rows[rows["region"] == name] for rows in (self.forecasts, self.channel))
        return fan_chart(self._tables[name], latest, channel, name, tr)

    def _summary(self) -> dict[str, object]:
        latest = self.forecasts[self.forecasts["model"] == ENSEMBLE]
        doubts = self.doubts[self.doubts["bears_on"] != "history"]
        shown = {"assessments": self.assessments, "doubts": doubts, "forecasts": latest}
        return {**shown, "weights": self.weights, **self.left_out}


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

    The `assessments` are those of the report, with one difference. Where a region has no R(t), the
    report turns to its fitted models; this call fits none, so the trend is then `unclear`.
    """
    given = validate_arguments(_ForecastArguments, settings)
    system = load_model(given.forecast_model if model is None else model)
    policy, tables, findings, left_out = given.repairs, {}, {}, {}
    for region, read in _regions(cases, region_column, given).items():
        try:
            if isinstance(read, WabahError):
                raise read
            tables[region], findings[region] = read.observations(), frame_of(Finding, read.findings)
        except WabahError as error:
            left_out[region] = error.message
    warn_of_unmatched_trust(tables.values(), policy)
    schedule = plan_schedule(tables.values(), given.backtest)
    refits = {name: refit_region(table, system, schedule, policy) for name, table in tables.items()}
    left_out |= {region: found.reason for region, found in refits.items() if found.reason}
    if not any(len(found.origins) for found in refits.values()):
        reasons = dict.fromkeys(left_out.values())
        raise WabahError(joined(reasons, "\n") if reasons else Message("forecast.no_rows"))
    results = result_tables(forecast_panel(tables, refits, schedule), tables, schedule, policy)
    results["reproduction"] = _stacked(
        {name: reproduction_over_time(table, system, policy) for name, table in tables.items()}
    )
    in_panel = region_column is not None
    results["doubts"] = _stacked({n: doubt_table(t, policy, in_panel) for n, t in tables.items()})
    return ForecastResult(
        **results,
        findings=_stacked(findings),
        assessments=_assessments(tables, results),
        left_out={region: str(reason) for region, reason in left_out.items()},
        _tables=tables,
    )


def _stacked(by_region: Mapping[str, pd.DataFrame]) -> pd.DataFrame:
    parts = [in_english(rows).assign(region=region) for region, rows in by_region.items()]
    return pd.concat(parts, ignore_index=True)


def _assessments(
    tables: Mapping[str, Observations], results: Mapping[str, pd.DataFrame]
) -> pd.DataFrame:
    rows: defaultdict[str, defaultdict[str, list]] = defaultdict(lambda: defaultdict(list))
    for name in LatestRows.TABLES:
        for row in results[name].to_dict("records"):
            rows[row["region"]][name].append(row)
    records = []
    for region, table in tables.items():
        last_date = table.frame["date"].max() if table.dated else None
        found = assess(LatestRows(rows[region].__getitem__).indicators(table.period, last_date))
        records.append((region, found.trend, found.level, str(joined(found.statements))))
    return pd.DataFrame(records, columns=["region", "trend", "level", "reason"])


def _regions(cases: pd.DataFrame, column: str | None, options: TableOptions) -> Tables:
    if column is None:
        return {"region": read_cases(as_frame(cases), options)}
    return read_panel(as_frame(cases), options, column)
