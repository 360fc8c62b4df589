"""Samples the parameters of one model, and ranks their effects."""

import pandas as pd

from wabah.config.experiments import SensitivityOptions
from wabah.figures.global_sensitivity import sensitivity_captions, sensitivity_figures
from wabah.language.translation import Translator
from wabah.sensitivity import records
from wabah.sensitivity.derivation import derivation
from wabah.sensitivity.frames import contour_frame, samples_frame, sweep_frame
from wabah.sensitivity.sampling import global_sensitivity
from wabah.steps.context import Context
from wabah.steps.fitted_start import fitted_start
from wabah.steps.frames import write_frame, write_part
from wabah.steps.model import stored_model
from wabah.steps.presentation import Presentation


def run(context: Context) -> None:
    name, tr = context.settings["name"], Translator(context.settings["language"])
    options, model = SensitivityOptions(**context.settings["sensitivity"]), stored_model(context)
    found = global_sensitivity(model, options, fitted_start(context, model, options))
    rows = pd.DataFrame(records.rows(found)).assign(exploration=name)
    write_part(context, "sensitivity", context.job.folder, rows)
    write_frame(context, context.own("samples.csv"), samples_frame(found))
    write_frame(context, context.own("contour.csv"), contour_frame(found))
    write_frame(context, context.own("sweep.csv"), sweep_frame(found))
    Presentation(
        derivation=derivation(found, tr, with_remarks=False),
        figures=sensitivity_figures(found, tr),
        captions=sensitivity_captions(tr),
        labels={code: f"PRCC: {label}" for code, label in records.outcome_labels(tr).items()},
        remarks=list(records.remarks(found, tr)),
        illustrative=found.outcomes.start.illustrative,
    ).write(context, options, tr)
