"""Solves one optimal control problem, and ranks its strategies."""

import pandas as pd

from wabah.config.experiments import ControlOptions
from wabah.control import records
from wabah.control.derivation import derivation
from wabah.control.frames import paths_frame
from wabah.control.strategies import solve_control
from wabah.figures.control import control_captions, control_figures
from wabah.language.translation import Translator
from wabah.steps.context import Context
from wabah.steps.fitted_start import fitted_start
from wabah.steps.frames import write_frame, write_part
from wabah.steps.model import stored_model
from wabah.steps.presentation import Presentation


def run(context: Context) -> None:
    name, tr = context.settings["name"], Translator(context.settings["language"])
    options, model = ControlOptions(**context.settings["control"]), stored_model(context)
    found = solve_control(model, options, fitted_start(context, model, options))
    rows = pd.DataFrame(records.rows(found)).assign(problem=name)
    write_part(context, "control", context.job.folder, rows)
    write_frame(context, context.own("control_paths.csv"), paths_frame(found))
    context.write_json(context.own("control.json"), records.as_json(found))
    strategies = {code: records.strategy_label(code, tr) for code in found.optima}
    Presentation(
        derivation=derivation(found, tr, with_results=False),
        figures=control_figures(found, tr),
        captions=control_captions(tr),
        labels=strategies | records.quantity_labels(tr),
        remarks=[*records.standings(found, tr), *records.remarks(found, tr)],
        illustrative=found.problem.start.illustrative,
    ).write(context, options, tr)
