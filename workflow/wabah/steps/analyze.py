"""Derives a model's R0, equilibria and stability, and stores all that `draw_analysis` shows."""

from dataclasses import replace

import pandas as pd

from wabah.analysis.plot_data import analysis_plot_data, phase_portrait
from wabah.documents.derivations import records
from wabah.documents.derivations.analysis import analysis_derivation
from wabah.documents.derivations.notes import notes
from wabah.documents.derivations.warnings import warnings
from wabah.messages import Message
from wabah.runs.model_analysis import analyze_model
from wabah.steps.context import Context
from wabah.steps.frames import write_part
from wabah.steps.model import model_text, stored_model
from wabah.steps.stored_values import store_for_drawing


def run(context: Context) -> None:
    settings, name = context.settings, context.job.wildcards["model"]
    analysis = analyze_model(stored_model(context), settings["parameters"], settings["population"])
    context.write(context.own("model.yaml"), model_text(context))
    content = records.as_json(analysis, context.messages.store)
    context.write_json(context.own("analysis.json"), content)
    rows = pd.DataFrame(records.rows(analysis)).assign(model=name)
    write_part(context, "analysis", context.job.folder, rows)
    data = analysis_plot_data(analysis)
    with context.attempt(Message("analysis.figure", model=name, figure="phase_portrait")):
        data = replace(data, phase_portrait=phase_portrait(analysis))
    cautions = warnings(analysis)
    texts = {"warnings": cautions, "remarks": [*cautions, *notes(analysis)]}
    store_for_drawing(context, texts, data, analysis_derivation(analysis))
