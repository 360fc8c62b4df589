"""Words and draws a scenario, study, control problem, sensitivity analysis or simulation."""

from typing import Any

from matplotlib.figure import Figure

from wabah.control.results import ControlPlotData
from wabah.figures.control import control_figures
from wabah.figures.global_sensitivity import sensitivity_figures
from wabah.figures.scenarios import scenario_figures
from wabah.figures.simulation import simulation_figure
from wabah.figures.study import study_figure
from wabah.language.translation import Translator
from wabah.runs.plot_data import SimulationPlotData
from wabah.scenarios.results import ScenarioPlotData
from wabah.sensitivity.results import SensitivityPlotData
from wabah.steps.context import Context
from wabah.steps.drawings import write_figure
from wabah.steps.stored_values import as_type, read_for_drawing
from wabah.steps.word_derivation import write_wording
from wabah.studies.plot_data import StudyPlotData


def run(context: Context) -> None:
    (kind,), tr = context.job.wildcards, Translator(context.settings["language"])
    texts, data = read_for_drawing(context)
    write_wording(context, texts, tr)
    for stem, figure in _figures(kind, data, context.settings["name"], tr).items():
        write_figure(context, context.own(stem), figure)


def _figures(kind: str, data: Any, name: str, tr: Translator) -> dict[str, Figure]:
    match kind:
        case "scenario":
            return scenario_figures(as_type(data, ScenarioPlotData), tr, name)
        case "control":
            return control_figures(as_type(data, ControlPlotData), tr)
        case "sensitivity":
            return sensitivity_figures(as_type(data, SensitivityPlotData), tr)
        case "simulation":
            return {"simulation": simulation_figure(as_type(data, SimulationPlotData), tr, name)}
        case _:
            return {stem: study_figure(as_type(data[stem], StudyPlotData), tr) for stem in data}
