"""Words and draws the stored analysis of a model."""

from functools import partial

from wabah.analysis.figure_values import FigureValues
from wabah.figures.analysis import bifurcation_figure, phase_portrait_figure, sensitivity_figure
from wabah.figures.flow_diagram import flow_diagram
from wabah.language.translation import Translator
from wabah.messages import Message
from wabah.steps import word_analysis
from wabah.steps.context import Context
from wabah.steps.drawings import write_figure
from wabah.steps.model import stored_model
from wabah.steps.stored_values import read_values


def run(context: Context) -> None:
    analysis = context.read_json(context.input("analysis.json"))
    values = read_values(context, context.input("figures.json"), FigureValues)
    model, name = stored_model(context), context.job.wildcards["model"]
    tr = Translator(context.settings["language"], context.upstream_messages)
    wording = {
        "description": tr(model.description),
        "warnings": list(map(tr.message, analysis["warnings"])),
        "remarks": list(map(tr.message, analysis["notes"])),
    }
    context.write_json(context.own("wording.json"), wording)
    word_analysis.run(context)
    figures = {
        "flows": partial(flow_diagram, model),
        "sensitivity": partial(sensitivity_figure, model, values),
        "bifurcation": partial(bifurcation_figure, model, values),
        "phase_portrait": partial(phase_portrait_figure, model, values),
    }
    for figure, draw in figures.items():
        with context.attempt(Message("analysis.figure", model=name, figure=figure)):
            write_figure(context, context.own(figure), draw(tr))
