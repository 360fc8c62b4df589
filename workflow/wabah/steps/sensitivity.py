"""Samples the parameters of one model, and ranks their effects."""

from wabah.config.experiments import SensitivityOptions
from wabah.documents.derivations.global_sensitivity import (
    SENSITIVITY_CAPTIONS,
    sensitivity_derivation,
)
from wabah.messages import Message
from wabah.sensitivity import results
from wabah.sensitivity.sampling import global_sensitivity
from wabah.steps.context import Context
from wabah.steps.experiment import fitted_start, report_texts
from wabah.steps.frames import write_frame, write_part
from wabah.steps.model import stored_model
from wabah.steps.stored_values import store_for_drawing


def run(context: Context) -> None:
    name, options = context.settings["name"], SensitivityOptions(**context.settings["sensitivity"])
    model = stored_model(context)
    found = global_sensitivity(model, options, fitted_start(context, model, options))
    rows = results.prcc_frame(found).assign(exploration=name)
    write_part(context, "sensitivity", context.job.folder, rows)
    write_frame(context, context.own("samples.csv"), results.samples_frame(found))
    write_frame(context, context.own("contour.csv"), results.contour_frame(found))
    write_frame(context, context.own("sweep.csv"), results.sweep_frame(found))
    captions = dict(SENSITIVITY_CAPTIONS)
    if found.contour is None:
        del captions["contour"]
    labels = {
        code: Message("global_sensitivity.prcc_of", outcome=label)
        for code, label in results.OUTCOME_LABELS.items()
    }
    remarks = list(results.notes(found))
    texts = report_texts(name, options, found.outcomes.start, captions, labels, remarks)
    derivation = sensitivity_derivation(found, with_notes=False)
    store_for_drawing(context, texts, results.sensitivity_plot_data(found), derivation)
