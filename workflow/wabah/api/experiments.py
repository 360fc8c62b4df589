"""Simulation, optimal control and global sensitivity, from Python."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, Any

import pandas as pd

from wabah.api.display import Displayed, chosen
from wabah.api.frames import in_english
from wabah.config.arguments import SchemaT, validate_arguments
from wabah.config.experiments import MOST_SWEEPS, ControlOptions, SensitivityOptions
from wabah.config.simulation import RunOptions
from wabah.control import results as control_results
from wabah.control.strategies import NO_CONTROL, Strategies, solve_control
from wabah.language.translation import Translator
from wabah.models.model_file import load_model
from wabah.models.simulation import Simulation, run_simulation
from wabah.runs.plot_data import simulation_plot_data
from wabah.sensitivity import results as sensitivity_results
from wabah.sensitivity.sampling import GlobalSensitivity, global_sensitivity

if TYPE_CHECKING:
    from matplotlib.figure import Figure


class SimulationResult(Simulation, Displayed):
    """`table` is what `wabah simulate` prints, and `summary` what the pipeline reports.
    `notes` are the command's warnings.

    For stochastic runs, `extinction` has the `chance` of dying out early, its `interval`, and its
    `branching` value.
    """

    @property
    def notes(self) -> list[str]:  # type: ignore[override]
        return list(map(str, super().notes))

    def _figure(self, tr: Translator) -> "Figure":
        from wabah.figures.simulation import simulation_figure

        return simulation_figure(simulation_plot_data(self), tr)

    def _summary(self) -> Mapping[str, object]:
        return {"notes": " ".join(self.notes), "summary": self.summary}


def simulate(
    model: str | Path,
    duration: float,
    *,
    population: float = 1,
    initial: Mapping[str, float] | None = None,
    parameters: Mapping[str, float] | None = None,
    every: float = 1,
    runs: int | None = None,
    seed: int = 1,
    solver: str | None = None,
    step: float | None = None,
) -> SimulationResult:
    """As `wabah simulate`. With `runs` it is stochastic."""
    found = run_simulation(load_model(model), _options(RunOptions, locals()))
    return SimulationResult(found.model, found.values, found.solver, found.paths)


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

        return chosen(figure, control_figures(control_results.control_plot_data(self._found), tr))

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
    found = solve_control(load_model(model), _options(ControlOptions, locals()))
    return ControlResult(
        cost=found.optima[found.all_controls].trial.cost,
        cost_without=found.optima[NO_CONTROL].trial.cost,
        strategies=pd.DataFrame(control_results.strategy_rows(found)),
        paths=control_results.paths_frame(found),
        notes=list(map(str, control_results.notes(found))),
        _found=found,
    )


@dataclass(frozen=True, eq=False)
class SensitivityResult(Displayed):
    prcc: pd.DataFrame
    """parameter, outcome, value, lower, upper, p_value, note"""
    samples: pd.DataFrame
    """sample, kind, name, value"""
    notes: list[str]
    _found: GlobalSensitivity = field(repr=False)

    def _figure(self, tr: Translator, figure: str = "prcc") -> "Figure":
        from wabah.figures.global_sensitivity import sensitivity_figures

        data = sensitivity_results.sensitivity_plot_data(self._found)
        return chosen(figure, sensitivity_figures(data, tr))

    def _summary(self) -> Mapping[str, object]:
        return {"prcc": self.prcc.drop(columns="note"), "notes": " ".join(self.notes)}


def sensitivity(
    model: str | Path,
    *,
    vary: Mapping[str, Sequence[float] | None] | Sequence[str] = (),
    population: float = 1,
    initial: Mapping[str, float] | None = None,
    parameters: Mapping[str, float] | None = None,
    duration: float | None = None,
    spread: float = 0.25,
    samples: int = 1000,
    seed: int = 1,
    contour: Sequence[str] | None = None,
    sweep: str | None = None,
) -> SensitivityResult:
    """As `wabah sensitivity`. `plot(figure=...)` draws prcc, contour or sweep."""
    found = global_sensitivity(load_model(model), _options(SensitivityOptions, locals()))
    return SensitivityResult(
        prcc=in_english(sensitivity_results.prcc_frame(found)),
        samples=sensitivity_results.samples_frame(found),
        notes=list(map(str, sensitivity_results.notes(found))),
        _found=found,
    )


def _options(schema: type[SchemaT], arguments: Mapping[str, Any]) -> SchemaT:
    """The arguments of a call have the names of the config's keys."""
    as_in_config = {
        "model": str(arguments["model"]),
        "initial": arguments["initial"] or {},
        "parameters": arguments["parameters"] or {},
    }
    given = {**arguments, **as_in_config}
    return validate_arguments(
        schema, {key: given[key] for key in given if key in schema.model_fields}
    )
