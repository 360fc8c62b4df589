"""Samples the parameters of one model, and ranks their effects."""

import pandas as pd

from wabah.config.sensitivity import SensitivityOptions
from wabah.exploration import records
from wabah.exploration.derivation import derivation
from wabah.exploration.explore import explore
from wabah.exploration.frames import contour_frame, samples_frame, sweep_frame
from wabah.figures.exploration import exploration_captions, exploration_figures
from wabah.language.translation import Translator
from wabah.steps.context import Context
from wabah.steps.frames import write_frame, write_part
from wabah.steps.model import stored_model
from wabah.steps.outset import fitted_outset
from wabah.steps.presentation import Presentation


def run(context: Context) -> None:
    name, tr = context.settings["name"], Translator(context.settings["language"])
    options, model = SensitivityOptions(**context.settings["sensitivity"]), stored_model(context)
    found = explore(model, options, fitted_outset(context, model, options))
    rows = pd.DataFrame(records.rows(found)).assign(exploration=name)
    write_part(context, "sensitivity", context.job.folder, rows)
    write_frame(context, context.own("samples.csv"), samples_frame(found))
    write_frame(context, context.own("contour.csv"), contour_frame(found))
    write_frame(context, context.own("sweep.csv"), sweep_frame(found))
    Presentation(
        derivation=derivation(found, tr, with_remarks=False),
        figures=exploration_figures(found, tr),
        captions=exploration_captions(tr),
        labels={code: f"PRCC: {label}" for code, label in records.outcome_labels(tr).items()},
        remarks=list(records.remarks(found, tr)),
        illustrative=found.outcomes.outset.illustrative,
    ).write(context, options, tr)
