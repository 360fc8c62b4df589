"""Fitting from Python."""

from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any

import pandas as pd

from wabah.api.display import Displayed
from wabah.api.frames import as_frame, frame_of, in_english
from wabah.cases.doubts import doubt_table, warn_of_unmatched_trust
from wabah.cases.reader import read_cases
from wabah.config.arguments import validate_arguments
from wabah.config.fit import FitSettings, ModelSettings
from wabah.config.limits import SOLVER_STEPS
from wabah.config.table import TableOptions
from wabah.documents.derivations.records import as_json
from wabah.errors import WabahError
from wabah.fitting.fit import fit_model
from wabah.fitting.holdout import split_table
from wabah.fitting.minimisers import one_thread
from wabah.fitting.trajectory import Projection
from wabah.language.translation import Translator
from wabah.messages import Message
from wabah.models.model_file import load_model
from wabah.runs.model_analysis import analyze_fit
from wabah.scoring.held_out import held_out_scores
from wabah.tables.findings import Finding

if TYPE_CHECKING:
    from matplotlib.figure import Figure


@dataclass(frozen=True)
class FitResult(Displayed):
    status: str
    note: str
    parameters: pd.DataFrame
    trajectory: pd.DataFrame
    compartments: pd.DataFrame
    scores: pd.DataFrame
    findings: pd.DataFrame
    repairs: pd.DataFrame
    rates: pd.DataFrame
    training_error: float
    doubts: pd.DataFrame
    _projection: Projection = field(repr=False)

    @cached_property
    def analysis(self) -> dict[str, Any]:
        """As `analyze`, at the fitted values; where rates vary, those of the last training day."""
        if self.status == "failed":
            raise WabahError(Message("fitting.nothing_to_analyse", note=self._projection.fit.note))
        return as_json(analyze_fit(self._projection.model, self._projection.fit))

    def _figure(self, tr: Translator, region: str = "") -> "Figure":
        from wabah.figures.fits import fit_figure

        if self.status == "failed":
            raise WabahError(Message("fitting.nothing_to_draw", note=self._projection.fit.note))
        period, model = self._projection.training.period, self._projection.model.name
        return fit_figure(
            self.trajectory, self.rates, period, region or tr("Your table"), model, tr
        )

    def _summary(self) -> dict[str, object]:
        shown = ("status", "note", "doubts", "training_error", "parameters")
        mape = self.scores[self.scores["metric"] == "mape"]
        return {name: getattr(self, name) for name in shown} | {"scores": mape}


class _Arguments(TableOptions, FitSettings, ModelSettings):
    pass


@one_thread()
def fit(cases: pd.DataFrame, model: str | Path = "sird", **settings: Any) -> FitResult:
    """Fits a model to one region's table, and scores it on the held-out days.

    `settings` are a region's config keys, such as `population`, `columns` and `holdout_days`.
    """
    given, system = validate_arguments(_Arguments, settings), load_model(model)
    # A misspelt name is a mistake in the call, not a fit that failed.
    system.values(dict.fromkeys(given.parameters, 0.0))
    table = read_cases(as_frame(cases), given)
    observations = table.observations()
    if given.fit.step:
        span = table.frame["day"].iloc[-1] + (given.forecast_days or 0)
        SOLVER_STEPS.check(span / given.fit.step, "fit.step")
    warn_of_unmatched_trust([observations], given.repairs)
    split = split_table(observations, given.repairs, given.holdout_days, given.fit_days)
    found = fit_model(split.training, system, given.fit, given)
    projection = Projection(system, found, split.training, split.held_out, given.forecast_days)
    curves = projection.trajectory()
    return FitResult(
        status=found.status,
        note=str(found.note or ""),
        parameters=in_english(found.parameter_table()),
        trajectory=curves,
        compartments=projection.compartments(),
        scores=held_out_scores({system.name: curves}, split.training, split.held_out),
        findings=frame_of(Finding, table.findings),
        repairs=split.repairs,
        rates=projection.rates(),
        training_error=found.training_error,
        doubts=in_english(doubt_table(observations, given.repairs)),
        _projection=projection,
    )
