"""Solves one optimal control problem, and ranks its strategies."""

from wabah.config.experiments import ControlOptions
from wabah.control import results
from wabah.control.strategies import solve_control
from wabah.documents.derivations.control import (
    CONTROL_CAPTIONS,
    QUANTITY_LABELS,
    control_derivation,
)
from wabah.steps.context import Context
from wabah.steps.experiment import fitted_start, report_texts
from wabah.steps.frames import write_frame, write_part
from wabah.steps.model import stored_model
from wabah.steps.stored_values import store_for_drawing


def run(context: Context) -> None:
    name, options = context.settings["name"], ControlOptions(**context.settings["control"])
    model = stored_model(context)
    found = solve_control(model, options, fitted_start(context, model, options))
    rows = results.quantities_frame(found).assign(problem=name)
    write_part(context, "control", context.job.folder, rows)
    write_frame(context, context.own("control_paths.csv"), results.paths_frame(found))
    context.write_json(context.own("control.json"), results.as_json(found))
    labels = {code: results.strategy_label(code) for code in found.optima} | QUANTITY_LABELS
    remarks = [*results.standings(found), *results.notes(found)]
    texts = report_texts(name, options, found.problem.start, CONTROL_CAPTIONS, labels, remarks)
    derivation = control_derivation(found, with_results=False)
    store_for_drawing(context, texts, results.control_plot_data(found), derivation)
