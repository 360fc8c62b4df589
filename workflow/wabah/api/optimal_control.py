"""Optimal control from Python."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING

import pandas as pd

from wabah.api.display import Displayed
from wabah.api.figure_choice import chosen
from wabah.config.arguments import validate_arguments
from wabah.config.experiments import MOST_SWEEPS, ControlOptions
from wabah.control import records
from wabah.control.frames import paths_frame
from wabah.control.strategies import NO_CONTROL, Strategies, solve_control
from wabah.language.translation import Translator
from wabah.models.model_file import load_model

if TYPE_CHECKING:
    from matplotlib.figure import Figure


@dataclass(frozen=True, eq=False)
class ControlResult(Displayed):
    cost: float
    cost_without: float
    strategies: pd.DataFrame
    """strategy, cost, cases, cases_averted, spending, icer, standing, against, converged"""
    paths: pd.DataFrame
    """strategy, kind, name, time, value"""
    notes: list[str]
    _found: Strategies = field(repr=False)

    def _figure(self, tr: Translator, figure: str = "controls") -> "Figure":
        from wabah.figures.control import control_figures

        return chosen(figure, control_figures(self._found, tr))

    def _summary(self) -> Mapping[str, object]:
        return {"strategies": self.strategies, "notes": " ".join(self.notes)}


def control(
    model: str | Path,
    *,
    population: float = 1,
    initial: Mapping[str, float] | None = None,
    parameters: Mapping[str, float] | None = None,
    duration: float | None = None,
    sweeps: int = MOST_SWEEPS,
) -> ControlResult:
    """As `wabah control`. `plot(figure=...)` draws controls, compartments or effectiveness."""
    given = {
        "model": str(model),
        "population": population,
        "initial": initial or {},
        "parameters": parameters or {},
        "duration": duration,
        "sweeps": sweeps,
    }
    found = solve_control(load_model(model), validate_arguments(ControlOptions, given))
    return ControlResult(
        cost=found.optima[found.together].trial.cost,
        cost_without=found.optima[NO_CONTROL].trial.cost,
        strategies=pd.DataFrame(records.strategies(found)),
        paths=paths_frame(found),
        notes=records.remarks(found, Translator()),
        _found=found,
    )
