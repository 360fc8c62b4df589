"""Derives a model's R0, equilibria and stability, and stores all that `draw_analysis` shows."""

from dataclasses import replace

import pandas as pd

from wabah.analysis.figure_values import figure_values, phase_portrait
from wabah.documents.derivations import records
from wabah.documents.derivations.analysis import analysis_derivation
from wabah.documents.document import to_json
from wabah.messages import Message
from wabah.runs.model_analysis import analyze_model
from wabah.steps.context import Context
from wabah.steps.frames import write_part
from wabah.steps.model import model_text, stored_model
from wabah.steps.stored_values import write_values


def run(context: Context) -> None:
    settings, name = context.settings, context.job.wildcards["model"]
    analysis = analyze_model(stored_model(context), settings["parameters"], settings["population"])
    context.write(context.own("model.yaml"), model_text(context))
    content = records.as_json(analysis, context.messages.store)
    context.write_json(context.own("analysis.json"), content)
    rows = pd.DataFrame(records.rows(analysis)).assign(model=name)
    write_part(context, "analysis", context.job.folder, rows)
    context.write_json(context.own("derivation.json"), to_json(analysis_derivation(analysis)))
    values = figure_values(analysis)
    with context.attempt(Message("analysis.figure", model=name, figure="phase_portrait")):
        values = replace(values, phase_portrait=phase_portrait(analysis))
    write_values(context, context.own("figures.json"), values)
