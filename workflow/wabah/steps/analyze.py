"""Derives a model's R0, equilibria and stability, with the worked derivation and figures."""

import pandas as pd

from wabah.analysis.derivation import records
from wabah.analysis.derivation.remarks import remarks, warnings
from wabah.analysis.derivation.worked import derivation
from wabah.analysis.summary import analyze
from wabah.figures.bifurcation import bifurcation_figure
from wabah.figures.flow_diagram import flow_diagram
from wabah.figures.phase_portrait import phase_portrait
from wabah.figures.sensitivity import sensitivity_figure
from wabah.language.translation import Translator
from wabah.runs.analysed_values import population_or_own
from wabah.steps.context import Context
from wabah.steps.drawings import write_figure
from wabah.steps.frames import write_part
from wabah.steps.model import model_text, stored_model

_FIGURES = {
    "flows": flow_diagram,
    "sensitivity": sensitivity_figure,
    "bifurcation": bifurcation_figure,
    "phase_portrait": phase_portrait,
}


def run(context: Context) -> None:
    settings, model, name = context.settings, stored_model(context), context.job.wildcards["model"]
    tr = Translator(settings["language"])
    population = population_or_own(model, settings["parameters"], settings["population"])
    analysis = analyze(model, model.values(settings["parameters"], population))
    context.write(context.own("model.yaml"), model_text(context))
    context.write_json(context.own("analysis.json"), records.as_json(analysis))
    rows = pd.DataFrame(records.rows(analysis)).assign(model=name)
    write_part(context, "analysis", context.job.folder, rows)
    wording = {
        "description": tr(model.description),
        "warnings": warnings(analysis, tr),
        "remarks": remarks(analysis, tr),
    }
    context.write_json(context.own("wording.json"), wording)
    for suffix, text in derivation(analysis, tr).items():
        context.write(context.own(f"derivation.{suffix}"), text.encode())
    for figure, draw in _FIGURES.items():
        with context.attempt(f"{name}, figure '{figure}'"):
            write_figure(context, context.own(figure), draw(analysis, tr))
